from jsgui.solver.codes import Outcome, Rule
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.state.pseudocode import current_line, decisive_line, listing
from jsgui.state.subject import claims
from jsgui.views.pseudocode.panel import PseudocodePanel
from tests.evidence_cases import END, select_verdict


def test_every_algorithm_and_inference_level_has_its_own_listing():
    every = [Settings(name, level) for name in ALGORITHMS for level in INFERENCE_LEVELS]
    assert len({tuple(listing(settings)) for settings in every}) == len(every)


def test_the_mark_moves_down_the_listing_with_the_stages(open_session, theme, qtbot):
    session = open_session(step=2)
    panel = PseudocodePanel(session, theme)
    qtbot.addWidget(panel)
    lines, marked = listing(session.settings), []
    stages = [Cursor(2, stage, int(stage in (Stage.DEDUCING, Stage.GENERATING))) for stage in Stage]
    for cursor in [Cursor(), *stages, END]:
        session.go_to(cursor)
        marked.append(lines.index(panel.current))
    assert marked == sorted(set(marked))


def test_a_deduction_marks_its_rule(open_session, theme, qtbot):
    session = open_session(step=2)
    panel = PseudocodePanel(session, theme)
    qtbot.addWidget(panel)
    evaluation = session.subject.evaluation
    rules = [evaluation.deduction(index).rule for index in range(evaluation.deduction_count)]
    session.go_to(Cursor(2, Stage.DEDUCING, rules.index(Rule.PAIR) + 1))
    assert "pair rule" in panel.current.text


def test_an_overtaken_node_marks_the_line_that_pruned_it(open_session):
    session = open_session()
    select_verdict(session, claims.Overtaken)
    step = int(session.record.nodes["step"][session.node])
    session.go_to(Cursor(step))
    assert session.subject.outcome == Outcome.OVERTAKEN
    assert decisive_line(session.moment) == "overtaken"
    session.go_to(Cursor(step, Stage.EVALUATED))
    assert current_line(session.moment) == "overtaken"

import re
from dataclasses import replace

import pytest

from jsgui.solver.codes import NO_NODE, PRUNES
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.recording.record import Origin, Refutation
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.search.narration import narrate
from jsgui.state.subject import claims
from jsgui.views.narration.panel import MARGIN, NarrationPanel, two_lines
from tests.evidence_cases import END, select, select_verdict


def told(session, cursor):
    session.go_to(cursor)
    return narrate(session.moment, session.subject)


def test_the_start_says_what_to_press(open_session):
    assert all(key in narrate(open_session().moment) for key in ("“.”", "Space", "End"))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_step_tells_its_fate_and_the_node_that_comes_next(open_session, algorithm):
    session = open_session(algorithm=algorithm, step=END.step)
    record = session.record
    for step in range(1, record.last_step):
        sentence, moment = told(session, Cursor(step)), session.moment
        if moment.incumbent and moment.incumbent.step == step:
            assert str(moment.best) in sentence
        if record.off_tree_result(step) is None and record.off_tree_result(step + 1) is None:
            assert ("is pruned" in sentence) == (moment.outcome(moment.current) in PRUNES)
            way = re.search(r"(?:Descend|Backtrack)[^:.]* node (\d+): \w", sentence)
            assert int(way[1]) == record.step_node(step + 1)
    assert f"{record.lower} is optimal" in told(session, END)


def test_each_stage_has_a_sentence_of_its_own_and_no_later_incumbent_leaks(open_session):
    session = open_session(step=END.step)
    step = session.record.incumbents[1].step
    counted = (Stage.DEDUCING, Stage.GENERATING)
    sentences = [told(session, Cursor(step, stage, int(stage in counted))) for stage in Stage]
    assert len(set(sentences)) == len(Stage)
    is_news = [stage for stage in Stage if "new best" in sentences[stage]]
    assert is_news == [Stage.SCHEDULED, Stage.DONE]


def test_selecting_another_node_leaves_the_sentence_alone(open_session, theme, qtbot):
    session = open_session(algorithm="brucker")
    panel = NarrationPanel(session, theme)
    qtbot.addWidget(panel)
    load = select_verdict(session, claims.LongPath).load
    session.go_to(Cursor(int(session.record.nodes["step"][session.node])))
    sentence = panel.text
    assert f"{load.head} + {load.work} + {load.tail} = {load.total}" in sentence
    select(session, 0)
    assert panel.text == sentence


def test_full_speed_gives_the_standing(open_session):
    moment = open_session(step=3).moment
    assert f"best so far {moment.best}, lower bound {moment.lower}" in narrate(
        moment, full_speed=True
    )


def test_steps_beside_the_tree_are_told(open_session):
    record = open_session(step=3).record
    found = replace(record.incumbents[0], step=2, node=NO_NODE, origin=Origin.TABU)
    record = replace(record, incumbents=(found,), refutations=(Refutation(3, 41, 1200),))
    assert narrate(Moment(record, Cursor(2))).startswith("Tabu search")
    assert "1,200 nodes, that no schedule is shorter than 41" in narrate(Moment(record, Cursor(3)))


def test_the_unrecorded_part_says_what_is_no_longer_kept(open_session):
    session = open_session("la16", algorithm="brucker", step=END.step, memory_cap=1)
    assert "memory cap" in told(session, Cursor(session.record.last_step - 1))


def test_a_line_breaks_at_a_pause_and_leaves_no_orphan():
    text = "Finished: 7 is optimal. The search made 1 node and expanded 0."
    assert two_lines(text, len, 99) == (text, "")
    assert two_lines(text, len, 60)[0] == "Finished: 7 is optimal."
    assert two_lines("it expanded 1000 nodes", len, 20) == ("it expanded 1000", "nodes")


@pytest.mark.parametrize(("width", "scale"), [(1280, 1), (1280, 1.5), (1050, 1), (900, 1)])
@pytest.mark.parametrize("algorithm", ["brucker", "pidfs-is"])
def test_every_step_is_told_whole_in_one_type(open_session, qtbot, theme, algorithm, width, scale):
    session = open_session("la18", algorithm)
    theme.set_scale(scale)
    qtbot.addWidget(panel := NarrationPanel(session, theme))
    panel.resize(width, 50)
    panel.show()
    sizes = set()
    for step in range(25):
        session.go_to(Cursor(step))
        font, lines = panel.body._lines(width - 2 * MARGIN * scale)
        assert " ".join(lines) == panel.text
        sizes.add(font.pixelSize())
    assert len(sizes) == 1

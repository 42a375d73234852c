"""Following links, going back, and only what matters, as the panel offers them."""

import re

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.subject import claims
from jsgui.state.subject.facts import Order, Time
from jsgui.state.subject.subject import Selection
from jsgui.state.why.page import page
from jsgui.state.words.text import for_figure
from jsgui.views.why.markup import themed_html
from tests.evidence_cases import END, select, select_verdict
from tests.views.why.driving import follow, trigger


def questions(panel):
    return list(dict.fromkeys(re.findall(r'href="(why:.*?)"', panel.text.toHtml())))


def enabled(panel, text):
    return next(action for action in panel.menu if action.text() == text).isEnabled()


def test_a_cycle_names_where_each_arc_was_fixed_and_leads_there(open_panel):
    panel = open_panel()
    session = panel.viewer
    session.go_to(END)
    node, cycle = next(
        (node, claim)
        for node in range(session.moment.node_count)
        if isinstance(claim := select(session, node), claims.Cycle)
        and claims.Link.EARLIER in claim.links
    )
    before, after = cycle.arcs[cycle.links.index(claims.Link.EARLIER)]
    said = panel.text.toPlainText()
    follow(panel, f"why:Order/{before}/{after}")
    assert session.node in session.record.ancestry(node)[:-1]
    assert f"node {session.node}" in said
    assert (before, after) in session.subject.deduction.arcs
    assert (before, after) in session.focus.spotlight.arcs


def test_back_and_forward_work_as_in_a_browser(open_panel, qtbot):
    panel = open_panel(inference="off")
    session = panel.viewer
    select_verdict(session, claims.LongPath)
    pages = [panel.text.toPlainText()]
    for _ in range(2):
        follow(panel, questions(panel)[0])
        pages.append(panel.text.toPlainText())
    assert len(set(pages)) == 3
    assert not enabled(panel, "Forward")
    trigger(panel, "Back")
    qtbot.mouseClick(panel.text.viewport(), Qt.MouseButton.BackButton, pos=QPoint(5, 5))
    session.wait_for_subject()
    assert panel.text.toPlainText() == pages[0]
    trigger(panel, "Forward")
    assert panel.text.toPlainText() == pages[1]
    follow(panel, questions(panel)[-1])
    assert not enabled(panel, "Forward")
    session.go_to(Cursor(2))
    assert not enabled(panel, "Back")


def test_going_back_returns_to_where_the_page_was_left(open_panel):
    panel = open_panel()
    panel.resize(260, 160)
    select_verdict(panel.viewer, claims.Overload)
    bar = panel.text.verticalScrollBar()
    panel.text.scroll_to(70)
    follow(panel, questions(panel)[0])
    assert bar.value() == 0
    trigger(panel, "Back")
    assert bar.value() == 70


def test_a_question_is_dropped_when_the_cursor_moves(open_panel):
    panel = open_panel()
    session = panel.viewer
    select_verdict(session, claims.LongPath)
    trigger(panel, "only what matters")
    follow(panel, "kept:0")
    node = session.node
    session.seek(Cursor(session.cursor.step - 1), keep_selection=True)
    session.wait_for_subject()
    assert (session.pinned, session.essentials) == (Selection(node), None)


def test_no_answer_comes_from_after_the_cursor(open_panel):
    panel = open_panel(step=2)
    session, evaluation = panel.viewer, panel.viewer.subject.evaluation
    deductions = map(evaluation.deduction, range(evaluation.deduction_count))
    index, pair = next((at, each) for at, each in enumerate(deductions) if each.rule == Rule.PAIR)
    for count, words in ((index, "Nothing fixes"), (index + 1, "Pair rule")):
        session.go_to(Cursor(2, Stage.DEDUCING, count))
        session.ask(Order(*pair.arcs[0]))
        session.wait_for_subject()
        assert words in panel.text.toPlainText()


def test_a_probe_leads_to_the_evaluation_that_it_started_from(open_panel):
    """The node was visited later, against a better schedule, and then deduced in another order."""
    panel = open_panel("ft10", step=30)
    session, record = panel.viewer, panel.viewer.record
    node = next(
        node
        for node in map(record.step_node, range(2, 31))
        if session.moment.has_schedule(node)
        and record.upper_when_visited(node) < record.upper_when_scored(node)
    )
    select(session, node, probe=session.search.replay(node).probes[0].limit)
    own = session.subject.evaluation.earlier[-1]
    rise = next(r for at in reversed(range(own.deduction_count)) for r in own.deduction(at).rises)
    session.ask(Time(rise.side, rise.operation, rise.new))
    session.wait_for_subject()
    assert rise in session.subject.deduction.rises
    assert f"(UB), {record.upper_when_scored(node)}." in panel.text.toPlainText()


def test_a_long_path_is_lit_and_listed_in_full(open_panel):
    panel = open_panel()
    session = panel.viewer
    load = select_verdict(session, claims.LongPath).load
    lit = session.focus.spotlight
    assert session.instance.duration[list(lit.operations)].sum() == load.total
    assert lit.arcs == session.subject.long_path.arcs
    assert len(lit.arcs) == len(lit.operations) - 1
    follow(panel, "why:WholePath")
    text = panel.text.toPlainText()
    assert all(f"\n{session.instance.operation_name(each)}\n" in text for each in lit.operations)


@pytest.mark.parametrize("kind", [claims.LongPath, claims.Cycle, claims.Overtaken])
def test_only_what_matters_is_walked_in_order_and_ends_at_the_prune(open_panel, kind):
    panel = open_panel()
    session = panel.viewer
    verdict = select_verdict(session, kind)
    node = session.node
    follow(panel, "reduce")
    essentials, text = session.essentials, panel.text.toPlainText()
    assert f"Deductions needed: {len(essentials.kept)} of {essentials.total}." in text
    said = re.findall(r"node (\d+): .*\n(yes|no)", text)
    assert said == [(str(t.node), "yes" if t.needs_move else "no") for t in essentials.moves]
    for row, kept in enumerate(essentials.kept):
        trigger(panel, "Next deduction")
        assert (session.node, session.subject.shown - 1) == (
            kept.selection.node,
            kept.selection.deduction,
        )
        assert panel.deductions.currentIndex().row() == row
    assert not enabled(panel, "Next deduction")
    trigger(panel, "only what matters")
    assert (session.selection, session.essentials) == (Selection(node), None)
    assert session.subject.claim == verdict


def test_no_page_scrolls_sideways_and_names_stay_text(open_panel):
    jobs = read("demo").jobs
    panel = open_panel(Instance(jobs, job_names=[f"<i>Gearbox_housing_{k}&" for k in range(6)]))
    panel.resize(244, 150)  # as in a window of 1024 by 640
    for kind in (claims.Overload, claims.Cycle, claims.LongPath):
        select_verdict(panel.viewer, kind)
        for address in ["reduce", *questions(panel)]:
            follow(panel, address)
            assert panel.text.toPlainText().count("Gearbox") == panel.text.toPlainText().count(
                "<i>"
            )
            assert panel.text.document().size().width() <= panel.text.viewport().width()
            trigger(panel, "Back")
            assert panel.text.document().size().width() <= panel.text.viewport().width()


def test_a_figure_has_no_link_and_no_hint(open_panel, theme):
    session = open_panel().viewer
    load = select_verdict(session, claims.LongPath).load
    on_screen = page(session.subject)
    assert "only what matters" in str(on_screen)
    figure = themed_html(for_figure(on_screen), theme)
    assert "only what matters" not in figure
    assert "<a " not in figure
    assert f"{load.head} + {load.work} + {load.tail} = {load.total}" in figure


def test_pointing_at_a_head_lights_its_operation(open_panel):
    panel = open_panel()
    (window,) = select_verdict(panel.viewer, claims.LongPath).load.windows
    panel.text.highlighted.emit(QUrl(f"why:Time/{HEAD}/{window.operation}/{window.head}"))
    assert panel.viewer.focus.hovered == window.operation

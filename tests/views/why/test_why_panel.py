import pytest
from PySide6.QtCore import Qt

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.subject import claims
from jsgui.state.subject.subject import Selection
from tests.evidence_cases import select, select_deduction, select_verdict
from tests.views.why.driving import follow, trigger


@pytest.mark.parametrize("kind", [claims.LongPath, claims.Overload, Rule.PAIR, Rule.EDGE])
def test_an_inequality_is_shown_with_its_numbers_and_operations(open_panel, kind):
    panel = open_panel()
    session = panel.viewer
    load = (select_deduction if isinstance(kind, Rule) else select_verdict)(session, kind).load
    text, upper = panel.text.toPlainText(), session.subject.evaluation.upper
    assert f"{load.head} + {load.work} + {load.tail} = {load.total} ≥ {upper}" in text
    for window in load.windows:
        name = session.instance.operation_name(window.operation)
        assert f"{name}\n{window.head}\n{window.duration}\n{window.tail}" in text


def test_a_long_path_links_to_the_rise_that_made_it(open_panel):
    panel = open_panel(inference="off")
    (window,) = select_verdict(panel.viewer, claims.LongPath).load.windows
    follow(panel, f"why:Time/{HEAD}/{window.operation}/{window.head}")
    rises = {rise.operation: rise for rise in panel.viewer.subject.deduction.rises}
    assert rises[window.operation].new == window.head


def test_the_link_goes_to_the_overtaking_incumbent(open_panel):
    panel = open_panel()
    claim = select_verdict(panel.viewer, claims.Overtaken)
    follow(panel, f"step:{claim.incumbent.step}")
    assert panel.viewer.moment.incumbent is claim.incumbent
    assert panel.viewer.cursor == Cursor(claim.incumbent.step)
    trigger(panel, "Back")
    assert panel.viewer.moment.finished
    assert panel.viewer.subject.claim == claim


def test_clicking_a_deduction_stops_the_node_just_after_it(open_panel, qtbot):
    panel = open_panel(step=2)
    session, rows = panel.viewer, panel.deductions
    follow(panel, "fold:deductions")
    at = rows.visualRect(rows.model().index(1, 0)).center()
    qtbot.mouseClick(rows.viewport(), Qt.MouseButton.LeftButton, pos=at)
    session.wait_for_subject()
    assert (session.selection.deduction, session.subject.shown) == (1, 2)
    trigger(panel, "Previous")
    assert rows.currentIndex().row() == session.selection.deduction == 0
    trigger(panel, "verdict")
    assert session.pinned is None


def test_a_refuted_probe_opens_and_has_a_way_back(open_panel):
    panel = open_panel(step=1)
    limit = max(probe.limit for probe in panel.viewer.subject.probes if probe.refuted)
    follow(panel, f"probe:{limit}")
    assert f"> {limit}, the probe's limit" in panel.text.toPlainText()
    follow(panel, "fold:deductions")
    assert panel.deductions.model().rowCount() > 0
    trigger(panel, "Next")
    assert panel.viewer.selection == Selection(0, limit, 0)
    follow(panel, "node")
    assert panel.viewer.selection == Selection(0)


def test_only_the_deductions_made_so_far_are_listed(open_panel):
    panel = open_panel(step=2)
    panel.viewer.go_to(Cursor(2, Stage.DEDUCING, 2))
    assert panel.deductions.model().rowCount() == 2


def test_the_artificial_first_ub_is_never_named(open_panel):
    panel = open_panel(algorithm="pidfs", step=1)
    assert "no length to beat" in panel.text.toPlainText()
    assert str(panel.viewer.instance.duration.sum() + 1) not in panel.text.toPlainText()


def test_names_stay_text_and_times_are_in_the_users_units(open_panel):
    jobs = [[(machine, time / 10) for machine, time in job] for job in read("demo").jobs]
    panel = open_panel(Instance(jobs, job_names=[f"<b>{job}&" for job in range(len(jobs))]))
    (window,) = select_verdict(panel.viewer, claims.LongPath).load.windows
    name = panel.viewer.instance.operation_name(window.operation)
    assert f"{name}\n{window.head / 10:g}\n" in panel.text.toPlainText()


def test_a_hidden_panel_catches_up_when_shown(open_panel):
    panel = open_panel(step=1)
    panel.hide()
    select(panel.viewer, 1)
    assert "Node 1" not in panel.text.toPlainText()
    panel.show()
    assert "Node 1" in panel.text.toPlainText()


def test_in_a_narrow_panel_the_details_open_on_request(open_panel, qtbot):
    panel = open_panel("ft10", step=30)
    panel.resize(290, 530)
    qtbot.wait(1)
    arc = "J4.2"  # the move of this node puts J2.2 behind it
    assert arc not in panel.text.toPlainText() and not panel.deductions.isVisible()
    follow(panel, "fold:move")
    follow(panel, "fold:deductions")
    assert f"{arc} → J2.2" in panel.text.toPlainText().replace("\xa0", " ")
    assert panel.deductions.isVisible()

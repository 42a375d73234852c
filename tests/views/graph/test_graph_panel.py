import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.views.graph.arc_filter import Detail
from jsgui.views.graph.wording import caption

AWKWARD = Instance(
    [[(0, 1.5), (3, 0), (0, 2)], [(3, 4)], [(3, 1), (0, 0.25)]],
    job_names=["<b>bold", "a very long name for a job, indeed", "c"],
)


def picture(panel):
    return panel.body.grab().toImage()


def middle(panel, operation):
    return panel.canvas.grid.box(operation).center()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_grid_stands_still_and_a_step_always_looks_the_same(open_session, show, algorithm):
    session = open_session("demo", algorithm, step=1)
    panel = show(session)
    first, place = picture(panel), middle(panel, 7)
    session.go_to(Cursor(6))
    assert picture(panel) != first
    assert middle(panel, 7) == place
    session.go_to(Cursor(1))
    assert picture(panel) == first


def test_the_pointer_lights_and_picks_operations(open_session, show, qtbot):
    session = open_session()
    panel = show(session)
    plain = picture(panel)
    panel.canvas.hover(middle(panel, 7))
    assert session.focus.hovered == 7
    assert picture(panel) != plain
    qtbot.mouseClick(panel.canvas, Qt.MouseButton.LeftButton, pos=middle(panel, 7).toPoint())
    assert session.focus.picked == 7
    qtbot.mouseClick(panel.canvas, Qt.MouseButton.LeftButton, pos=QPoint(2, 60))
    assert session.focus.picked is None


def test_a_rise_is_told_with_its_old_and_new_value(open_session, show):
    session = open_session(step=2)
    panel, evaluation = show(session), session.subject.evaluation
    index = next(k for k in range(evaluation.deduction_count) if evaluation.deduction(k).rises)
    rise = evaluation.deduction(index).rises[0]
    session.go_to(Cursor(2, Stage.DEDUCING, index + 1))
    picture(panel)
    assert f"{rise.old} → {rise.new}" in caption(panel.canvas.scene)
    assert f"{rise.old} → {rise.new}" in panel.canvas.tooltip(middle(panel, rise.operation))


def test_the_bare_instance_is_drawn_before_the_kernels_are_ready(qapp, show):
    from jsgui.state.session.session import Session

    session = Session(AWKWARD, Settings(), ready=False)
    panel = show(session)
    picture(panel)
    tooltip = panel.canvas.tooltip(middle(panel, 0))
    session.close()
    assert "&lt;b&gt;bold.1" in tooltip
    assert "1.5" in tooltip
    assert "head" not in tooltip


@pytest.mark.parametrize("rows", ["machines", "jobs"])
def test_zoom_keeps_the_operation_under_the_pointer_and_fit_undoes_it(open_session, show, rows):
    panel = show(open_session("ft10", step=1), rows=rows)
    first, inner = panel.canvas.grid.lines[0][0], panel.canvas.grid.lines[5][5]
    whole, at = picture(panel), middle(panel, inner)
    panel.canvas.zoom(2, at)
    assert panel.canvas.grid.operation_at(at) == inner
    assert not panel.canvas.grid.shows(first)
    panel.canvas.pan(QPointF(5000, 5000))
    assert panel.canvas.grid.shows(first)
    panel.fit()
    assert picture(panel) == whole


@pytest.mark.parametrize("rows", ["machines", "jobs"])
def test_a_large_instance_scrolls_to_an_operation_picked_elsewhere(open_session, show, rows):
    session = open_session("ta71", "brucker")
    panel = show(session, rows=rows)
    far = panel.canvas.grid.lines[-1][-1]
    assert not panel.canvas.grid.shows(far)
    session.focus.pick(far)
    picture(panel)
    assert panel.canvas.grid.shows(far)


def test_the_controls_follow_the_focus_and_the_run(open_session, show):
    session = open_session(AWKWARD, step=1)
    panel = show(session)
    actions = {action.text(): action for action in panel.menu}
    actions["Focus on the previous machine"].trigger()
    assert (session.focus.machine, panel.machine_box.currentText()) == (3, "M4")
    actions["Arcs: all fixed"].trigger()
    assert panel.canvas.detail == Detail.FIXED
    for action in actions.values():
        action.trigger()
        picture(panel)
    session.load(read("ft10"), Settings())
    picture(panel)
    assert (panel.machine_box.count(), panel.machine_box.currentIndex()) == (11, 0)

"""What if, by mouse and by keyboard."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShortcut

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Kind, Placement, check_placements
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.session.focus import Spotlight
from jsgui.views.gantt.sources import Source
from tests.views.gantt.reading import texts_of

LEFT = Qt.MouseButton.LeftButton
CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
# M1 runs J1.1 then J2.2, and M2 runs J1.2 then J2.1. J2.2 cannot come first on M1.
SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]], job_names=["<b>", "J2"])
SLOW, QUICK = Schedule(SHOP, [0, 3, 5, 9]), Schedule(SHOP, [0, 4, 0, 4])


@pytest.fixture
def panel(open_panel):
    panel = open_panel(SHOP)
    panel.viewer.schedule_document.load(SLOW, (), "slow.csv")
    return panel


def carry(qtbot, panel, operation, time):
    """Presses on a bar and brings its middle to `time`. Returns where the pointer is."""
    layout = panel.canvas.chart_layout()
    grip = layout.bar(operation).center().toPoint()
    to = QPoint(round(layout.time.x(time)), grip.y())
    qtbot.mousePress(panel.canvas, LEFT, pos=grip)
    qtbot.mouseMove(panel.canvas, to)
    panel.canvas.repaint()
    return to


def test_a_drag_shows_its_result_before_the_drop_and_can_be_undone(panel, qtbot):
    to = carry(qtbot, panel, 2, 2)
    assert (panel.scene.schedule, panel.scene.path) == (QUICK, (2, 1))
    assert "4 shorter than before" in panel.scene.details
    assert panel.viewer.schedule_document.schedule == SLOW
    qtbot.mouseRelease(panel.canvas, LEFT, pos=to)
    assert panel.viewer.schedule_document.schedule == QUICK
    qtbot.keyClick(panel.canvas, Qt.Key.Key_Z, CONTROL)
    assert panel.scene.schedule == SLOW
    qtbot.keyClick(panel.canvas, Qt.Key.Key_Z, CONTROL | SHIFT)
    assert panel.scene.schedule == QUICK


def test_a_cycle_is_refused_and_shown_until_the_next_click(panel, qtbot):
    qtbot.mouseRelease(panel.canvas, LEFT, pos=carry(qtbot, panel, 3, 0.5))
    assert panel.scene.schedule == SLOW
    assert not panel.commands.undo.isEnabled()
    assert set(panel.viewer.focus.spotlight.arcs) == {(3, 0), (0, 1), (1, 2), (2, 3)}
    assert "J2.2 → <b>.1 → <b>.2 → J2.1 → J2.2" in panel.scene.note
    qtbot.mouseClick(panel.canvas, LEFT, pos=QPoint(300, 4))
    assert (panel.scene.note, panel.viewer.focus.spotlight) == ("", Spotlight())


def test_escape_gives_up_a_drag_and_does_not_reach_the_window(panel, qtbot):
    stops = []
    QShortcut(Qt.Key.Key_Escape, panel).activated.connect(lambda: stops.append(1))
    to = carry(qtbot, panel, 2, 2)
    qtbot.keyClick(panel.canvas, Qt.Key.Key_Escape)
    qtbot.mouseRelease(panel.canvas, LEFT, pos=to)
    assert (panel.scene.schedule, panel.viewer.schedule_document.schedule, stops) == (
        SLOW,
        SLOW,
        [],
    )
    qtbot.keyClick(panel.canvas, Qt.Key.Key_Escape)
    assert stops == [1]


def test_a_pointed_move_does_not_disturb_a_drag(open_panel, qtbot):
    panel = open_panel("demo", "brucker", 1)
    operation = panel.scene.blocks[0].operations[0]
    to = carry(qtbot, panel, operation, panel.scene.schedule.makespan / 4)
    dragged = panel.scene
    assert dragged.title.startswith("What if")
    panel.viewer.focus.point_at(1)
    assert panel.scene == dragged
    qtbot.mouseRelease(panel.canvas, LEFT, pos=to)
    assert panel.viewer.schedule_document.schedule == dragged.schedule


def test_the_verdict_is_told_however_long_the_files_name(panel):
    document = panel.viewer.schedule_document
    document.load(SLOW, (), "slow" * 90)
    assert "feasible" in texts_of(panel)
    checked = check_placements(SHOP, {0: Placement(0), 1: Placement(3), 2: Placement(2)})
    document.load(checked.schedule, checked.violations, "bad" * 90)
    assert "not feasible: 2 violations" in texts_of(panel)


def test_a_figure_holds_no_hint(panel):
    assert "drag a bar" in " ".join(texts_of(panel))
    assert "drag a bar" not in " ".join(texts_of(panel, as_figure=True))
    panel.show_source(Source.BEST)
    assert texts_of(panel, as_figure=True) == ["No schedule yet."]


def test_a_drag_that_passes_no_other_bar_changes_nothing(open_panel, qtbot):
    panel = open_panel(SHOP, step=1)
    middle = panel.scene.schedule.start[0] + 1.5
    qtbot.mouseRelease(panel.canvas, LEFT, pos=carry(qtbot, panel, 0, middle + 0.3))
    assert (panel.source, panel.viewer.schedule_document.schedule) == (Source.BEST, None)


def test_another_instance_in_mid_drag_ends_the_drag(panel, qtbot):
    to = carry(qtbot, panel, 2, 2)
    panel.viewer.load(Instance([[(0, 1)]]), Settings())
    panel.viewer.go_to(Cursor(1))
    qtbot.mouseMove(panel.canvas, to + QPoint(40, 0))
    qtbot.mouseRelease(panel.canvas, LEFT, pos=to)
    assert (panel.source, panel.viewer.schedule_document.schedule) == (Source.BEST, None)
    assert len(panel.scene.schedule) == 1


def test_the_keys_edit_a_copy_of_the_incumbent_and_search_from_it(open_panel, qtbot):
    panel = open_panel(SHOP, step=1)
    assert panel.scene.schedule == QUICK
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Down, Qt.Key.Key_Right):
        qtbot.keyClick(panel.canvas, key, SHIFT)
    assert panel.viewer.focus.picked == 1
    for _ in range(2):  # the second finds it first already
        qtbot.keyClick(panel.canvas, Qt.Key.Key_Left, CONTROL)
    assert (panel.viewer.is_inspecting, panel.scene.schedule) == (True, SLOW)
    assert panel.viewer.schedule_document.undo_stack.count() == 1
    assert panel.viewer.moment.incumbent.schedule == QUICK
    requests = []
    panel.viewer.schedule_document.search_requested.connect(requests.append)
    panel.commands.search.trigger()
    assert requests == [SLOW]


def test_an_infeasible_schedule_lights_its_violations_and_claims_no_path(panel, qtbot):
    checked = check_placements(SHOP, {0: Placement(0), 1: Placement(3), 2: Placement(2)})
    panel.viewer.schedule_document.load(checked.schedule, checked.violations, "bad.csv")
    scene = panel.scene
    assert [fault.kind for fault in scene.violations] == [Kind.OVERLAP, Kind.MISSING]
    assert (scene.path, scene.slack, scene.usage) == ((), None, None)
    assert not panel.commands.search.isEnabled()
    qtbot.keyClick(panel.canvas, Qt.Key.Key_V)
    assert panel.viewer.focus.spotlight.operations == (2, 1)
    layout = panel.canvas.chart_layout()
    assert [layout.operation_at(bar.center()) for bar in layout.bars([1, 2])] == [1, 2]
    tip = panel.canvas.tooltip(layout.bar(1).center())
    assert "&lt;b&gt;.2 (3 to 5) overlap" in tip
    assert "slack" not in tip.lower()
    panel.commands.close_gaps.trigger()
    assert (panel.scene.schedule, panel.scene.violations) == (QUICK, ())
    assert panel.viewer.focus.spotlight == Spotlight()


def test_a_longer_result_stays_in_sight_and_the_drag_can_go_back(panel, qtbot):
    panel.viewer.schedule_document.load(QUICK, (), "quick.csv")
    home = panel.canvas.chart_layout().bar(1).center().toPoint()
    carry(qtbot, panel, 1, 1)
    layout = panel.canvas.chart_layout()
    assert panel.scene.schedule == SLOW
    assert layout.time.x(SLOW.makespan) <= layout.plot.right()
    qtbot.mouseMove(panel.canvas, home)
    qtbot.mouseRelease(panel.canvas, LEFT, pos=home)
    assert panel.scene.schedule == panel.viewer.schedule_document.schedule == QUICK

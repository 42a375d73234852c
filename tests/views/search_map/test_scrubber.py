import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from jsgui.solver.recording.moment import Cursor
from jsgui.state.run.steps import Step, Steps
from jsgui.state.session.viewer import Viewer
from jsgui.views.search_map.panel import SearchMapPanel
from jsgui.views.search_map.scrubber import Scrubber, round_span

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def show(qtbot):
    def show_widget(widget):
        qtbot.addWidget(widget)
        widget.resize(900, 34)
        widget.show()
        return widget

    return show_widget


def on_track(scrubber, step):
    return QPoint(round(scrubber.x_of(step)), 17)


def test_the_track_ends_at_a_round_number():
    assert [round_span(each) for each in (0, 10, 11, 21, 50, 51, 4321)] == [
        *(10, 10, 20, 50, 50, 100, 5000)
    ]


def test_the_map_is_offered_once_the_tree_is_large_and_folds_for_a_new_run(
    open_session, theme, show
):
    session = open_session("ft10", step=2)
    panel, folds = show(SearchMapPanel(session, theme)), []
    panel.fold_changed.connect(folds.append)
    assert panel.body is panel.scrubber and panel.minimumHeight() == panel.maximumHeight() == 34
    assert not panel.unfold_button.isVisible()
    session.go_to(Cursor(30))
    assert panel.unfold_button.isVisible()
    panel.unfold_button.click()
    assert panel.canvas.isVisible() and panel.fold_button.isVisible()
    session.restart()
    assert folds == [False, True] and not panel.unfold_button.isVisible()


def test_a_drag_is_hurried_and_a_click_snaps_to_a_tick(open_session, theme, show, qtbot):
    session = open_session("ft10", "brucker", step=3000)
    scrubber = show(Scrubber(session, theme))
    found = session.run.incumbent_steps[-1]
    qtbot.mouseClick(scrubber, LEFT, pos=on_track(scrubber, found) + QPoint(3, 0))
    assert session.cursor == Cursor(found)
    qtbot.mousePress(scrubber, LEFT, pos=on_track(scrubber, found))
    qtbot.mouseMove(scrubber, QPoint(890, 17))
    assert (session.cursor, session.full_speed) == (Cursor(3000), True)
    qtbot.mouseRelease(scrubber, LEFT, pos=QPoint(2, 17))
    assert (session.cursor, session.full_speed) == (Cursor(0), False)


def test_it_drives_a_run_that_is_no_search(open_session, theme, show, qtbot):
    root = open_session(step=1).subject
    viewer = Viewer(Steps([Step("one", "", root.evaluation, root.schedule)] * 5))
    scrubber = show(Scrubber(viewer, theme))
    qtbot.mouseClick(scrubber, LEFT, pos=on_track(scrubber, 3))
    assert viewer.cursor == Cursor(3) and scrubber.x_of(4) == scrubber.track.right()
    assert "new best" in scrubber.tooltip(QPointF(on_track(scrubber, 0)))
    viewer.close()

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from jsgui.app.export import pictures
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.recording.record import Origin
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.start import Start
from jsgui.solver.traversal import traversal_of
from jsgui.state.tree.nodes import Node
from jsgui.views.search_map.legend import prune_entries
from jsgui.views.search_map.panel import SearchMapPanel

LEFT = Qt.MouseButton.LeftButton
SMALL, LARGE = (900, 90), (1100, 500)


@pytest.fixture
def show(qtbot, theme):
    def show_panel(session, size=SMALL):
        panel = SearchMapPanel(session, theme)
        qtbot.addWidget(panel)
        panel.set_folded(False)
        panel.resize(*size)
        panel.show()
        panel.grab()
        return panel

    return show_panel


def on_track(panel, step):
    layout = panel.canvas.map()
    return QPoint(round(layout.x(step)), layout.track)


def test_a_tooltip_past_the_cursor_tells_no_value(open_session, show):
    session = open_session(step=8)
    session.seek(Cursor(2))
    panel = show(session)
    assert f"(UB): {session.moment.best}" in panel.canvas.tooltip(QPointF(on_track(panel, 2)))
    later = panel.canvas.tooltip(QPointF(on_track(panel, 6)))
    assert "Step 6" in later
    assert "UB" not in later
    assert "bound" not in later


@pytest.mark.parametrize("step", [12, 300])
def test_the_picture_is_the_same_whatever_comes_after_the_cursor(open_session, show, step):
    def picture(searched_to):
        session = open_session("ft10", step=searched_to)
        panel = show(session, LARGE)
        session.seek(Cursor(step))
        panel.canvas.viewport.zoom(searched_to / (step + 4), 0)
        return pictures.image(panel)

    assert picture(8 * (step + 4)) == picture(2 * (step + 4))


@pytest.mark.parametrize("size", [SMALL, LARGE])
def test_dragging_is_hurried_until_the_release(open_session, show, qtbot, size):
    session = open_session("ft10", "brucker", step=100)
    panel = show(session, size)
    qtbot.mousePress(panel.canvas, LEFT, pos=on_track(panel, 100))
    qtbot.mouseMove(panel.canvas, on_track(panel, 40))
    assert (session.cursor, session.full_speed) == (Cursor(40), True)
    qtbot.mouseRelease(panel.canvas, LEFT, pos=on_track(panel, 30))
    assert (session.cursor, session.full_speed) == (Cursor(30), False)


def test_with_seconds_on_the_axis_a_click_goes_to_that_time(open_session, show, qtbot):
    session = open_session("ft10", step=200)
    session.search.record = replace(session.record, incumbents=(), clock=((20, 1.0),), seconds=2.0)
    session.seek(Cursor(200))
    panel = show(session)
    panel.seconds_button.click()
    middle = panel.canvas.map().frame.area.center().toPoint()
    qtbot.mouseClick(panel.canvas, LEFT, pos=middle)
    assert session.cursor == Cursor(20)


def test_a_click_near_a_mark_goes_to_its_incumbent(open_session, show, qtbot):
    session = open_session("ft10", "brucker", step=3000)
    panel = show(session)
    layout = panel.canvas.map()
    at = layout.incumbent_place(layout.marks[-1]) + QPointF(4, 0)
    qtbot.mouseClick(panel.canvas, LEFT, pos=at.toPoint())
    assert session.cursor == Cursor(layout.marks[-1].step)


def test_a_double_click_leaves_the_cursor_where_it_was(open_session, show, qtbot):
    session = open_session(step=8)
    panel = show(session)
    qtbot.mouseClick(panel.canvas, LEFT, pos=on_track(panel, 3))
    assert session.cursor == Cursor(3)
    panel.canvas.double_click(QPointF(on_track(panel, 3)))
    assert session.cursor == Cursor(8)


@pytest.mark.parametrize("outcome", [*PRUNES, Outcome.EXPANDED, Outcome.WAITING])
def test_a_node_of_any_fate_is_named_and_selected(open_session, show, qtbot, outcome):
    session = open_session("ft10", step=30)
    panel = show(session, LARGE)
    layout = panel.canvas.map()
    dots = layout.survey.dots
    dots = dots.only(dots.outcomes == outcome)
    at = layout.place_of(int(dots.nodes[dots.bounds.argmax()]))
    qtbot.mouseClick(panel.canvas, LEFT, pos=at.toPoint())
    assert Node(session.moment, session.pinned.node).outcome == outcome
    assert (layout.place_of(session.node) - at).manhattanLength() < 2
    assert f"Node {session.node}:" in panel.canvas.tooltip(QPointF(at.toPoint()))
    assert session.cursor == Cursor(30)


def test_many_nodes_are_a_density_and_dots_again_when_zoomed_in(open_session, show, qtbot):
    session = open_session("ft10", step=1000)
    panel = show(session, LARGE)
    layout = panel.canvas.map()
    assert layout.survey.dots is None
    at = QPointF(layout.x(500), layout.frame.y(955))
    node = Node(session.moment, layout.pick(at))
    assert abs(node.deciding_step - 500) < 10 and abs(node.bound - 955) < 3
    panel.canvas.zoom(25, at)
    assert node.number in panel.canvas.map().survey.dots.nodes
    first = panel.canvas.viewport.steps[0]
    qtbot.mousePress(panel.canvas, LEFT, pos=at.toPoint())
    qtbot.mouseMove(panel.canvas, at.toPoint() + QPoint(200, 0))
    qtbot.mouseRelease(panel.canvas, LEFT, pos=at.toPoint() + QPoint(200, 0))
    assert panel.canvas.viewport.steps[0] < first - 5
    assert (session.cursor, session.pinned) == (Cursor(1000), None)


def test_the_key_counts_the_prunes_by_reason(open_session, theme):
    moment = open_session("ft10", step=10**9).moment
    entries = prune_entries(theme, traversal_of(moment.record).tally(moment, 0), counted=True)
    assert [(each.text, each.bold) for each in entries] == [
        ("cycle 50% (34,502)", True),
        ("long path 45% (31,185)", False),
        ("overloaded 5% (3,683)", False),
        ("overtaken <1% (74)", False),
    ]


def test_a_tabu_incumbent_looks_different(open_session, show):
    session = open_session(step=5)
    panel = show(session)
    before = panel.grab().toImage()
    tabu = tuple(replace(each, origin=Origin.TABU) for each in session.record.incumbents)
    session.search.moment = Moment(replace(session.record, incumbents=tabu), session.cursor)
    at = panel.canvas.map().incumbent_place(tabu[0])
    assert panel.grab().toImage().pixel(at.toPoint()) != before.pixel(at.toPoint())
    assert "tabu" in panel.canvas.tooltip(at)


def test_a_zoomed_view_follows_the_cursor(open_session, show):
    session = open_session("ft10", "brucker", step=500)
    panel = show(session)
    panel.canvas.zoom(30, QPointF(on_track(panel, 0)))
    assert panel.canvas.viewport.span[1] < 20
    session.seek(Cursor(499))
    session.seek(Cursor(500))
    assert panel.canvas.map().survey.lower.values[-1] == session.moment.lower
    assert panel.canvas.viewport.span[0] > 20
    panel.fit_button.click()
    assert panel.canvas.viewport.span == (0, 500)


@pytest.mark.parametrize("size", [SMALL, LARGE])
def test_past_the_memory_cap_the_lines_go_on_and_the_tooltip_says_so(open_session, show, size):
    session = open_session("ft10", "brucker", step=8000, memory_cap=50_000)
    panel, record = show(session, size), session.record
    assert record.last_recorded_step < record.last_step
    for zoom in (1, 20):
        panel.canvas.zoom(zoom, end := QPointF(on_track(panel, record.last_step)))
        panel.grab()
        assert panel.canvas.map().survey.incumbents[-1] == record.incumbents[-1]
        assert "memory cap" in panel.canvas.tooltip(end)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_selected_node_is_on_the_map_at_every_stage(open_session, show, algorithm):
    session = open_session(algorithm=algorithm, step=4)
    panel = show(session, LARGE)
    panel.seconds.setChecked(algorithm == "pidfs")
    cursors = [Cursor(step, stage) for step in (1, 2) for stage in Stage]
    for cursor in [Cursor(), *cursors]:
        session.seek(Cursor(cursor.step) if session.record.off_tree_result(cursor.step) else cursor)
        panel.grab()
        assert panel.rect().contains(panel.canvas.map().place_of(session.node).toPoint())


@pytest.mark.parametrize("step", [12, 300])
def test_a_figure_holds_no_hover_and_is_drawn_in_shapes(open_session, show, tmp_path, step):
    panel = show(open_session("ft10", step=step), LARGE)
    plain, on_screen = pictures.image(panel), panel.grab().toImage()
    panel.canvas.hover(panel.canvas.map().place_of(0))
    assert panel.grab().toImage() != on_screen
    assert pictures.image(panel) == plain
    pictures.save_picture(panel, tmp_path / "map.pdf")
    pictures.save_picture(panel, path := tmp_path / "map.svg")
    drawing = path.read_text()
    assert "lower bound" in drawing
    assert drawing.count("<image") == (2 if step == 300 else 0)  # the density and the cycles


def test_bounds_longer_than_a_given_makespan_have_their_labels(open_session, show, tmp_path):
    session = open_session("la16", step=20)
    given = session.moment.incumbent.schedule
    assert given.makespan < 1000
    session.load_search(Search(Start(session.instance, incumbent=given), session.settings))
    session.go_to(Cursor(40))
    pictures.save_picture(show(session, LARGE), path := tmp_path / "map.svg")
    assert ">1000<" in path.read_text() and ">given<" in path.read_text()

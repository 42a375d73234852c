import numpy as np
import pytest
from PySide6.QtCore import QBuffer, QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QImage, QPainter, QWheelEvent
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QMenu

from jsgui.formats import read
from jsgui.solver.codes import HEAD, PRUNES, TAIL, Outcome
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.views.common.glyphs import draw_glyph
from jsgui.views.tree.layout.members import Filter, Role
from jsgui.views.tree.lens import Lens
from jsgui.views.tree.node_difference import ARC
from tests.plain_traversal import subtree

END = 10**6
Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton


def pixel(panel, node):
    scene = panel.canvas.scene()
    return scene.point(scene.members.place(node)).toPoint()


def shown(panel):
    return set(panel.canvas.scene().members.nodes.tolist())


def picture(panel):
    return panel.canvas.grab().toImage()


def trigger(panel, text):
    actions = panel.menu
    actions += [inner for action in actions if action.menu() for inner in action.menu().actions()]
    next(action for action in actions if action.text() == text).trigger()


def find(qtbot, panel, text):
    qtbot.keyClick(panel.canvas, Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    assert panel.finder.hasFocus()
    qtbot.keyClicks(panel.finder, text)
    qtbot.keyClick(panel.finder, Key.Key_Return)


def test_glyphs_differ_in_shape_and_not_only_in_colour(theme):
    theme.outcome_color = lambda outcome: theme.colors.text
    images = [QImage(32, 32, QImage.Format.Format_RGB32) for _ in Outcome]
    for image, outcome in zip(images, Outcome, strict=True):
        image.fill(theme.colors.background)
        with QPainter(image) as painter:
            draw_glyph(painter, theme, QPointF(16, 16), 12, outcome)
    assert len({bytes(image.constBits()) for image in images}) == len(Outcome)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("source", "step"), [("demo", 3), ("la16", 60)])
def test_nothing_later_leaks_into_the_picture(open_tree, algorithm, source, step):
    fresh, rewound = open_tree(source, algorithm, step), open_tree(source, algorithm, 10 * step)
    picture(rewound)
    rewound.session.seek(fresh.session.cursor)
    assert rewound.session.record.last_step > fresh.session.record.last_step
    for lens in (Lens(), Lens(by_bound=True), Lens(only=Filter(Outcome.WAITING))):
        fresh.canvas.lens = rewound.canvas.lens = lens
        assert picture(rewound) == picture(fresh)


def test_the_whole_demo_is_in_view_with_room_for_its_bounds(open_tree):
    canvas = open_tree(step=END).canvas
    scene = canvas.scene()
    assert len(scene.x) == scene.moment.node_count
    assert all(scene.area.contains(scene.point(place)) for place in range(len(scene.x)))
    assert scene.has_labels and scene.radius >= 5 and canvas.minimap is None


def test_successors_slide_into_bound_order_unless_hurried(open_tree, theme):
    panel = open_tree(step=1)
    session, canvas = panel.session, panel.canvas
    unsorted = Cursor(1, Stage.GENERATING, len(session.moment.children(0)))
    best = int(session.moment.children(0)[0])
    session.seek(unsorted)
    picture(panel)
    before = pixel(panel, best).x()
    theme.set_animated(True)

    session.seek(Cursor(1, Stage.SORTED))
    after = pixel(panel, best).x()
    canvas.glide.setCurrentTime(canvas.glide.duration() // 2)
    halfway = canvas.shown_scene()
    assert after < halfway.x[halfway.members.place(best)] < before

    picture(panel)
    session.seek(unsorted, full_speed=True)
    assert np.array_equal(canvas.shown_scene().x, canvas.scene().x)


def test_a_click_selects_and_a_double_click_folds(qtbot, open_tree):
    panel = open_tree(step=END)
    moment, everything = panel.session.moment, shown(panel)
    node = next(n for n in range(1, moment.node_count) if len(moment.children(n)))
    qtbot.mouseClick(panel.canvas, LEFT, pos=pixel(panel, node))
    assert panel.session.node == node
    size = len(subtree(moment, node))
    assert f"{size} nodes in its subtree" in panel.canvas.tooltip(QPointF(pixel(panel, node)))

    qtbot.mouseDClick(panel.canvas, LEFT, pos=pixel(panel, node))
    assert shown(panel) == everything - set(subtree(moment, node)[1:])
    qtbot.keyClick(panel.canvas, Key.Key_Return)
    assert shown(panel) == everything

    trigger(panel, "Collapse all")
    assert shown(panel) == {0, *moment.children(0)}
    trigger(panel, "Expand all")
    assert shown(panel) == everything


def test_the_arrows_walk_the_tree_and_stop_at_its_ends(qtbot, open_tree):
    panel = open_tree(step=END)
    first, second, *_ = panel.session.moment.children(0)
    panel.session.select(0)
    walk = [(Key.Key_Up, 0), (Key.Key_Down, first), (Key.Key_Left, first)]
    for key, node in [*walk, (Key.Key_Right, second), (Key.Key_Left, first), (Key.Key_Up, 0)]:
        qtbot.keyClick(panel.canvas, key)
        assert panel.session.node == node
    qtbot.keyClick(panel.canvas, Key.Key_C)
    assert panel.session.pinned is None


@pytest.mark.parametrize("following", [True, False])
def test_a_node_selected_elsewhere_is_revealed(open_tree, following):
    panel = open_tree("ft10", "brucker", 5000)
    panel.canvas.follow(following)
    node = max(set(range(2500)) - shown(panel))
    panel.session.select(node)
    assert panel.canvas.node_at(QPointF(pixel(panel, node))) == node


def test_find_selects_by_number_and_explains_a_bad_one(qtbot, open_tree):
    panel = open_tree("ft10", "brucker", 5000)
    find(qtbot, panel, "1,234")
    assert panel.session.node == 1234 and 1234 in shown(panel) and panel.canvas.hasFocus()

    panel.session.seek(Cursor(10))
    for text, words in [("1234", "no node 1234"), ("-1", "number"), ("9" * 30, "number")]:
        find(qtbot, panel, text)
        assert words in panel.canvas.status() and panel.session.pinned is None
    qtbot.keyClick(panel.finder, Key.Key_Escape)
    assert panel.canvas.hasFocus()


def test_drag_wheel_minimap_and_fit_move_the_view(qtbot, open_tree):
    panel = open_tree("ft10", "brucker", 5000)
    panel.resize(620, 250)
    canvas, node = panel.canvas, panel.session.node
    start = pixel(panel, node)
    qtbot.mousePress(canvas, LEFT, pos=QPoint(200, 100))
    qtbot.mouseMove(canvas, QPoint(230, 80))
    qtbot.mouseRelease(canvas, LEFT, pos=QPoint(230, 80))
    at = pixel(panel, node)
    assert at == start + QPoint(30, -20) and not canvas.camera.following

    column, plain = canvas.scene().pitch, (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    turn = QWheelEvent(
        at, at, QPoint(), QPoint(0, 120), *plain, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(canvas, turn)
    assert canvas.scene().pitch > column and (pixel(panel, node) - at).manhattanLength() <= 2

    top = pixel(panel, 0).y()
    qtbot.mouseClick(canvas, LEFT, pos=QPoint(int(canvas.minimap.box.center().x()), 6))
    assert top < 0 < pixel(panel, 0).y()

    panel.fit()
    scene = canvas.scene()
    assert len(scene.visible) == len(scene.x) and canvas.minimap is None
    qtbot.keyClick(canvas, Key.Key_F)
    assert canvas.camera.following and pixel(panel, node) == start


def test_a_breakpoint_is_set_by_key_and_marked(qtbot, open_tree):
    panel = open_tree(step=1)
    panel.session.select(1)
    before = picture(panel)
    qtbot.keyClick(panel.canvas, Key.Key_B)
    assert panel.session.search.breakpoints == {1} and picture(panel) != before


def test_the_context_menu_goes_to_the_step_of_a_node(open_tree):
    panel = open_tree(step=END)
    node = int(panel.session.moment.children(0)[0])
    at = pixel(panel, node)
    QApplication.sendEvent(panel.canvas, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, at))
    menu = next(menu for menu in panel.findChildren(QMenu) if menu.isVisible())
    next(action for action in menu.actions() if "step" in action.text()).trigger()
    menu.close()
    assert panel.session.moment.current == node and not panel.session.moment.finished


def test_a_node_not_yet_reached_has_no_step_to_go_to(qtbot, open_tree):
    panel = open_tree(step=1)
    panel.session.select(int(panel.session.moment.children(0)[0]))
    qtbot.keyClick(panel.canvas, Key.Key_G)
    assert panel.session.cursor == Cursor(1) and "not reached" in panel.canvas.status()


def test_the_legend_and_the_menu_set_the_filter(qtbot, open_tree):
    panel = open_tree(step=END)
    moment, canvas = panel.session.moment, panel.canvas
    picture(panel)
    row = canvas.height() - 8
    x = next(x for x in range(620) if canvas.legend.outcome_at(QPointF(x, row)) == PRUNES[0])
    qtbot.mouseClick(canvas, LEFT, pos=QPoint(x, row))
    assert canvas.lens.only == Filter(outcome=PRUNES[0])

    trigger(panel, "Only: bound at most…")
    panel.most_bound.setValue(moment.best)
    assert canvas.lens.only == Filter(most_bound=moment.best)
    trigger(panel, "All nodes")
    assert len(shown(panel)) == moment.node_count


def test_a_bar_opens_on_a_click_and_its_handle_folds_it_again(qtbot, open_tree):
    panel = open_tree("ft10", step=END)
    before, successors = shown(panel), set(panel.session.moment.children(0))

    def click(role):
        scene = panel.canvas.scene()
        at = scene.point(scene.members.place(0, role))
        tip = panel.canvas.tooltip(at)
        qtbot.mouseClick(panel.canvas, LEFT, pos=at.toPoint())
        return tip

    panel.resize(1200, 600)
    assert not successors <= before and "14 pruned" in click(Role.PRUNED_BAR)
    assert successors <= shown(panel)
    click(Role.HANDLE)
    assert shown(panel) == before


def test_a_move_can_be_pointed_at_and_clicked(open_tree):
    panel = open_tree("ft10", step=END)
    canvas, session = panel.canvas, panel.session
    first = session.record.ancestry(session.node)[1]
    picture(panel)
    at = next(each for each in canvas.labels if each.words.text.startswith("J6.10")).box.center()
    canvas.hover(at)
    assert session.focus.pointed == first
    canvas.hover(None)
    canvas.click(at)
    assert (session.focus.pointed, session.node) == (None, first)


def test_find_goes_through_the_nodes_that_match(qtbot, open_tree):
    panel = open_tree("ft10", step=END)
    find(qtbot, panel, "depth 1 bound < 875")
    assert "Match 1 of 3" in panel.canvas.status()
    seen = {panel.session.node}
    for _ in range(3):
        qtbot.keyClick(panel.finder, Key.Key_Return)
        seen.add(panel.session.node)
    assert seen == set(panel.session.moment.children(0)[:3])


def test_comparison_lists_what_differs_and_forgets_a_node_of_the_future(qtbot, open_tree):
    panel = open_tree(step=END)
    session, dialog = panel.session, panel.difference_dialog
    child = int(session.moment.children(0)[0])
    session.select(child)
    qtbot.keyClick(panel.canvas, Key.Key_M)
    session.select(0)
    qtbot.waitUntil(lambda: bool(dialog.model.rows))
    assert not dialog.isModal()

    rows, marked, root = dialog.model.rows, *(session.search.replay(n).graph for n in (child, 0))
    arcs = {(r.operation, r.other)[:: r.first] for r in rows if r.kind == ARC and not r.second}
    assert arcs & set(session.record.move(child).arcs)
    for side in (HEAD, TAIL):
        pairs = enumerate(zip(marked.time[side], root.time[side], strict=True))
        listed = [(r.operation, r.first, r.second) for r in rows if r.kind == side]
        assert listed == [(operation, a, b) for operation, (a, b) in pairs if a != b]
    dialog.table.selectRow(0)
    assert session.focus.spotlight.arcs[0] in arcs

    session.seek(Cursor(0))
    qtbot.waitUntil(lambda: not dialog.model.rows)
    assert "not yet generated" in dialog.summary.text()


def test_a_new_run_starts_afresh(qtbot, open_tree):
    panel = open_tree("ft10", "brucker", 5000)
    panel.session.select(4000)
    panel.canvas.pan(QPointF(50, 50))
    qtbot.keyClick(panel.canvas, Key.Key_M)
    picture(panel)
    panel.session.load(read("demo"), Settings("pidfs-is"))
    panel.session.go_to(Cursor(3))
    assert not panel.difference_dialog.isVisible()
    assert picture(panel) == picture(open_tree(step=3))


def test_an_svg_holds_shapes_and_text_and_no_bitmap(open_tree):
    panel, buffer, generator = open_tree(step=END), QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    with QPainter(generator) as painter:
        panel.paint_picture(painter)
    svg = bytes(buffer.data())
    assert b"long path" in svg and b"<image" not in svg

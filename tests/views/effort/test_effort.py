import numpy as np
import pytest
from PySide6.QtCore import Qt

from jsgui.app.export.pictures import save_picture
from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.traversal import traversal_of
from jsgui.views.effort.drawing import path_end
from jsgui.views.effort.icicle import build_icicle
from jsgui.views.effort.panel import EffortPanel
from tests.plain_traversal import subtree


@pytest.fixture
def open_effort(qtbot, open_session, theme):
    def open_at(*arguments):
        panel = EffortPanel(open_session(*arguments), theme)
        qtbot.addWidget(panel)
        panel.resize(620, 300)
        panel.show()
        return panel

    return open_at


def walk(moment, node, depth=0):
    yield node, depth
    for child in moment.children(node).tolist():
        yield from walk(moment, child, depth + 1)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("least", [1, 25])
def test_boxes_stand_where_a_walk_of_the_tree_puts_them(open_session, algorithm, least):
    moment = open_session("la16", algorithm, 150).moment
    assert len(moment.path) > 1
    for top in moment.path[:2]:
        icicle = build_icicle(moment, traversal_of(moment.record), top, least)
        expected = {
            (node, left, size, depth)
            for left, (node, depth) in enumerate(walk(moment, top))
            if (size := len(subtree(moment, node))) >= least or node == top
        }
        boxes = zip(icicle.nodes, icicle.left, icicle.width, icicle.depth, strict=True)
        assert set(boxes) == expected
        for node, outcome in zip(icicle.nodes.tolist(), icicle.outcome, strict=True):
            below = moment.outcome(np.array(subtree(moment, node)[1:], int)).tolist()
            if most := max(map(below.count, PRUNES)):
                assert below.count(outcome) == most


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("full_speed", [False, True])
def test_nothing_later_leaks_into_the_icicle(open_effort, algorithm, full_speed):
    fresh, rewound = open_effort("la16", algorithm, 30), open_effort("la16", algorithm, 300)
    rewound.session.seek(rewound.session.cursor, full_speed=full_speed)
    later = rewound.canvas.grab().toImage()
    rewound.session.seek(Cursor(30), full_speed=full_speed)
    assert rewound.canvas.grab().toImage() == fresh.canvas.grab().toImage() != later
    assert rewound.canvas.totals.sum() == fresh.session.moment.node_count


def test_a_hurried_run_is_drawn_seldom_and_a_pause_at_once(open_effort):
    panel = open_effort("la16", "brucker", 300)
    session, canvas = panel.session, panel.canvas
    session.seek(Cursor(100), full_speed=True)
    first = canvas.picture()
    session.seek(Cursor(200), full_speed=True)
    assert canvas.picture() is first
    session.seek(Cursor(200))
    assert canvas.picture().moment.cursor == Cursor(200)


def test_a_click_selects_and_a_double_click_zooms(qtbot, open_effort):
    panel = open_effort("la16", "brucker", 600)
    canvas, picture = panel.canvas, panel.canvas.picture()
    box = int(np.argmax(picture.icicle.width * (picture.icicle.depth == 2)))
    node, at = int(picture.icicle.nodes[box]), picture.rect(box).center().toPoint()
    qtbot.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=at)
    assert panel.session.node == node

    qtbot.mouseDClick(canvas, Qt.MouseButton.LeftButton, pos=at)
    assert canvas.picture().icicle.nodes[0] == node
    assert canvas.totals.sum() == picture.icicle.width[box]

    panel.session.seek(Cursor(1))  # before that node existed
    assert canvas.picture().icicle.nodes[0] == 0
    panel.session.seek(Cursor(600))
    next(action for action in panel.menu if action.text() == "Up").trigger()
    assert canvas.top == panel.session.record.nodes["parent"][node]


def test_an_ended_search_marks_the_way_to_its_optimum(open_session):
    ended, under_way = open_session("la16", "brucker", 10**6), open_session("la16", "brucker", 30)
    assert path_end(ended.moment) == ended.moment.incumbent.node != ended.moment.current
    assert path_end(under_way.moment) == under_way.moment.current


def test_wide_boxes_name_their_moves(open_effort, tmp_path):
    panel = open_effort("la16", "brucker", 10**6)
    panel.resize(1200, 500)
    moment = panel.session.moment
    largest = max(moment.children(0).tolist(), key=lambda node: len(subtree(moment, node)))
    operation = moment.instance.operation_name(moment.record.move(largest).operation)
    save_picture(panel, tmp_path / "effort.svg")
    assert f"{operation} to " in (tmp_path / "effort.svg").read_text(encoding="utf-8")

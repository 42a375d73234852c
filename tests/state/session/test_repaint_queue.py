from functools import partial

import pytest
from PySide6.QtWidgets import QWidget

from jsgui.state.session.repaint_queue import RepaintQueue


@pytest.fixture
def waiting(qtbot):
    """Three shown views have asked in a hurry, the first of them twice."""
    parent, repainted = QWidget(), []
    qtbot.addWidget(parent)
    views = [QWidget(parent) for _ in range(3)]
    parent.show()
    repaints = RepaintQueue(parent)
    repaints.set_full_speed(True)
    for number in (0, 1, 2, 0):
        repaints.ask(views[number], partial(repainted.append, number))
    yield repaints, repainted


def test_each_hurried_move_repaints_the_view_that_has_waited_longest(waiting):
    repaints, repainted = waiting
    assert repainted == []
    repaints.note_move()
    assert repainted == [0]
    repaints.note_move()
    assert repainted == [0, 1]


def test_a_move_with_time_to_spare_is_painted_before_the_turn(qtbot, waiting, monkeypatch):
    monkeypatch.setattr("jsgui.state.session.repaint_queue.LONGEST_WAIT_MS", 60_000)
    repaints, repainted = waiting
    repaints.note_move(on_timer=True)
    assert repainted == []
    qtbot.waitUntil(lambda: repainted == [0])


def test_a_pause_repaints_all_that_wait(waiting):
    repaints, repainted = waiting
    repaints.set_full_speed(False)
    repaints.note_move()
    assert repainted == [0, 1, 2]


def test_no_view_stays_stale_under_a_cursor_that_is_held_still(qtbot, waiting):
    _, repainted = waiting
    qtbot.waitUntil(lambda: repainted == [0, 1, 2])


@pytest.fixture
def tree(qtbot):
    view = QWidget()
    qtbot.addWidget(view)
    return view


def test_in_a_drag_a_follower_has_the_moves_that_no_other_view_takes(waiting, tree):
    repaints, repainted = waiting
    for _ in range(5):
        repaints.ask_often(tree, partial(repainted.append, "tree"))
        repaints.note_move()
    assert repainted == [0, 1, 2, "tree", "tree"]


def test_a_follower_has_every_move_with_time_to_spare(waiting, tree):
    repaints, repainted = waiting
    repaints.ask_often(tree, partial(repainted.append, "tree"))
    repaints.note_move(on_timer=True)
    assert repainted == ["tree"]


@pytest.fixture
def costly(tree):
    """Asks for a shown view that has something to prepare."""
    tree.show()
    repaints, done = RepaintQueue(tree), []
    repaints.set_full_speed(True)
    ask = partial(repaints.ask, tree, partial(done.append, "paint"), partial(done.append, "survey"))
    return repaints, ask, done


def test_a_preparation_has_a_turn_of_its_own_however_often_the_view_asks(costly):
    repaints, ask, done = costly
    for expected in (["survey"], ["survey", "paint"]):
        ask()
        repaints.note_move()
        assert done == expected


def test_a_pause_repaints_with_no_preparation(costly):
    repaints, ask, done = costly
    ask()
    repaints.set_full_speed(False)
    repaints.note_move()
    assert done == ["paint"]

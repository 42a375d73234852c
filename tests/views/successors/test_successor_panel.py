import re

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt

from jsgui.app.export.pictures import save_picture
from jsgui.problem.instance import Instance
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.subject.subject import Selection
from jsgui.state.successors.arrangement import Arrangement
from jsgui.state.successors.sets import MoveSet
from jsgui.state.words.moves import move_words
from jsgui.views.successors.panel import SuccessorPanel
from tests.tables import click_title, copied

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def show(qtbot, theme):
    def show_panel(session):
        panel = SuccessorPanel(session, theme)
        qtbot.addWidget(panel)
        panel.resize(560, 500)
        panel.show()
        session.wait_for_subject()
        panel.grab()
        return panel

    return show_panel


def rows(panel):
    listing = panel.canvas.listing
    return [listing.row(node) for node in listing.nodes]


def middle(panel, node):
    return panel.table.band(panel.table.rows.index(node)).center()


def is_sorting(panel):
    return panel.table.is_gliding


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_rows_stand_in_visiting_order_and_nothing_later_leaks(open_session, show, algorithm):
    session = open_session("ft10", algorithm, step=15)
    panel = show(session)
    then, picture = rows(panel), panel.grab().toImage()
    assert [row.visit for row in then] == [str(place + 1) for place in range(len(then))]
    assert then[0].move[0] == move_words(session.instance, session.record.move(then[0].node))
    assert [row.number for row in then] == [f"{row.node:,}" for row in then]
    session.go_to(Cursor(60))
    assert rows(panel) != then
    session.go_to(Cursor(15))
    assert rows(panel) == then
    assert panel.grab().toImage() == picture


def test_brucker_has_no_bound_for_a_waiting_row(open_session, show):
    assert {row.bound for row in rows(show(open_session("demo", "brucker", 1)))} == {"–"}


def test_a_node_without_successors_is_shown_among_its_siblings(open_session, show):
    session = open_session(step=1)
    panel, children = show(session), session.moment.children(0).tolist()
    session.select(children[-1])
    assert panel.canvas.listing.nodes == children
    assert panel.canvas.listing.heading == f"Node {children[-1]} and its 9 siblings"


def test_a_click_keeps_the_list_and_a_double_click_goes_in(open_session, show, qtbot):
    session = open_session(step=3)
    session.select(0)
    panel, children = show(session), session.moment.children(0).tolist()
    at = middle(panel, children[0]).toPoint()
    qtbot.mouseClick(panel.table.viewport(), LEFT, pos=at)
    assert (session.node, panel.canvas.listing.nodes) == (children[0], children)
    with qtbot.waitSignal(panel.activated) as activation:
        qtbot.mouseDClick(panel.table.viewport(), LEFT, pos=at)
    assert activation.args == [children[0]]
    assert panel.canvas.listing.nodes == session.moment.children(children[0]).tolist()


def test_keys_walk_the_rows_go_in_and_come_back(open_session, show, qtbot):
    session = open_session(step=3)
    session.select(0)
    panel, children = show(session), session.moment.children(0).tolist()
    for key, node in ((Qt.Key.Key_Down, 0), (Qt.Key.Key_Down, 1), (Qt.Key.Key_Up, 0)):
        qtbot.keyClick(panel.table, key)
        assert session.node == children[node]
    qtbot.keyClick(panel.table, Qt.Key.Key_Return)
    assert panel.canvas.listing.parent == children[0]
    qtbot.keyClick(panel.table, Qt.Key.Key_Backspace)
    assert panel.canvas.listing.nodes == children


def test_hover_lights_the_moved_operation_until_the_row_is_gone(open_session, show):
    session = open_session(step=1)
    panel = show(session)
    row = rows(panel)[1]
    panel.table.point_at(middle(panel, row.node))
    assert session.focus.hovered == row.operation
    session.go_to(Cursor(0))
    assert session.focus.hovered is None


def test_rows_glide_from_bruckers_order_into_bound_order(open_session, show, theme):
    session = open_session(step=1)
    theme.set_animated(True)
    panel, nodes = show(session), session.moment.children(0).tolist()
    session.go_to(Cursor(1, Stage.GENERATING, len(nodes)))
    assert [(row.node, row.visit) for row in rows(panel)] == [(n, "–") for n in sorted(nodes)]
    session.go_to(Cursor(1, Stage.SORTED))
    assert sorted(nodes, key=lambda node: middle(panel, node).y()) == sorted(nodes) != nodes
    assert [panel.table.row_at(middle(panel, node)) for node in nodes] == nodes
    panel.table.glide.setCurrentTime(panel.table.glide.duration() - 1)
    assert sorted(nodes, key=lambda node: middle(panel, node).y()) == nodes


@pytest.mark.parametrize(("animated", "full_speed"), [(True, False), (True, True), (False, False)])
def test_a_node_step_animates_only_at_leisure(open_session, show, theme, animated, full_speed):
    session = open_session(step=1)
    session.go_to(Cursor(0))
    theme.set_animated(animated)
    panel = show(session)
    session.seek(Cursor(1), full_speed=full_speed)
    assert is_sorting(panel) == (animated and not full_speed)


def test_hidden_bounds_give_nothing_away(open_session, show):
    panel = show(open_session(step=1))
    panel.set_bounds_hidden(True)
    listing = panel.canvas.listing
    waiting = [row for row in rows(panel) if row.outcome == Outcome.WAITING]
    assert listing.nodes == sorted(listing.nodes)
    assert {(row.visit, row.f_ps, row.f_is, row.fate) for row in waiting} == {("–", "?", "?", "?")}
    assert not re.search("Bound|f_PS", listing.tooltip(waiting[0].node))
    panel.arrange(Arrangement.ORDERS)
    assert panel.canvas.slopes is None and panel.table.rows == sorted(listing.nodes)


def test_a_long_list_scrolls_to_the_selected_row(open_session, show):
    random = np.random.default_rng(1)
    jobs = [list(enumerate(random.integers(1, 99, 4).tolist())) for _ in range(120)]
    session = open_session(Instance(jobs), "brucker", step=1)
    panel, last = show(session), int(session.moment.children(0)[-1])
    assert middle(panel, last).y() > panel.height()
    session.select(last)
    panel.grab()
    assert panel.table.verticalScrollBar().isVisible()
    assert 0 < middle(panel, last).y() < panel.height()


def test_the_move_column_has_room_for_a_block_of_two_digits(open_session, show):
    panel = show(open_session("ta41", "brucker", 1))
    _, _, room = panel.table.header.spans()[2]
    assert panel.theme.measure(12)("J16.17 before B10") <= room


def test_every_column_has_its_title_at_any_width(open_session, show, tmp_path):
    panel = show(open_session("ft10", step=1))
    for width in range(600, 680, 3):
        panel.resize(width, 100)
        save_picture(panel, path := tmp_path / "table.svg")
        texts = re.findall(r"<text[^>]*>([^<]*)<", path.read_text())
        assert {"Visit", "Node", "f_PS", "f_IS", "Key", "Fate"} <= set(texts), width


def test_a_narrow_table_copies_the_columns_that_it_has_no_room_for(open_session, show, qtbot):
    panel = show(open_session("ft10", step=1))
    panel.resize(300, 200)
    assert "Key" not in [column.title for column, _, _ in panel.table.header.spans()]
    qtbot.keyClick(panel.table, Qt.Key.Key_Down)
    assert copied(panel.table)[1] == [
        *("1", "15", "J9.3 to the front of its block on M4", "829", "868", "head 145", "next")
    ]


def test_keys_follow_the_sorted_order_and_the_list_stays(open_session, show, qtbot):
    session = open_session(step=1)
    panel, nodes = show(session), session.moment.children(0).tolist()
    click_title(panel.table, "Node")
    assert panel.table.rows == sorted(nodes) != nodes
    for node in sorted(nodes)[:3]:
        qtbot.keyClick(panel.table, Qt.Key.Key_Down)
        assert session.node == node
    click_title(panel.table, "Node", times=2)
    assert (panel.table.rows, panel.table.current) == (nodes, session.node)


@pytest.mark.parametrize("title", ["Visit", "f_PS", "f_IS", "Fate"])
def test_sorting_does_not_give_hidden_bounds_away(open_session, show, title):
    panel = show(open_session("ft10", step=1))
    panel.set_bounds_hidden(True)
    click_title(panel.table, title)
    waiting = [node for node in panel.table.rows if panel.canvas.listing.row(node).bound == "?"]
    assert len(waiting) == 18 and waiting == sorted(waiting)


def test_the_menu_moves_through_the_rows_of_a_closed_panel(open_session, show):
    session = open_session()
    (panel := show(session)).hide()
    session.go_to(Cursor(1))
    panel.menu[0].trigger()
    assert session.node == session.moment.children(0)[0]


def texts_of(panel, folder):
    save_picture(panel, path := folder / "picture.svg")
    return re.findall(r"<text[^>]*>([^<]*)<", path.read_text(encoding="utf-8"))


def test_the_three_orders_show_what_f_is_makes_of_a_tie(open_session, show, qtbot, tmp_path):
    session = open_session("la18", step=1)
    panel = show(session)
    panel.arrangements[Arrangement.ORDERS].trigger()
    texts = texts_of(panel, tmp_path)
    assert "6 tie at 770 by f_PS, and f_IS spreads them from 809 to 835." in texts
    assert texts.count("770") == 1 and {"6 tie", "809", "818", "822", "835", "▼4"} <= set(texts)
    for x, first in ((20, 4), (540, 12)):  # in Brucker's order, and by f_IS
        qtbot.mouseClick(panel.canvas, LEFT, pos=QPoint(x, 65))
        assert session.node == first


def test_an_arrangement_waits_for_an_algorithm_that_it_suits(open_session, show):
    session = open_session(step=1)
    (panel := show(session)).arrange(Arrangement.ORDERS)
    for algorithm, shown in (("brucker", Arrangement.VISITS), ("pidfs", Arrangement.ORDERS)):
        session.load(session.instance, Settings(algorithm))
        session.go_to(Cursor(1))
        assert panel.canvas.arrangement is shown and panel.arrangements[shown].isChecked()
    assert [order.name for order in panel.canvas.listing.bound_orders()] == ["f_PS"]


def test_each_heading_says_what_the_rows_of_later_sets_inherit(open_session, show, tmp_path):
    session = open_session("la18", step=1)
    (panel := show(session)).arrange(Arrangement.SETS)
    record, above = session.record, []
    for entry in panel.table.rows:
        if isinstance(entry, MoveSet):
            above.append(entry)
            continue
        moves = [*record.inherited(entry), record.move(entry)]
        assert [(each.block, each.side) for each in moves] == [(s.block, s.side) for s in above]
        for kept, heading in zip(moves[:-1], above, strict=False):
            name = session.instance.operation_name(kept.operation)
            assert f": {name} stays" in heading.bequests(session.instance)[0]
    assert [each.is_last for each in above] == [False] * 11 + [True]
    assert len(panel.table.rows) == 12 + 20
    assert {"To the front of B5 on M8", "later sets inherit: J10.7 stays first"} <= set(
        texts_of(panel, tmp_path)
    )


def test_a_heading_selects_its_block_and_a_block_lights_its_rows(open_session, show, qtbot):
    session = open_session("la18", step=2)
    (panel := show(session)).arrange(Arrangement.SETS)
    session.show(Selection(0, block=0))
    assert (panel.canvas.listing.parent, panel.table.lit) == (0, [1, 2, 19, 20])
    panel.table.scrollToTop()
    qtbot.mouseClick(panel.table.viewport(), LEFT, pos=QPoint(50, 5))
    assert session.selection == Selection(0, block=4)
    assert panel.canvas.listing.block_words[0] == "B5 on M8 gives 6 of them: 4, 8, 9, 11, 12, 15."
    qtbot.keyClick(panel.table, Qt.Key.Key_Down)
    assert (session.selection, panel.table.lit) == (Selection(11), [])

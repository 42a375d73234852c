import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, qInstallMessageHandler
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QAbstractItemModelTester

from jsgui.views.common.table import REST, Column, Table
from tests.tables import click_row, click_title, copied

KEY, SHIFT, CONTROL = Qt.Key, Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
ROWS = [("abz10", "1,200"), ("=1+1", "–"), ("abz9", "-2.5"), ("ft06", "55")]
COLUMNS = [
    Column("Name", lambda row: row[0]),
    Column("Length", lambda row: row[1], numeric=True),
]


@pytest.fixture
def table(qtbot, theme):
    qtbot.addWidget(table := Table(theme, "Shops"))
    table.resize(400, 200)
    table.show_rows(COLUMNS, ROWS)
    table.show()
    return table


def heard(signal):
    rows = []
    signal.connect(lambda row: rows.append(row))
    return rows


def test_the_model_keeps_qts_rules(table):
    tester = QAbstractItemModelTester(
        table.source, QAbstractItemModelTester.FailureReportingMode.Warning
    )
    warnings = []
    previous = qInstallMessageHandler(lambda kind, context, text: warnings.append(text))
    click_title(table, "Name")
    for rows in (ROWS, ROWS[:2], []):
        table.show_rows(COLUMNS, rows)
    qInstallMessageHandler(previous)
    assert tester.model() is table.source and warnings == []


@pytest.mark.parametrize(
    ("title", "rising", "falling"),
    [("Name", [1, 2, 0, 3], [3, 0, 2, 1]), ("Length", [2, 3, 0, 1], [0, 3, 2, 1])],
)
def test_clicks_on_a_title_sort_reverse_and_restore(table, title, rising, falling):
    click_row(table, ROWS[3])
    for order in (rising, falling, range(4)):
        click_title(table, title)
        assert (table.rows, table.current) == ([ROWS[each] for each in order], ROWS[3])


def test_new_rows_are_sorted_too(table):
    click_title(table, "Length")
    table.show_rows(COLUMNS, [("b", "10"), ("a", "9")])
    assert table.rows == [("a", "9"), ("b", "10")]


def test_keys_pick_rows_and_enter_activates_one(table, qtbot):
    picked, activated = heard(table.picked), heard(table.row_activated)
    for key in (KEY.Key_Return, KEY.Key_Down, KEY.Key_Down, KEY.Key_Return, KEY.Key_Up):
        qtbot.keyClick(table, key)
    qtbot.keyClick(table, KEY.Key_End, CONTROL)
    for key in (KEY.Key_Home, KEY.Key_Space, KEY.Key_Left, KEY.Key_A):  # these are the window's
        qtbot.keyClick(table, key)
    assert (picked, activated) == ([ROWS[0], ROWS[1], ROWS[0], ROWS[3]], [ROWS[1]])
    assert table.current == ROWS[3]


def test_a_row_can_be_clicked_beyond_its_last_column_but_marking_picks_none(table):
    picked, clicked = heard(table.picked), heard(table.row_clicked)
    table.mark(ROWS[0])
    click_row(table, ROWS[1], x=390)
    click_row(table, ROWS[2], modifier=SHIFT)
    assert (picked, clicked) == (ROWS[1:3], [ROWS[1]])


def test_a_double_click_means_the_row_of_its_first_click_though_that_scrolled(table, qtbot):
    table.show_rows([Column("Line", str)], range(50))
    activated, last = heard(table.row_activated), table.places_in_view()[-1]
    at = QPoint(20, round(table.band(last).top()) + 2)
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=at)
    table.reveal(last)
    assert table.row_at(QPointF(at)) != last
    qtbot.mouseDClick(table.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert activated == [last]


def test_the_selected_rows_are_copied_and_no_name_becomes_a_formula(table, qtbot):
    assert copied(table) == []
    click_row(table, ROWS[1])
    qtbot.keyClick(table, KEY.Key_Down, SHIFT)
    table.show_rows(COLUMNS, list(ROWS))
    assert copied(table) == [["Name", "Length"], ["'=1+1", "–"], ["abz9", "-2.5"]]
    qtbot.keyClick(table, KEY.Key_A, CONTROL)
    assert len(copied(table)) == 5


def test_a_screen_reader_gets_the_table_its_titles_and_its_cells(table):
    reader = QAccessible.queryAccessibleInterface(table)
    assert (reader.role(), reader.text(QAccessible.Text.Name)) == (QAccessible.Role.Table, "Shops")
    parts = [reader.child(number) for number in range(reader.childCount())]
    named = {part.text(QAccessible.Text.Name): part for part in parts}
    assert named["Length"].role() == QAccessible.Role.ColumnHeader
    assert named["ft06"].text(QAccessible.Text.Description) == "Name: ft06; Length: 55"


def test_the_pointer_lets_go_of_a_row_that_is_gone(table):
    pointed = heard(table.pointed)
    table.point_at(QPointF(20, table.band(3).center().y()))
    table.show_rows(COLUMNS, ROWS[:3])
    assert pointed == [ROWS[3], None]


def test_only_the_rows_in_view_are_asked_for(table):
    asked = set()
    table.show_rows([Column("Line", lambda row: asked.add(row) or "", width=REST)], range(100_000))
    table.mark(50_000)
    table.reveal(50_000)
    table.grab()
    assert 50_000 in asked and len(asked) < 15

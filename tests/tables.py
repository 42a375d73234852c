"""Uses a table as a person would."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def click_row(table, row, x=20, modifier=PLAIN, double=False):
    at = QPoint(round(x), round(table.band(table.rows.index(row)).center().y()))
    (QTest.mouseDClick if double else QTest.mouseClick)(table.viewport(), LEFT, modifier, at)


def click_title(table, title, times=1):
    (x,) = [left + room / 2 for column, left, room in table.header.spans() if column.title == title]
    for _ in range(times):
        QTest.mouseClick(table.header.viewport(), LEFT, PLAIN, QPoint(round(x), 8))


def copied(table):
    """Presses Ctrl+C, and gives the cells of each line on the clipboard."""
    QTest.keyClick(table, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    text = QGuiApplication.clipboard().text()
    QGuiApplication.clipboard().clear()
    return [line.split("\t") for line in text.splitlines()]

"""A sheet as a table."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from jsgui.views.common.table import Table
from jsgui.views.common.theme import Theme
from jsgui.views.study.sheets import Line


class SheetTable(Table[Line]):
    row_height, title_height, gap = 22, 22, 16

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__(theme, name)
        self.header.setSectionResizeMode(self.header.ResizeMode.Interactive)
        self.row_tip = lambda line, at: escape(self.indexAt(at.toPoint()).data())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A study has no transport, so Home and End go to the ends of the table."""
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self.go_to(0 if event.key() == Qt.Key.Key_Home else len(self.rows))
        else:
            super().keyPressEvent(event)

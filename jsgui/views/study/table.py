"""A sheet as a table that sorts by any column."""

import re
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QTreeView

from jsgui.views.study.sheets import Sheet

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
TOP = QModelIndex()
WIDEST_COLUMN = 200


class SheetTable(QTreeView):
    chosen = Signal(object)  # the line that was clicked, or entered by key

    def __init__(self, name: str) -> None:
        super().__init__(rootIsDecorated=False, uniformRowHeights=True)
        self.setAlternatingRowColors(True)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setAllColumnsShowFocus(True)
        self.setFrameShape(QTreeView.Shape.NoFrame)
        self.setStyleSheet("QTreeView::item { padding: 3px 7px; }")
        self.header().setStretchLastSection(False)
        self.header().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.header().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.clicked.connect(self._choose)

    @property
    def lines(self) -> list[tuple[Any, ...]]:
        """In the order shown."""
        return self._model.lines

    def show_sheet(self, sheet: Sheet) -> None:
        self._model.sheet = sheet
        self._model.sort(self.header().sortIndicatorSection(), self.header().sortIndicatorOrder())
        for column in range(len(sheet.columns)):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(self.columnWidth(column), WIDEST_COLUMN))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._choose(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _choose(self, index: Index) -> None:
        if index.isValid():
            self.chosen.emit(self.lines[index.row()])


class _Model(QAbstractTableModel):
    def __init__(self, parent: SheetTable) -> None:
        super().__init__(parent)
        self.sheet = Sheet((), [])
        self.lines: list[tuple[Any, ...]] = []

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self.sheet.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        value, form = (
            self.lines[index.row()][index.column()],
            self.sheet.columns[index.column()].form,
        )
        if role == Role.DisplayRole:
            return "–" if value is None else (form or "{}").format(value)
        if role == Role.ToolTipRole and form is None:
            return f"<qt>{escape(value)}"
        return _alignment(form) if role == Role.TextAlignmentRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        title, tip, _ = self.sheet.columns[section]
        answers: dict[int, str] = {
            Role.DisplayRole: title,
            Role.ToolTipRole: f"{tip}. Click to sort.",
        }
        return answers.get(role)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Lines with no value come last in either direction."""
        self.beginResetModel()
        self.lines = list(self.sheet.lines)
        if 0 <= column < len(self.sheet.columns):
            known = [line for line in self.lines if line[column] is not None]
            descending = order == Qt.SortOrder.DescendingOrder
            known.sort(key=lambda line: _sort_key(line[column]), reverse=descending)
            self.lines = known + [line for line in self.lines if line[column] is None]
        self.endResetModel()


def _alignment(form: str | None) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if form else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


def _sort_key(value: str | float) -> Any:
    """In a name, numbers count as numbers: abz9 comes before abz10."""
    if not isinstance(value, str):
        return value
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), value.casefold())

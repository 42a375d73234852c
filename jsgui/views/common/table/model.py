"""Columns and rows as a Qt model. A row is any value, and a column makes a cell of it."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRectF,
    Qt,
)
from PySide6.QtGui import QColor, QPainter

from jsgui.formats.numbers import natural_key

Row = TypeVar("Row")
Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
REST = math.inf  # the width of a column that takes what the others leave
ICON_ROOM = 17  # pixels


class Cell(NamedTuple):
    text: str  # in full, as it is copied and read aloud
    wordings: tuple[str, ...] = ()  # if given, the first that fits is shown in its place
    color: QColor | None = None
    bold: bool = False
    icon: Callable[[QPainter, QPointF], None] | None = None  # draws around the point


@dataclass(frozen=True)
class Column(Generic[Row]):
    title: str
    content: Callable[[Row], Cell | str]
    tip: str = ""
    numeric: bool = False
    width: float | None = None  # in pixels of the screen; None fits every row, and 0 hides it
    color: QColor | None = None  # of the title
    elide: Qt.TextElideMode = Qt.TextElideMode.ElideRight
    sort_key: Callable[[Row], Any] | None = None  # for an order that the text does not give
    draw: Callable[[QPainter, QRectF, Row], None] | None = None  # in place of the text

    def cell(self, row: Row) -> Cell:
        content = self.content(row)
        return Cell(content) if isinstance(content, str) else content

    def key(self, row: Row) -> Any:
        """The key is None for a row with no value. Digits count as numbers: abz9 before abz10."""
        if self.sort_key:
            return self.sort_key(row)
        text = self.cell(row).text.replace(",", "").casefold()
        if not self.numeric:
            return natural_key(text)
        number = re.search(r"-?\d+(\.\d+)?", text)
        return float(number[0]) if number else None


class TableModel(QAbstractTableModel, Generic[Row]):
    """Cells are made only when they are asked for, so a long table costs no more than a short."""

    columns: Sequence[Column[Row]] = ()
    rows: Sequence[Row] = ()  # in the order shown
    sorted_by, descending = -1, False  # no column: the rows stand in the order given
    _given: Sequence[Row] = ()

    def set_rows(self, columns: Sequence[Column[Row]], rows: Sequence[Row]) -> None:
        self._given = rows
        if 0 <= self.sorted_by < len(columns):
            rows = _sorted(rows, columns[self.sorted_by], self.descending)
        if rows != self.rows or len(columns) != len(self.columns):
            self.beginResetModel()
            self.columns, self.rows = columns, rows
            self.endResetModel()
            return
        self.columns = columns  # with no reset, the selection stays
        if rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(columns) - 1))

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.sorted_by, self.descending = column, order == Qt.SortOrder.DescendingOrder
        self.set_rows(self.columns, self._given)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> str | None:
        if role in (Role.DisplayRole, Role.AccessibleTextRole):
            return self.columns[index.column()].cell(self.rows[index.row()]).text
        if role == Role.AccessibleDescriptionRole:  # the keys go by rows, so a cell tells its row
            row = self.rows[index.row()]
            texts = ((each.title, each.cell(row).text) for each in self.columns)
            return "; ".join(f"{title}: {text.strip()}" for title, text in texts if text)
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return self.columns[section].title
        return None


def _sorted(rows: Sequence[Row], column: Column[Row], descending: bool) -> list[Row]:
    """Rows with no value come last in either direction."""
    keyed = [(column.key(row), row) for row in rows]
    known = [pair for pair in keyed if pair[0] is not None]
    known.sort(key=lambda pair: pair[0], reverse=descending)
    return [row for _, row in known] + [row for key, row in keyed if key is None]

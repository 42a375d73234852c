"""The titles of a table's columns. A click sorts, and the third click restores the given order."""

from typing import Any

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QHeaderView

from jsgui.views.common.canvas import show_tooltip
from jsgui.views.common.table.model import Column, TableModel
from jsgui.views.common.text import LEFT, RIGHT, write
from jsgui.views.common.theme import Theme

MARGIN = 4  # pixels before the first column
HOW_TO_SORT = "Click to sort, again to reverse, and once more for the usual order."

Span = tuple[Column[Any], float, float]


class Header(QHeaderView):
    def __init__(self, model: TableModel[Any], theme: Theme) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._model, self._theme = model, theme
        self.pixels, self.gap = 11.0, 0.0  # the size of its type, and the room between columns
        self.setMinimumSectionSize(0)
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortIndicatorClearable(True)

    def spans(self) -> list[Span]:
        """Each column on show comes with the left edge and the width of its text."""
        spans = []
        for section, column in enumerate(self._model.columns):
            inset = self.gap / 2 + (0 if section else MARGIN * self._theme.scale)
            if (width := self.sectionSize(section) - inset - self.gap / 2) > 0:
                spans.append((column, self.sectionViewportPosition(section) + inset, width))
        return spans

    def paint(self, painter: QPainter, width: float) -> None:
        theme, model = self._theme, self._model
        painter.fillRect(QRectF(0, 0, width, self.height()), theme.colors.panel)
        for column, left, room in self.spans():
            box, color = QRectF(left, 1, room, self.height()), column.color or theme.colors.muted
            sorts = model.sorted_by >= 0 and column is model.columns[model.sorted_by]
            taken = write(
                painter,
                theme,
                box,
                column.title,
                column.title.partition(" ")[0],
                "",
                pixels=self.pixels,
                bold=column.color is not None,
                color=theme.colors.accent if sorts else color,
                align=RIGHT if column.numeric else LEFT,
            )
            if sorts:
                self._draw_arrow(
                    painter, left + (room - taken / 2 if column.numeric else taken / 2)
                )

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint(painter, self.width())

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().viewportEvent(event)
        if (section := self.logicalIndexAt(event.pos())) >= 0 and self.sectionsClickable():
            lines = self._model.columns[section].tip, HOW_TO_SORT
            show_tooltip(self, event, "<br>".join(filter(None, lines)))
        return True

    def _draw_arrow(self, painter: QPainter, x: float) -> None:
        """The arrow stands above the title, since a narrow column has no room beside it."""
        size = 4 * self._theme.scale
        tip, base = (size, 0.0) if self._model.descending else (0.0, size)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self._theme.colors.accent)
        corners = QPointF(x, tip), QPointF(x - size, base), QPointF(x + size, base)
        painter.drawPolygon(QPolygonF(corners))

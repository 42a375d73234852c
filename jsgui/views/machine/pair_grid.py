"""Where the cells of the precedence matrix go."""

import math

from PySide6.QtCore import QPointF, QRectF

LEAST_CELL, READABLE_CELL, LARGEST_CELL = 2, 24, 44  # pixels


class PairGrid:
    """Its cells are whole pixels tall and wide. What does not fit the area is panned to."""

    def __init__(self) -> None:
        self.area, self.count = QRectF(), 0
        self.width = self.height = LEAST_CELL
        self._zoom, self._shift, self._scale = 1.0, QPointF(), 1.0

    def place(self, area: QRectF, count: int, scale: float) -> None:
        self.area, self.count, self._scale = area, count, scale
        across, down = (self._zoom * room / count for room in (area.width(), area.height()))
        self.height = int(max(LEAST_CELL, min(across, down, LARGEST_CELL * scale)))
        self.width = int(max(self.height, min(across, 2.2 * self.height)))
        spare = area.width() - count * self.width, area.height() - count * self.height
        x, y = (
            min(0, max(shift, least))
            for shift, least in zip((self._shift.x(), self._shift.y()), spare, strict=True)
        )
        self._shift = QPointF(x, y)
        self._corner = QPointF((area.topLeft() + self._shift).toPoint())

    def fit(self) -> None:
        self._zoom, self._shift = 1.0, QPointF()

    def pan(self, by: QPointF) -> None:
        self._shift += by

    def zoom(self, factor: float, around: QPointF) -> None:
        fitting = max(1.0, min(self.area.width(), self.area.height())) / self.count
        offset, before = around - self._corner, (self.width, self.height)
        self._zoom = max(1.0, min(self._zoom * factor, READABLE_CELL * self._scale / fitting))
        self.place(self.area, self.count, self._scale)
        grown = QPointF(offset.x() * self.width / before[0], offset.y() * self.height / before[1])
        self._shift = around - grown - self.area.topLeft()

    @property
    def rows(self) -> range:
        return self._in_view(-self._shift.y(), self.area.height(), self.height)

    @property
    def columns(self) -> range:
        return self._in_view(-self._shift.x(), self.area.width(), self.width)

    def box(self, row: int, column: int, length: int = 1) -> QRectF:
        """Give the box of `length` cells in a row. Larger cells have a gap between them."""
        gap = 1 if self.height >= 6 else 0
        x, y = self._corner.x() + column * self.width, self._corner.y() + row * self.height
        return QRectF(x, y, length * self.width - gap, self.height - gap)

    def cell_at(self, at: QPointF) -> tuple[int, int] | None:
        offset = at - self._corner
        row, column = int(offset.y() // self.height), int(offset.x() // self.width)
        return (row, column) if self.area.contains(at) and 0 <= row <= column < self.count else None

    def _in_view(self, start: float, room: float, pitch: int) -> range:
        return range(int(start // pitch), min(self.count, math.ceil((start + room) / pitch)))

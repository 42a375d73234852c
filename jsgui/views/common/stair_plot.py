"""Axes and step lines for charts that overlay a few runs."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from jsgui.views.common.theme import Theme

Corners = Sequence[tuple[float, float]]  # from each x on, the line has that value


@dataclass(frozen=True)
class StairPlot:
    """x runs from 0 to `last`: evenly up to about `knee`, and logarithmically from there."""

    theme: Theme
    area: QRectF
    last: float
    knee: float
    low: float
    high: float

    def x(self, position: float) -> float:
        share = math.log1p(position / self.knee) / math.log1p(self.last / self.knee)
        return self.area.left() + share * self.area.width()

    def position(self, x: float) -> float:
        share = min(max((x - self.area.left()) / self.area.width(), 0), 1)
        whole = math.log1p(self.last / self.knee)
        return self.last if share == 1 else self.knee * math.expm1(share * whole)

    def y(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high > self.low else 0
        return self.area.bottom() - share * self.area.height()

    def draw_axes(
        self,
        painter: QPainter,
        x_words: Callable[[float], str],
        y_words: Callable[[float], str],
        least: tuple[float, float],
    ) -> None:
        """`least` is the finest tick that makes sense, along x and along y."""
        theme, area, scale = self.theme, self.area, self.theme.scale
        painter.setFont(theme.font(11))
        metrics = painter.fontMetrics()
        wanted = max((self.high - self.low) * 24 * scale / max(area.height(), 1), least[1])
        every = min(value for value in _round_values(wanted, 10 * wanted) if value >= wanted)
        for count in range(math.ceil(self.low / every), math.floor(self.high / every) + 1):
            y, text = round(self.y(count * every)) + 0.5, y_words(count * every)
            self._draw_grid_line(painter, QLineF(area.left(), y, area.right(), y))
            left = area.left() - metrics.horizontalAdvance(text) - 7 * scale
            painter.drawText(QPointF(left, y + metrics.capHeight() / 2), text)
        taken: list[tuple[float, float]] = []
        for position in (0, *_round_values(least[0], self.last)):
            x, text = round(self.x(position)) + 0.5, x_words(position)
            half = metrics.horizontalAdvance(text) / 2
            if all(abs(x - at) > half + room + 16 * scale for at, room in taken):
                taken.append((x, half))
                self._draw_grid_line(painter, QLineF(x, area.top(), x, area.bottom() + 4 * scale))
                baseline = area.bottom() + 6 * scale + metrics.ascent()
                painter.drawText(QPointF(x - half, baseline), text)

    def draw_stairs(self, painter: QPainter, corners: Corners, end: float, pen: QPen) -> None:
        """For a line that only rises or only falls. It gets at most one stair a row of pixels."""
        starts: dict[int, float] = {}
        for position, value in corners:
            starts.setdefault(round(self.y(value)), self.x(position))
        treads = pairwise([*starts.values(), self.x(end)])
        points = [QPointF(x, y) for y, tread in zip(starts, treads, strict=True) for x in tread]
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        painter.setPen(pen)
        painter.drawPolyline(QPolygonF(points))
        painter.restore()

    def draw_key(self, painter: QPainter, at: QPointF, entries: Mapping[str, QPen]) -> None:
        """In one row, from `at` rightwards. It shrinks to end with the plot."""
        scale, x = self.theme.scale, at.x()
        painter.setFont(self.theme.font(12))
        width = sum(painter.fontMetrics().horizontalAdvance(text) + 46 * scale for text in entries)
        share = min(1, (self.area.right() + 30 * scale - x) / width)
        painter.setFont(self.theme.font(12 * share))
        metrics, scale = painter.fontMetrics(), scale * share
        for text, pen in entries.items():
            painter.setPen(pen)
            painter.drawLine(QLineF(x, at.y(), x + 24 * scale, at.y()))
            painter.setPen(self.theme.colors.text)
            painter.drawText(QPointF(x + 30 * scale, at.y() + metrics.capHeight() / 2), text)
            x += metrics.horizontalAdvance(text) + 46 * scale

    def _draw_grid_line(self, painter: QPainter, line: QLineF) -> None:
        painter.setPen(self.theme.pen(self.theme.colors.grid))
        painter.drawLine(line)
        painter.setPen(self.theme.colors.muted)


def _round_values(least: float, most: float) -> list[float]:
    """Those of the form 1, 5 or 2 times a power of ten; the roundest come first."""
    powers = range(math.floor(math.log10(most)), math.floor(math.log10(least)) - 1, -1)
    values = (digit * 10.0**power for digit in (1, 5, 2) for power in powers)
    return [value for value in values if least <= value <= most]

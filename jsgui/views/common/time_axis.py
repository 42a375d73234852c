"""A horizontal axis of schedule time that can be panned and zoomed."""

import math
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from jsgui.problem.instance import Instance
from jsgui.views.common.theme import Theme

LEAST_SPAN = 4  # ticks


class TimeAxis:
    """The axis maps ticks to pixels. It shows the whole horizon until it is zoomed."""

    def __init__(self) -> None:
        self.left, self.right, self.horizon = 0.0, 1.0, 1.0
        self._zoomed: tuple[float, float] | None = None

    def place(self, left: float, right: float, horizon: float) -> None:
        self.left, self.right, self.horizon = left, max(right, left + 1), max(horizon, 1)

    @property
    def span(self) -> tuple[float, float]:
        if self._zoomed is None:
            return 0.0, self.horizon
        length = min(max(self._zoomed[1] - self._zoomed[0], 1), self.horizon)
        first = min(max(self._zoomed[0], 0.0), self.horizon - length)
        return first, first + length

    @property
    def pixels_per_tick(self) -> float:
        first, last = self.span
        return (self.right - self.left) / (last - first)

    def x(self, ticks: Any) -> Any:
        """Give the pixel of one time, or of each in an array."""
        return self.left + (ticks - self.span[0]) * self.pixels_per_tick

    def time(self, x: float) -> float:
        return self.span[0] + (x - self.left) / self.pixels_per_tick

    def fit(self) -> None:
        self._zoomed = None

    def show(self, first: float, length: float) -> None:
        self._zoomed = (first, first + length) if length < self.horizon else None

    def pan(self, pixels: float) -> None:
        if self._zoomed is not None:
            (first, last), shift = self.span, pixels / self.pixels_per_tick
            self._zoomed = first - shift, last - shift

    def zoom(self, factor: float, around: float) -> None:
        (first, last), anchor = self.span, self.time(around)
        length = max((last - first) / factor, LEAST_SPAN)
        self.show(anchor - (anchor - first) * length / (last - first), length)

    def draw(
        self,
        painter: QPainter,
        theme: Theme,
        instance: Instance,
        top: float,
        bottom: float,
        taken: Sequence[tuple[float, float]] = (),
    ) -> None:
        """Draw grid lines from `top` to `bottom`, and their times in one line below.

        No time is written from left to right of the stretches that are `taken`.
        """
        painter.setFont(theme.font(12))
        metrics, (first, last) = painter.fontMetrics(), self.span
        widest = metrics.horizontalAdvance("0" * (len(str(int(last))) + instance.decimals + 4))
        step = round_step(widest / self.pixels_per_tick)
        for time in range(math.ceil(first / step) * step, int(last) + 1, step):
            x, label = self.x(time), instance.time_text(time)
            painter.setPen(theme.pen(theme.colors.grid))
            painter.drawLine(QLineF(x, top, x, bottom + 3))
            half = metrics.horizontalAdvance(label) / 2
            is_free = not any(left - half < x < right + half for left, right in taken)
            if is_free and half <= x <= painter.window().width() - half:
                painter.setPen(theme.colors.muted)
                painter.drawText(QPointF(x - half, bottom + 4 + metrics.ascent()), label)


def round_step(least: float) -> int:
    """Give the least of 1, 2, 5, 10, 20, ... that is `least` or more."""
    power = 10 ** max(0, math.floor(math.log10(max(least, 1))))
    return next(int(power * digit) for digit in (1, 2, 5, 10) if power * digit >= least)

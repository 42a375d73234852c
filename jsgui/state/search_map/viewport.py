"""Which part of the search the map shows. A *position* is a step, or the seconds at its end."""

import math
from typing import Any

import numpy as np

from jsgui.solver.recording.moment import frontier
from jsgui.solver.recording.record import Record

LEAST_STEPS = 4  # in view
LEAST_SECONDS = 1e-4
HEADROOMS = 0.2, 8.0


class Viewport:
    """The view holds the whole record until it is zoomed. Then it stays put as the record grows."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.in_seconds = False
        self.headroom = 1.0  # stretches the range of bounds that the map would choose
        self._zoomed: tuple[float, float] | None = None

    @property
    def is_zoomed(self) -> bool:
        return self._zoomed is not None

    @property
    def span(self) -> tuple[float, float]:
        return self._zoomed or (0.0, self._end)

    @property
    def steps(self) -> tuple[int, int]:
        """These are the steps at the left edge and at the right."""
        if self._zoomed is None:
            return 0, frontier(self.record).step
        left, right = self.step(self._zoomed)
        return math.floor(left), math.ceil(right)

    def position(self, steps: Any) -> Any:
        return np.interp(steps, *self.record.readings) if self.in_seconds else steps

    def step(self, positions: Any) -> Any:
        """The steps keep their fractions."""
        steps, seconds = self.record.readings
        return np.interp(positions, seconds, steps) if self.in_seconds else positions

    def nearest_step(self, position: float) -> int:
        left, right = self.span
        step = round(float(self.step(min(max(position, left), right))))
        return min(step, frontier(self.record).step)

    def show_seconds(self, in_seconds: bool) -> None:
        """The same steps stay in view."""
        steps = None if self._zoomed is None else self.step(self._zoomed)
        self.in_seconds = in_seconds
        if steps is not None:
            self._show(*self.position(steps))

    def fit(self) -> None:
        self._zoomed, self.headroom = None, 1.0

    def pan(self, by: float) -> None:
        left, right = self.span
        self._show(left + by, right + by)

    def zoom(self, factor: float, around: float) -> None:
        left, right = self.span
        around = min(max(around, left), right)
        first, last = self.step((left, right))
        factor = min(factor, max((last - first) / LEAST_STEPS, 1))
        self._show(around + (left - around) / factor, around + (right - around) / factor)

    def zoom_bounds(self, factor: float) -> None:
        self.headroom = min(max(self.headroom / factor, HEADROOMS[0]), HEADROOMS[1])

    def reveal(self, step: int) -> None:
        """Centre a step that a zoomed view does not show."""
        left, right = self.span
        if not left <= (position := float(self.position(step))) <= right:
            self.pan(position - (left + right) / 2)

    @property
    def _end(self) -> float:
        least = LEAST_SECONDS if self.in_seconds else LEAST_STEPS
        return max(float(self.position(frontier(self.record).step)), least)

    def _show(self, left: float, right: float) -> None:
        width, end = float(right - left), self._end
        if not 0 < width < end * (1 - 1e-9):
            self._zoomed = None
        elif right >= end:  # exactly, so that the view includes the last step
            self._zoomed = end - width, end
        else:
            self._zoomed = max(float(left), 0.0), max(float(left), 0.0) + width

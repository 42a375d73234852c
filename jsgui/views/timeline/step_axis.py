"""A horizontal axis of steps, even or logarithmic, that can be zoomed."""

import math
from typing import Any

import numpy as np

from jsgui.views.common.time_axis import round_step

KNEE = 10  # the logarithmic axis is nearly even below so many steps
LEAST_STEPS = 4  # in view


class StepAxis:
    """Shows the whole record until it is zoomed. A zoomed view stays put as the record grows."""

    def __init__(self) -> None:
        self.logarithmic = True
        self.left, self.right, self.last = 0.0, 1.0, 1
        self._zoomed: tuple[float, float] | None = None

    def place(self, left: float, right: float, last: int) -> None:
        self.left, self.right, self.last = left, max(right, left + 1), max(last, 1)

    @property
    def span(self) -> tuple[float, float]:
        return self._zoomed or (0.0, float(self.last))

    def x(self, steps: Any) -> Any:
        """For one step or an array of them."""
        first, last = map(self._warp, self.span)
        return self.left + (self._warp(steps) - first) * (self.right - self.left) / (last - first)

    def step(self, x: Any) -> Any:
        first, last = map(self._warp, self.span)
        return self._unwarp(first + (x - self.left) * (last - first) / (self.right - self.left))

    def fit(self) -> None:
        self._zoomed = None

    def pan(self, pixels: float) -> None:
        self._show(self.left - pixels, self.right - pixels)

    def zoom(self, factor: float, around: float) -> None:
        around = min(max(around, self.left), self.right)
        if factor < 1 or self.span[1] - self.span[0] > LEAST_STEPS:
            self._show(*(around + (edge - around) / factor for edge in (self.left, self.right)))

    def reveal(self, step: int, last: int) -> None:
        """Centre a step that a zoomed view does not show, in a record of `last` steps."""
        if self._zoomed and not self._zoomed[0] - 0.5 <= step <= self._zoomed[1] + 0.5:
            self.last = max(last, 1)
            self.pan((self.left + self.right) / 2 - self.x(step))

    def ticks(self, spacing: float) -> list[int]:
        """Round steps, at least `spacing` pixels apart. The roundest have the first claim."""
        first, last = self.span
        if not self.logarithmic or last + KNEE < 8 * (first + KNEE):
            every = round_step(last - self.step(self.right - spacing))
            return list(range(math.ceil(first / every) * every, int(last) + 1, every))
        powers = range(len(str(int(last))))
        steps = [0] + [digit * 10**power for digit in (1, 5, 2) for power in reversed(powers)]
        chosen: dict[int, float] = {}
        for step, x in zip(steps, self.x(np.array(steps)).tolist(), strict=True):
            if first <= step <= last and all(abs(x - at) >= spacing for at in chosen.values()):
                chosen[step] = x
        return sorted(chosen)

    def _show(self, left: float, right: float) -> None:
        start, end = self.x(0), self.x(self.last)
        if right - left >= end - start - 1e-6:
            self._zoomed = None
        else:
            shift = max(0.0, start - left) - max(0.0, right - end)
            # Rounded, so that a view at an end of the record includes that very step.
            first, last = (round(float(self.step(x + shift)), 6) for x in (left, right))
            self._zoomed = max(0.0, first), last

    def _warp(self, steps: Any) -> Any:
        return np.log1p(steps / KNEE) if self.logarithmic else steps

    def _unwarp(self, warped: Any) -> Any:
        return KNEE * np.expm1(warped) if self.logarithmic else warped

"""Where a plot's values lie on its canvas, and how its axes are written."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    words: Callable[[float], str] | None = None  # None for no ticks
    finest: float = 1  # the least distance between ticks; the least tick, if logarithmic
    logarithmic: bool = False  # then whatever is below `low` is drawn there
    ruled: bool = True  # the ticks of an upright axis cross the whole plot

    def warp(self, values: Any) -> Any:
        """Convert values to the units in which the axis is even."""
        return np.log10(np.maximum(values, self.low)) if self.logarithmic else values

    def share(self, values: Any) -> Any:
        low, high = self.warp(self.low), self.warp(self.high)
        return (self.warp(values) - low) / (high - low)

    def value(self, share: Any) -> Any:
        if self.logarithmic:
            return self.high * math.pow(self.low / self.high, 1 - share)
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True)
class PlotFrame:
    area: QRectF
    across: Axis
    up: Axis

    def x(self, positions: Any) -> Any:
        return self.area.left() + self.across.share(positions) * self.area.width()

    def y(self, values: Any) -> Any:
        return self.area.bottom() - self.up.share(values) * self.area.height()

    def position(self, x: Any) -> Any:
        return self.across.value((x - self.area.left()) / max(self.area.width(), 1))

    def position_inside(self, x: float) -> float:
        return float(self.position(min(max(x, self.area.left()), self.area.right())))

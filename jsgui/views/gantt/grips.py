"""What the pointer holds while its button is down."""

from copy import copy
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF

from jsgui.views.common.time_axis import TimeAxis
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.overview import row_track, time_track


class BarGrip:
    """It holds a pressed bar, at the scale of the press, since the axis may change."""

    def __init__(self, operation: int, x: float, middle: float, axis: TimeAxis) -> None:
        self.operation, self._axis = operation, copy(axis)
        self.carried_to: float = axis.x(middle)  # where the bar's middle is, in pixels
        self._offset = self.carried_to - x

    def carry(self, x: float) -> float:
        """Return the time at the bar's middle, with the pointer at `x`."""
        self.carried_to = x + self._offset
        return self._axis.time(self.carried_to)


@dataclass(frozen=True)
class ScrollGrip:
    axis: TimeAxis
    track: QRectF
    upright: bool

    def carry(self, at: QPointF) -> None:
        """Centre the view on the pointer."""
        offset, (first, last) = at - self.track.topLeft(), self.axis.span
        share = (
            offset.y() / self.track.height() if self.upright else offset.x() / self.track.width()
        )
        self.axis.show(share * self.axis.horizon - (last - first) / 2, last - first)


def scroll_grip(layout: Layout, at: QPointF) -> ScrollGrip | None:
    grips = (
        ScrollGrip(layout.time, time_track(layout), upright=False),
        ScrollGrip(layout.rows, row_track(layout), upright=True),
    )
    return next((grip for grip in grips if grip.track.contains(at)), None)

"""The part of time, and the rows, that are in sight."""

from PySide6.QtCore import QPointF

from jsgui.views.common.time_axis import TimeAxis


class Viewport:
    """A `readable` viewport shows no more than can be read, until it is zoomed or fitted."""

    def __init__(self, readable: bool = False) -> None:
        self.time, self.rows = TimeAxis(), TimeAxis()
        self.limits_time = self.limits_rows = readable

    @property
    def state(self) -> tuple[tuple[float, float], ...]:
        return self.time.span, self.rows.span

    def fit(self) -> None:
        self.time.fit()
        self.rows.fit()
        self.limits_time = self.limits_rows = False

    def for_figure(self) -> "Viewport":
        """A figure cannot scroll, so it has every row, unless the user has zoomed in on some."""
        if not self.limits_rows:
            return self
        whole = Viewport()
        whole.time, whole.limits_time = self.time, self.limits_time
        return whole

    def make_readable(self) -> None:
        self.limits_time = self.limits_rows = True

    def reset_rows(self) -> None:
        self.rows.fit()
        self.limits_rows = True

    def pan(self, by: QPointF) -> None:
        self.time.pan(by.x())
        self.rows.pan(by.y())

    def show_times(self, first: float, last: float) -> None:
        """Bring these times into sight, zooming out no further than that needs."""
        seen = self.time.span
        if first < seen[0] or seen[1] < last:
            needed, length = 1.08 * (last - first), seen[1] - seen[0]
            if needed > length:
                length, self.limits_time = needed, False
            self.time.show((first + last - length) / 2, length)

    def zoom(self, factor: float, around: QPointF, readable: float) -> None:
        """Rows grow along with time until they can be read, and shrink with it again."""
        self.limits_time = False
        self.time.zoom(factor, around.x())
        if factor > 1:
            row_factor = max(1.0, min(factor, readable / self.rows.pixels_per_tick))
        else:
            row_factor = min(1.0, _magnification(self.time) / _magnification(self.rows))
        if row_factor != 1:
            self.zoom_rows(row_factor, around.y())

    def zoom_rows(self, factor: float, around: float) -> None:
        self.limits_rows = False
        self.rows.zoom(factor, around)


def _magnification(axis: TimeAxis) -> float:
    return axis.horizon / (axis.span[1] - axis.span[0])

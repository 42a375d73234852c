"""Where the parts of the one-machine view go."""

import math
from bisect import bisect

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QFontMetricsF

from jsgui.problem.instance import Instance
from jsgui.views.common.theme import Theme
from jsgui.views.common.time_axis import TimeAxis
from jsgui.views.machine.scene import Scene

TALLEST_ROW = 72
READABLE_ROW = 18  # zooming spreads the rows until they are this tall
MANY_ROWS = 60


class Layout:
    """It stacks the caption, the legend, a row for each operation, two lanes and the times."""

    def __init__(self) -> None:
        self.time = TimeAxis()
        self._rows = TimeAxis()  # the same mapping, for rows down the page
        self._count, self._scale = 0, 1.0
        self.caption = self.legend = self.chart = self.jackson = self.sum = QRectF()

    def arrange(self, size: QSize, scene: Scene, instance: Instance, theme: Theme) -> None:
        scale, width, height = theme.scale, size.width(), size.height()
        self._count, self._scale = len(scene.rows), scale
        metrics = QFontMetricsF(theme.font(12, bold=True))
        line, margin = metrics.height(), 8 * scale
        label = max(
            metrics.horizontalAdvance(text) for text in (f"{scene.longest_name}0", "Jackson")
        )
        left = min(label + 2 * margin, width / 4)
        right = width - metrics.horizontalAdvance(instance.time_text(scene.horizon)) - 2 * margin
        is_roomy = height >= 280 * scale
        self.caption = QRectF(margin, 3 * scale, width - 2 * margin, line)
        self.legend = QRectF(margin, self.caption.bottom() + 2 * scale, width - 2 * margin, line)
        lane, top = (24 if is_roomy else 16) * scale, self.legend.bottom() + 2 * scale
        room = height - top - 2 * lane - line - 10 * scale
        room = max(1, min(room, self._count * TALLEST_ROW * scale))
        self.chart = QRectF(left, top, right - left, room)
        self.jackson = QRectF(left, self.chart.bottom() + 4 * scale, right - left, lane)
        self.sum = self.jackson.translated(0, lane)
        self.time.place(left, right, scene.horizon)
        self._rows.place(top, top + room, self._count)

    @property
    def pitch(self) -> float:
        return self._rows.pixels_per_tick

    @property
    def spans(self) -> tuple[tuple[float, float], tuple[float, float]]:
        return self.time.span, self._rows.span

    def visible_rows(self) -> range:
        first, last = self._rows.span
        return range(int(first), min(self._count, math.ceil(last)))

    def row_top(self, row: int) -> float:
        return float(self._rows.x(row))

    def row_at(self, y: float) -> int | None:
        if not self.chart.top() <= y < self.chart.bottom():
            return None
        return min(int(self._rows.time(y)), self._count - 1)

    def fit(self) -> None:
        self.time.fit()
        self._rows.fit()

    def pan(self, x: float, y: float) -> None:
        self.time.pan(x)
        self._rows.pan(y)

    def zoom(self, factor: float, x: float, y: float, scene: Scene) -> None:
        self.time.zoom(factor, x)
        self._rows.zoom(min(factor, max(1, READABLE_ROW * self._scale / self.pitch)), y)
        if self._count > MANY_ROWS:
            # Their schedule is a thin diagonal, which a zoom beside it would lose.
            starts = sorted(row.pieces[0].start for row in scene.rows)
            running = bisect(starts, sum(self.time.span) / 2)
            self._rows.pan(self.chart.center().y() - self.row_top(running))

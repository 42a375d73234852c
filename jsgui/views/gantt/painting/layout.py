"""Where each part of a chart stands, in pixels."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, QSize

from jsgui.views.common.theme import Theme
from jsgui.views.gantt.painting.viewport import Viewport
from jsgui.views.gantt.rows import has_long_rows
from jsgui.views.gantt.scene import Scene

# In pixels, at a theme scale of 1.
LANE = 16  # one line of small text
BRACKET = 13
AXIS = 19
SUM_LANE = 20
TALLEST_ROW = 110
BRACKETED_ROW = 34  # a row this tall has room for the brackets of its blocks
READABLE_ROW = 20
THINNEST_ROW = 12  # Many rows that would be thinner scroll instead.
SCROLLING_ROW = 16
MANY_ROWS = 20
READABLE_BAR = 34
TALL = 300  # a chart with room for a legend that nobody asked for
WIDE = 760
MOST_KEPT_BOXES = 2000  # of a larger shop, few are in sight

Positions = tuple[NDArray[np.float64], float]  # each start, and the end of the axis


def resting(scene: Scene) -> Positions:
    return scene.schedule.start.astype(np.float64), scene.end_of_axis


class Layout:
    """It stacks the caption, the blocks, the rows, a sum, the axis, overview and legend."""

    def __init__(
        self,
        scene: Scene,
        theme: Theme,
        size: QSize,
        viewport: Viewport,
        glide: Positions | None = None,
        *,
        is_figure: bool = True,
    ) -> None:
        """`glide` gives the bars' positions while they are on their way to the scene's."""
        self.scene, self.theme, self.size = scene, theme, size
        self.is_figure = is_figure
        self.instance = scene.schedule.instance
        self.time, self.rows = viewport.time, viewport.rows
        self.gliding = glide is not None
        self.start, self.horizon = glide or resting(scene)
        self.end = self.start + self.instance.duration
        scale = self.scale = theme.scale
        self.lane = LANE * scale
        self.wide = size.width() >= WIDE * scale
        self.caption = QRectF(6, 1, size.width() - 12, 17 * scale)
        left, right = self._names_width(), size.width() - self._usage_width()
        has_legend = scene.shows_legend or size.height() >= TALL * scale
        long_rows = has_long_rows(self.instance)
        below = AXIS * scale + self.lane * (has_legend + long_rows) + 2 * has_legend
        has_sum = scene.has_sum_lane and (scene.long_path is not None or not is_figure)
        sum_height = SUM_LANE * scale * has_sum
        below += sum_height
        top, bottom, count = self.caption.bottom(), size.height() - below, len(scene.arrangement)
        self.has_block_lane = (
            scene.by_job or long_rows or (bottom - top) / count < BRACKETED_ROW * scale
        )
        top += BRACKET * scale * self.has_block_lane + 1
        bottom = max(top + 1, min(bottom, top + count * TALLEST_ROW * scale))
        self.plot = QRectF(left, top, max(right - left, 1), bottom - top)
        self.axis_y = bottom + sum_height
        foot = self.axis_y + AXIS * scale
        # Each is empty where the chart has none.
        self.sum = QRectF(left, bottom + sum_height / 5, self.plot.width(), 0.75 * sum_height)
        self.overview = QRectF(left, foot, right - 3 - left, (self.lane - 2) * long_rows)
        self.legend = QRectF(6, foot + self.lane * long_rows, self.caption.width(), 0)
        self.legend.setHeight(self.lane * has_legend)
        self.time.place(left, right - 3, self.horizon)
        self.rows.place(top, bottom, count)
        if viewport.limits_time:
            self.time.show(self.time.span[0], self._readable_time() if long_rows else self.horizon)
        if viewport.limits_rows:
            scrolls = count > MANY_ROWS and self.plot.height() < count * THINNEST_ROW * scale
            fitting = max(1, self.plot.height() // (SCROLLING_ROW * scale))
            self.rows.show(self.rows.span[0], fitting if scrolls else count)
        self.pitch = self.rows.pixels_per_tick
        gap = max(0.12 * self.pitch, min(1, 0.2 * self.pitch))
        above = gap / 2 if self.has_block_lane else BRACKET * scale
        self.bar_offset, self.bar_height = above, max(self.pitch - above - gap / 2, 1)

    @property
    def visible_rows(self) -> range:
        first, last = self.rows.span
        return range(int(first), min(math.ceil(last), len(self.scene.row_names)))

    def visible(self) -> NDArray[np.int64]:
        (first, last), rows, shown = self.time.span, self.scene.rows, self.visible_rows
        in_time = (self.end >= first) & (self.start <= last)
        return np.flatnonzero(in_time & (rows >= shown.start) & (rows < shown.stop))

    def boxes(self, operations: NDArray[np.int64]) -> tuple[NDArray[np.float64], ...]:
        """Return left, top, width and height. A bar is cut near the plot, and never vanishes."""
        if self.instance.operation_count > MOST_KEPT_BOXES:
            return self._boxes(operations)
        return tuple(column[operations] for column in self._all_boxes)

    @cached_property
    def _all_boxes(self) -> tuple[NDArray[np.float64], ...]:
        return self._boxes(np.arange(self.instance.operation_count))

    def _boxes(self, operations: NDArray[np.int64]) -> tuple[NDArray[np.float64], ...]:
        limits = self.plot.left() - 20, self.plot.right() + 20
        left = np.clip(self.time.x(self.start[operations]), *limits)
        right = np.clip(self.time.x(self.end[operations]), *limits)
        lane, lanes = self.scene.lanes[:, operations]
        height = self.bar_height / lanes
        top = self.rows.x(self.scene.rows[operations]) + self.bar_offset + lane * height
        least = np.where(self.instance.duration[operations] == 0, 2.0, 1.0)
        return left, top, np.maximum(right - left, least), np.maximum(height, 1)

    def bars(self, operations: NDArray[np.int64] | list[int] | tuple[int, ...]) -> list[QRectF]:
        columns = (column.tolist() for column in self.boxes(np.asarray(operations, np.int64)))
        return [QRectF(*box) for box in zip(*columns, strict=True)]

    def bar(self, operation: int) -> QRectF:
        return self.bars([operation])[0]

    def row_at(self, y: float) -> int | None:
        return int(self.rows.time(y)) if self.plot.top() <= y < self.plot.bottom() else None

    def operation_at(self, at: QPointF) -> int | None:
        row = self.row_at(at.y())
        if row is None or not self.plot.contains(at):
            return None
        operations = np.flatnonzero(self.scene.rows == row)
        left, top, width, height = self.boxes(operations)
        # A hairline can be hit from beside it, and then wins over the bar that it touches.
        aside = np.abs(left + width / 2 - at.x())
        in_lane = (self.scene.lanes[1, operations] == 1) | (top <= at.y()) & (at.y() < top + height)
        hits = np.flatnonzero(in_lane & (aside <= np.maximum(width / 2, 2.5)))
        if len(hits) == 0:
            return None
        distance = np.where(width[hits] < 5, aside[hits], 5)
        return int(operations[hits[distance.argmin()]])

    def _readable_time(self) -> float:
        """Return the longest span in which most of the bars have room for their job's name."""
        durations = np.sort(self.instance.duration)
        typical = durations[np.searchsorted(np.cumsum(durations), durations.sum() / 2)]
        return max(float(typical), 1) * self.plot.width() / (READABLE_BAR * self.scale)

    def _names_width(self) -> float:
        longest = sorted(self.scene.row_names, key=len)[-12:]
        width = max(map(self.theme.measure(12, True), longest))
        return round(min(width + 10 * self.scale, 0.2 * self.size.width()))

    def _usage_width(self) -> float:
        if not self.scene.shows_usage:
            return 12 * self.scale
        idle = "0" * (len(str(int(self.scene.end_of_axis))) + 3 + bool(self.instance.decimals))
        width = self.theme.measure(11)
        return round(width(f"100%  {idle}" if self.wide else "100%") + 10 * self.scale)

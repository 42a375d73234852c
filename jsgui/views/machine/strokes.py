"""The strokes that all parts of the one-machine view share."""

from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from jsgui.problem.instance import Instance
from jsgui.views.common.theme import Theme, blend, job_color, job_pattern, text_on
from jsgui.views.machine.layout import Layout
from jsgui.views.machine.scene import Scene

DETAILED_ROW = 7  # pixels: thinner rows get no brackets, ticks or hatching
Bar = tuple[QRectF, int, str]  # with its operation and its label


class Strokes:
    """It holds the painter and the helpers that every part of the picture is drawn with."""

    def __init__(
        self, painter: QPainter, theme: Theme, instance: Instance, scene: Scene, layout: Layout
    ) -> None:
        self.painter, self.theme, self.colors = painter, theme, theme.colors
        self.instance, self.scene, self.layout = instance, scene, layout
        self._origin, self._slope = layout.time.x(0), layout.time.pixels_per_tick

    @property
    def label_room(self) -> float:
        return self.layout.chart.left() - 10 * self.theme.scale

    def x(self, ticks: float) -> float:
        """The x stays near the chart, since dashes along a deeply zoomed line are slow."""
        return min(max(self._origin + ticks * self._slope, -8), self.layout.time.right + 8)

    def box(self, start: float, end: float, top: float, height: float) -> QRectF:
        left = self.x(start)
        return QRectF(left, top, max(self.x(end) - left, 1.5), height)

    def fill(self, boxes: list[QRectF], brush: QColor | QBrush) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(brush)
        self.painter.drawRects(boxes)

    def bars(self, bars: Iterable[Bar]) -> None:
        """Draw bars in their jobs' colours, each with its label if that fits."""
        painter, by_job, large = self.painter, defaultdict(list), []
        for box, operation, label in bars:
            job = int(self.instance.job[operation])
            by_job[job_color(job).rgb()].append(box)
            if min(box.width(), box.height()) >= DETAILED_ROW:
                large.append((box, job, label))
        for rgb, boxes in by_job.items():
            self.fill(boxes, QColor(rgb))
        for box, job, label in large:
            ink = text_on(job_color(job))
            painter.setPen(self.theme.pen(self.colors.background, 0.5))
            painter.setBrush(QBrush(blend(job_color(job), ink, 0.25), job_pattern(job)))
            painter.drawRect(box)
            size = min(12, (box.height() - 1) / self.theme.scale)
            painter.setFont(self.theme.font(size))
            seen = box.intersected(QRectF(self.layout.time.left, 0, self.layout.chart.width(), 1e6))
            if size >= 8 and painter.fontMetrics().horizontalAdvance(label) + 2 <= seen.width():
                painter.setPen(ink)
                painter.drawText(
                    seen, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, label
                )

    def label(self, text: str, middle: float, color: QColor) -> None:
        """Write in the column on the left, in the painter's font."""
        room = self.label_room
        text = self.painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, int(room))
        self.painter.setPen(color)
        flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        self.painter.drawText(QRectF(4 * self.theme.scale, middle - 30, room, 60), flags, text)


def bracket(x: float, box: QRectF, lip: float) -> list[QLineF]:
    top, bottom = box.top(), box.bottom() - 1
    return [
        QLineF(x, top, x, bottom),
        QLineF(x, top, x + lip, top),
        QLineF(x, bottom, x + lip, bottom),
    ]


def stale_end(x: float, box: QRectF, heading: int) -> list[QLineF]:
    """A stale end of a window is an angle that points inwards, the way that it will move."""
    reach, middle = min(box.height() / 2.5, 6), box.center().y()
    return [QLineF(x - heading * reach, middle + y, x, middle) for y in (-reach, reach)]

"""A lane for each thread, along the work done, and above them what came of it."""

from bisect import bisect_left, bisect_right
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.work_periods import WorkPeriod
from jsgui.solver.strategy import SearchKind
from jsgui.views.common.plot_key import DISC, KeyEntry, Mark
from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme, blend

NEWS_ROW, LABELS, LEAST_LABELLED = 14, 56, 12  # pixels


def search_color(theme: Theme, kind: SearchKind) -> QColor:
    colors = theme.colors
    color = (colors.best, colors.accent, colors.inherited, colors.bound)[kind]
    return blend(color, colors.background, 0.3)


def key_entries(theme: Theme) -> list[KeyEntry]:
    best, bound = _news_marks(theme)
    restart = KeyEntry(_restart_pen(theme), "restart")
    return [KeyEntry(best, "new best"), KeyEntry(bound, "bound rises"), restart]


def _news_marks(theme: Theme) -> tuple[Mark, Mark]:
    colors, scale = theme.colors, theme.scale
    ring = Mark(DISC, 7 * scale, colors.background, colors.bound, 1.8 * scale)
    return Mark(DISC, 9 * scale, colors.best, colors.background, 0.8 * scale), ring


def _restart_pen(theme: Theme) -> QPen:
    return theme.pen(theme.colors.text, 1.5, Qt.PenStyle.DotLine)


class Lanes:
    def __init__(self, theme: Theme, record: Record, moment: Moment, box: QRectF) -> None:
        self._theme, self._record, self._moment = theme, record, moment
        self.area = area = box.adjusted(LABELS * theme.scale, NEWS_ROW * theme.scale, 0, 0)
        ends = [0, *accumulate(each.length for each in record.work_periods)]
        self._edges = [round(area.left() + area.width() * end / max(ends[-1], 1)) for end in ends]
        self._threads = max(len(each.work) for each in record.work_periods)

    def period_at(self, at: QPointF) -> WorkPeriod | None:
        if not self.area.adjusted(0, -NEWS_ROW * self._theme.scale, 0, 0).contains(at):
            return None
        number = min(max(bisect_right(self._edges, at.x()) - 1, 0), len(self._edges) - 2)
        return self._record.work_periods[number]

    def draw(self, painter: QPainter) -> None:
        """What comes after the moment is faded."""
        theme, area, moment = self._theme, self.area, self._moment
        for thread in range(self._threads):
            self._draw_lane(painter, thread)
        painter.setPen(_restart_pen(theme))
        for period, x in zip(self._record.work_periods, self._edges[1:], strict=True):
            if any(period.restarts):
                painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
        now, veil = self._edges[len(moment.work_periods)], QColor(theme.colors.background)
        veil.setAlphaF(0.72)
        if len(moment.work_periods) < len(self._record.work_periods):
            painter.fillRect(QRectF(QPointF(now, area.top()), area.bottomRight()), veil)
        self._draw_news(painter, moment)

    def _draw_lane(self, painter: QPainter, thread: int) -> None:
        theme, area = self._theme, self.area
        pitch = area.height() / self._threads
        top, height = area.top() + thread * pitch, pitch - min(3 * theme.scale, pitch / 4)
        painter.fillRect(QRectF(area.left(), top, area.width(), height), theme.colors.panel)
        fills, edges = [search_color(theme, kind) for kind in SearchKind], self._edges
        for period, left, right in zip(self._record.work_periods, edges, edges[1:], strict=False):
            if right > left and thread < len(period.work):
                y = top + height
                for fill, work in zip(fills, period.work[thread], strict=True):
                    part = height * work / period.length
                    painter.fillRect(QRectF(left, y - part, right - left, part), fill)
                    y -= part
        if pitch >= LEAST_LABELLED * theme.scale:
            label = QRectF(area.left() - LABELS * theme.scale, top, LABELS * theme.scale, height)
            write(
                painter, theme, label, f"thread {thread + 1}", pixels=11, color=theme.colors.muted
            )

    def _draw_news(self, painter: QPainter, moment: Moment) -> None:
        best, bound = _news_marks(self._theme)
        rises = [each.step for each in self._record.refutations if each.step <= moment.cursor.step]
        ends = [each.step for each in self._record.work_periods]
        y = self.area.top() - NEWS_ROW / 2 * self._theme.scale
        for mark, steps in ((bound, rises), (best, [each.step for each in moment.incumbents])):
            for x in sorted({self._edges[bisect_left(ends, step)] for step in steps}):
                mark.draw(painter, QPointF(x, y))

"""The scrubber of the user's schedules, with the makespan plotted over its track."""

from html import escape

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from jsgui.state.editing.schedule_document import Draft
from jsgui.state.session.series_viewer import SeriesViewer
from jsgui.views.common.text import RIGHT, write
from jsgui.views.common.theme import Theme, blend
from jsgui.views.search_map.scrubber import KNOB, MARGIN, Scrubber

HEIGHT, PLOT_TOP, PLOT_HEIGHT = 74, 13, 38  # pixels
TITLE = "Makespan"
LEAST_DOT_PITCH = 7  # pixels


class SeriesScrubber(Scrubber):
    """An infeasible schedule has no makespan to compare, so it is a cross on the track."""

    def __init__(self, viewer: SeriesViewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self.setAccessibleName("The schedules and their makespans")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._document = viewer.schedule_document
        self._plotted: tuple[Draft, ...] = ()
        self._lengths = np.empty(0)
        theme.changed.connect(self._fix_height)
        self._fix_height()

    @property
    def lengths(self) -> NDArray[np.float64]:
        """The makespans are in ticks, and NaN for infeasible schedules."""
        if self._plotted is not (drafts := self._document.drafts):
            lengths = [np.nan if each.violations else each.schedule.makespan for each in drafts]
            self._plotted, self._lengths = drafts, np.array(lengths, float)
        return self._lengths

    @property
    def track(self) -> QRectF:
        scale, measure = self.theme.scale, self.theme.measure(12, bold=True)
        longest = self._viewer.instance.time_text(int(np.nanmax(self.lengths, initial=0)))
        count = self._words(self.span).translate(str.maketrans("123456789", "0" * 9))
        left = max(measure(TITLE), measure(count)) + measure(longest) + (2 * MARGIN + KNOB) * scale
        width = self.width() - (MARGIN + KNOB) * scale - left
        return QRectF(left, self.height() - 13 * scale, max(width, 1), 4 * scale)

    def draw(self, painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, self.width(), 2), self.theme.colors.grid)
        self._draw_makespans(painter)
        super().draw(painter)

    def tooltip(self, at: QPointF) -> str:
        draft = self._document.drafts[self._step_near(at.x())]
        length = self._viewer.instance.time_text(draft.schedule.makespan)
        verdict = "not feasible" if draft.violations else f"makespan {length}"
        return f"<b>{escape(draft.name)}</b>: {verdict}<br>Click or drag to go there."

    def _words(self, step: int) -> str:
        return f"{step + 1:,} of {len(self._document.drafts):,}"

    def _draw_ticks(self, painter: QPainter, track: QRectF) -> None:
        reach, y = 4 * self.theme.scale, track.center().y()
        painter.setPen(self.theme.pen(self.theme.colors.overloaded, 1.6))
        for step in np.flatnonzero(np.isnan(self.lengths)).tolist():
            x = track.left() + track.width() * step / self.span
            painter.drawLine(QPointF(x - reach, y - reach), QPointF(x + reach, y + reach))
            painter.drawLine(QPointF(x - reach, y + reach), QPointF(x + reach, y - reach))

    def _draw_makespans(self, painter: QPainter) -> None:
        theme, track, lengths = self.theme, self.track, self.lengths
        colors, scale, steps = theme.colors, theme.scale, np.flatnonzero(~np.isnan(lengths))
        if not len(steps):
            return
        least, most = int(lengths[steps].min()), int(lengths[steps].max())
        xs = track.left() + track.width() * np.arange(len(lengths)) / self.span
        ys = (PLOT_TOP + PLOT_HEIGHT * (1 - (lengths - least) / max(most - least, 1))) * scale
        time = self._viewer.instance.time_text
        title = QRectF(MARGIN * scale, 0, track.left(), 2 * PLOT_TOP * scale)
        write(painter, theme, title, TITLE, bold=True, color=colors.muted)
        for length, ink in {most: colors.muted, least: colors.best}.items():
            y = ys[np.argmax(lengths == length)]
            painter.fillRect(QRectF(track.left(), round(y), track.width(), 1), colors.grid)
            box = QRectF(0, y - 8 * scale, track.left() - (KNOB + 2) * scale, 16 * scale)
            write(painter, theme, box, time(length), pixels=11, color=ink, align=RIGHT)
        has_dots = track.width() / self.span >= LEAST_DOT_PITCH * scale
        points = list(map(QPointF, xs[steps].tolist(), ys[steps].tolist()))
        color = blend(colors.accent, colors.background, 0.25)
        # Qt strokes a long line quickly only if it is one pixel wide.
        painter.setPen(theme.pen(color, 1.5 if has_dots else 1 / scale))
        painter.drawPolyline(QPolygonF(points))
        dots = [(step, color, 2.2) for step in steps.tolist()] if has_dots else []
        dots.append((int(np.nanargmin(lengths)), colors.best, 3.5))
        if not np.isnan(lengths[here := self._viewer.cursor.step]):
            stem = QRectF(QPointF(xs[here] - 0.5, ys[here]), QPointF(xs[here] + 0.5, track.top()))
            painter.fillRect(stem, colors.accent)
            dots.append((here, colors.accent, 3.5))
        painter.setPen(Qt.PenStyle.NoPen)
        for step, fill, radius in dots:
            painter.setBrush(fill)
            painter.drawEllipse(QPointF(xs[step], ys[step]), radius * scale, radius * scale)

    def _fix_height(self) -> None:
        self.setFixedHeight(round(HEIGHT * self.theme.scale))

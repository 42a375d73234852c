"""One curve for each algorithm, over the seconds of search."""

import math
from collections.abc import Callable, Mapping
from html import escape

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from jsgui.state.words.terms import seconds_words
from jsgui.study.series import Series
from jsgui.views.common.plot_canvas import PlotCanvas
from jsgui.views.common.plot_frame import Axis, PlotFrame
from jsgui.views.common.plot_key import DISC, KeyEntry, Mark, draw_key
from jsgui.views.common.text import CENTRE, write
from jsgui.views.common.theme import Theme

STYLES = (
    ("bound", Qt.PenStyle.DashLine),
    ("best", Qt.PenStyle.DashDotLine),
    ("accent", Qt.PenStyle.SolidLine),
    ("spotlight", Qt.PenStyle.DotLine),
)


class StudyPlot(PlotCanvas):
    def __init__(
        self, theme: Theme, name: str, words: Callable[[float], str], finest: float
    ) -> None:
        """`words` writes a value, and `finest` is the least step between two on the axis."""
        super().__init__(theme, name)
        self._words, self._finest = words, finest
        self.title, self._top = name, 0.0
        self.curves: Mapping[str, Series] = {}
        self.setMinimumSize(440, 170)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def show_curves(self, title: str, curves: Mapping[str, Series], top: float = 0) -> None:
        """The axis reaches `top` at least."""
        self.title, self.curves, self._top = title, curves, top
        self.setAccessibleDescription(f"{title}. At the end: {', '.join(self._values(math.inf))}")
        self.update()

    def draw(self, painter: QPainter) -> None:
        if not self.curves:
            self.draw_hint(painter, "No instance has all its results yet. Press F5 to read again.")
            return
        plot, theme, scale = self._plot(), self.theme, self.theme.scale
        scene = self.scene()
        scene.begin(painter, plot)
        for number, series in enumerate(self.curves.values()):
            end = series.seconds[-1]
            scene.stairs(f"curve {number}", series.seconds, series.values, end, self._pen(number))
        scene.render()
        below = QRectF(plot.area.left(), self.height() - 22 * scale, plot.area.width(), 18 * scale)
        axis = "search time, on a logarithmic axis"
        write(painter, theme, below, axis, pixels=11, color=theme.colors.muted, align=CENTRE)
        line = QRectF(12 * scale, 7 * scale, self.width() - 20 * scale, 20 * scale)
        write(painter, theme, line, self.title, pixels=13, bold=True)
        key = [KeyEntry(self._pen(number), name) for number, name in enumerate(self.curves)]
        draw_key(painter, theme, line.translated(scale, 24 * scale), key)
        for number, series in enumerate(self.curves.values()):
            last = QPointF(plot.x(series.seconds[-1]), plot.y(series.values[-1]))
            Mark(DISC, 7 * scale, self._pen(number).color()).draw(painter, last)

    def tooltip(self, at: QPointF) -> str:
        if not self.curves:
            return ""
        seconds = self._plot().position_inside(at.x())
        lines = map(escape, self._values(seconds))
        return "<br>".join([f"<b>After {seconds_words(seconds)}</b>", *lines])

    def _values(self, seconds: float) -> list[str]:
        values = []
        for name, series in self.curves.items():
            index = int(np.searchsorted(series.seconds, seconds, "right")) - 1
            value = "–" if index < 0 else self._words(round(float(series.values[index]), 2))
            values.append(f"{name}: {value}")
        return values

    def _plot(self) -> PlotFrame:
        scale, curves = self.theme.scale, self.curves.values()
        area = QRectF(self.rect()).adjusted(56 * scale, 60 * scale, -28 * scale, -44 * scale)
        first = min(float(series.seconds[0]) for series in curves)
        last = max(float(series.seconds[-1]) for series in curves)
        low = min(0, *(float(series.values.min()) for series in curves))
        high = max(self._top, self._finest, *(float(series.values.max()) for series in curves))
        margin = 0.04 * (high - low)
        across = Axis(first / 2, last, seconds_words, first / 2, logarithmic=True)
        return PlotFrame(area, across, Axis(low - margin, high + margin, self._words, self._finest))

    def _pen(self, number: int) -> QPen:
        color, style = STYLES[number % len(STYLES)]
        return self.theme.pen(getattr(self.theme.colors, color), 2, style)

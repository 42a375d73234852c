"""A pyqtgraph plot that is filled anew for each picture. Only `PlotCanvas` may import it."""

import math
import os
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QPaintEngine, QPainter, QPen
from PySide6.QtWidgets import QGraphicsScene, QWidget

from jsgui.views.common.plot_frame import Axis, PlotFrame
from jsgui.views.common.plot_key import Mark
from jsgui.views.common.theme import Theme

# Left to itself, pyqtgraph may take another binding of Qt, and two in one process crash.
_BINDING = "PYQTGRAPH_QT_LIB"
_users_binding = os.environ.get(_BINDING)
os.environ[_BINDING] = "PySide6"
try:
    import pyqtgraph as pg
finally:
    if _users_binding is None:
        del os.environ[_BINDING]
    else:
        os.environ[_BINDING] = _users_binding

AXIS_HEIGHT = 20
FEWEST_TICKS = 2.25  # pyqtgraph's spacing is the widest round one that gives so many


class _Ticks(pg.AxisItem):
    """The axis has pyqtgraph's ticks in our words, as close as their labels allow."""

    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.axis, self.room = Axis(0, 1), 1.0
        self.taken: tuple[float, float] | None = None  # no label is written between these x
        self.placed_for: object = None
        self.specs: Any = None
        self.setStyle(
            maxTickLevel=0,
            tickAlpha=255,
            hideOverlappingLabels=40,
            autoExpandTextSpace=False,
            autoReduceTextSpace=False,
        )

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        least = (high - low) * self.room / size
        for ratio in (2, 2.5):  # between one round number and the next
            [(spacing, _)] = super().tickSpacing(0, FEWEST_TICKS * ratio * least, 1)
            if spacing >= least:
                break
        return [(max(spacing, 1 if self.axis.logarithmic else self.axis.finest), 0)]

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        [(spacing, values)] = super().tickValues(low, high, size)
        if self.axis.logarithmic:
            if size / (high - low) * math.log10(2) >= self.room:
                [(_, ninths)] = self.logTickValues(low, high, size, [])
                values = [each for each in ninths if round(10 ** (each % 1)) in (2, 5)] + values
            values = [each for each in values if 10**each >= 0.999 * self.axis.finest]
        return [(spacing, values)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        assert self.axis.words is not None
        plain = [10**each if self.axis.logarithmic else each + 0.0 for each in values]
        return [self.axis.words(each) for each in plain]

    def paint(self, painter: QPainter, *_: object) -> None:
        # Not through pyqtgraph's QPicture, whose text depends on the screen.
        self.specs = self.specs or self.generateDrawSpecs(painter)
        if self.specs:
            line, ticks, labels = self.specs
            if self.taken:
                left, right = self.taken[0] - self.x() - 4, self.taken[1] - self.x() + 4
                labels = [
                    each for each in labels if each[0].right() < left or each[0].left() > right
                ]
            self.drawPicture(painter, line, ticks, labels)


def _longest_labels(axis: Axis) -> list[str]:
    """On a logarithmic axis the longest label may be anywhere, as "0.02 ms" is before "5 s"."""
    if axis.words is None:
        return []
    if not axis.logarithmic:
        return [axis.words(axis.high)]
    powers = range(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)))
    values = (digit * 10.0**power for power in powers for digit in (2, 5, 10))
    return [axis.words(each) for each in values if axis.low <= each <= axis.high]


class PlotScene:
    """Call `begin`, add what is to be seen from the back to the front, and `render`.

    Items are kept by name from one picture to the next, as making them is slow.
    """

    def __init__(self, owner: QWidget, theme: Theme) -> None:
        self._theme = theme
        self._view = pg.GraphicsView(owner, useOpenGL=False, background=None)
        self._view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._view.hide()
        self._view.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self._box = pg.ViewBox(enableMouse=False, enableMenu=False, defaultPadding=0)
        self._box.disableAutoRange()
        self._bottom, self._left = _Ticks("bottom"), _Ticks("left")
        for item in (self._bottom, self._left, self._box):
            self._view.addItem(item)
        self._box.setZValue(1)
        self._items: dict[str, Any] = {}
        self._used: list[Any] = []

    def begin(
        self,
        painter: QPainter,
        frame: PlotFrame,
        taken: tuple[float, float] | None = None,
        gap: float = 0,
    ) -> None:
        """The lower axis is `gap` below the plot, and has no label between the x of `taken`."""
        self._painter, self._frame, self._used = painter, frame, []
        self._is_raster = painter.paintEngine().type() == QPaintEngine.Type.Raster
        area, scale = frame.area, self._theme.scale
        across, up = (
            (each.warp(each.low), each.warp(each.high)) for each in (frame.across, frame.up)
        )
        self._box.setGeometry(area)
        if self._box.viewRange() != [list(across), list(up)]:
            self._box.setRange(xRange=across, yRange=up, padding=0)
        measure = self._theme.measure(11)
        self._bottom.taken = taken
        widest = max(map(measure, _longest_labels(frame.across)), default=0)
        room = (
            widest + 14 * scale
            if frame.across.logarithmic
            else max(widest + 24 * scale, 56 * scale)
        )
        below = QRectF(area.left(), area.bottom() + gap, area.width(), AXIS_HEIGHT * scale)
        self._place(self._bottom, frame.across, across, below, room, 3 * scale)
        beside = QRectF(0, area.top(), area.left(), area.height())
        room = min(max(area.height() / 14, 14 * scale), 30 * scale)
        length = -area.width() if frame.up.ruled else 3 * scale
        self._place(self._left, frame.up, up, beside, room, length)

    def line(
        self,
        name: str,
        xs: ArrayLike,
        ys: ArrayLike,
        pen: QPen,
        pairs: bool = False,
        smooth: bool = False,
    ) -> None:
        """Add a line through the points, or with `pairs` from each even one to the next."""
        pen.setCosmetic(True)
        if self._is_raster:  # a cosmetic pen is measured in the device's pixels
            pen.setWidthF(pen.widthF() * self._painter.device().devicePixelRatioF())
        x = self._frame.across.warp(np.asarray(xs, float))
        # Some readers of SVG do not clip, so a line ends just outside the plot.
        up, outside = self._frame.up, pen.widthF() / max(self._frame.area.height(), 1)
        y = np.clip(np.asarray(ys, float), up.value(-outside), up.value(1 + outside))
        connect = "pairs" if pairs else "all"
        item = self._item(name, pg.PlotCurveItem)
        item.setData(x, y, pen=pen, connect=connect, antialias=smooth, skipFiniteCheck=True)

    def stairs(self, name: str, xs: ArrayLike, ys: ArrayLike, end: float, pen: QPen) -> None:
        """From each x on, the line has that y."""
        pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        self.line(name, np.repeat(np.append(xs, end), 2)[1:-1], np.repeat(ys, 2), pen)

    def points(self, name: str, xs: ArrayLike, ys: ArrayLike, mark: Mark) -> None:
        x = self._frame.across.warp(np.asarray(xs, float))
        if not len(x):
            return
        item = self._item(name, pg.ScatterPlotItem)
        ratio = self._painter.device().devicePixelRatioF()
        item.setExportMode(not self._is_raster, {"antialias": True})  # shapes, and no pixmaps
        if item.fragmentAtlas.devicePixelRatio() != ratio:
            item.fragmentAtlas.setDevicePixelRatio(ratio)
            item.fragmentAtlas.clear()
        pen = (
            pg.mkPen(mark.outline, width=mark.stroke * (ratio if self._is_raster else 1))
            if mark.outline
            else pg.mkPen(None)
        )
        brush = QBrush(mark.fill) if mark.fill else QBrush()
        item.setData(
            x=x,
            y=np.asarray(ys, float),
            symbol=mark.shape,
            size=mark.size,
            pen=pen,
            brush=brush,
            antialias=True,
        )

    def image(
        self, name: str, cells: NDArray[np.uint8], colors: NDArray[np.uint8], box: QRectF
    ) -> None:
        """`cells[y, x]` are rows of `colors`, and fill `box`, which is in the axes' units."""
        item = self._item(name, lambda: pg.ImageItem(axisOrder="row-major"))
        item.setImage(np.ascontiguousarray(cells), autoLevels=False, levels=None, lut=colors)
        item.setRect(box)

    def render(self) -> None:
        for item in self._items.values():
            item.setVisible(item in self._used)
        scene, area = self._view.scene(), self._frame.area
        whole = QRectF(0, 0, math.ceil(area.right()) + 100, math.ceil(area.bottom()) + 100)
        self._painter.save()
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # it slows clipping
        scene.render(self._painter, whole, whole)
        self._painter.restore()
        del self._painter

    def _item(self, name: str, make: Callable[[], Any]) -> Any:
        if name not in self._items:
            self._items[name] = make()
            self._box.addItem(self._items[name], ignoreBounds=True)
        item = self._items[name]
        item.setZValue(len(self._used))
        self._used.append(item)
        return item

    def _place(
        self,
        ticks: _Ticks,
        axis: Axis,
        ends: tuple[float, float],
        box: QRectF,
        room: float,
        length: float,
    ) -> None:
        ticks.setVisible(axis.words is not None)
        theme = self._theme
        if axis.words is None:
            return
        wanted = ends, axis.words(axis.high), axis.finest, box, length, theme.dark, theme.scale
        if wanted == ticks.placed_for:
            return
        ticks.axis, ticks.room, ticks.placed_for, ticks.specs = axis, room, wanted, None
        offset = round((6 if length < 0 else 3 if ticks is self._left else 1) * theme.scale)
        ticks.setStyle(tickFont=theme.font(11), tickLength=round(length), tickTextOffset=offset)
        ticks.setPen(pg.mkPen(None))
        ticks.setTickPen(theme.pen(theme.colors.faint if length > 0 else theme.colors.grid))
        ticks.setTextPen(theme.colors.muted)
        ticks.setWidth(box.width()) if ticks is self._left else ticks.setHeight(box.height())
        ticks.setGeometry(box)
        ticks.setRange(*ends)

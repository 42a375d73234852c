"""The whole unfolded tree in a corner, with a frame around the part in view."""

import numpy as np
from PySide6.QtCore import QLine, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from jsgui.views.common.theme import Theme
from jsgui.views.tree.camera import Axis, Camera
from jsgui.views.tree.layout.layout import Layout

BAR_WIDTH = 7  # beside a spine, where it is a plain scroll bar
WIDTH = 40  # pixels, at theme scale 1


class Minimap:
    """The minimap has a strip of its own beside the tree, so that it hides no node."""

    def __init__(self, box: QRectF, camera: Camera, is_bar: bool) -> None:
        self.box, self._camera, self._is_bar = box, camera, is_bar
        self._across, self._down = Axis(), Axis()
        inner = box.adjusted(5, 5, -5, -5)
        for axis, real, low, high in (
            (self._across, camera.across, inner.left(), inner.right()),
            (self._down, camera.down, inner.top(), inner.bottom()),
        ):
            axis.place(low, high, real.first, real.last)
            axis.pitch = axis.fitting_pitch
            axis.put(real.first, low)

    def units(self, point: QPointF) -> tuple[float, float]:
        real = self._camera.across
        middle = real.unit((real.low + real.high) / 2)
        return middle if self._is_bar else self._across.unit(point.x()), self._down.unit(point.y())

    def draw(self, painter: QPainter, theme: Theme, layout: Layout, selected: int) -> None:
        colors, across, down = theme.colors, self._across, self._down
        if self._is_bar:
            self._draw_bar(painter, theme)
            return
        painter.fillRect(self.box, colors.panel)
        members = layout.members
        firsts, lasts = members.starts, np.append(members.starts, len(layout.x))[1:] - 1
        x, y = across.origin + across.pitch * layout.x, down.origin + down.pitch * layout.y
        left, right, top = x[firsts], x[lasts], x[members.unfolded]
        row, above = y[firsts], y[members.unfolded]
        lines = np.hstack([[left, row, right, row], [top, above, top, row]]).astype(int)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(QPen(colors.faint, 1))
        painter.drawLines(list(map(QLine, *lines.tolist())))
        start, end = _in_view(across, self._camera.across)
        head, foot = _in_view(down, self._camera.down)
        view = QRectF(QPointF(start, head), QPointF(end, foot))
        wash = QColor(colors.accent)
        wash.setAlpha(36)
        painter.setPen(QPen(colors.accent, 1))
        painter.setBrush(wash)
        painter.drawRect(view.intersected(self.box.adjusted(1, 1, -2, -2)))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colors.text)
        at = QPointF(x[selected], y[selected])
        painter.drawEllipse(at, 2.5 * theme.scale, 2.5 * theme.scale)

    def _draw_bar(self, painter: QPainter, theme: Theme) -> None:
        head, foot = _in_view(self._down, self._camera.down)
        bar = QRectF(self.box.left() + 1, head, self.box.width() - 3, foot - head)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colors.faint)
        painter.drawRoundedRect(bar.intersected(self.box), 2 * theme.scale, 2 * theme.scale)


def _in_view(small: Axis, real: Axis) -> tuple[float, float]:
    return small.pixel(real.unit(real.low)), small.pixel(real.unit(real.high))

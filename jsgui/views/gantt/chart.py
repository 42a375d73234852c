"""Paints a scene, with or without a widget."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter

from jsgui.views.common.theme import Theme
from jsgui.views.gantt import bars, margins
from jsgui.views.gantt.layout import Layout, Viewport
from jsgui.views.gantt.scene import Scene


def paint_scene(painter: QPainter, size: QSize, scene: Scene, theme: Theme) -> None:
    """The whole chart, on any device. It needs a QGuiApplication, but no session."""
    draw_chart(painter, Layout(scene, theme, size, Viewport()))


def draw_chart(painter: QPainter, layout: Layout) -> None:
    theme, plot = layout.theme, layout.plot
    painter.save()
    painter.fillRect(0, 0, layout.size.width(), layout.size.height(), theme.colors.background)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    margins.draw_caption(painter, layout)
    margins.draw_rows(painter, layout)
    layout.time.draw(painter, theme, layout.instance, plot.top(), plot.bottom())
    margins.draw_scroll_marks(painter, layout)
    painter.save()
    painter.setClipRect(plot.adjusted(-1, 0, 0, 0))
    bars.draw_bars(painter, layout)
    painter.restore()
    margins.draw_lines(painter, layout)
    bars.draw_labels(painter, layout)
    painter.restore()

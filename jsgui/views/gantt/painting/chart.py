"""Paints a scene, with or without a widget."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter

from jsgui.views.common.theme import Theme
from jsgui.views.gantt.painting import (
    bars,
    caption,
    found_job,
    labels,
    lines,
    margins,
    marks,
    overview,
)
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.viewport import Viewport
from jsgui.views.gantt.scene import Scene


def paint_scene(painter: QPainter, size: QSize, scene: Scene, theme: Theme) -> None:
    """Paint the whole chart as a figure, on any device. It needs a QGuiApplication."""
    draw_chart(painter, Layout(scene, theme, size, Viewport()))


def draw_chart(painter: QPainter, layout: Layout) -> None:
    theme, plot = layout.theme, layout.plot
    painter.save()
    painter.fillRect(0, 0, layout.size.width(), layout.size.height(), theme.colors.background)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    caption.draw_caption_and_legend(painter, layout)
    margins.draw_rows(painter, layout)
    margins.draw_figures(painter, layout)
    taken = lines.draw_line_labels(painter, layout)
    layout.time.draw(painter, theme, layout.instance, plot.top(), layout.axis_y, taken)
    overview.draw_overview(painter, layout)
    # Lines pass behind labelled bars, so that they strike out no label.
    labelled = labels.label_pixels(layout) > 0
    if labelled:
        lines.draw_lines(painter, layout)
    with marks.clipped(painter, layout):
        if not layout.gliding:
            marks.draw_path_links(painter, layout)
        bars.draw_bars(painter, layout)
        marks.draw_violations(painter, layout)
        found_job.draw_route(painter, layout)
    if not labelled:
        lines.draw_lines(painter, layout)
    found_job.draw_tags(painter, layout, labels.draw_labels(painter, layout))
    if not layout.gliding:
        with marks.clipped(painter, layout):
            marks.draw_difference(painter, layout)
            marks.draw_move(painter, layout)
        marks.draw_blocks(painter, layout)
    painter.restore()

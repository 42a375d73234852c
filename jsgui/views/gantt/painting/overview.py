"""What tells which part of a zoomed chart is in sight."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from jsgui.views.common.time_axis import TimeAxis
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.text import RIGHT, write


def time_track(layout: Layout) -> QRectF:
    """Return the area in which a drag scrolls time. It is empty while all is in sight."""
    if _part(layout.time) is None:
        return QRectF()
    if not layout.overview.isEmpty():
        return layout.overview
    return QRectF(layout.plot.left(), layout.size.height() - 8, layout.plot.width(), 8)


def row_track(layout: Layout) -> QRectF:
    if _part(layout.rows) is None:
        return QRectF()
    return QRectF(layout.size.width() - 10, layout.plot.top(), 10, layout.plot.height())


def draw_overview(painter: QPainter, layout: Layout) -> None:
    colors, strip = layout.theme.colors, layout.overview
    if not strip.isEmpty():
        _draw_miniature(painter, layout)
    if part := _part(layout.time):
        track = time_track(layout)
        seen = QRectF(track)
        seen.setWidth(max(track.width() * part[1], 4))
        seen.moveLeft(track.left() + (track.width() - seen.width()) * part[0])
        if not strip.isEmpty():
            painter.setPen(layout.theme.pen(colors.accent, 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(seen)
        elif not layout.is_figure:
            painter.fillRect(seen.adjusted(0, 5, 0, 0), colors.faint)
    if (part := _part(layout.rows)) and not layout.is_figure:
        track = row_track(layout).adjusted(6, 0, 0, 0)
        length = max(track.height() * part[1], 12)
        top = track.top() + (track.height() - length) * part[0]
        painter.fillRect(track, colors.grid)
        painter.fillRect(QRectF(track.left(), top, track.width(), length), colors.muted)


def _part(axis: TimeAxis) -> tuple[float, float] | None:
    """Return how far the axis has scrolled and how much is in sight, both as shares."""
    first, last = (each / axis.horizon for each in axis.span)
    return (first / (1 - (last - first)), last - first) if last - first < 0.999 else None


def _draw_miniature(painter: QPainter, layout: Layout) -> None:
    """Draw the whole schedule, with a line of pixels for one row or several."""
    strip, scene, colors = layout.overview, layout.scene, layout.theme.colors
    columns, count = max(1, int(strip.width())), len(scene.arrangement)
    lines = min(count, int(strip.height()))
    line = scene.rows * lines // count * (columns + 2)
    first, last = (
        np.clip(times * columns / max(layout.horizon, 1), 0, columns).astype(np.int64) + line
        for times in (layout.start, layout.end)
    )
    size = lines * (columns + 2)
    running = np.cumsum(np.bincount(first, minlength=size) - np.bincount(last, minlength=size))
    pixels = np.where(running > 0, colors.faint.rgb(), colors.panel.rgb()).astype(np.uint32)
    pixels[first[scene.found_operations]] = colors.accent.rgb()
    image = QImage(pixels.data, columns + 2, lines, QImage.Format.Format_RGB32)
    painter.drawImage(strip, image.copy(0, 0, columns, lines))
    painter.setFont(layout.theme.font(10))
    name = QRectF(0, strip.top(), strip.left() - 5 * layout.scale, strip.height())
    write(painter, name, "all", colors.muted, RIGHT)

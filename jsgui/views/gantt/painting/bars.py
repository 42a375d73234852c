"""The bars."""

from functools import cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPaintEngine, QPainter

from jsgui.views.common.theme import DARK, LIGHT, blend, job_color, job_pattern, text_on
from jsgui.views.gantt.painting.layout import Layout

# Past this many bars in sight, NumPy fills the pixels: Python is too slow to make a rectangle each.
MOST_RECTANGLES = 2500
# After this many jobs, the colours and hatchings both start again.
STYLES = 70


@cache
def fill(style: int, receding: bool, dark: bool) -> QColor:
    color, background = job_color(style), (DARK if dark else LIGHT).background
    return blend(color, background, 0.55 if dark else 0.58) if receding else color


def draw_bars(painter: QPainter, layout: Layout) -> None:
    operations = layout.visible()
    operations = operations[~layout.scene.missing[operations]]
    on_pixels = painter.paintEngine().type() == QPaintEngine.Type.Raster
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    if len(operations) > MOST_RECTANGLES and on_pixels:
        _fill_pixels(painter, layout, operations)
    else:
        _fill_rectangles(painter, layout, operations)
    widths, colors = layout.boxes(operations)[2], layout.theme.colors
    wide = operations[widths >= 5]
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if layout.bar_height >= 5 and len(wide) <= MOST_RECTANGLES:
        painter.setPen(colors.background)
        painter.drawRects(layout.bars(wide))
    if layout.bar_height >= 4 and layout.scene.found_job is None:
        painter.setPen(layout.theme.pen(colors.critical, outline_width(layout)))
        painter.drawRects(_critical_outlines(layout, operations[widths >= 12]))
    painter.restore()
    _draw_instants(painter, layout, operations[layout.instance.duration[operations] == 0])


def _critical_outlines(layout: Layout, wide: NDArray[np.int64]) -> list[QRectF]:
    """Outline each run of the path along a row, and those of its bars that are wide enough."""
    scene, path = layout.scene, np.array(layout.scene.path, np.int64)
    outlines = layout.bars(wide[scene.critical[wide]])
    if len(path) and not layout.gliding:
        repaints = np.flatnonzero(np.diff(scene.rows[path]))
        firsts, lasts = path[np.append(0, repaints + 1)], path[np.append(repaints, -1)]
        outlines += map(QRectF.united, layout.bars(firsts), layout.bars(lasts))
    return outlines


def _draw_instants(painter: QPainter, layout: Layout, operations: NDArray[np.int64]) -> None:
    """An operation of no duration is a pin, as its neighbours would hide a bar."""
    radius = min(4 * layout.scale, layout.bar_height / 4)
    if radius < 2 or len(operations) > MOST_RECTANGLES:
        return
    painter.setPen(layout.theme.pen(layout.theme.colors.text))
    for job, bar in zip(layout.instance.job[operations], layout.bars(operations), strict=True):
        painter.setBrush(job_color(job))
        painter.drawLine(bar.topLeft(), bar.bottomLeft())
        painter.drawEllipse(bar.topLeft() + QPointF(0, radius), radius, radius)


def outline_width(layout: Layout) -> float:
    return 2 if layout.bar_height >= 22 * layout.scale else 1


def styles_of(layout: Layout, operations: NDArray[np.int64]) -> NDArray[np.int64]:
    """Bars that look alike share a number. Those that stand out have the high ones."""
    return layout.instance.job[operations] % STYLES + STYLES * ~layout.scene.receding[operations]


def fill_of(layout: Layout, style: int) -> QColor:
    return fill(style % STYLES, style < STYLES, layout.theme.dark)


def _fill_rectangles(painter: QPainter, layout: Layout, operations: NDArray[np.int64]) -> None:
    batches: dict[int, list[QRectF]] = {}
    styles = styles_of(layout, operations).tolist()
    for style, bar in zip(styles, layout.bars(operations), strict=True):
        batches.setdefault(style, []).append(bar)
    painter.setPen(Qt.PenStyle.NoPen)
    for style, bars in sorted(batches.items()):
        fill_in_style(painter, layout, style, bars)


def fill_in_style(painter: QPainter, layout: Layout, style: int, bars: list[QRectF]) -> None:
    color, pattern = fill_of(layout, style), job_pattern(style % STYLES)
    painter.setBrush(color)
    painter.drawRects(bars)
    if pattern == Qt.BrushStyle.NoBrush or layout.bar_height < 8:
        return
    if wide := [bar for bar in bars if bar.width() >= 5]:
        painter.setBrush(QBrush(blend(color, text_on(color), 0.14), pattern))
        painter.drawRects(wide)


def _fill_pixels(painter: QPainter, layout: Layout, operations: NDArray[np.int64]) -> None:
    """Draw each row as one line of pixels, stretched to the bars' height."""
    rows, plot, ratio = layout.visible_rows, layout.plot, painter.device().devicePixelRatioF()
    columns = max(1, round(plot.width() * ratio))
    operations = operations[np.argsort(~layout.scene.receding[operations], kind="stable")]
    left, _, width, _ = layout.boxes(operations)
    first = np.clip((left - plot.left()) * ratio, 0, columns - 1).astype(np.int64)
    end = np.clip((left + width - plot.left()) * ratio, first + 1, columns).astype(np.int64)
    lengths = end - first
    first += (layout.scene.rows[operations] - rows.start) * columns
    covered = np.repeat(first - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())
    palette = np.array([fill_of(layout, style).rgba() for style in range(2 * STYLES)], np.uint32)
    pixels = np.zeros(len(rows) * columns, np.uint32)
    pixels[covered] = np.repeat(palette[styles_of(layout, operations)], lengths)
    image = QImage(pixels.data, columns, len(rows), QImage.Format.Format_ARGB32_Premultiplied)
    for line, row in enumerate(rows):
        top = layout.rows.x(row) + layout.bar_offset
        target = QRectF(plot.left(), top, plot.width(), layout.bar_height)
        painter.drawImage(target, image, QRectF(0, line, columns, 1))

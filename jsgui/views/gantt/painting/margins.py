"""What stands beside the bars: the rows' names, and their busy and idle time."""

import math
from collections.abc import Iterator

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from jsgui.views.common.short_names import fitting_names
from jsgui.views.gantt.painting.layout import BRACKET, Layout
from jsgui.views.gantt.painting.text import RIGHT, write


def draw_rows(painter: QPainter, layout: Layout) -> None:
    """Draw the stripes and names. Where rows are thin, only every so many are named."""
    plot, colors, width = layout.plot, layout.theme.colors, layout.size.width()
    if layout.pitch >= 6:
        for row in layout.visible_rows:
            if row % 2:
                stripe = QRectF(0, layout.rows.x(row), width, layout.pitch)
                painter.fillRect(stripe & QRectF(0, plot.top(), width, plot.height()), colors.panel)
    pixels, every = _row_type(layout)
    painter.setFont(layout.theme.font(pixels, bold=True))
    lines, room = dict(_text_lines(layout, every)), plot.left() - 2 - 5 * layout.scale
    measure = painter.fontMetrics().horizontalAdvance
    names = fitting_names(layout.scene.row_names, lines, measure, room)
    for (row, top), name in zip(lines.items(), names, strict=True):
        box = QRectF(2, top, room, layout.lane)
        color = colors.muted if layout.scene.arrangement.is_shared(row) else colors.text
        write(painter, box, name, color, RIGHT)


def has_figures(layout: Layout) -> bool:
    return layout.scene.shows_usage and layout.scene.feasible and not layout.scene.jobs_only


def draw_figures(painter: QPainter, layout: Layout) -> None:
    """Draw the figures as numbers, or as small bars where the rows are too thin."""
    scene, plot, colors, scale = layout.scene, layout.plot, layout.theme.colors, layout.scale
    if not has_figures(layout) or (usage := scene.usage) is None:
        return
    pixels, every = _row_type(layout)
    column = QRectF(plot.right(), 0, layout.size.width() - 6 * scale - plot.right(), layout.lane)
    inner = column.adjusted(0, 0, 38 * scale - column.width(), 0)
    has_idle = layout.wide and every == 1
    main = inner if has_idle else column
    painter.setFont(layout.theme.font(10))
    foot = plot.top() + BRACKET * scale * (not layout.has_block_lane) - 15 * scale
    write(painter, main.translated(0, foot), "busy", colors.muted, RIGHT)
    if every > 1:
        _draw_shares(painter, layout, QRectF(plot.right() + 4, 0, column.width() - 4, 0))
        return
    write(painter, column.translated(0, foot), "idle" if has_idle else "", colors.muted, RIGHT)
    painter.setFont(layout.theme.font(min(pixels, 11)))
    for row, top in _text_lines(layout, 1):
        if top < foot + 9.5 * scale:  # scrolled under the heading
            continue
        members = list(scene.arrangement.members[row])
        busy = f"{'≤' if len(members) > 1 else ''}{usage.utilisation[members].max():.0%}"
        write(painter, main.translated(0, top), busy, colors.muted, RIGHT)
        if has_idle and len(members) == 1:
            idle = layout.instance.time_text(usage.idle[members[0]])
            write(painter, column.translated(0, top), idle, colors.muted, RIGHT)


def _draw_shares(painter: QPainter, layout: Layout, column: QRectF) -> None:
    scene, colors = layout.scene, layout.theme.colors
    assert scene.usage is not None
    shares = scene.usage.utilisation
    track = QRectF(column.left(), layout.plot.top(), column.width(), layout.plot.height())
    painter.fillRect(track, colors.panel)
    for row in layout.visible_rows:
        length = track.width() * max(shares[each] for each in scene.arrangement.members[row])
        bar = QRectF(track.left(), layout.rows.x(row), length, 0.8 * layout.pitch)
        painter.fillRect(bar & track, colors.faint)


def _row_type(layout: Layout) -> tuple[float, int]:
    """Return the size of the rows' text, and how many rows one line of it takes."""
    pitch = layout.pitch / layout.scale
    return min(12, max(9, pitch - 1)), 1 if pitch >= 8.9 else math.ceil(12 / pitch)


def _text_lines(layout: Layout, every: int) -> Iterator[tuple[int, float]]:
    """Yield the rows that get text, each with the top of its line."""
    margin = 3 * layout.scale * (every == 1)
    for row in layout.visible_rows:
        if row % every == 0:
            middle = layout.rows.x(row) + layout.bar_offset + layout.bar_height / 2
            if layout.plot.top() + margin <= middle <= layout.plot.bottom() - margin:
                yield row, middle - layout.lane / 2

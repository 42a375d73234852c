"""What follows the pointer and the evidence. It is drawn afresh over the cached chart."""

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.state.session.focus import Focus, Spotlight
from jsgui.views.gantt.painting.arrows import arc_course, draw_arc, draw_arrow
from jsgui.views.gantt.painting.bars import outline_width
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.marks import clipped, draw_blocks, outline
from jsgui.views.gantt.painting.moves import draw_block_moves, draw_name, draw_veil, name_on_bar
from jsgui.views.gantt.painting.sum_lane import draw_sum

MOST_ARCS = 200


def draw_focus(painter: QPainter, layout: Layout, focus: Focus, spotlight: Spotlight) -> None:
    scene = layout.scene
    with clipped(painter, layout):
        if scene.block is not None:
            draw_veil(painter, layout, scene.block)
        _draw_machine(painter, layout, focus.machine, layout.theme.colors.accent)
        _draw_spotlight(painter, layout, spotlight)
        for operation in focus.lit:
            if operation == focus.picked or not layout.is_figure:
                _draw_lit(painter, layout, operation)
        for arc in picked_arcs(layout, focus):
            if arc not in spotlight.arcs:
                course = arc_course(layout, *arc)
                draw_arrow(painter, layout, course, layout.theme.colors.accent, 1.2)
    draw_sum(painter, layout, focus)
    named = scene.moved if scene.move is None else scene.move.operation
    if scene.subject is not None and scene.block is not None:
        draw_block_moves(painter, layout, scene.subject, scene.block)
    elif named is not None:
        draw_name(painter, layout, named)
    if scene.swap is not None:
        first, second, _ = scene.swap
        # Two tags would cover each other.
        fits = name_on_bar(painter, layout, second)
        name_on_bar(painter, layout, first)
        draw_name(painter, layout, first if fits else second)
    if (scene.block or (spotlight.arcs and not layout.has_block_lane)) and not layout.gliding:
        draw_blocks(painter, layout, names_only=True)  # the arcs must not strike them out


def picked_arcs(layout: Layout, focus: Focus) -> list[tuple[int, int]]:
    """On a node's chart, the picked operation shows its fixed arcs, to be asked about."""
    scene = layout.scene
    if focus.picked is None or scene.subject is None or scene.verdict or not scene.has_sum_lane:
        return []
    return scene.arcs_at(focus.picked)[:MOST_ARCS]


def draw_dragged(painter: QPainter, layout: Layout, operation: int, middle: float) -> None:
    """Draw the outline of a bar that is being carried along its row."""
    bar, color = layout.bar(operation), layout.theme.colors.accent
    bar.moveLeft(middle - bar.width() / 2)
    with clipped(painter, layout):
        painter.fillRect(bar, _translucent(color, 0.2))
        outline(painter, layout, [bar], color, 2, Qt.PenStyle.DashLine)


def _draw_machine(painter: QPainter, layout: Layout, machine: int | None, color: QColor) -> None:
    if machine is not None and not layout.scene.by_job:
        top = layout.rows.x(layout.scene.arrangement.of_member[machine])
        row = QRectF(layout.plot.left(), top, layout.plot.width(), layout.pitch)
        painter.fillRect(row, _translucent(color, 0.1))


def _draw_spotlight(painter: QPainter, layout: Layout, spotlight: Spotlight) -> None:
    color = layout.theme.colors.spotlight
    _draw_machine(painter, layout, spotlight.machine, color)
    outline(painter, layout, layout.bars(spotlight.operations), color, 1 + outline_width(layout))
    for source, target in spotlight.arcs[:MOST_ARCS]:
        draw_arc(painter, layout, source, target, color)


def _draw_lit(painter: QPainter, layout: Layout, operation: int) -> None:
    """Mark the operation and the rest of its job, and draw a whisker as long as its slack."""
    scene, instance, colors = layout.scene, layout.instance, layout.theme.colors
    job = instance.job[operation]
    if not scene.by_job:
        others = np.arange(*instance.job_start[job : job + 2])
        outline(painter, layout, layout.bars(others), colors.accent, 1.5, Qt.PenStyle.DotLine)
    bar, width = layout.bar(operation), 1 + outline_width(layout)
    outline(painter, layout, [bar], colors.background, width + 2)
    outline(painter, layout, [bar], colors.accent, width)
    if scene.slack is not None and scene.slack[operation] > 0:
        latest = layout.time.x(layout.end[operation] + scene.slack[operation])
        x, y = min(latest, layout.plot.right() + 20), bar.bottom()
        painter.setPen(layout.theme.pen(colors.accent, 2))
        painter.drawLines([QLineF(bar.right(), y, x, y), QLineF(x, y - bar.height() / 3, x, y)])


def _translucent(color: QColor, alpha: float) -> QColor:
    return QColor.fromRgbF(color.redF(), color.greenF(), color.blueF(), alpha)

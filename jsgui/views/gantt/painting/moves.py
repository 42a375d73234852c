"""The moves of a selected block, and the name of an operation that is moved."""

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter

from jsgui.problem.blocks import Block
from jsgui.state.subject import HEAD, PRUNES
from jsgui.state.subject.subject import Subject
from jsgui.state.why.branching import moves_of
from jsgui.views.common.text import CENTRE, write
from jsgui.views.common.theme import text_on
from jsgui.views.gantt.painting.arrows import Course, draw_arrow
from jsgui.views.gantt.painting.bars import fill_of, styles_of
from jsgui.views.gantt.painting.labels import SMALLEST_TYPE, label_pixels
from jsgui.views.gantt.painting.layout import Layout

MOST_ARROWS = 40
VEIL = 0.78  # how far all but the selected block fades


def draw_veil(painter: QPainter, layout: Layout, block: Block) -> None:
    paper, plot = QColor(layout.theme.colors.background), layout.plot
    paper.setAlphaF(VEIL)
    if not layout.scene.by_job:
        first, last = layout.bars([block.operations[0], block.operations[-1]])
        kept = (first | last).adjusted(-1, -1, 1, 1)
        for left, top, right, bottom in (
            (plot.left(), plot.top(), plot.right(), kept.top()),
            (plot.left(), kept.bottom(), plot.right(), plot.bottom()),
            (plot.left(), kept.top(), kept.left(), kept.bottom()),
            (kept.right(), kept.top(), plot.right(), kept.bottom()),
        ):
            painter.fillRect(QRectF(left, top, max(right - left, 0), max(bottom - top, 0)), paper)


def draw_block_moves(painter: QPainter, layout: Layout, subject: Subject, block: Block) -> None:
    """Moves to the front arch over the row, and those to the back under it."""
    colors, scale = layout.theme.colors, layout.scale
    bars = dict(zip(block.operations, layout.bars(block.operations), strict=True))
    first, last = bars[block.operations[0]], bars[block.operations[-1]]
    for operation in block.operations[:MOST_ARROWS]:
        name_on_bar(painter, layout, operation)
    if subject.is_sequenced:
        return  # its moves are swaps, which are shown one at a time
    pruned = {each.move for each in subject.successors if each.outcome in PRUNES}
    moves = sorted(moves_of(block), key=lambda move: move not in pruned)[-MOST_ARROWS:]
    # In the top rows the brackets are in the way, so all go under the row, at two depths.
    room_above = first.top() - layout.plot.top()
    has_room_above = room_above >= 14 * scale
    for move in moves:
        is_over, bar = move.side == HEAD and has_room_above, bars[move.operation]
        x = first.left() if move.side == HEAD else last.right()
        y = bar.top() if is_over else bar.bottom()
        line = QLineF(bar.center().x(), y, x, y)
        share = 0.3 + 0.7 * abs(line.dx()) / max(last.right() - first.left(), 1)
        room = room_above if is_over else layout.axis_y + 2 - y
        depth = 60 if move.side == HEAD and not has_room_above else 28
        sag = min(room, depth * scale) * share
        course = Course(line, -sag if is_over else sag)
        color, width = (colors.muted, 0.8) if move in pruned else (colors.move, 1.8)
        draw_arrow(painter, layout, course, color, width)


def name_on_bar(painter: QPainter, layout: Layout, operation: int) -> bool:
    """See that the bar carries its full name, in small type if need be. Return whether it does."""
    theme, inner = layout.theme, (layout.bar(operation) & layout.plot).adjusted(1.5, 2, -1.5, -2)
    name, pixels = layout.instance.operation_name(operation), label_pixels(layout)
    if not pixels or layout.scene.shows_slack or layout.scene.by_job:
        return False
    if theme.measure(pixels, True)(name) + 5 <= inner.width():
        return True
    if theme.measure(SMALLEST_TYPE)(name) > inner.width():
        return False
    fill = fill_of(layout, int(styles_of(layout, np.array([operation]))[0]))
    painter.fillRect(inner, fill)
    write(painter, theme, inner, name, pixels=SMALLEST_TYPE, color=text_on(fill), align=CENTRE)
    return True


def draw_name(painter: QPainter, layout: Layout, operation: int) -> None:
    """A bar that is too small for its name gets a tag just above it, or below in the first row."""
    theme, plot, bar = layout.theme, layout.plot, layout.bar(operation)
    if not plot.intersects(bar) or name_on_bar(painter, layout, operation):
        return
    name = layout.instance.operation_name(operation)
    width = min(theme.measure(11, True)(name) + 8 * layout.scale, plot.width() / 2)
    tag = QRectF((bar & plot).center().x() - width / 2, bar.bottom(), width, 14 * layout.scale)
    if bar.top() - tag.height() >= plot.top() - 1:
        tag.moveBottom(bar.top())
    tag.moveLeft(min(max(tag.left(), plot.left()), plot.right() - width))
    painter.setPen(theme.pen(theme.colors.background))
    painter.setBrush(theme.colors.move)
    painter.drawRoundedRect(tag, 3, 3)
    ink = theme.colors.background
    write(painter, theme, tag, name, pixels=11, bold=True, color=ink, align=CENTRE)

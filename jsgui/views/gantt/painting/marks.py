"""What is drawn on the bars: the path and its blocks, a move, what moved, and violations."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPolygonF

from jsgui.problem.blocks import Block
from jsgui.problem.violations import Kind, Violation
from jsgui.state.subject import HEAD, Move
from jsgui.views.gantt.painting.arrows import Course, along_row, arc_course, draw_arc, draw_arrow
from jsgui.views.gantt.painting.bars import outline_width
from jsgui.views.gantt.painting.layout import BRACKET, Layout

# More arrows than this hide the chart. Their operations are still marked.
MOST_ARROWS = 40


@contextmanager
def clipped(painter: QPainter, layout: Layout) -> Iterator[None]:
    """Clip to the rows. An arrow may hang below the last, unless more rows follow."""
    below = 14 * layout.scale * (layout.rows.span[1] > layout.rows.horizon - 0.01)
    painter.save()
    painter.setClipRect(layout.plot.adjusted(-2, 0, 0, below), Qt.ClipOperation.IntersectClip)
    yield
    painter.restore()


def outline(
    painter: QPainter,
    layout: Layout,
    bars: list[QRectF],
    color: QColor,
    width: float,
    style: Qt.PenStyle = Qt.PenStyle.SolidLine,
) -> None:
    pen = layout.theme.pen(color, width, style)
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRects(bars)


def path_links(layout: Layout) -> dict[tuple[int, int], QLineF]:
    """Return a line for each place where the critical path changes rows."""
    path = layout.scene.path
    links = {
        arc: QLineF(second.left(), first.center().y(), second.left(), second.center().y())
        for arc, (first, second) in zip(pairwise(path), pairwise(layout.bars(path)), strict=True)
        if first.top() != second.top()
        and layout.plot.left() <= second.left() <= layout.plot.right()
    }
    hides_bars = len(links) > layout.plot.width() / 12 or layout.scene.found_job is not None
    return {} if hides_bars else links


def draw_path_links(painter: QPainter, layout: Layout) -> None:
    painter.setPen(layout.theme.pen(layout.theme.colors.critical, 0.5 + outline_width(layout) / 2))
    painter.drawLines(list(path_links(layout).values()))


def brackets(layout: Layout) -> Iterator[tuple[Block, QRectF]]:
    """Yield the blocks in sight. They follow each other in time, so one lane holds all."""
    plot, height = layout.plot, BRACKET * layout.scale
    blocks = layout.scene.blocks
    firsts, lasts = (layout.bars([block.operations[end] for block in blocks]) for end in (0, -1))
    for block, first, last in zip(blocks, firsts, lasts, strict=True):
        bottom = plot.top() - 1 if layout.has_block_lane else first.top() - 1
        left, right = max(first.left(), plot.left()), min(last.right(), plot.right())
        in_rows = plot.top() - 2 <= bottom - height and bottom <= plot.bottom()
        if left < right and (layout.has_block_lane or in_rows):
            yield block, QRectF(left, bottom - height, right - left, height)


def draw_blocks(painter: QPainter, layout: Layout, names_only: bool = False) -> None:
    theme, move = layout.theme, layout.scene.move
    painter.setFont(theme.font(11, bold=True))
    metrics = painter.fontMetrics()
    names: list[tuple[QRectF, str, Block, QColor]] = []
    for block, box in brackets(layout):
        moved = block in (layout.scene.block, move and move.path_block)
        color = theme.colors.move if moved else theme.colors.critical
        left, right, y = box.left() + 1, box.right() - 1, box.center().y()
        if not names_only and right > left:
            painter.setPen(theme.pen(color, 1.2))
            legs = [QLineF(x, y, x, box.bottom() - 1) for x in (left, right)]
            painter.drawLines([QLineF(left, y, right, y), *legs])
        label = f"{block.name} on {layout.instance.machine_names[block.machine]}"
        if not layout.has_block_lane or metrics.horizontalAdvance(label) + 16 > box.width():
            label = block.name
        half = metrics.horizontalAdvance(label) / 2 + 2
        name = QRectF(box.center().x() - half, box.top() + 1, 2 * half, box.height() - 2)
        # In a shared lane, a name much wider than its bracket would seem to be another's.
        fits = name.width() <= box.width() + 8 * layout.scale or not layout.has_block_lane
        if moved:
            names = [other for other in names if not other[0].intersects(name)]
        if moved or (fits and not any(other[0].intersects(name) for other in names)):
            names.append((name, label, block, color))
    for name, label, block, color in names:
        painter.fillRect(name, _paper(layout, block))
        painter.setPen(color)
        baseline = name.center().y() + metrics.capHeight() / 2
        painter.drawText(QPointF(name.left() + 2, baseline), label)


def _paper(layout: Layout, block: Block) -> QColor:
    striped = layout.scene.rows[block.operations[0]] % 2 and not layout.has_block_lane
    return layout.theme.colors.panel if striped else layout.theme.colors.background


def draw_move(painter: QPainter, layout: Layout) -> None:
    move, color = layout.scene.move, layout.theme.colors.move
    if (operation := layout.scene.moved if move is None else move.operation) is not None:
        outline(painter, layout, [layout.bar(operation)], color, 1 + outline_width(layout))
    if move is None:
        return
    if move.path_block is None:
        outline(painter, layout, layout.bars(move.block.operations), color, outline_width(layout))
        draw_arc(painter, layout, *move.arcs[0], color)
        return
    painter.setPen(layout.theme.pen(color, 3))
    painter.drawLine(_goal(layout, move))
    draw_arrow(painter, layout, move_course(layout, move), color, 2.6)


def move_course(layout: Layout, move: Move) -> Course:
    if move.path_block is None:
        return arc_course(layout, *move.arcs[0])
    return along_row(layout, layout.bar(move.operation), _goal(layout, move).p2())


def _goal(layout: Layout, move: Move) -> QLineF:
    """Return the end of the block that the operation goes to, as a line from top to bottom."""
    end = layout.bar(move.block.operations[0 if move.side == HEAD else -1])
    x = end.left() if move.side == HEAD else end.right()
    return QLineF(x, end.top(), x, end.bottom())


def draw_difference(painter: QPainter, layout: Layout) -> None:
    """Flag each operation that changed place, and draw an arrow from where it was."""
    difference, theme = layout.scene.difference, layout.theme
    if difference is None:
        return
    operations = np.intersect1d(np.array(difference.reordered, np.int64), layout.visible())
    size = min(10 * layout.scale, 0.6 * layout.bar_height)
    operations = operations[layout.boxes(operations)[2] >= 2]
    for operation, bar in zip(operations.tolist(), layout.bars(operations), strict=True):
        corner = bar.topRight()
        across = QPointF(min(size, bar.width()), 0)
        painter.setPen(theme.pen(theme.colors.background, 0.8))
        painter.setBrush(theme.colors.move)
        painter.drawPolygon(QPolygonF([corner, corner - across, corner + QPointF(0, size)]))
        shift = int(difference.shift[operation]) * layout.time.pixels_per_tick
        if len(operations) <= MOST_ARROWS and abs(shift) >= 6:
            old = bar.translated(-max(-1e5, min(shift, 1e5)), 0)
            foot = QPointF(bar.center().x(), bar.bottom())
            draw_arrow(painter, layout, along_row(layout, old, foot), theme.colors.move, 1.3)


def draw_violations(painter: QPainter, layout: Layout) -> None:
    scene, color = layout.scene, layout.theme.colors.overloaded
    if scene.feasible:
        return
    shown = layout.visible()
    faulty, width = shown[scene.faulty[shown]], outline_width(layout)
    missing = scene.missing[faulty]
    placed = layout.bars(faulty[~missing])
    outline(painter, layout, placed, layout.theme.colors.background, 2 * width)
    outline(painter, layout, placed, color, width)
    outline(painter, layout, layout.bars(faulty[missing]), color, width, Qt.PenStyle.DashLine)
    in_sight = set(faulty.tolist())
    faults = [fault for fault in scene.violations if not in_sight.isdisjoint(fault.operations)]
    if len(faults) <= MOST_ARROWS:
        for fault in faults:
            _draw_violation(painter, layout, fault, color)


def _draw_violation(painter: QPainter, layout: Layout, fault: Violation, color: QColor) -> None:
    bars = layout.bars(fault.operations)
    if fault.kind == Kind.OVERLAP:
        left, right = max(bar.left() for bar in bars), min(bar.right() for bar in bars)
        hatch = QColor(color)
        hatch.setAlphaF(0.4)
        for bar in bars:
            shared = QRectF(left, bar.top(), right - left, bar.height())
            painter.fillRect(shared, QBrush(hatch, Qt.BrushStyle.DiagCrossPattern))
    elif fault.kind == Kind.DURATION:
        y = bars[0].bottom() - min(5 * layout.scale, bars[0].height() / 4)
        for x in (bars[0].left(), bars[0].right()):
            draw_arrow(
                painter, layout, Course(QLineF(bars[0].center().x(), y, x, y)), color, width=1
            )
    for source, target in fault.arcs:
        draw_arc(painter, layout, source, target, color)

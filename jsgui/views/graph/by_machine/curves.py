"""Within a row: open pairs arch above it, and arcs run straight or dip below it."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from jsgui.state.subject.machine_order import Arc
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.routes import Route, curve, straight

ABOVE, BELOW = 0.6, 0.36  # the shares of the gap between rows


def headroom(grid: Grid) -> float:
    return min(ABOVE * grid.row_gap, 36 * grid.scale)


def has_room_for_words(grid: Grid) -> bool:
    return headroom(grid) >= 9.5


def arch(grid: Grid, pair: Arc, widest: int) -> QPainterPath:
    """An arch is higher the wider it is, up to the `widest` span of its row."""
    return grid.shape(_arch, grid.row[pair[0]], grid.column[pair[0]], grid.column[pair[1]], widest)


def along_row(grid: Grid, arc: Arc, is_fixed: bool) -> Route:
    """An arc is straight only if it joins neighbours whose order is fixed."""
    row, source, target = grid.row[arc[0]], grid.column[arc[0]], grid.column[arc[1]]
    return grid.shape(_step if is_fixed and target == source + 1 else _dip, row, source, target)


def _arch(grid: Grid, row: int, first: int, second: int, widest: int) -> QPainterPath:
    left, right, y, span = grid.x(first), grid.x(second), grid.y(row), second - first
    # The feet of wide arches stand nearer the middle of a box, so that nested ones never cross.
    foot = 0.3 * grid.box_width / span
    left, right, y = left + foot, right - foot, y - grid.box_height / 2
    pull = y - 4 / 3 * (headroom(grid) - 1.5) * (0.25 + 0.75 * span / max(widest, 2))
    lean = min(0.12 * (right - left), 0.3 * grid.cell_width)
    path = QPainterPath(QPointF(left, y))
    path.cubicTo(left + lean, pull, right - lean, pull, right, y)
    return path


def _step(grid: Grid, row: int, source: int, target: int) -> Route:
    half, y = grid.box_width / 2, grid.y(row)
    return straight(QPointF(grid.x(source) + half, y), QPointF(grid.x(target) - half, y))


def _dip(grid: Grid, row: int, source: int, target: int) -> Route:
    start, end, y = grid.x(source), grid.x(target), grid.y(row)
    way, span = (1 if target > source else -1), abs(target - source)
    foot = grid.box_width * (0.05 + 0.3 / span)
    depth = min(BELOW * grid.row_gap, 22 * grid.scale) * (1.2 - 0.9 / (span + 0.5))
    if way < 0:
        # Around the arc that it opposes, so that the two show as a loop.
        foot, depth = 0.25 * grid.box_width, min(2 * depth, 0.5 * grid.row_gap + 3 * grid.scale)
    start, end, y = start + foot, end - foot, y + grid.box_height / 2
    pull, lean = y + 4 / 3 * depth, way * depth
    return curve(
        QPointF(start, y), QPointF(start + lean, pull), QPointF(end - lean, pull), QPointF(end, y)
    )

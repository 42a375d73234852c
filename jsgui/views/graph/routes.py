"""Leads arcs through the channels between the boxes, so that none passes under an operation."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF

from jsgui.state.subject.machine_order import Arc
from jsgui.views.graph.grid import Grid

# Offsets from the middle of a channel, in channel widths, best first.
_LANES_DOWN = (0.0, -0.16, 0.16, -0.08, 0.08, -0.24, 0.24)
_LANES_ACROSS = (0.0, 0.22, -0.22, 0.11, -0.11)


@dataclass(frozen=True)
class Route:
    path: QPainterPath
    tip: QPointF
    heading: QPointF  # of length 1
    _heads: dict[float, QPolygonF] = field(default_factory=dict, compare=False)

    def head(self, length: float) -> QPolygonF:
        """Return the corners of the arrowhead."""
        if length not in self._heads:
            back = self.heading * length
            base, wing = self.tip - back, QPointF(-back.y(), back.x()) * 0.45
            self._heads[length] = QPolygonF([base + wing, self.tip, base - wing])
        return self._heads[length]


class Router:
    """It gives each arc a lane of its own while there are any. The first gets the best."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._routes: dict[Arc, Route] = {}
        self._taken: dict[tuple[bool, int], list[int]] = defaultdict(lambda: [0] * len(_LANES_DOWN))

    def route(self, arc: Arc) -> Route:
        if arc not in self._routes:
            self._routes[arc] = self._find(*arc)
        return self._routes[arc]

    def stub(self, arc: Arc) -> Route:
        """Route only the near end of an arc whose other end is far out of view."""
        grid, (source, target) = self._grid, arc
        leaves = grid.shows(source)
        near, far = (source, target) if leaves else (target, source)
        down = 1 if grid.row[far] > grid.row[near] else -1
        x, y = grid.center(near)
        x += grid.box_width * (0.25 if leaves else -0.25)
        edge = QPointF(x, y + down * grid.box_height / 2)
        outside = edge + QPointF(0, down * 0.9 * grid.row_gap)
        return straight(edge, outside) if leaves else straight(outside, edge)

    def _find(self, source: int, target: int) -> Route:
        grid = self._grid
        (x0, y0), (x1, y1) = grid.center(source), grid.center(target)
        row0, row1 = grid.row[source], grid.row[target]
        column0, column1 = grid.column[source], grid.column[target]
        half_width, half_height = grid.box_width / 2, grid.box_height / 2
        gap_x, gap_y = grid.cell_width - grid.box_width, grid.row_gap
        right, down = (1 if column1 > column0 else -1), (1 if row1 > row0 else -1)
        if row0 == row1 and column1 == column0 + 1:
            return straight(QPointF(x0 + half_width, y0), QPointF(x1 - half_width, y1))
        if column0 == column1:
            if abs(row1 - row0) == 1 and gap_y >= 14 * grid.scale:
                x = x0 + down * half_width / 4
                return straight(
                    QPointF(x, y0 + down * half_height), QPointF(x, y1 - down * half_height)
                )
            right = -down
        # Every other arc comes in from the channel beside its target, where an arrowhead has room.
        channel = column1 - (right > 0)
        offset = self._lane(True, channel, row0, row1)
        x = grid.x(channel + 0.5) + offset * gap_x
        port = 0.6 * half_height
        tip = QPointF(x1 - right * half_width, y1 - down * port)
        approach = min(0.5 * gap_x, 0.5 * gap_y + 0.2 * half_height)
        entry = QPointF(x, tip.y() - down * approach)
        path = QPainterPath()
        if abs(column1 - column0) <= 1 and row0 != row1:
            start = QPointF(x0 + math.copysign(half_width, x - x0), y0 + down * port)
            if abs(row1 - row0) == 1 and column0 != column1:
                return straight(start, tip)
            path.moveTo(start)
            corner = QPointF(x, start.y() + down * approach)
            reach = min(grid.cell_height, abs(entry.y() - corner.y()) / 2)
            path.quadTo(corner, QPointF(x, corner.y() + down * reach))
        else:
            if row0 == row1:
                down = -1  # over the row, and down again
                tip.setY(y1 - port)
                entry.setY(tip.y() - approach)
            offset_y = self._lane(False, row0 - (down < 0), column0, column1)
            y = grid.y(row0 + down / 2) + offset_y * gap_y
            start = QPointF(x0 + right * half_width * 0.5, y0 + down * half_height)
            path.moveTo(start)
            bend = min(half_width * 0.5, gap_y)
            path.quadTo(
                QPointF(start.x() + right * bend / 2, y), QPointF(start.x() + right * bend * 2, y)
            )
            if abs(row1 - row0) <= 1:
                entry.setY(y)
                path.lineTo(x - right * gap_x / 2, y)
                return _finish(path, entry, tip)
            # A parabola misses the box inside the turn while its legs are under four clearances.
            path.lineTo(x - right * 1.25 * gap_x * (0.5 + right * offset), y)
            reach = min(2.5 * gap_y * (0.5 - down * offset_y), abs(entry.y() - y) / 2)
            path.quadTo(QPointF(x, y), QPointF(x, y + down * reach))
        path.lineTo(x, entry.y() - down * reach)
        return _finish(path, entry, tip)

    def _lane(self, downwards: bool, channel: int, one_end: int, other_end: int) -> float:
        lanes = _LANES_DOWN if downwards else _LANES_ACROSS
        stretch = (1 << max(one_end, other_end)) - (1 << min(one_end, other_end))
        taken = self._taken[downwards, channel]
        lane = min(range(len(lanes)), key=lambda each: (taken[each] & stretch).bit_count())
        taken[lane] |= stretch
        return lanes[lane]


def straight(start: QPointF, tip: QPointF) -> Route:
    path = QPainterPath(start)
    path.lineTo(tip)
    return Route(path, tip, _heading(start, tip))


def curve(start: QPointF, first: QPointF, second: QPointF, tip: QPointF) -> Route:
    """The curve is flat but for its ends, so its arrowhead follows the last stretch."""
    path = QPainterPath(start)
    path.cubicTo(first, second, tip)
    return Route(path, tip, _heading(second + QPointF(second.x() - tip.x(), 0) * 0.6, tip))


def fan(start: QPointF, tip: QPointF) -> Route:
    """Return an S-curve that leaves and arrives level."""
    path, middle = QPainterPath(start), (start.x() + tip.x()) / 2
    path.cubicTo(QPointF(middle, start.y()), QPointF(start.x() * 0.8 + tip.x() * 0.2, tip.y()), tip)
    return Route(path, tip, QPointF(1, 0))


def _finish(path: QPainterPath, control: QPointF, tip: QPointF) -> Route:
    path.quadTo(control, tip)
    return Route(path, tip, _heading(control, tip))


def _heading(start: QPointF, tip: QPointF) -> QPointF:
    along = tip - start
    return along / (math.hypot(along.x(), along.y()) or 1.0)

"""Leads job arcs from row to row, between the boxes and where possible around the blocks."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from jsgui.problem.blocks import Block
from jsgui.state.subject.machine_order import Arc
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.routes import Route

LEAVES, ENTERS = 0.36, 0.05  # right of a box's middle, in widths: a block's name has the left
LANES = (0.36, 0.62, 0.14)  # from the top of the gap between two rows, best first
OFFSETS = (0.0, 0.3, -0.3)  # from the middle of the gap between two columns
DETOUR = 2  # columns


class Hops:
    """It routes arcs between rows by the boxes' tops and bottoms, as fixed arcs use the sides."""

    def __init__(self, grid: Grid, blocks: Sequence[Block]) -> None:
        self._grid = grid
        self._routes: dict[Arc, Route] = {}
        self.legs: list[QRectF] = []  # around each straight part of the routes so far
        # By the channel right of a column, the rows that it had better not cross.
        self._busy: dict[int, set[int]] = defaultdict(set)
        self._lanes: dict[tuple[int, float], set[int]] = defaultdict(set)
        self._runs: dict[tuple[int, float], list[tuple[float, float]]] = defaultdict(list)
        for block in blocks:
            for operation in block.operations[:-1]:
                self._busy[grid.column[operation]].add(grid.row[operation])

    def route(self, arc: Arc) -> Route:
        if arc not in self._routes:
            self._routes[arc] = self._find(*arc)
        return self._routes[arc]

    def _find(self, source: int, target: int) -> Route:
        grid = self._grid
        first, last = grid.row[source], grid.row[target]
        down = 1 if last > first else -1
        (x0, y0), (x1, y1) = grid.center(source), grid.center(target)
        x0, x1 = x0 + LEAVES * grid.box_width, x1 + ENTERS * grid.box_width
        if last == first + down:
            middle = self._run(min(first, last), x0, x1)
        else:
            x = self._channel(source, target, set(range(first + down, last, down)))
            middle = self._run(first - (down < 0), x0, x) + self._run(last - (down > 0), x, x1)
        half = down * grid.box_height / 2
        corners = [QPointF(x0, y0 + half), *middle, QPointF(x1, y1 - half)]
        self.legs += [
            QRectF(*ends).normalized().adjusted(-3, -1, 3, 1) for ends in pairwise(corners)
        ]
        return Route(_rounded(corners, 0.2 * grid.row_gap), corners[-1], QPointF(0, down))

    def _channel(self, source: int, target: int, crossed: set[int]) -> float:
        """Find the x at which an arc runs up or down."""
        grid = self._grid
        start, end = grid.column[source], grid.column[target]
        least, most = min(start, end) - DETOUR, max(start, end) + DETOUR
        inner = range(max(least, 0), min(most, grid.counts[0] - 1))

        def cost(channel: int) -> tuple[float, float]:
            from_start, to_end = abs(channel + 0.3 - start), abs(channel + 0.3 - end)
            return from_start + to_end + 5 * len(self._busy[channel] & crossed), from_start

        channel = min(inner, key=cost, default=start)
        offset = min(OFFSETS, key=lambda each: len(self._lanes[channel, each] & crossed))
        self._busy[channel] |= crossed
        self._lanes[channel, offset] |= crossed
        return grid.x(channel + 0.5) + offset * (grid.cell_width - grid.box_width)

    def _run(self, row: int, start: float, end: float) -> list[QPointF]:
        """Route a level stretch through the gap below `row`."""
        grid, left, right = self._grid, min(start, end), max(start, end)

        def shared(lane: float) -> int:
            return sum(one < right + 4 and left < other + 4 for one, other in self._runs[row, lane])

        lane = min(LANES, key=shared)
        self._runs[row, lane].append((left, right))
        y = grid.y(row) + grid.box_height / 2 + lane * grid.row_gap
        return [QPointF(start, y), QPointF(end, y)]


def _rounded(corners: list[QPointF], radius: float) -> QPainterPath:
    path = QPainterPath(corners[0])
    for (before, corner), after in zip(pairwise(corners), corners[2:], strict=False):
        path.lineTo(_towards(corner, before, radius))
        path.quadTo(corner, _towards(corner, after, radius))
    path.lineTo(corners[-1])
    return path


def _towards(start: QPointF, end: QPointF, distance: float) -> QPointF:
    along = end - start
    return start + along * min(0.5, distance / (math.hypot(along.x(), along.y()) or 1.0))

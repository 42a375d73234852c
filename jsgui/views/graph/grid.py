"""Where each operation stands: in a row for each job, or for each machine."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeVar, cast

from PySide6.QtCore import QPointF, QRectF

from jsgui.problem.instance import Instance

# The width and the height of a cell, in pixels at scale 1.
SMALLEST = (12.0, 5.0)  # a graph that would need less is scrolled instead
ROOMY = (200.0, 104.0)
LARGEST = (260.0, 130.0)
END_ROOM = 44.0  # for the source, and for the sink
HEADROOM = 7.0  # for the block names on the first row
NAMED_BOX = 10.0  # the height that a name needs, which low rows take from the arcs
MOST_SHAPES = 20_000

Shape = TypeVar("Shape")


@dataclass(frozen=True)
class Spacing:
    readable: tuple[float, float]  # a graph that is scrolled opens with such cells, or larger
    box_share: tuple[float, float]  # the rest of a cell is the channels that arcs run in
    largest_box: tuple[float, float]
    end_room: float
    foot_room: float  # for the arcs under the last row


BY_JOB = Spacing((48, 28), (0.68, 0.6), (132, 42), END_ROOM, 0)
BY_MACHINE = Spacing((84, 44), (0.8, 0.54), (132, 31), 1, 3)


class Grid:
    def __init__(self, instance: Instance, by_machine: bool = False) -> None:
        self.by_machine = by_machine
        self._spacing = BY_MACHINE if by_machine else BY_JOB
        self.row: list[int] = (instance.machine if by_machine else instance.job).tolist()
        self.column = [0] * instance.operation_count
        self.arrange(
            [each.tolist() for each in instance.on_machine]
            if by_machine
            else [range(*ends) for ends in pairwise(instance.job_start.tolist())]
        )
        self.counts = max(map(len, self.lines)), len(self.lines)
        self.area, self.scale = QRectF(), 1.0
        self.fit()

    def arrange(self, lines: Sequence[Sequence[int]]) -> None:
        """Set the operations of each row, from the left."""
        self.lines = lines
        for line in lines:
            for column, operation in enumerate(line):
                self.column[operation] = column

    def place(self, area: QRectF, scale: float) -> None:
        self.area, self.scale = area, scale
        self._update()

    def fit(self) -> None:
        self._zoom = 1.0
        self._corner = [0.0, 0.0]  # of the view, in cells
        self._update()

    def pan(self, by: QPointF) -> None:
        self._corner[0] -= by.x() / self.cell_width
        self._corner[1] -= by.y() / self.cell_height
        self._update()

    def zoom(self, factor: float, around: QPointF) -> None:
        column, row = self._cell_at(around)
        home = self._home_cell()
        least = min(max(SMALLEST[k] * self.scale, self._fitting(k)) / home[k] for k in range(2))
        most = max(LARGEST[k] * self.scale / home[k] for k in range(2))
        self._zoom = min(max(self._zoom * factor, min(least, 1.0)), most)
        self._update()
        now = self._cell_at(around)
        self.pan(QPointF((now[0] - column) * self.cell_width, (now[1] - row) * self.cell_height))

    def reveal(self, operation: int) -> None:
        """Centre an operation that is out of view."""
        center = QPointF(*self.center(operation))
        by = self.area.center() - center
        across = not self.area.left() <= center.x() <= self.area.right()
        down = not self.area.top() <= center.y() <= self.area.bottom()
        self.pan(QPointF(by.x() * across, by.y() * down))

    def x(self, column: float) -> float:
        return self._left + (column + 0.5) * self.cell_width

    def y(self, row: float) -> float:
        return self._top + (row + 0.5) * self.cell_height

    @property
    def row_gap(self) -> float:
        return self.cell_height - self.box_height

    def center(self, operation: int) -> tuple[float, float]:
        return self.x(self.column[operation]), self.y(self.row[operation])

    def box(self, operation: int) -> QRectF:
        return self.shape(Grid._box_at, self.row[operation], self.column[operation])

    def shape(self, make: Callable[..., Shape], *cells: int) -> Shape:
        """Return `make(grid, *cells)`. It is cached until the view moves, as shapes recur."""
        if (key := (make, cells)) not in self._shapes:
            if len(self._shapes) >= MOST_SHAPES:
                self._shapes.clear()
            self._shapes[key] = make(self, *cells)
        return cast(Shape, self._shapes[key])

    def around(self, operations: Sequence[int]) -> QRectF | None:
        """Return one box around them all, if they stand side by side in this order."""
        first, last = operations[0], operations[-1]
        between = self.lines[self.row[first]][self.column[first] : self.column[last] + 1]
        return self.box(first) | self.box(last) if list(between) == list(operations) else None

    def shows(self, operation: int) -> bool:
        return self.row[operation] in self.rows and self.column[operation] in self.columns

    def spans_view(self, source: int, target: int) -> bool:
        """A line between two operations may cross the view, even if neither is in it."""
        return all(
            min(place[source], place[target]) < shown.stop
            and max(place[source], place[target]) >= shown.start
            for place, shown in ((self.row, self.rows), (self.column, self.columns))
        )

    def shown_of(self, row: int) -> Sequence[int]:
        return self.lines[row][self.columns.start : self.columns.stop]

    def row_at(self, y: float) -> int | None:
        row = math.floor((y - self._top) / self.cell_height)
        return row if row in self.rows and self.area.top() <= y <= self.area.bottom() else None

    def operation_at(self, at: QPointF) -> int | None:
        column, row = math.floor(self._cell_at(at)[0]), self.row_at(at.y())
        if row is None or not (self.area.contains(at) and 0 <= column < len(self.lines[row])):
            return None
        operation = self.lines[row][column]
        return operation if self.box(operation).adjusted(-4, -4, 4, 4).contains(at) else None

    def _box_at(self, row: int, column: int) -> QRectF:
        width, height = self.box_width, self.box_height
        return QRectF(self.x(column) - width / 2, self.y(row) - height / 2, width, height)

    def _cell_at(self, at: QPointF) -> tuple[float, float]:
        return (at.x() - self._left) / self.cell_width, (at.y() - self._top) / self.cell_height

    def _room(self, axis: int) -> float:
        if axis:
            return self.area.height() - (HEADROOM + self._spacing.foot_room) * self.scale
        return self.area.width() - 2 * self._spacing.end_room * self.scale

    def _fitting(self, axis: int) -> float:
        return self._room(axis) / self.counts[axis]

    def _home_cell(self) -> list[float]:
        cell = [min(self._fitting(axis), ROOMY[axis] * self.scale) for axis in range(2)]
        if any(cell[axis] < SMALLEST[axis] * self.scale for axis in range(2)):
            return [max(cell[axis], self._spacing.readable[axis] * self.scale) for axis in range(2)]
        return cell

    def _update(self) -> None:
        self._shapes: dict[Hashable, Any] = {}
        cell, start = [], []
        for axis, home in enumerate(self._home_cell()):
            least = min(home, max(SMALLEST[axis] * self.scale, self._fitting(axis)))
            cell.append(min(max(home * self._zoom, least), LARGEST[axis] * self.scale))
            hidden = self.counts[axis] - self._room(axis) / cell[axis]
            self._corner[axis] = min(max(self._corner[axis], 0.0), max(hidden, 0.0))
            start.append((self._corner[axis] if hidden > 0 else hidden / 2) * cell[axis])
        self.cell_width, self.cell_height = cell
        self.box_width, self.box_height = (
            min(cell[k] * self._spacing.box_share[k], self._spacing.largest_box[k] * self.scale)
            for k in range(2)
        )
        if self.by_machine and self.cell_height >= NAMED_BOX + 3:
            self.box_height = max(self.box_height, NAMED_BOX)
        self.indent = max(0.0, -start[0])  # of a grid that is narrower than its area
        self._left = self.area.left() + self._spacing.end_room * self.scale - start[0]
        self._top = self.area.top() + HEADROOM * self.scale - start[1]
        first, last = self._cell_at(self.area.topLeft()), self._cell_at(self.area.bottomRight())
        self.columns, self.rows = (
            range(max(0, math.floor(first[k])), min(self.counts[k], math.ceil(last[k])))
            for k in range(2)
        )

"""Where each operation stands: one row a job. It depends on the instance and the zoom alone."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from jsgui.problem.instance import Instance

# The width and the height of a cell, in pixels at scale 1.
SMALLEST = (12.0, 5.0)  # a graph that would need less is scrolled instead
READABLE = (48.0, 28.0)  # and then opens at this size or more
ROOMY = (200.0, 104.0)
LARGEST = (260.0, 130.0)
BOX_SHARE = (0.68, 0.6)  # the rest of a cell is the channels that arcs run in
LARGEST_BOX = (132.0, 42.0)
END_ROOM = 44.0  # for the source, and for the sink
HEADROOM = 5.0  # for the block names on the first row


class Grid:
    def __init__(self, instance: Instance) -> None:
        self.row: list[int] = instance.job.tolist()
        self.column: list[int] = instance.position.tolist()
        self.job_start: list[int] = instance.job_start.tolist()
        self.counts = int(np.diff(instance.job_start).max()), instance.job_count
        self.area, self.scale = QRectF(), 1.0
        self.fit()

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
        (x, y), width, height = self.center(operation), self.box_width, self.box_height
        return QRectF(x - width / 2, y - height / 2, width, height)

    def shows(self, operation: int) -> bool:
        return self.row[operation] in self.rows and self.column[operation] in self.columns

    def shown_of(self, job: int) -> range:
        first, end = self.job_start[job], self.job_start[job + 1]
        return range(first + self.columns.start, min(end, first + self.columns.stop))

    def operation_at(self, at: QPointF) -> int | None:
        column, row = map(math.floor, self._cell_at(at))
        if not (self.area.contains(at) and 0 <= row < self.counts[1] and column >= 0):
            return None
        operation = self.job_start[row] + column
        if operation >= self.job_start[row + 1]:
            return None
        return operation if self.box(operation).adjusted(-4, -4, 4, 4).contains(at) else None

    def _cell_at(self, at: QPointF) -> tuple[float, float]:
        return (at.x() - self._left) / self.cell_width, (at.y() - self._top) / self.cell_height

    def _room(self, axis: int) -> float:
        if axis:
            return self.area.height() - HEADROOM * self.scale
        return self.area.width() - 2 * END_ROOM * self.scale

    def _fitting(self, axis: int) -> float:
        return self._room(axis) / self.counts[axis]

    def _home_cell(self) -> list[float]:
        cell = [min(self._fitting(axis), ROOMY[axis] * self.scale) for axis in range(2)]
        if any(cell[axis] < SMALLEST[axis] * self.scale for axis in range(2)):
            return [max(cell[axis], READABLE[axis] * self.scale) for axis in range(2)]
        return cell

    def _update(self) -> None:
        cell, start = [], []
        for axis, home in enumerate(self._home_cell()):
            least = min(home, max(SMALLEST[axis] * self.scale, self._fitting(axis)))
            cell.append(min(max(home * self._zoom, least), LARGEST[axis] * self.scale))
            hidden = self.counts[axis] - self._room(axis) / cell[axis]
            self._corner[axis] = min(max(self._corner[axis], 0.0), max(hidden, 0.0))
            start.append((self._corner[axis] if hidden > 0 else hidden / 2) * cell[axis])
        self.cell_width, self.cell_height = cell
        self.box_width, self.box_height = (
            min(cell[axis] * BOX_SHARE[axis], LARGEST_BOX[axis] * self.scale) for axis in range(2)
        )
        self._left = self.area.left() + END_ROOM * self.scale - start[0]
        self._top = self.area.top() + HEADROOM * self.scale - start[1]
        first, last = self._cell_at(self.area.topLeft()), self._cell_at(self.area.bottomRight())
        self.columns, self.rows = (
            range(max(0, math.floor(first[k])), min(self.counts[k], math.ceil(last[k])))
            for k in range(2)
        )

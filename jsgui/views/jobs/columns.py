"""The columns of the table of jobs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QBrush, QPainter

from jsgui.problem.analysis import job_shifts, job_times
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Violation
from jsgui.state.schedules.reference import Other
from jsgui.views.common.table import ICON_ROOM, REST, Cell, Column, Table
from jsgui.views.common.table.view import WIDEST_FITTED
from jsgui.views.common.text import MIDDLE
from jsgui.views.common.theme import job_color, job_pattern

PADDING = 10  # pixels, for the mark of a sorted column
LEAST_TIMELINE = 120  # pixels


class JobColumns:
    """No width depends on one job's times, so the columns stand still through a series."""

    def __init__(
        self, table: Table[int], schedule: Schedule, violations: Sequence[Violation]
    ) -> None:
        self._table, self._theme, self._schedule = table, table.theme, schedule
        self._instance, self._times = schedule.instance, job_times(schedule)
        self._violations = violations
        self._longest = self._instance.time_text(self._instance.duration.sum())

    def all(self, other: Other | None) -> list[Column[int]]:
        times = self._times
        columns = [
            self._name(),
            self._time("Start", times.start, "When its first operation starts."),
            self._time("End", times.end, "When its last operation ends."),
            self._time("Waiting", times.waiting, "How long it stands still, from start to end."),
            self._faults() if self._violations else self._critical(),
        ]
        if other is not None:
            columns.append(self._shifts(*other))
        rest = self._table.room(len(columns) + 1) - sum(each.width or 0 for each in columns)
        if rest >= LEAST_TIMELINE * self._theme.scale:
            title, tip = "Working and waiting", "A bar for each operation, from 0 to the makespan."
            columns.append(Column(title, lambda job: "", tip, width=REST, draw=self._timeline))
        return columns

    def _width(self, *texts: str) -> float:
        return max(map(self._theme.measure(12, bold=True), texts)) + PADDING * self._theme.scale

    def _name(self) -> Column[int]:
        names, scale = self._instance.job_names, self._theme.scale

        def cell(job: int) -> Cell:
            def swatch(painter: QPainter, at: QPointF) -> None:
                corner = QPointF(5, 5) * scale
                self._fill(painter, QRectF(at - corner, at + corner), job)

            return Cell(names[job], icon=swatch)

        width = ICON_ROOM * scale + self._width("Job", max(names, key=len))
        return Column("Job", cell, width=min(width, WIDEST_FITTED * scale), elide=MIDDLE)

    def _time(self, title: str, ticks: NDArray[np.int64], tip: str) -> Column[int]:
        def text(job: int) -> str:
            return self._instance.time_text(ticks[job])

        width = self._width(title, self._longest)
        return Column(title, text, tip, numeric=True, width=width, sort_key=ticks.item)

    def _critical(self) -> Column[int]:
        return self._flag(
            "Critical", self._times.is_critical, "One of its operations has no slack."
        )

    def _faults(self) -> Column[int]:
        operations = [each for violation in self._violations for each in violation.operations]
        is_at_fault = np.zeros(self._instance.job_count, bool)
        is_at_fault[self._instance.job[operations]] = True
        return self._flag("At fault", is_at_fault, "A violation names one of its operations.")

    def _flag(self, title: str, holds: NDArray[np.bool_], tip: str) -> Column[int]:
        def cell(job: int) -> Cell:
            muted = self._theme.colors.muted
            return Cell("yes", bold=True) if holds[job] else Cell("no", color=muted)

        width = self._width(title)
        return Column(title, cell, tip, numeric=True, width=width, sort_key=(~holds).item)

    def _shifts(self, reference: Schedule, name: str) -> Column[int]:
        shifts, colors = job_shifts(reference, self._schedule), self._theme.colors

        def cell(job: int) -> Cell:
            by = self._instance.time_text(abs(shifts[job]))
            if shifts[job] < 0:
                return Cell(f"{by} earlier", color=colors.best)
            if shifts[job] > 0:
                return Cell(f"{by} later", color=colors.overloaded)
            return Cell("same", color=colors.muted)

        tip, width = f"Its end, against {name}.", self._width(f"{self._longest} earlier")
        return Column("Ends", cell, tip, numeric=True, width=width, sort_key=shifts.item)

    def _timeline(self, painter: QPainter, box: QRectF, job: int) -> None:
        schedule, scale = self._schedule, self._theme.scale
        box = box.adjusted(0, 5 * scale, -4 * scale, -5 * scale)
        pitch = box.width() / max(schedule.makespan, 1)
        begin, end = self._times.start[job] * pitch, self._times.end[job] * pitch
        line = QRectF(box.left() + begin, round(box.center().y()) - 1, end - begin, scale)
        painter.fillRect(line, self._theme.colors.faint)
        own = slice(*self._instance.job_start[job : job + 2])
        lefts = box.left() + schedule.start[own] * pitch
        widths = self._instance.duration[own] * pitch
        for left, width in zip(lefts.tolist(), widths.tolist(), strict=True):
            self._fill(painter, QRectF(left, box.top(), max(width - 1, 1), box.height()), job)

    def _fill(self, painter: QPainter, box: QRectF, job: int) -> None:
        painter.fillRect(box, job_color(job))
        painter.fillRect(box, QBrush(self._theme.colors.background, job_pattern(job)))

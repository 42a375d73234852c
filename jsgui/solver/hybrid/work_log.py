"""Adds the rounds up into periods, which grow longer so that they stay few."""

import numpy as np

from jsgui.solver.findings import Findings
from jsgui.solver.hybrid.time_slices import TimeSlice
from jsgui.solver.recording.work_periods import WorkPeriod
from jsgui.solver.strategy import SearchKind

LONGEST_PERIOD = 0.03  # of all before it


class WorkLog:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._counted = np.zeros((2, len(SearchKind)), np.int64)
        self._elapsed = sum(each.length for each in findings.work_periods)
        self._is_open = False  # whether the last period may still grow

    def add(
        self, step: int, slices: list[TimeSlice], nodes: list[int], restarts: list[int]
    ) -> None:
        """`nodes` and `restarts` count from the start of this search."""
        periods, counted = self._findings.work_periods, np.array([nodes, restarts])
        counts, self._counted = counted - self._counted, counted
        work, length = (
            np.zeros((len(slices), len(SearchKind)), np.int64),
            max(t.spent for t in slices),
        )
        for thread, time_slice in enumerate(slices):
            work[thread, time_slice.kind] = time_slice.spent
        self._elapsed += length
        if self._is_open and len(periods[-1].work) == len(slices):
            periods, last = periods[:-1], periods[-1]
            length, work = length + last.length, work + last.work
            counts += last.nodes, last.restarts
        rows = tuple(map(tuple, work.tolist()))
        self._findings.work_periods = (
            *periods,
            WorkPeriod(step, length, rows, *map(tuple, counts.tolist())),
        )
        self._is_open = length < LONGEST_PERIOD * self._elapsed

    def close(self) -> None:
        """End the last period, as what follows belongs to a later step."""
        self._is_open = False

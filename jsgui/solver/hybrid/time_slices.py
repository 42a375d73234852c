"""What one thread does in one round. No two time slices of a round touch the same data."""

from collections.abc import Callable
from typing import Protocol

from jsgui.solver.kernels.phases import SLICE_OVER
from jsgui.solver.strategy import SearchKind


class Worker(Protocol):
    @property
    def work(self) -> int: ...


class TimeSlice:
    """A time slice ends at a fixed amount of its worker's work, however often it is paused."""

    def __init__(
        self, kind: SearchKind, length: int, worker: Worker, run: Callable[[int, int], int]
    ) -> None:
        """`run(slice_end, work)` goes on for about `work`, and gives a reason to stop."""
        self.kind, self._worker, self._run = kind, worker, run
        self._start = worker.work
        self.end, self.is_over = self._start + length, False

    @property
    def spent(self) -> int:
        return self._worker.work - self._start

    def advance(self, work: int) -> int:
        stop = self._run(self.end, work)
        self.is_over = stop == SLICE_OVER
        return stop

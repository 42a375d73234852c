"""What a search has found, and when."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.record import Incumbent, Origin, Record


class Findings:
    """The findings are timed by the processor, so two searches race fairly on a busy machine."""

    def __init__(self, record: Record) -> None:
        self.incumbents, self.refutations = record.incumbents, record.refutations
        self.work_periods = record.work_periods
        self.seconds = record.seconds  # when the clock last stopped
        # Windows counts processor time in ticks of 15.6 ms, longer than many a whole search.
        self._clock = time.perf_counter if sys.platform == "win32" else time.thread_time
        self._started: float | None = None

    def use_wall_clock(self) -> None:
        """Several threads need this, as the caller's own time leaves out its waits for them."""
        self._clock = time.perf_counter

    @contextmanager
    def clock_running(self) -> Iterator[None]:
        self._started = self._clock()
        try:
            yield
        finally:
            self.seconds, self._started = self._now(), None

    def add_incumbent(self, step: int, node: int, schedule: Schedule, origin: Origin) -> None:
        self.incumbents += (Incumbent(step, node, self._now(), schedule, origin),)

    def _now(self) -> float:
        return self.seconds + (0 if self._started is None else self._clock() - self._started)

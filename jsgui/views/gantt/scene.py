"""All that a chart shows, as a plain value."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from jsgui.problem import analysis
from jsgui.problem.blocks import Block
from jsgui.problem.schedule import Schedule
from jsgui.solver.record import Move

if TYPE_CHECKING:
    from jsgui.problem.violations import Violation


@dataclass(frozen=True)
class Scene:
    """A schedule and what is said about it. Times are in ticks."""

    schedule: Schedule
    title: str = ""
    details: tuple[str, ...] = ()  # after the title, as many as fit
    note: str = ""  # what the reader must know; it takes the place of the details if need be
    lower: int | None = None
    best: int | None = None
    horizon: int = 0  # where the time axis ends; 0 for the makespan
    has_path: bool = True  # false until the search has found the critical path
    move: Move | None = None
    violations: tuple[Violation, ...] = ()
    reference: Schedule | None = None  # what moved against it is marked
    by_job: bool = False
    shows_slack: bool = False
    shows_usage: bool = True

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def path(self) -> tuple[int, ...]:
        return self.schedule.critical_path if self.has_path and self.feasible else ()

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.schedule.blocks if self.path else ()

    @property
    def rows(self) -> NDArray[np.int64]:
        """The row of each operation."""
        instance = self.schedule.instance
        return instance.job if self.by_job else instance.machine

    @property
    def row_names(self) -> tuple[str, ...]:
        instance = self.schedule.instance
        return instance.job_names if self.by_job else instance.machine_names

    @property
    def end_of_axis(self) -> int:
        return self.horizon or max(self.schedule.makespan, self.best or 0, self.lower or 0)

    @cached_property
    def critical(self) -> NDArray[np.bool_]:
        return self._mask(list(self.path))

    @cached_property
    def faulty(self) -> NDArray[np.bool_]:
        return self._mask([each for fault in self.violations for each in fault.operations])

    @cached_property
    def receding(self) -> NDArray[np.bool_]:
        """The operations that are drawn pale, so that the others stand out."""
        if self.violations:
            return ~self.faulty
        if not self.path:
            return self._mask([])
        return ~(self.critical | self._mask(list(self.move.block.operations if self.move else ())))

    @cached_property
    def slack(self) -> NDArray[np.int64] | None:
        """None where there is no critical path, as slack would give it away or mean nothing."""
        return analysis.slack(self.schedule) if self.path else None

    @cached_property
    def usage(self) -> analysis.Usage | None:
        return analysis.usage(self.schedule, self.by_job) if self.feasible else None

    @cached_property
    def difference(self) -> analysis.Difference | None:
        if self.reference is None:
            return None
        return analysis.difference(self.reference, self.schedule)

    def _mask(self, operations: list[int]) -> NDArray[np.bool_]:
        mask = np.zeros(len(self.schedule), np.bool_)
        mask[operations] = True
        return mask

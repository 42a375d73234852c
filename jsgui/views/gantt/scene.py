"""All that a chart shows, as a plain value."""

import heapq
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from jsgui.problem import analysis
from jsgui.problem.blocks import Block
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import Swap
from jsgui.problem.violations import Kind, Violation
from jsgui.state.subject.chart import Chart
from jsgui.state.subject.machine_order import Arc, machine_order
from jsgui.state.subject.paths import Path
from jsgui.state.subject.subject import Subject
from jsgui.state.words.moves import move_wordings
from jsgui.state.words.terms import counted, longer_or_shorter
from jsgui.views.gantt.options import Options
from jsgui.views.gantt.rows import Rows, job_rows, machine_rows


@dataclass(frozen=True)
class Scene(Options, Chart):
    """It adds to a chart what only the panel knows: the user's edits and options."""

    note: str = ""  # what the reader must know; it takes the place of the details if need be
    verdict: str = ""  # whether it is feasible, for one that no search made
    invitation: str = ""  # what the user might do, which no figure says
    pointed: bool = False  # it is on show only while the pointer is on its move
    is_trial: bool = False  # it shows what a drag or a swap would give
    swap: Swap | None = None  # that it tries out, or that has just been made
    chain: tuple[int, ...] = ()  # that holds up the picked operation of the user's schedule
    subject: Subject | None = None  # of the selected node, if the schedule is that node's
    long_path: Path | None = None  # that pruned the node
    has_sum_lane: bool = False  # below the rows, for that path or an operation's head and tail
    violations: tuple[Violation, ...] = ()
    reference: Schedule | None = None  # what moved against it is marked
    reference_name: str = "the other"

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def path(self) -> tuple[int, ...]:
        return self.schedule.critical_path if self.has_path and self.feasible else ()

    @property
    def blocks(self) -> tuple[Block, ...]:
        """A trial has none, as their names would clash with those in the other panels."""
        return self.schedule.blocks if self.path and not self.is_trial else ()

    @property
    def block(self) -> Block | None:
        """This is the selected block."""
        return self.subject.block if self.subject else None

    @cached_property
    def arrangement(self) -> Rows:
        instance = self.schedule.instance
        if self.by_job:
            return job_rows(instance)
        return machine_rows(instance, self.by_load, self.hides_idle)

    @property
    def rows(self) -> NDArray[np.int64]:
        """The array holds the row of each operation."""
        return self.arrangement.of_operation

    @property
    def row_names(self) -> tuple[str, ...]:
        return self.arrangement.names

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
    def missing(self) -> NDArray[np.bool_]:
        absent = [fault for fault in self.violations if fault.kind == Kind.MISSING]
        return self._mask([each for fault in absent for each in fault.operations])

    @cached_property
    def lanes(self) -> NDArray[np.int64]:
        """Overlapping bars share a row's height: [0] is each one's lane, and [1] of how many."""
        lanes = np.repeat([[0], [1]], len(self.schedule), axis=1)
        last_row = len(self.arrangement) - 1
        if self.feasible and not self.arrangement.is_shared(last_row):
            return lanes
        schedule, rows = self.schedule, self.rows
        order = np.lexsort((schedule.end, schedule.start, rows))
        if self.feasible:
            order = order[rows[order] == last_row]
        running: list[tuple[tuple[int, int], int]] = []  # row and end, and lane
        pile: list[int] = []
        piles = []
        columns = (order, rows[order], schedule.start[order], schedule.end[order])
        latest = (-1, 0)
        for operation, row, start, end in zip(*(each.tolist() for each in columns), strict=True):
            if latest <= (row, start):
                running, pile = [], []
                piles.append(pile)
            free = running and running[0][0] <= (row, start)
            lanes[0, operation] = lane = heapq.heappop(running)[1] if free else len(running)
            heapq.heappush(running, ((row, end), lane))
            latest = max(latest, (row, end))
            pile.append(operation)
        for pile in piles:
            if len(pile) > 1:
                lanes[1, pile] = lanes[0, pile].max() + 1
        return lanes

    @cached_property
    def receding(self) -> NDArray[np.bool_]:
        """These operations are drawn pale, so that the others stand out."""
        if self.found_job is not None:
            return np.not_equal(self.schedule.instance.job, self.found_job)
        if self.violations:
            return ~self.faulty
        if self.chain:
            return ~self._mask(list(self.chain))
        if not self.path:
            return self._mask([])
        return ~(self.critical | self._mask(list(self.move.block.operations if self.move else ())))

    @cached_property
    def slack(self) -> NDArray[np.int64] | None:
        """Without a critical path there is no slack, which would give it away or mean nothing."""
        return analysis.slack(self.schedule) if self.path else None

    @cached_property
    def usage(self) -> analysis.Usage | None:
        return analysis.usage(self.schedule, self.by_job) if self.feasible else None

    def arcs_at(self, operation: int) -> list[Arc]:
        """List the operation's fixed machine arcs, except those that a chain implies."""
        if operation not in self._arcs_at:
            instance = self.schedule.instance
            order = machine_order(instance, self.subject, int(instance.machine[operation]))
            self._arcs_at[operation] = [arc for arc in order.arcs if operation in arc]
        return self._arcs_at[operation]

    @cached_property
    def _arcs_at(self) -> dict[int, list[Arc]]:
        return {}

    @cached_property
    def difference(self) -> analysis.Difference | None:
        if self.reference is None:
            return None
        return analysis.difference(self.reference, self.schedule)

    @property
    def move_wordings(self) -> tuple[str, ...]:
        return move_wordings(self.schedule.instance, self.move) if self.move else ()

    @property
    def found_operations(self) -> NDArray[np.int64]:
        return np.flatnonzero(self.schedule.instance.job == self.found_job)

    @property
    def remark(self) -> str:
        """The remark is the note, or else about the found job, or else about the reference."""
        if not self.note and len(found := self.found_operations):
            schedule, instance = self.schedule, self.schedule.instance
            times = map(
                instance.time_text, (schedule.start[found].min(), schedule.end[found].max())
            )
            name = instance.job_names[instance.job[found[0]]]
            return f"{name}: {counted(len(found), 'operation')}, from {' to '.join(times)}."
        if self.note or self.reference is None or self.difference is None:
            return self.note
        shifted = np.count_nonzero(self.difference.shift)
        if shifted == 0:
            return f"The same as {self.reference_name}."
        length = f"{longer_or_shorter(self.schedule, self.reference)} " if self.feasible else ""
        return (
            f"{length or 'Against '}{self.reference_name}: "
            f"{len(self.difference.reordered):,} changed place, {shifted:,} shifted."
        )

    def _mask(self, operations: list[int]) -> NDArray[np.bool_]:
        mask = np.zeros(len(self.schedule), np.bool_)
        mask[operations] = True
        return mask

"""A start time for every operation, and its critical path."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from jsgui.problem.blocks import Block, find_blocks
from jsgui.problem.instance import Instance


@dataclass(frozen=True)
class ScheduledOperation:
    """One row of a schedule. Indices count from 0, and times are in the user's units."""

    job: int
    operation: int
    machine: int
    job_name: str
    machine_name: str
    start: int | float
    end: int | float


class Schedule(Sequence[ScheduledOperation]):
    """A schedule reads as a list of its operations, job by job. The arrays are in ticks."""

    def __init__(
        self, instance: Instance, start: ArrayLike, path: Sequence[int] | None = None
    ) -> None:
        """`path` names the critical path that a search branched on, where several tie."""
        self.instance = instance
        self.start: NDArray[np.int64] = np.array(start, dtype=np.int64)
        self.end: NDArray[np.int64] = self.start + instance.duration
        self.makespan = int(self.end.max())
        self._path = path

    @cached_property
    def order(self) -> NDArray[np.int64]:
        """All operations in the order they run."""
        return np.lexsort((self._rank_instants(), self.end, self.start))

    @cached_property
    def sequences(self) -> tuple[NDArray[np.int64], ...]:
        """Each machine's operations in the order they run."""
        place = np.argsort(self.order)
        return tuple(each[np.argsort(place[each])] for each in self.instance.on_machine)

    @cached_property
    def before_on_machine(self) -> NDArray[np.int64]:
        """Each operation's machine predecessor, or -1 for the first on a machine."""
        machine = self.instance.machine
        by_machine = self.order[np.argsort(machine[self.order], kind="stable")]
        before = np.full(len(self), -1)
        before[by_machine[1:]] = np.where(np.diff(machine[by_machine]), -1, by_machine[:-1])
        return before

    @cached_property
    def heads(self) -> NDArray[np.int64]:
        """The earliest starts that the orders of a feasible schedule allow."""
        return self._longest_paths(self.order)

    @cached_property
    def tails(self) -> NDArray[np.int64]:
        """The work that must follow each operation's end, in the orders of a feasible schedule."""
        return self._longest_paths(self.order[::-1])

    @cached_property
    def critical_path(self) -> tuple[int, ...]:
        """The critical path is a chain of back-to-back operations that ends last.

        It begins at time 0 if any such chain does. If none does, the schedule is longer than its
        orders need, and the path begins with an operation that could start earlier.
        """
        if self._path is not None:
            return tuple(int(operation) for operation in self._path)
        return self.chain_to(*np.flatnonzero(self.end == self.makespan).tolist())

    def chain_to(self, *last: int) -> tuple[int, ...]:
        """Say why an operation starts where it does: each one of the chain holds up the next.

        The chain begins at time 0 if it can, and else with an operation that could start earlier.
        Other ties prefer machine arcs, and the first of several `last` operations.
        """
        chain: list[int] = []
        tight = list(last)
        while tight:
            operation = tight[0]
            if len(tight) > 1:
                operation = min(tight, key=lambda each: self.start[each] != self.heads[each])
            chain.append(operation)
            before_in_job = operation - 1 if self.instance.position[operation] else -1
            tight = [
                before
                for before in (int(self.before_on_machine[operation]), before_in_job)
                if before >= 0 and self.end[before] == self.start[operation]
            ]
        return tuple(reversed(chain))

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        return find_blocks(self.instance, self.critical_path)

    def _longest_paths(self, order: NDArray[np.int64]) -> NDArray[np.int64]:
        instance = self.instance
        job_free, machine_free = [0] * instance.job_count, [0] * instance.machine_count
        columns = instance.job, instance.machine, instance.duration
        lengths = []
        for job, machine, duration in zip(*(each[order].tolist() for each in columns), strict=True):
            lengths.append(length := max(job_free[job], machine_free[machine]))
            job_free[job] = machine_free[machine] = length + duration
        by_operation = np.empty(len(self), np.int64)
        by_operation[order] = lengths
        return by_operation

    def _rank_instants(self) -> NDArray[np.int64]:
        """Operations of no duration that tie go in an order in which each has cause to wait."""
        instance, rank = self.instance, np.zeros(len(self), np.int64)
        instants = np.flatnonzero(instance.duration == 0).tolist()
        if not instants:
            return rank
        machine, start, end = instance.machine.tolist(), self.start.tolist(), self.end.tolist()
        busy_until = {(machine[each], end[each]) for each in np.flatnonzero(instance.duration)}
        held_by_job = {o for o in instants if instance.position[o] and end[o - 1] == start[o]}
        chained = held_by_job & {operation + 1 for operation in instants}
        due: list[int] = []
        parked: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for operation in instants:
            place = machine[operation], start[operation]
            if operation not in chained:
                has_cause = operation in held_by_job or place in busy_until or not start[operation]
                (due if has_cause else parked[place]).append(operation)
        for count in range(len(instants)):
            due = due or parked.popitem()[1]
            operation = due.pop()
            rank[operation] = count
            due += parked.pop((machine[operation], start[operation]), [])
            if operation + 1 in chained:
                due.append(operation + 1)
        return rank

    def __len__(self) -> int:
        return len(self.start)

    @overload
    def __getitem__(self, index: int) -> ScheduledOperation: ...
    @overload
    def __getitem__(self, index: slice) -> list[ScheduledOperation]: ...
    def __getitem__(self, index: int | slice) -> ScheduledOperation | list[ScheduledOperation]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        instance = self.instance
        job, machine = int(instance.job[index]), int(instance.machine[index])
        return ScheduledOperation(
            job=job,
            operation=int(instance.position[index]),
            machine=machine,
            job_name=instance.job_names[job],
            machine_name=instance.machine_names[machine],
            start=instance.units(self.start[index]),
            end=instance.units(self.end[index]),
        )

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Schedule)
            and np.array_equal(self.start, other.start)
            and self.instance == other.instance
        )

    def __hash__(self) -> int:
        return hash(self.start.tobytes())

    def __repr__(self) -> str:
        return f"<Schedule of {self.instance.name}: {self.instance.time_text(self.makespan)}>"

"""What is wrong with a schedule made elsewhere."""

import heapq
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import Cycle, earliest_schedule
from jsgui.problem.schedule import Schedule

# Operations piled on one spot overlap in millions of pairs. Past this many, each gets one more.
MAX_OVERLAPS = 10_000

Ticks = int | Decimal


class Kind(StrEnum):
    OVERLAP = "overlap"
    ORDER = "order"
    DURATION = "duration"
    MISSING = "missing"
    MACHINE = "machine"
    CYCLE = "cycle"


@dataclass(frozen=True)
class Violation:
    """An overlap names the earlier operation first, and an order the job's earlier step."""

    kind: Kind
    operations: tuple[int, ...]
    text: str

    @property
    def arcs(self) -> tuple[tuple[int, int], ...]:
        """These are the precedences that it breaks."""
        if self.kind == Kind.CYCLE:
            return tuple(pairwise((*self.operations, self.operations[0])))
        return tuple(pairwise(self.operations)) if self.kind == Kind.ORDER else ()


@dataclass(frozen=True)
class Checked:
    """A missing operation stands in `schedule` right after its job's previous operation."""

    schedule: Schedule
    violations: tuple[Violation, ...]
    exact_end: Ticks | None = None  # of the given times, which `schedule` may round down

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def makespan(self) -> Ticks | None:
        """The makespan is the latest end. Orders that form a cycle have none."""
        if any(each.kind == Kind.CYCLE for each in self.violations):
            return None
        return self.schedule.makespan if self.exact_end is None else self.exact_end

    @property
    def placed(self) -> list[int]:
        """These operations were given a start, or a place in orders that form no cycle."""
        if self.makespan is None:
            return []
        missing = {each.operations[0] for each in self.violations if each.kind == Kind.MISSING}
        return [operation for operation in range(len(self.schedule)) if operation not in missing]

    def schedule_to_beat(self) -> Schedule:
        """Give the schedule for a search to start from, or refuse it with its first violation."""
        if self.violations:
            more = f" ({len(self.violations) - 1:,} more)" if self.violations[1:] else ""
            raise InputError(f"the start is infeasible: {self.violations[0].text}{more}")
        return self.schedule


class Placement(NamedTuple):
    """What a schedule says of one operation. Its times may fall between two ticks."""

    start: Ticks
    end: Ticks | None = None
    machine: int | None = None


def check(schedule: Schedule) -> Checked:
    placements = dict(enumerate(map(Placement, schedule.start.tolist())))
    return replace(check_placements(schedule.instance, placements), schedule=schedule)


def check_placements(instance: Instance, placements: Mapping[int, Placement]) -> Checked:
    """Check the exact times. The schedule has them rounded down, which adds no violation."""
    duration = instance.duration.tolist()
    spans = {each: (at.start, at.start + duration[each]) for each, at in placements.items()}
    violations = (
        *_overlaps(instance, spans),
        *_disorders(instance, spans),
        *_misstatements(instance, placements),
    )
    start: list[int] = []
    for operation, position in enumerate(instance.position.tolist()):
        if operation in placements:
            start.append(int(placements[operation].start))
        else:
            start.append(start[-1] + duration[operation - 1] if position else 0)
    latest = max((end for _, end in spans.values()), default=None)
    return Checked(Schedule(instance, start), violations, latest)


def check_orders(instance: Instance, orders: Sequence[Sequence[int]]) -> Checked:
    """Start each operation as early as its job and the order on its machine allow."""
    cycles: tuple[Violation, ...] = ()
    schedule = earliest_schedule(instance, orders)
    if isinstance(schedule, Cycle):
        names = schedule.words(instance)
        text = f"No schedule has these orders: each operation waits for the one before in {names}."
        cycles = (Violation(Kind.CYCLE, schedule.operations, text),)
        schedule = _despite_deadlock(instance, orders)
    left = set(range(instance.operation_count)).difference(*orders)
    return Checked(schedule, (*cycles, *(_missing(instance, each) for each in sorted(left))))


def _despite_deadlock(instance: Instance, orders: Sequence[Sequence[int]]) -> Schedule:
    """Keep the machines' orders. When all wait, the one that is free first does not wait on."""
    left_out = set(range(instance.operation_count)).difference(*orders)
    queues = [deque(order) for order in (*orders, *([each] for each in sorted(left_out)))]
    position, duration = instance.position.tolist(), instance.duration.tolist()
    free, end = [0] * len(queues), dict[int, int]()
    while waiting := [row for row, queue in enumerate(queues) if queue]:
        ready = [
            row for row in waiting if not position[queues[row][0]] or queues[row][0] - 1 in end
        ]
        for row in ready or [min(waiting, key=free.__getitem__)]:
            operation = queues[row].popleft()
            job_free = end.get(operation - 1, 0) if position[operation] else 0
            free[row] = end[operation] = max(free[row], job_free) + duration[operation]
    return Schedule(instance, [end[each] - length for each, length in enumerate(duration)])


def exact_time_text(instance: Instance, ticks: Ticks) -> str:
    return f"{Decimal(ticks).scaleb(-instance.decimals).normalize():f}"


def _overlaps(instance: Instance, spans: Mapping[int, tuple[Ticks, Ticks]]) -> Iterator[Violation]:
    def described(operation: int) -> str:
        start, end = (exact_time_text(instance, time) for time in spans[operation])
        return f"{instance.operation_name(operation)} ({start} to {end})"

    listed = 0
    for name, operations in zip(instance.machine_names, instance.on_machine, strict=True):
        running: list[tuple[Ticks, int]] = []
        # At equal starts a zero duration sorts first, so it clashes only inside another.
        for later in sorted(spans.keys() & operations.tolist(), key=lambda op: (spans[op], op)):
            start, end = spans[later]
            while running and running[0][0] <= start:
                heapq.heappop(running)
            for _, earlier in sorted(running) if listed < MAX_OVERLAPS else running[:1]:
                listed += 1
                text = f"{described(earlier)} and {described(later)} overlap on {name}."
                yield Violation(Kind.OVERLAP, (earlier, later), text)
            heapq.heappush(running, (end, later))


def _disorders(instance: Instance, spans: Mapping[int, tuple[Ticks, Ticks]]) -> Iterator[Violation]:
    job, name = instance.job.tolist(), instance.operation_name
    for earlier, later in pairwise(sorted(spans)):
        start, end = spans[later][0], spans[earlier][1]
        if job[earlier] == job[later] and start < end:
            text = (
                f"{name(later)} starts at {exact_time_text(instance, start)}, "
                f"before {name(earlier)} ends at {exact_time_text(instance, end)}."
            )
            yield Violation(Kind.ORDER, (earlier, later), text)


def _misstatements(instance: Instance, placements: Mapping[int, Placement]) -> Iterator[Violation]:
    name, machine_names = instance.operation_name, instance.machine_names
    facts = zip(instance.machine.tolist(), instance.duration.tolist(), strict=True)
    for operation, (machine, duration) in enumerate(facts):
        placed = placements.get(operation)
        if placed is None:
            yield _missing(instance, operation)
            continue
        if placed.end is not None and placed.end - placed.start != duration:
            given = exact_time_text(instance, placed.end - placed.start)
            text = f"{name(operation)} is given {given}, but takes {instance.time_text(duration)}."
            yield Violation(Kind.DURATION, (operation,), text)
        if placed.machine not in (None, machine):
            given = machine_names[placed.machine or 0]
            text = f"{name(operation)} is put on {given}, but needs {machine_names[machine]}."
            yield Violation(Kind.MACHINE, (operation,), text)


def _missing(instance: Instance, operation: int) -> Violation:
    machine = instance.machine_names[instance.machine[operation]]
    text = f"{instance.operation_name(operation)} (on {machine}) is missing."
    return Violation(Kind.MISSING, (operation,), text)

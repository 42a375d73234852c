"""What is wrong with a schedule made elsewhere."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from jsgui.problem.instance import Instance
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


@dataclass(frozen=True)
class Checked:
    """A missing operation stands in `schedule` right after its job's previous operation."""

    schedule: Schedule
    violations: tuple[Violation, ...]

    @property
    def feasible(self) -> bool:
        return not self.violations


class Placement(NamedTuple):
    """What a schedule says of one operation. Its times may fall between two ticks."""

    start: Ticks
    end: Ticks | None = None
    machine: int | None = None


def check(schedule: Schedule) -> Checked:
    placements = dict(enumerate(map(Placement, schedule.start.tolist())))
    return Checked(schedule, check_placements(schedule.instance, placements).violations)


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
    return Checked(Schedule(instance, start), violations)


def check_orders(instance: Instance, orders: Sequence[Sequence[int]]) -> Checked:
    """Start each operation as early as its job and the order on its machine allow."""
    in_job = [[each - 1] if place else [] for each, place in enumerate(instance.position.tolist())]
    before = {operation: list(earlier) for operation, earlier in enumerate(in_job)}
    for order in orders:
        for earlier, later in pairwise(order):
            before[later].append(earlier)
    cycles: tuple[Violation, ...] = ()
    try:
        start = _earliest_starts(instance, before)
    except CycleError as error:
        cycle = error.args[1]
        names = " → ".join(map(instance.operation_name, cycle))
        text = f"No schedule has these orders: each operation waits for the one before in {names}."
        cycles = (Violation(Kind.CYCLE, tuple(cycle[:-1]), text),)
        start = _earliest_starts(instance, dict(enumerate(in_job)))
    listed = {operation for order in orders for operation in order}
    missing = [_missing(instance, each) for each in before if each not in listed]
    return Checked(Schedule(instance, start), (*cycles, *missing))


def exact_time_text(instance: Instance, ticks: Ticks) -> str:
    return f"{Decimal(ticks).scaleb(-instance.decimals).normalize():f}"


def _earliest_starts(instance: Instance, before: Mapping[int, list[int]]) -> list[int]:
    duration = instance.duration.tolist()
    start = [0] * instance.operation_count
    for operation in TopologicalSorter(before).static_order():
        start[operation] = max(
            (start[each] + duration[each] for each in before[operation]), default=0
        )
    return start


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

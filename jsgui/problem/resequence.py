"""Makes one schedule from another: with an operation moved, with its gaps closed, or repaired."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import islice, pairwise

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule

Orders = Sequence[Sequence[int]]  # the operations on each machine


@dataclass(frozen=True)
class Cycle:
    """Each operation waits for the one before it, and the first for the last."""

    operations: tuple[int, ...]

    @property
    def arcs(self) -> tuple[tuple[int, int], ...]:
        return tuple(pairwise((*self.operations, self.operations[0])))

    def words(self, instance: Instance) -> str:
        return " → ".join(map(instance.operation_name, (*self.operations, self.operations[0])))


def place_of(schedule: Schedule, operation: int) -> int:
    """Give the operation's place in the order on its machine, from 0."""
    return schedule.sequences[schedule.instance.machine[operation]].tolist().index(operation)


def move_operation(schedule: Schedule, operation: int, place: int) -> Schedule | Cycle:
    """Move the operation so that `place` others run before it. All other orders stay."""
    orders = [order.tolist() for order in schedule.sequences]
    order = orders[schedule.instance.machine[operation]]
    if not 0 <= place < len(order):
        raise IndexError(f"place {place} is not on a machine with {len(order)} operations")
    order.remove(operation)
    order.insert(place, operation)
    return earliest_schedule(schedule.instance, orders, operation)


def close_gaps(schedule: Schedule) -> Schedule | Cycle:
    """Keep the orders, and drop needless waiting. This also repairs overlaps and early starts."""
    return earliest_schedule(schedule.instance, [order.tolist() for order in schedule.sequences])


def repair(schedule: Schedule) -> Schedule:
    """Make any start times feasible: keep the orders, and delay each operation as little as can be.

    Where the orders deadlock, the earliest operation whose job is ready jumps its machine's queue.
    """
    instance = schedule.instance
    job, machine, duration, start = (
        each.tolist()
        for each in (instance.job, instance.machine, instance.duration, schedule.start)
    )
    place = np.argsort(schedule.order).tolist()
    queues = [deque(order.tolist()) for order in schedule.sequences]
    next_in_job = instance.job_start[:-1].tolist()
    job_free, machine_free = [0] * instance.job_count, [0] * instance.machine_count
    job_ready = sorted((place[each], each) for each in next_in_job)
    candidates = list(next_in_job)
    while job_ready:
        is_deadlocked = not candidates
        operation = heappop(job_ready)[1] if is_deadlocked else candidates.pop()
        own_job, queue = job[operation], queues[machine[operation]]
        if next_in_job[own_job] != operation or not (is_deadlocked or queue[0] == operation):
            continue
        start[operation] = max(
            start[operation], job_free[own_job], machine_free[machine[operation]]
        )
        job_free[own_job] = machine_free[machine[operation]] = (
            start[operation] + duration[operation]
        )
        queue.remove(operation)
        candidates += islice(queue, 1)
        next_in_job[own_job] += 1
        if operation + 1 < len(job) and job[operation + 1] == own_job:
            candidates.append(operation + 1)
            heappush(job_ready, (place[operation + 1], operation + 1))
    return Schedule(instance, start)


def earliest_schedule(instance: Instance, orders: Orders, suspect: int = 0) -> Schedule | Cycle:
    """Start everything as early as the orders allow, or give a cycle, if possible with `suspect`.

    This is Kahn's algorithm on plain lists, as it runs at each step of a drag, on any size.
    """
    position, duration = instance.position.tolist(), instance.duration.tolist()
    after = [[each] if place else [] for each, place in enumerate([*position[1:], 0], 1)]
    waits = [min(place, 1) for place in position]
    for order in orders:
        for earlier, later in pairwise(order):
            after[earlier].append(later)
            waits[later] += 1
    start = [0] * len(after)
    ready = [operation for operation, count in enumerate(waits) if count == 0]
    for operation in ready:
        end = start[operation] + duration[operation]
        for later in after[operation]:
            if start[later] < end:
                start[later] = end
            waits[later] -= 1
            if waits[later] == 0:
                ready.append(later)
    if len(ready) == len(after):
        return Schedule(instance, start)
    ring = _ring_through(suspect, after) or _ring_through(_on_a_ring(after, waits), after)
    return Cycle(_without_bystanders(ring, orders))


def _on_a_ring(after: list[list[int]], waits: list[int]) -> int:
    """An operation that still waits does so for another that waits: going back must repeat."""
    before = {later: each for each, count in enumerate(waits) if count for later in after[each]}
    operation, seen = next(iter(before)), set()
    while operation not in seen:
        seen.add(operation)
        operation = before[operation]
    return operation


def _ring_through(first: int, after: list[list[int]]) -> list[int]:
    """Find a shortest cycle from `first`. The list is empty if there is none."""
    came_from: dict[int, int] = {}
    queue = deque([first])
    while queue and first not in came_from:
        operation = queue.popleft()
        for later in after[operation]:
            if later not in came_from:
                came_from[later] = operation
                queue.append(later)
    if first not in came_from:
        return []
    backwards = [came_from[first]]
    while backwards[-1] != first:
        backwards.append(came_from[backwards[-1]])
    return backwards[::-1]


def _without_bystanders(ring: Sequence[int], orders: Orders) -> tuple[int, ...]:
    """An operation that only stands between two others on their machine explains nothing."""
    next_on_machine = {earlier: later for order in orders for earlier, later in pairwise(order)}
    return tuple(
        operation
        for index, operation in enumerate(ring)
        if next_on_machine.get(ring[index - 1]) != operation
        or next_on_machine.get(operation) != ring[(index + 1) % len(ring)]
    )

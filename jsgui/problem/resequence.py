"""Changes the order on a machine, and starts every operation as early as it then can."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule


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
    return _earliest(schedule.instance, orders, operation)


def close_gaps(schedule: Schedule) -> Schedule | Cycle:
    """Keep the orders, and drop needless waiting. This also repairs overlaps and early starts."""
    return _earliest(schedule.instance, [order.tolist() for order in schedule.sequences], 0)


def _earliest(instance: Instance, orders: list[list[int]], suspect: int) -> Schedule | Cycle:
    """This is Kahn's algorithm on plain lists, as it runs at each step of a drag, on any size."""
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


def _without_bystanders(ring: Sequence[int], orders: list[list[int]]) -> tuple[int, ...]:
    """An operation that only stands between two others on their machine explains nothing."""
    next_on_machine = {earlier: later for order in orders for earlier, later in pairwise(order)}
    return tuple(
        operation
        for index, operation in enumerate(ring)
        if next_on_machine.get(ring[index - 1]) != operation
        or next_on_machine.get(operation) != ring[(index + 1) % len(ring)]
    )

"""The swaps of machine neighbours on a feasible schedule's critical path, and steepest descent."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from jsgui.problem.resequence import move_operation, place_of
from jsgui.problem.schedule import Schedule

NONE = -1


class Swap(NamedTuple):
    """With `second` before `first`, and all starts as early as can be, this is the `makespan`."""

    first: int
    second: int
    makespan: int


def critical_swaps(schedule: Schedule) -> list[Swap]:
    """List the swaps that close no cycle, least makespan first, and else along the path."""
    graph = _OrderGraph(schedule)
    swaps = [
        Swap(first, second, makespan)
        for block in schedule.blocks
        for first, second in pairwise(block.operations)
        if (makespan := graph.makespan_after_swap(first, second)) is not None
    ]
    return sorted(swaps, key=lambda swap: swap.makespan)


def swapped(schedule: Schedule, swap: Swap) -> Schedule:
    result = move_operation(schedule, swap.first, place_of(schedule, swap.second))
    assert isinstance(result, Schedule)
    return result


def steepest_swap(schedule: Schedule, swaps: list[Swap]) -> Swap | None:
    """Give the one of its `critical_swaps` that shortens the schedule most, if any does."""
    return swaps[0] if swaps and swaps[0].makespan < schedule.makespan else None


class _OrderGraph:
    """The graph has an arc from each operation to the next of its job, and of its machine.

    After a swap, a longest path either meets the pair or avoids it. Both lengths follow from the
    old heads and tails, since only what follows the pair gets a new head, and only what precedes
    it a new tail.
    """

    def __init__(self, schedule: Schedule) -> None:
        instance, count = schedule.instance, len(schedule)
        before_in_job = np.where(instance.position > 0, np.arange(count) - 1, NONE)
        before = np.array([before_in_job, schedule.before_on_machine])
        kinds, self._targets = np.nonzero(before != NONE)
        self._sources = before[kinds, self._targets]
        after = np.full_like(before, NONE)
        after[kinds, self._sources] = self._targets
        self._before_in_job, self._before_on_machine = before.tolist()
        self._after_in_job, self._after_on_machine = after.tolist()
        self._duration: list[int] = instance.duration.tolist()
        self._place = np.argsort(schedule.order)
        # These longest paths include the operation. The entry for NONE is 0.
        self._up_to = np.append(schedule.heads + instance.duration, 0)
        self._on_from = np.append(schedule.tails + instance.duration, 0)
        self._through_arc = self._up_to[self._sources] + self._on_from[self._targets]
        self._longest = int(self._up_to.max())

    def makespan_after_swap(self, first: int, second: int) -> int | None:
        """Give None if the swap would close a cycle."""
        followers = self._followers(first, second)
        if second in followers:
            return None
        meeting = self._longest_meeting(first, second)
        if meeting >= self._longest:
            return meeting
        return max(meeting, self._longest_avoiding(first, second, followers))

    def _followers(self, first: int, second: int) -> set[int]:
        """Find what waits for `first` through its job, and runs no later than `second`."""
        found: set[int] = set()
        pending = [self._after_in_job[first]]
        for each in pending:
            if each != NONE and each not in found and self._place[each] <= self._place[second]:
                found.add(each)
                pending += self._after_in_job[each], self._after_on_machine[each]
        return found

    def _longest_meeting(self, first: int, second: int) -> int:
        up_to, on_from = self._up_to.item, self._on_from.item
        machine_free = up_to(self._before_on_machine[first])
        second_end = max(machine_free, up_to(self._before_in_job[second])) + self._duration[second]
        first_end = max(second_end, up_to(self._before_in_job[first])) + self._duration[first]
        tail = max(on_from(self._after_on_machine[second]), on_from(self._after_in_job[first]))
        return int(max(first_end + tail, second_end + on_from(self._after_in_job[second])))

    def _longest_avoiding(self, first: int, second: int, followers: set[int]) -> int:
        """Nothing early follows the pair, nothing late precedes it, and no arc leads back.

        So a path that avoids the pair is all early, is all late, or crosses over by one arc.
        """
        is_early = self._place < self._place[second]
        is_early[list(followers)] = False
        is_late = ~is_early
        is_early[first] = is_late[second] = False
        crosses = is_early[self._sources] & is_late[self._targets]
        lengths = (
            self._up_to[:-1][is_early],
            self._on_from[:-1][is_late],
            self._through_arc[crosses],
        )
        return int(np.concatenate(lengths).max(initial=0))

"""The root's lower bound, from Jackson's preemptive schedule of each machine, without Numba."""

from collections.abc import Sequence
from functools import lru_cache
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from jsgui.problem.instance import Instance


class RootBound(NamedTuple):
    """No schedule is shorter than `value`, in ticks. `machine` is the first that shows it."""

    value: int
    machine: int


@lru_cache(maxsize=8)
def root_bound(instance: Instance) -> RootBound:
    """Give f_PS with no arc fixed, where heads and tails come from the jobs alone."""
    duration, job = instance.duration, instance.job
    before = np.append(0, np.cumsum(duration))
    heads = before[:-1] - before[instance.job_start[job]]
    tails = before[instance.job_start[job + 1]] - before[1:]
    values = [
        jackson_value(heads[each].tolist(), duration[each].tolist(), tails[each].tolist())
        for each in instance.on_machine
    ]
    return RootBound(max(values), values.index(max(values)))


def jackson_value(heads: Sequence[int], durations: Sequence[int], tails: Sequence[int]) -> int:
    """Give the largest finish plus tail in Jackson's preemptive schedule."""
    pieces = jackson_pieces(heads, durations, tails)
    return max((end + tails[row] for row, _, end in pieces), default=0)


def jackson_pieces(
    heads: Sequence[int], durations: Sequence[int], tails: Sequence[int]
) -> list[tuple[int, int, int]]:
    """Always run the released operation with the largest tail. Plain tuples are twice as fast."""
    unreleased = sorted(range(len(heads)), key=heads.__getitem__, reverse=True)
    left = list(durations)
    released: list[tuple[int, int]] = []
    pieces: list[tuple[int, int, int]] = []
    now = 0
    while unreleased or released:
        if not released:
            now = max(now, heads[unreleased[-1]])
        while unreleased and heads[unreleased[-1]] <= now:
            row = unreleased.pop()
            heappush(released, (-tails[row], row))
        row = released[0][1]
        end = min(now + left[row], heads[unreleased[-1]]) if unreleased else now + left[row]
        left[row] -= end - now
        start = pieces.pop()[1] if pieces and pieces[-1][0] == row else now
        pieces.append((row, start, end))
        if left[row] == 0:
            heappop(released)
        now = end
    return pieces

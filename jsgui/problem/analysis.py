"""What can be read off a feasible schedule: slack, waiting, and what moved against another."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.schedule import Schedule


def slack(schedule: Schedule) -> NDArray[np.int64]:
    """Find how much later each operation can start, with the same orders and makespan."""
    return np.maximum(schedule.makespan - schedule.tails - schedule.end, 0)


def needless_wait(schedule: Schedule) -> NDArray[np.int64]:
    """Find how long each operation waits after both its job and its machine are free."""
    end = np.append(schedule.end, 0)  # for the predecessor -1
    job_free = np.where(schedule.instance.position > 0, np.roll(schedule.end, 1), 0)
    return np.maximum(schedule.start - np.maximum(job_free, end[schedule.before_on_machine]), 0)


@dataclass(frozen=True, eq=False)
class JobTimes:
    """Each array has an entry for each job."""

    start: NDArray[np.int64]
    end: NDArray[np.int64]
    waiting: NDArray[np.int64]  # between its start and its end
    is_critical: NDArray[np.bool_]  # whether one of its operations has no slack


def job_times(schedule: Schedule) -> JobTimes:
    firsts = schedule.instance.job_start[:-1]
    start = np.minimum.reduceat(schedule.start, firsts)
    end = np.maximum.reduceat(schedule.end, firsts)
    waiting = np.maximum(end - start - np.add.reduceat(schedule.instance.duration, firsts), 0)
    return JobTimes(start, end, waiting, np.minimum.reduceat(slack(schedule), firsts) == 0)


@dataclass(frozen=True, eq=False)
class Usage:
    """Usage is measured for each machine, or each job, from time 0 to the makespan."""

    busy: NDArray[np.int64]
    idle: NDArray[np.int64]
    utilisation: NDArray[np.float64]  # the busy share


def usage(schedule: Schedule, by_job: bool = False) -> Usage:
    instance = schedule.instance
    busy = np.zeros(instance.job_count if by_job else instance.machine_count, np.int64)
    np.add.at(busy, instance.job if by_job else instance.machine, instance.duration)
    return Usage(busy, schedule.makespan - busy, busy / max(schedule.makespan, 1))


def gap(makespan: int, lower: int) -> float:
    """The gap is how far a schedule can be above the optimum, as a share of its own length."""
    return (makespan - lower) / max(makespan, 1)


@dataclass(frozen=True, eq=False)
class Difference:
    shift: NDArray[np.int64]  # how much later each operation starts
    # The fewest operations that must change place on their machines to give the new orders.
    reordered: tuple[int, ...]


def difference(old: Schedule, new: Schedule) -> Difference:
    old_place = np.empty(len(old), np.int64)
    reordered: list[int] = []
    for old_order, new_order in zip(old.sequences, new.sequences, strict=True):
        if not np.array_equal(old_order, new_order):
            old_place[old_order] = np.arange(len(old_order))
            kept = _longest_rising(old_place[new_order].tolist())
            reordered += np.delete(new_order, kept).tolist()
    return Difference(new.start - old.start, tuple(sorted(reordered)))


def job_shifts(old: Schedule, new: Schedule) -> NDArray[np.int64]:
    """Find how much later each job ends. A job that ends earlier has a negative shift."""
    firsts = old.instance.job_start[:-1]
    return np.maximum.reduceat(new.end, firsts) - np.maximum.reduceat(old.end, firsts)


def reversed_pairs(old: Schedule, new: Schedule) -> NDArray[np.int64]:
    """Give a row (i, j) wherever i ran before j on their machine, and now runs after it."""
    new_place = np.argsort(new.order)
    pairs = [np.empty((0, 2), np.int64)]
    for order in old.sequences:
        places = new_place[order]
        if (np.diff(places) < 0).any():
            pairs.append(order[np.argwhere(np.triu(places[:, None] > places))])
    return np.concatenate(pairs)


def _longest_rising(values: list[int]) -> list[int]:
    """Give the indices of a longest rising subsequence, last first."""
    ends: list[int] = []  # of the best subsequence of each length
    before: list[int] = []
    for index, value in enumerate(values):
        length = bisect_left(ends, value, key=values.__getitem__)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [index]
    chain = [ends[-1]]
    while before[chain[-1]] >= 0:
        chain.append(before[chain[-1]])
    return chain

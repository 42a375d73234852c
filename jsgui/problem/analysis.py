"""What can be read off a feasible schedule: slack, idle time, and what moved against another."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.schedule import Schedule


def slack(schedule: Schedule) -> NDArray[np.int64]:
    """Find how much later each operation can start, with the same orders and makespan."""
    instance = schedule.instance
    duration, machine, job = (
        column.tolist() for column in (instance.duration, instance.machine, instance.job)
    )
    job_due = [schedule.makespan] * instance.job_count
    machine_due = [schedule.makespan] * instance.machine_count
    latest = [0] * len(schedule)
    for operation in schedule.order[::-1].tolist():
        due = min(job_due[job[operation]], machine_due[machine[operation]])
        latest[operation] = due - duration[operation]
        job_due[job[operation]] = machine_due[machine[operation]] = latest[operation]
    return np.maximum(np.array(latest, np.int64) - schedule.start, 0)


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

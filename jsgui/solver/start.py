"""What a search starts from. All times are in ticks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.errors import InputError
from jsgui.problem.instance import MAX_TOTAL_DURATION, Instance
from jsgui.problem.resequence import Cycle
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD, TAIL


@dataclass(frozen=True, eq=False)
class Start:
    """The search looks for a schedule that keeps `arcs` and `least_heads`, with the least `length`.

    That length must be below `upper_bound`, and below the length of `incumbent`.
    """

    instance: Instance
    arcs: Sequence[tuple[int, int]] = ()  # (i, j): i runs before j on their machine
    least_heads: Mapping[int, int] = field(default_factory=dict)  # by operation
    least_tails: Mapping[int, int] = field(default_factory=dict)
    upper_bound: int | None = None
    incumbent: Schedule | None = None

    def __post_init__(self) -> None:
        self._check_numbers()
        machine, name = self.instance.machine, self.instance.operation_name
        for i, j in self.arcs:
            if i == j or machine[i] != machine[j]:
                raise InputError(f"{name(i)} → {name(j)} is not an arc of one machine")
        if self.incumbent is not None:
            self._check_incumbent(self.incumbent)

    @classmethod
    def from_schedule(cls, schedule: Schedule) -> "Start":
        """Search from a feasible schedule. One that idles beyond the horizon is closed up first."""
        instance = schedule.instance
        if schedule.makespan > instance.duration.sum():
            schedule = Schedule(instance, schedule.heads)
        return cls(instance, incumbent=schedule)

    @cached_property
    def least(self) -> NDArray[np.int64]:
        """The least heads and tails as given, by side and operation."""
        least = np.zeros((2, self.instance.operation_count), np.int64)
        for side, times in ((HEAD, self.least_heads), (TAIL, self.least_tails)):
            least[side, list(times)] = list(times.values())
        return least

    @cached_property
    def root_times(self) -> NDArray[np.int64]:
        """The heads and tails that the jobs alone give, by side and operation."""
        heads, tails = self.least.tolist()
        duration = self.instance.duration.tolist()
        later = np.flatnonzero(self.instance.position).tolist()
        for u in later:
            heads[u] = max(heads[u], heads[u - 1] + duration[u - 1])
        for u in reversed(later):
            tails[u - 1] = max(tails[u - 1], tails[u] + duration[u])
        return np.array([heads, tails], np.int64)

    @cached_property
    def lower(self) -> int:
        """The first lower bound is the longest job, or the load of the busiest machine."""
        instance = self.instance
        longest_job = (self.root_times.sum(axis=0) + instance.duration).max()
        return int(max(longest_job, np.bincount(instance.machine, instance.duration).max()))

    @cached_property
    def horizon(self) -> int:
        """This UB rules out nothing: no schedule reaches it unless it idles for no reason."""
        return int(self.instance.duration.sum() + self.least.max(axis=1).sum()) + 1

    @property
    def upper(self) -> int:
        """The first UB."""
        return self.upper_with(self.incumbent)

    def upper_with(self, best: Schedule | None) -> int:
        """Give UB for a search whose best schedule so far is `best`."""
        known = [self.upper_bound, None if best is None else self.length(best)]
        return min((each for each in known if each is not None), default=self.horizon)

    def length(self, schedule: Schedule) -> int:
        """The length is the latest end plus least tail, which is the makespan without tails."""
        if not self.least_tails:
            return schedule.makespan
        return int((schedule.end + self.least[TAIL]).max())

    @cached_property
    def cycle(self) -> Cycle | None:
        """A cycle that the arcs close with each other and the jobs, if there is one."""
        if not self.arcs:
            return None
        in_jobs = [(u - 1, u) for u in np.flatnonzero(self.instance.position).tolist()]
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for i, j in (*in_jobs, *self.arcs):
            sorter.add(j, i)
        try:
            sorter.prepare()
        except CycleError as error:
            return Cycle(tuple(error.args[1][:-1]))
        return None

    def refusal(self, user: str, takes_upper_bound: bool = False) -> str:
        """Say what a `user` that knows only instances and schedules would ignore, if anything."""
        given = {
            "fixed arcs": self.arcs,
            "least heads": self.least_heads,
            "least tails": self.least_tails,
            "an upper bound": self.upper_bound is not None and not takes_upper_bound,
        }
        names = " or ".join(name for name, value in given.items() if value)
        return f"{user} cannot take {names}" if names else ""

    def _check_numbers(self) -> None:
        """The kernels check no index, and their times must not overflow."""
        ends = [u for arc in self.arcs for u in arc]
        for operation in (*ends, *self.least_heads, *self.least_tails):
            if not 0 <= operation < self.instance.operation_count:
                raise InputError(f"{self.instance.name} has no operation number {operation}")
        for time in (*self.least_heads.values(), *self.least_tails.values()):
            if not 0 <= time <= MAX_TOTAL_DURATION:
                raise InputError(f"a least head or tail of {time} is out of range")
        if not 0 <= (self.upper_bound or 0) <= 4 * MAX_TOTAL_DURATION:
            raise InputError(f"an upper bound of {self.upper_bound} is out of range")

    def _check_incumbent(self, schedule: Schedule) -> None:
        name = self.instance.operation_name
        for i, j in self.arcs:
            if schedule.end[i] > schedule.start[j]:
                raise InputError(f"the schedule to beat does not keep {name(i)} → {name(j)}")
        for operation, head in self.least_heads.items():
            if schedule.start[operation] < head:
                raise InputError(f"the schedule to beat starts {name(operation)} too early")

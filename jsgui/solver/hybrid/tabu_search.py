"""Improves schedules by tabu walks, each starting between two of a few elite schedules."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.hybrid import buffers
from jsgui.solver.hybrid.first_schedule import first_schedule
from jsgui.solver.kernels.hybrid.tabu import UNSET, walk_on
from jsgui.solver.kernels.phases import PAUSED, SLICE_OVER

PATIENCE = 20  # iterations for each operation, without a shorter schedule, that end a walk
FIRST_ELITES = 8
MOST_ELITES = 32
STALE_WALKS = 12  # for each elite, without a shorter one: then all start afresh, and more of them
ALIKE = 0.01  # a mean difference of start times, as a share of the makespan


@dataclass(frozen=True, eq=False)
class Elite:
    makespan: int
    middle: NDArray[np.float64]  # of each operation's earliest and latest start

    def is_like(self, other: "Elite") -> bool:
        return bool(np.abs(self.middle - other.middle).mean() < ALIKE * self.makespan)


class TabuSearch:
    """What this search finds depends on the seed and the work done, and not on its pauses."""

    def __init__(
        self, instance: Instance, seed: int, first: Schedule | None = None, number: int = 0
    ) -> None:
        self.best = UNSET
        self._instance, self._seed, self._first = instance, seed, first
        self._tabu = buffers.new_tabu(instance)
        self._random = np.random.default_rng([seed, number])
        self._tabu.walk["random"] = self._random.integers(2**63)
        self._best_order = self._tabu.best_order.copy()
        self._elites: list[Elite] = []
        self._size, self._walks, self._stale_walks = FIRST_ELITES, 0, 0
        self._news: list[Elite] = []
        self.own_walks = self.restarts = 0

    @property
    def work(self) -> int:
        return int(self._tabu.walk["work"])

    def companion(self, number: int) -> "TabuSearch":
        """Make a search for another thread. It starts from the best so far, with these elites."""
        first = self.best_schedule() if self.best < UNSET else self._first
        other = TabuSearch(self._instance, self._seed, first, number)
        other._elites, other._size = list(self._elites), self._size
        other._walks, other._stale_walks = self._walks, self._stale_walks
        return other

    def take_news(self) -> list[Elite]:
        """Give the schedules at which walks have ended since the last call."""
        news, self._news = self._news, []
        return news

    def hear(self, news: list[Elite]) -> None:
        for elite in news:
            self._admit(elite)

    def offer(self, schedule: Schedule) -> None:
        """Start a walk from this schedule at once."""
        self._begin_walk(schedule.order)

    def advance(self, work: int, lower: int) -> None:
        """Walk for at most about `work`. It stops early at the bound `lower`."""
        walk = self._tabu.walk
        if walk["patience"] == 0:
            self.offer(self._first or first_schedule(self._instance))
        walk_on(self._tabu, work, lower)
        if walk["best"] < self.best:
            self.best = int(walk["best"])
            self._best_order[:] = self._tabu.best_order
        if walk["patience_left"] == 0:
            heads, tails = _heads_and_tails(self._instance, self._tabu, self._tabu.best_order)
            makespan = int(walk["best"])
            elite = Elite(makespan, (heads + makespan - tails - self._instance.duration) / 2)
            self._admit(elite)
            self._news.append(elite)
            self.own_walks += 1
            self._begin_walk(np.argsort(self._next_start(), kind="stable"))

    def run_slice(self, lower: int, slice_end: int, work: int) -> int:
        until = min(self.work + work, slice_end)
        while self.work < until and self.best > lower:
            self.advance(until - self.work, lower)
        return PAUSED if self.work < slice_end and self.best > lower else SLICE_OVER

    def best_schedule(self) -> Schedule:
        heads, _ = _heads_and_tails(
            self._instance, buffers.new_tabu(self._instance), self._best_order
        )
        return Schedule(self._instance, heads)

    def _admit(self, new: Elite) -> None:
        """Of elites that are alike only the best stays, which keeps them apart."""
        is_record = not self._elites or new.makespan < self._elites[0].makespan
        self._walks += 1
        self._stale_walks = 0 if is_record else self._stale_walks + 1
        alike = [elite for elite in self._elites if elite.is_like(new)]
        if all(new.makespan <= elite.makespan for elite in alike):
            others = [elite for elite in self._elites if elite not in alike]
            self._elites = sorted([new, *others], key=lambda elite: elite.makespan)[: self._size]
        if self._stale_walks > STALE_WALKS * self._size:
            self._elites, self._walks = [], 0
            self.restarts += 1
            self._size = min(2 * self._size, MOST_ELITES)

    def _next_start(self) -> NDArray[np.float64]:
        """Give times that rise along each job, so that sorting by them is a feasible order."""
        instance, random = self._instance, self._random
        if self._walks < self._size or len(self._elites) < 2:
            times = np.cumsum(random.random(instance.operation_count) * (instance.duration + 1))
            return times - np.append(0, times)[instance.job_start[instance.job]]
        one, other = random.choice(len(self._elites), 2, replace=False)
        share = random.random(instance.job_count)[instance.job]
        return self._elites[one].middle * share + self._elites[other].middle * (1 - share)

    def _begin_walk(self, order: NDArray[Any]) -> None:
        _set_order(self._instance, self._tabu, order)
        walk, size = self._tabu.walk, self._instance.operation_count
        walk["best"] = UNSET
        walk["iteration"] += 100  # past every tenure
        walk["work"] += 20_000 + 20 * size  # for the Python around a walk
        walk["patience"] = walk["patience_left"] = PATIENCE * size


def _heads_and_tails(instance: Instance, tabu: Any, order: NDArray[Any]) -> NDArray[np.int64]:
    _set_order(instance, tabu, order)
    walk_on(tabu, 0, 0)
    return tabu.sequencing.finish[:, :-1] - instance.duration


def _set_order(instance: Instance, tabu: Any, order: NDArray[Any]) -> None:
    sequencing, machine, nobody = tabu.sequencing, instance.machine, len(order)
    sequencing.order[:] = order
    sequencing.place[order] = np.arange(nobody)
    by_machine = order[np.argsort(machine[order], kind="stable")]
    adjacent = machine[by_machine[1:]] == machine[by_machine[:-1]]
    earlier, later = by_machine[:-1][adjacent], by_machine[1:][adjacent]
    sequencing.on_machine[:] = nobody
    sequencing.on_machine[HEAD, later], sequencing.on_machine[TAIL, earlier] = earlier, later

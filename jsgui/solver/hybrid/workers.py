"""The hybrid's searches beside the recorded tree, and what they tell each other when they meet."""

from functools import partial

from jsgui.problem.errors import InputError
from jsgui.problem.schedule import Schedule
from jsgui.solver.hybrid import fast_buffers
from jsgui.solver.hybrid.attempts import FastAttempt, TreeAttempt
from jsgui.solver.hybrid.fast_tree import FastTree
from jsgui.solver.hybrid.lower_bound_search import LowerBoundSearch
from jsgui.solver.hybrid.tabu_search import TabuSearch
from jsgui.solver.hybrid.time_slices import TimeSlice
from jsgui.solver.recording.record import Origin, Record
from jsgui.solver.start import Start
from jsgui.solver.strategy import SearchKind


class Workers:
    """Each worker is made when it first gets a time slice."""

    def __init__(self, record: Record) -> None:
        if cause := record.start.refusal(record.strategy.name, takes_upper_bound=True):
            raise InputError(cause)
        self._instance, self._settings = record.instance, record.settings
        first = record.incumbents[-1].schedule if record.incumbents else None
        self._tabus = [TabuSearch(record.instance, record.settings.seed, first)]
        self._fast: FastTree | None = None
        self._bounding: LowerBoundSearch | None = None
        self._fits = False

    @property
    def tabu_work(self) -> int:
        return sum(each.work for each in self._tabus)

    def can_be_fast(self, upper: int) -> bool:
        """The fast tree has only the full rules."""
        is_full = self._settings.inference == "full"
        self._fits = self._fits or (is_full and fast_buffers.fits(self._instance, upper))
        return self._fits

    def slices(
        self, kind: SearchKind, count: int, length: int, lower: int, upper: int
    ) -> list[TimeSlice]:
        instance = self._instance
        if kind == SearchKind.TABU:
            while len(self._tabus) < count:
                self._tabus.append(self._tabus[0].companion(len(self._tabus)))
            tabus = self._tabus[:count]
            return [TimeSlice(kind, length, each, partial(each.run_slice, lower)) for each in tabus]
        if kind == SearchKind.FAST_TREE:
            self._fast = self._fast or FastTree(instance, upper)
            searches = self._fast.deal(count, upper)
            return [TimeSlice(kind, length, each, each.run_slice) for each in searches]
        if self._bounding is None:
            initial = Record.initial(Start(instance), self._settings)
            attempt = FastAttempt(instance) if self.can_be_fast(upper) else TreeAttempt(initial)
            self._bounding = LowerBoundSearch(attempt, instance.operation_count)
        run = partial(self._bounding.run_slice, lower, upper)
        return [TimeSlice(kind, length, self._bounding.attempt, run)]

    def halt(self) -> None:
        if self._bounding:
            self._bounding.attempt.halt()

    def offer(self, schedule: Schedule) -> None:
        """Hand the tabu search a schedule that a tree has found, to improve it."""
        self._tabus[0].offer(schedule)

    def share_elites(self) -> None:
        news = [each.take_news() for each in self._tabus]
        for tabu, own in zip(self._tabus, news, strict=True):
            tabu.hear([elite for each in news if each is not own for elite in each])

    def best_below(self, upper: int) -> tuple[Schedule, Origin] | None:
        searches = [*(self._fast.searches if self._fast else ()), self._bounding]
        found = [each.found for each in searches if each and each.found]
        best = min(found, key=lambda schedule: schedule.makespan, default=None)
        tabu = min(self._tabus, key=lambda each: each.best)
        if best and best.makespan < min(upper, tabu.best):
            return best, Origin.BESIDE
        return (tabu.best_schedule(), Origin.TABU) if tabu.best < upper else None

    def bound(self, upper: int) -> tuple[int, int]:
        """Give the proved bound and the nodes that it took. `upper` must be the best found."""
        if self._fast and self._fast.finished:
            return upper, self._fast.nodes
        return (self._bounding.proved, self._bounding.proved_nodes) if self._bounding else (0, 0)

    def counts(self) -> tuple[list[int], list[int]]:
        """Give the nodes and the restarts, each by kind of search."""
        nodes, restarts = [0] * len(SearchKind), [0] * len(SearchKind)
        nodes[SearchKind.TABU] = sum(each.own_walks for each in self._tabus)
        restarts[SearchKind.TABU] = self._tabus[0].restarts
        if self._fast:
            nodes[SearchKind.FAST_TREE], restarts[SearchKind.FAST_TREE] = (
                self._fast.nodes,
                self._fast.restarts,
            )
        if self._bounding:
            nodes[SearchKind.LOWER_BOUND] = self._bounding.nodes
        return nodes, restarts

"""What one thread does in one round. No two time slices of a round touch the same data."""

from jsgui.solver.hybrid.lower_bound_search import LowerBoundSearch
from jsgui.solver.hybrid.sliced_tree import SlicedTree
from jsgui.solver.hybrid.subtree_search import SubtreeSearch
from jsgui.solver.hybrid.tabu_search import TabuSearch
from jsgui.solver.kernels.graph import HALTED
from jsgui.solver.kernels.phases import FINISHED, PAUSED, SLICE_OVER
from jsgui.solver.strategy import SearchKind


class TimeSlice:
    """A time slice ends at a fixed amount of work, however often it is paused."""

    kind: SearchKind

    def __init__(self, length: int) -> None:
        self._start = self.work
        self.end, self.is_over = self._start + length, False

    @property
    def work(self) -> int:
        """All the work that its search has done, in earlier slices too."""
        raise NotImplementedError

    @property
    def spent(self) -> int:
        return self.work - self._start

    def advance(self, work: int) -> int:
        """Go on for about `work`, and give SLICE_OVER or another of the engine's reasons."""
        raise NotImplementedError


class TabuSlice(TimeSlice):
    kind = SearchKind.TABU

    def __init__(self, length: int, tabu: TabuSearch, lower: int) -> None:
        self._tabu, self._lower = tabu, lower
        super().__init__(length)

    @property
    def work(self) -> int:
        return self._tabu.work

    def advance(self, work: int) -> int:
        tabu, until = self._tabu, min(self.work + work, self.end)
        while tabu.work < until and tabu.best > self._lower:
            tabu.advance(until - tabu.work, self._lower)
        return PAUSED if tabu.work < self.end and tabu.best > self._lower else SLICE_OVER


class FastSlice(TimeSlice):
    kind = SearchKind.FAST_TREE

    def __init__(self, length: int, search: SubtreeSearch) -> None:
        self._search = search
        super().__init__(length)

    @property
    def work(self) -> int:
        return self._search.work

    def advance(self, work: int) -> int:
        search = self._search
        search.advance(min(search.work + work, self.end))
        return PAUSED if search.work < self.end and (search.is_busy or search.queue) else SLICE_OVER


class LowerBoundSlice(TimeSlice):
    kind = SearchKind.LOWER_BOUND

    def __init__(self, length: int, search: LowerBoundSearch, lower: int, upper: int) -> None:
        self._search, self._lower, self._upper = search, lower, upper
        super().__init__(length)

    @property
    def work(self) -> int:
        return self._search.attempt.work

    def advance(self, work: int) -> int:
        search = self._search
        stop = search.advance(max(self._lower, search.proved), self._upper, self.end, work)
        goes_on = stop == FINISHED and self.work < self.end and search.proved < self._upper - 1
        return PAUSED if goes_on else stop if stop in (PAUSED, HALTED) else SLICE_OVER


class TreeSlice(TimeSlice):
    """The recorded tree is advanced by `TimeSharing` itself, which knows its limits."""

    kind = SearchKind.TREE

    def __init__(self, length: int, tree: SlicedTree) -> None:
        self._tree = tree
        super().__init__(length)
        tree.slice_end = self.end

    @property
    def work(self) -> int:
        return self._tree.work

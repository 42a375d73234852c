"""The two ways to search against one target, with no record. They answer the same calls."""

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.hybrid.subtree_search import WHOLE, SubtreeSearch
from jsgui.solver.kernels import phases
from jsgui.solver.kernels.phases import SLICE_OVER
from jsgui.solver.recording.record import Record
from jsgui.solver.tree import UNLIMITED, Tree


class TreeAttempt:
    """This attempt runs the engine, so it takes any shop."""

    def __init__(self, initial: Record) -> None:
        self._initial, self._tree = initial, Tree(initial, memory_cap=0)

    @property
    def work(self) -> int:
        return self._tree.work

    @property
    def nodes(self) -> int:
        """Count the nodes expanded since `begin`."""
        return int(self._tree.state["expanded"])

    def begin(self, target: int) -> None:
        self._tree.begin(self._initial, target)

    def advance(self, slice_end: int, work: int) -> int:
        """Search for about `work`, and give the engine's reason to stop."""
        self._tree.slice_end = slice_end
        return self._tree.advance(UNLIMITED, work)

    def halt(self) -> None:
        self._tree.halt()

    def found(self) -> Schedule:
        """Give the schedule, after `advance` has given NEW_INCUMBENT."""
        return self._tree.built_schedule()


class FastAttempt:
    def __init__(self, instance: Instance) -> None:
        self._search, self._earlier_nodes = SubtreeSearch(instance), 0

    @property
    def work(self) -> int:
        return self._search.work

    @property
    def nodes(self) -> int:
        return self._search.nodes - self._earlier_nodes

    def begin(self, target: int) -> None:
        search = self._search
        search.drop()
        search.aim(target)
        search.queue, search.found, self._earlier_nodes = [WHOLE], None, search.nodes

    def advance(self, slice_end: int, work: int) -> int:
        search = self._search
        if search.run_slice(slice_end, work) == phases.PAUSED:
            return phases.PAUSED
        if search.found:
            return phases.NEW_INCUMBENT
        return SLICE_OVER if search.has_parts else phases.FINISHED

    def halt(self) -> None:
        """The fast tree needs no halting, as its nodes take microseconds."""

    def found(self) -> Schedule:
        assert self._search.found is not None
        return self._search.found

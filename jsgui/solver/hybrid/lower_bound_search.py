"""Raises the lower bound by refuting targets: a search finds no schedule below each.

A depth-first search proves little until it ends, because its first siblings wait all along.
"""

from jsgui.problem.schedule import Schedule
from jsgui.solver.hybrid.attempts import FastAttempt, TreeAttempt
from jsgui.solver.kernels import phases
from jsgui.solver.kernels.graph import HALTED
from jsgui.solver.kernels.phases import SLICE_OVER
from jsgui.solver.tree import UNLIMITED


class LowerBoundSearch:
    def __init__(self, attempt: TreeAttempt | FastAttempt, operations: int) -> None:
        self.attempt, self._operations = attempt, operations
        self.proved = self.proved_nodes = self.nodes = 0
        self.found: Schedule | None = None
        self._target: int | None = None
        self._stride: int | None = None
        self._began = self._allowance = 0
        self._cost = 0  # the work that the last proved target took

    def run_slice(self, lower: int, upper: int, slice_end: int, work: int) -> int:
        stop = self._advance(max(lower, self.proved), upper, slice_end, work)
        if stop == phases.FINISHED and self.attempt.work < slice_end and self.proved < upper - 1:
            return phases.PAUSED
        return stop if stop in (phases.PAUSED, HALTED) else SLICE_OVER

    def _advance(self, lower: int, upper: int, slice_end: int, work: int) -> int:
        """Search for about `work`, and give the engine's reason to stop."""
        attempt = self.attempt
        if self._target is None or not lower < self._target < upper:
            self._aim(lower, upper)
        give_up, nodes = self._began + self._allowance, attempt.nodes
        stop = attempt.advance(min(slice_end, give_up), work)
        self.nodes += attempt.nodes - nodes
        too_long = stop == SLICE_OVER and attempt.work >= give_up
        if stop == phases.NEW_INCUMBENT:
            self.found = attempt.found()
        if stop == phases.FINISHED:
            self._climb()
        elif too_long and self._stride == 1:
            self._allowance *= 2
        elif too_long or stop == phases.NEW_INCUMBENT:
            self._stride, self._target = (self._stride or UNLIMITED) // 3, None
        return stop

    def _aim(self, lower: int, upper: int) -> None:
        """Set the next target. The first is just above the bound, which may well be the optimum.

        The last target, UB itself, is left to the trees.
        """
        attempt, is_first = self.attempt, self._allowance == 0
        if not is_first:
            stride = UNLIMITED if self._stride is None else self._stride
            self._stride = max(1, min(stride, (upper - lower) // 2))
        self._target, self._began = lower + (self._stride or 1), attempt.work
        self._allowance = max(attempt.work // 3, 5 * self._cost, 10 * self._operations**2)
        attempt.begin(self._target)

    def _climb(self) -> None:
        """Each target repeats the proof of the last, so it should cost a good deal more."""
        assert self._target is not None
        self.proved, self.proved_nodes, self._target = self._target, self.attempt.nodes, None
        cost = self.attempt.work - self._began
        if self._stride is not None:
            if cost < 2 * self._cost or cost < self._allowance // 8:
                self._stride *= 2
            elif cost > 3 * self._cost:
                self._stride //= 2
        self._cost = cost

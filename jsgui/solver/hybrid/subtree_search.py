"""One thread's search of the fast tree: a part at a time, of which it can give some away."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.hybrid import fast_buffers
from jsgui.solver.kernels.hybrid.fast.dive import ARC, EXHAUSTED, FOUND, dive
from jsgui.solver.kernels.phases import PAUSED, SLICE_OVER

PYTHON_WORK = 10_000  # for what Python does between two calls of the kernel


class Part(NamedTuple):
    """A part of the tree holds all schedules with these arcs."""

    arcs: NDArray[Any]
    share: float  # of the whole tree, if each branching halves it


WHOLE = Part(np.zeros(0, ARC), 1.0)


class SubtreeSearch:
    def __init__(self, instance: Instance, teacher: "SubtreeSearch | None" = None) -> None:
        """The search starts with what `teacher` has learnt about the pairs."""
        self.instance = instance
        self._graph: Any = fast_buffers.new_fast_graph(instance)
        self._choice: Any = fast_buffers.new_choice(instance, self._graph)
        self._stack = fast_buffers.new_dive(instance)
        self._no_arcs = self._graph.bias.copy()
        if teacher:
            self._choice.spread[:] = teacher._choice.spread
        self.queue: list[Part] = []  # to search next, from the first on
        self.is_busy = False
        self.found: Schedule | None = None

    @property
    def work(self) -> int:
        return int(self._graph.status["work"])

    @property
    def nodes(self) -> int:
        return int(self._stack.state["nodes"])

    @property
    def has_parts(self) -> bool:
        return self.is_busy or bool(self.queue)

    @property
    def refuted(self) -> float:
        """The share of the tree that this search has pruned since `drop`."""
        return float(self._stack.state["refuted"])

    @property
    def largest_share(self) -> float:
        """The share of the part that `split` would give, or 0 if there is none."""
        depths, state = self._waiting_depths(), self._stack.state
        return float(state["share"] * 0.5 ** (depths[0] + 1)) if len(depths) else 0.0

    def aim(self, upper: int) -> None:
        """Look for schedules shorter than `upper`. In mid-search it may only fall."""
        self._graph.status["upper"] = upper

    def drop(self) -> None:
        self.queue, self.is_busy, self._stack.state["refuted"] = [], False, 0

    def advance(self, until: int) -> None:
        """Search until that much work is done in all, or no part is left."""
        while self.work < until and self.has_parts:
            if not self.is_busy:
                self._begin(self.queue.pop(0))
            stop = dive(self._graph, self._choice, self._stack, until - self.work)
            if stop == FOUND:
                self.found = self._heads()
                self.aim(self.found.makespan)
            self.is_busy = stop != EXHAUSTED
            if stop in (FOUND, EXHAUSTED):
                self._graph.status["work"] += PYTHON_WORK

    def run_slice(self, slice_end: int, work: int) -> int:
        self.advance(min(self.work + work, slice_end))
        return PAUSED if self.work < slice_end and self.has_parts else SLICE_OVER

    def split(self) -> Part:
        """Give away the waiting order that is nearest to the root."""
        share, frame = self.largest_share, self._stack.frames[self._waiting_depths()[0]]
        frame["waits"], arcs = 0, self._stack.arcs[: frame["arc"] + 1].copy()
        machine, before, after = arcs[-1].item()
        arcs[-1] = machine, after, before
        return Part(arcs, share)

    def give_all(self) -> list[Part]:
        parts = [self.split() for _ in self._waiting_depths()]
        if self.is_busy:
            state = self._stack.state
            share = float(state["share"] * 0.5 ** state["depth"])
            parts.append(Part(self._stack.arcs[: state["arcs"]].copy(), share))
        self.is_busy = False
        return parts

    def _waiting_depths(self) -> NDArray[np.intp]:
        depth = self._stack.state["depth"] if self.is_busy else 0
        return np.flatnonzero(self._stack.frames["waits"][:depth])

    def _begin(self, part: Part) -> None:
        state, self._graph.bias[:] = self._stack.state, self._no_arcs
        self._stack.arcs[: len(part.arcs)] = part.arcs
        state["to_fix"], state["share"] = len(part.arcs), part.share

    def _heads(self) -> Schedule:
        instance = self.instance
        ends = self._graph.finish[instance.machine * self._graph.width + instance.job]
        return Schedule(instance, ends - instance.duration)

"""A depth-first search on pairs that finds no schedule shorter than a bound, and writes down why.

Which of a node's deductions matter is known only when all below it is refuted. So the lines come
last to first, and the order of a pair that is searched second is the one that the proof supposes.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from jsgui.problem.instance import Instance
from jsgui.solver import buffers
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.kernels.graph import HALTED, OPEN, TRAIL_FULL, undo
from jsgui.solver.kernels.pairs.supposing import best_trial, suppose
from jsgui.solver.proof.spool import Spool
from jsgui.solver.proof.trimming import Needs, Trimmer
from jsgui.solver.start import Start

# More than the hybrid tries: a trial is cheap beside the writing of a node that it saves.
PAIRS_TRIED = 10


class Halted(Exception):
    """The search for a proof ended early because `halt` was called."""


@dataclass
class _Branching:
    start: int  # the trail's length before the node's own deductions
    end: int  # and after them
    arc: tuple[int, int]  # the order that is being searched
    spooled: int  # the spool's length when the first order began
    first: tuple[Needs, int] | None = None  # once that is refuted: its needs, and the length then


class Refuter:
    """Only `halt`, `nodes` and `lines_written` are for other threads."""

    def __init__(self, instance: Instance, bound: int) -> None:
        """`bound` is in ticks."""
        self._bound, self._graph = bound, buffers.root_graph(Start(instance), "full")
        self._status = self._graph.status
        self._lookahead = buffers.new_lookahead(instance, PAIRS_TRIED)
        self._trimmer = Trimmer(instance, bound, self._graph)
        self._spool, self._stack = Spool(), list[_Branching]()
        self.nodes = 0

    def __enter__(self) -> "Refuter":
        return self

    def __exit__(self, *_: object) -> None:
        self._spool.close()

    @property
    def lines_written(self) -> int:
        return self._spool.lines_written

    def halt(self) -> None:
        self._status["halt"] = 1

    def run(self) -> Iterator[bytes]:
        """Search to the end, and give the text. A ValueError means that the bound is false."""
        self._complete(lambda: evaluate(self._graph, self._bound, -1))
        start = 0
        while True:
            self.nodes += 1
            if self._status["verdict"] == OPEN:
                arc, end = self._choose_pair(), int(self._status["trail_length"])
                self._stack.append(_Branching(start, end, arc, len(self._spool)))
            elif not self._back_up(start):
                return self._spool.parts()
            start = self._stack[-1].end
            self._complete(lambda: suppose(self._graph, *self._stack[-1].arc))

    def _choose_pair(self) -> tuple[int, int]:
        trial = self._lookahead.trials[
            self._complete(lambda: best_trial(self._graph, self._lookahead))
        ]
        if trial["promise"] <= 0:  # nothing clashes, so the heads are the starts of a schedule
            raise ValueError("there is a schedule shorter than the bound")
        return int(trial["first"]), int(trial["second"])

    def _back_up(self, start: int) -> bool:
        """Back up from a prune to a node whose second order waits. Give False past the root."""
        spool, needs = self._spool, Needs()
        spool.prepend(self._trimmer.lines(self._graph, start, needs))
        while self._stack:
            node = self._stack[-1]
            undo(self._graph, node.end)
            # A refutation that did not use the order refutes the node itself.
            used = node.arc in needs.arcs
            needs.arcs.discard(node.arc)
            if used and node.first is None:
                node.first, node.arc = (needs, len(spool)), node.arc[::-1]
                return True
            if used and node.first:
                needs.merge(node.first[0])
                spool.prepend(["suppose {} {}".format(*(self._trimmer.names[u] for u in node.arc))])
            elif node.first:
                spool.drop(node.spooled, node.first[1])
            spool.prepend(self._trimmer.lines(self._graph, node.start, needs))
            self._stack.pop()
        return False

    def _complete(self, attempt: Callable[[], Any]) -> Any:
        """Make the attempt, and repeat it with a longer trail until its changes fit."""
        mark = int(self._status["trail_length"])
        answer = attempt()
        while self._status["verdict"] == TRAIL_FULL:
            undo(self._graph, mark)
            self._graph = buffers.with_longer_trail(self._graph)
            answer = attempt()
        if self._status["verdict"] == HALTED or self._status["halt"]:
            raise Halted
        return answer

"""What replaying a node yields: its graph, and each deduction that led there."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule

LAST_RISE = int(Rule.MACHINE)  # NumPy is slow to compare with an enum


@dataclass(frozen=True, eq=False)
class NodeGraph:
    """A node's graph holds its heads, tails and fixed machine arcs at one point of a search."""

    instance: Instance
    time: NDArray[np.int64]  # [side, operation]
    successor_bits: NDArray[np.int64]  # [operation]: the slots fixed after it

    @property
    def heads(self) -> NDArray[np.int64]:
        return self.time[HEAD]

    @property
    def tails(self) -> NDArray[np.int64]:
        return self.time[TAIL]

    def precedes(self, machine: int) -> NDArray[np.bool_]:
        """[i, j] is true if i → j is fixed, for the operations `instance.on_machine[machine]`."""
        operations = self.instance.on_machine[machine]
        rows = self.successor_bits[operations].astype("<i8").view(np.uint8)
        return np.unpackbits(rows, axis=1, count=len(operations), bitorder="little").view(np.bool_)

    def after(self, changes: NDArray[Any]) -> "NodeGraph":
        """Give this graph with rows of the trail applied."""
        time, successor_bits = self.time.copy(), self.successor_bits.copy()
        rises = changes[changes["rule"] <= LAST_RISE]
        np.maximum.at(time, (rises["side"], rises["operation"]), rises["value"])
        sources, targets, _ = arcs_of(changes)
        slot = self.instance.slot[targets]
        np.bitwise_or.at(successor_bits, (sources, slot >> 6), 1 << (slot & 63))
        return NodeGraph(self.instance, time, successor_bits)

    def before(self, changes: NDArray[Any]) -> "NodeGraph":
        """Give this graph with the last rows of its trail taken back."""
        time, successor_bits = self.time.copy(), self.successor_bits.copy()
        rises = changes[changes["rule"] <= LAST_RISE]
        np.minimum.at(time, (rises["side"], rises["operation"]), rises["detail"])
        sources, targets, _ = arcs_of(changes)
        slot = self.instance.slot[targets]
        np.bitwise_and.at(successor_bits, (sources, slot >> 6), ~(1 << (slot & 63)))
        return NodeGraph(self.instance, time, successor_bits)


def arcs_of(changes: NDArray[Any]) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[Any]]:
    """Give the source, the target and the Rule of each arc among rows of the trail."""
    arcs = changes[changes["rule"] > LAST_RISE]
    operation, other = arcs["operation"].astype(np.int64), arcs["detail"]
    forward = arcs["side"] == TAIL
    return np.where(forward, operation, other), np.where(forward, other, operation), arcs["rule"]


@dataclass(frozen=True)
class Rise:
    """A head (side HEAD) or tail went up."""

    rule: Rule
    side: int
    operation: int
    old: int
    new: int


@dataclass(frozen=True)
class Deduction:
    """A deduction is all the changes that have one cause.

    - MOVE, INHERITED: all such arcs of the node.
    - PAIR: one arc into `operation`.
    - EDGE: arcs that put a set on that `side` of `operation`. For side HEAD, the set is the others
      on the machine with (head, number) at least that of `edge_set[0]` and (tail, number) at least
      that of `edge_set[1]`. Side TAIL swaps heads and tails. Arcs fixed before are not repeated.
    - MACHINE: `operation`'s rise, then those that it causes along its job.
    """

    rule: Rule
    side: int
    operation: int
    arcs: tuple[tuple[int, int], ...]
    rises: tuple[Rise, ...]
    edge_set: tuple[int, int] | None


class Deductions:
    """This base class groups rows of the trail by their cause."""

    changes: NDArray[Any]

    @property
    def deduction_count(self) -> int:
        return len(self._borders) - 1

    def changes_of(self, deductions: int) -> NDArray[Any]:
        """Give the trail's rows for the first so many deductions."""
        return self.changes[: self._borders[deductions]]

    def deduction_of(self, row: int) -> int:
        return int(self._borders.searchsorted(row, "right")) - 1

    def deduction(self, index: int) -> Deduction:
        rows = self.changes[self._borders[index] : self._borders[index + 1]].tolist()
        rule, side, operation, _, value = rows[0]
        arcs = rows if rule > Rule.MACHINE else []  # no deduction has both
        rises = [] if arcs else rows
        return Deduction(
            rule=Rule(rule),
            side=side,
            operation=operation,
            arcs=tuple(
                (own, other) if end == TAIL else (other, own) for _, end, own, other, _ in arcs
            ),
            rises=tuple(Rise(Rule(row[0]), *row[1:]) for row in rises),
            edge_set=divmod(value, 2**32) if rule == Rule.EDGE else None,
        )

    @cached_property
    def _borders(self) -> NDArray[np.int64]:
        if len(self.changes) == 0:
            return np.zeros(1, np.int64)
        row, last = self.changes[1:], self.changes[:-1]
        same_set = np.logical_and.reduce(
            [row[column] == last[column] for column in ("side", "operation", "value")]
        )
        of_branching = np.isin(row["rule"], (Rule.MOVE, Rule.INHERITED))
        continues = (row["rule"] == Rule.JOB) | (
            (row["rule"] == last["rule"]) & (of_branching | (row["rule"] == Rule.EDGE) & same_set)
        )
        return np.concatenate([[0], np.flatnonzero(~continues) + 1, [len(self.changes)]])


@dataclass(frozen=True, eq=False)
class Pass(Deductions):
    """A pass is what one node added to the trail, against the UB of its time."""

    node: int
    upper: int
    changes: NDArray[Any]


@dataclass(frozen=True, eq=False)
class Evaluation(Deductions):
    """An evaluation is one run of the rules against `upper`, from the graph `start`."""

    upper: int
    start: NodeGraph
    changes: NDArray[Any]  # rows of the trail
    outcome: Outcome  # WAITING if the node survives
    culprit: int  # an operation on the cycle or the long path, or the overloaded machine
    bound: int  # for a prune other than a cycle, the value that reached `upper`
    # A cheap test refused the move itself: it opposes a fixed arc, or its block cannot fit.
    move_refused: bool = False
    # What made `start`: a pass for each ancestor, and under a probe one for the node itself.
    earlier: tuple[Pass, ...] = ()

    @cached_property
    def end(self) -> NodeGraph:
        return self.start.after(self.changes)

    def graph_after(self, deductions: int) -> NodeGraph:
        if deductions == self.deduction_count:
            return self.end
        return self.start.after(self.changes_of(deductions))


@dataclass(frozen=True)
class Probe:
    """A probe of f_IS's bisection asks if the node can hold a schedule of `limit` or less."""

    limit: int
    low: int  # the bisection's interval before the trial
    high: int
    refuted: bool

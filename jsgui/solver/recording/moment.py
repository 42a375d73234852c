"""What was known at one point of a search, and nothing later."""

from bisect import bisect_left
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from jsgui.problem.arrays import Ints, ranges
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.record import Incumbent, Record, Refutation
from jsgui.solver.recording.work_periods import WorkPeriod


class Stage(IntEnum):
    """A stage says how far a step has come. A step skips the stages that do not apply to it."""

    ARRIVED = 0  # at the node, before its evaluation
    DEDUCING = 1  # `count` deductions are made
    EVALUATED = 2  # its bound is known, or why it is pruned
    SCHEDULED = 3  # its schedule is built, and may be the new incumbent
    BLOCKS = 4  # its critical path and blocks are found
    GENERATING = 5  # `count` successors exist, in Brucker's order; informed: each with its bound
    SORTED = 6  # informed only: they stand in order of their bound
    DONE = 7  # the search is about to descend, or to backtrack


@dataclass(frozen=True, order=True)
class Cursor:
    step: int = 0
    stage: Stage = Stage.DONE
    count: int = 0

    @property
    def complete_steps(self) -> int:
        return self.step if self.stage == Stage.DONE else self.step - 1


def frontier(record: Record) -> Cursor:
    """Return the latest cursor that the record can show."""
    if record.expanding >= 0:
        return Cursor(record.last_step + 1, Stage.BLOCKS)
    return Cursor(record.last_step)


class Moment:
    """A moment is the record as it stood at a cursor. `nodes` is one node or an array of them.

    The nodes that exist are those numbered below `node_count`.
    """

    def __init__(self, record: Record, cursor: Cursor) -> None:
        self.record, self.cursor = record, cursor
        self.instance = record.instance
        under_way = cursor.step > record.last_step
        # Past the memory cap the tree stays as it was at the last recorded step.
        self.recorded = under_way or cursor.step <= record.last_recorded_step
        tree = cursor if self.recorded else Cursor(record.last_recorded_step)
        self.step, self.stage = tree.step, tree.stage
        self._complete = self.step if self.stage == Stage.DONE else self.step - 1
        self.current = record.step_node(self.step)
        counted = self.step if self.stage >= Stage.SORTED else self.step - 1
        self.node_count = int(record.steps["generated"][counted])
        if self.stage == Stage.GENERATING:
            self.node_count += cursor.count

    # The search as a whole

    @cached_property
    def incumbents(self) -> tuple[Incumbent, ...]:
        step = self.cursor.step - (self.cursor.stage < Stage.SCHEDULED)
        return self.record.incumbents[: self.record.incumbent_count(step)]

    @property
    def incumbent(self) -> Incumbent | None:
        return self.incumbents[-1] if self.incumbents else None

    @property
    def off_tree_result(self) -> Incumbent | Refutation | None:
        """A step that visits no node has one. Its only stage is DONE, and `current` stays put."""
        return self.record.off_tree_result(self.cursor.step)

    @property
    def best(self) -> int | None:
        return self.record.start.length(self.incumbent.schedule) if self.incumbent else None

    @property
    def lower(self) -> int:
        lower = int(self.record.steps["lower"][self._complete])
        if self._is_unrecorded_end:
            lower = self.record.lower
        elif self._is_decided(0):
            lower = max(lower, self.record.root_lower)
        return lower if self.best is None else min(lower, self.best)

    @property
    def gap(self) -> float | None:
        """The best schedule is at most this share of its own length above the optimum."""
        return None if self.best is None else (self.best - self.lower) / max(self.best, 1)

    @property
    def optimal(self) -> bool:
        return self.best == self.lower

    @property
    def finished(self) -> bool:
        return self.record.finished and self.cursor == Cursor(self.record.last_step)

    @property
    def generated(self) -> int:
        return self.record.generated if self._is_unrecorded_end else self.node_count

    @cached_property
    def work_periods(self) -> tuple[WorkPeriod, ...]:
        """These are the hybrid's periods that had ended before this step."""
        periods, step = self.record.work_periods, self.cursor.step
        if step >= self.record.last_step and step > 0:
            return periods
        return periods[: bisect_left(periods, step, key=lambda period: period.step)]

    @property
    def expanded(self) -> int:
        if self._is_unrecorded_end:
            return self.record.expanded
        under_way = self.stage < Stage.DONE and self.has_schedule(self.current)
        return int(self.record.steps["expanded"][self._complete]) + under_way

    @cached_property
    def path(self) -> list[int]:
        """The path leads from the root to the current node."""
        return self.record.ancestry(self.current)

    @property
    def _is_unrecorded_end(self) -> bool:
        return not self.recorded and self.cursor.step == self.record.last_step

    # Nodes

    def outcome(self, nodes: ArrayLike | slice) -> Ints:
        """A node whose fate is not yet known is WAITING."""
        outcome = np.where(self._is_decided(nodes), self._column("outcome", nodes), Outcome.WAITING)
        if self.stage < Stage.BLOCKS:
            too_early = self._is_current(nodes) & ~np.isin(outcome, PRUNES)
            so_far = Outcome.EXPANDED if self.stage == Stage.SCHEDULED else Outcome.WAITING
            outcome = np.where(too_early, so_far, outcome)
        return outcome

    def bound(self, nodes: ArrayLike | slice) -> Ints:
        """Return f so far. A long path or an overload has the value that reached UB."""
        final, waiting = self._column("final_bound", nodes), self._column("bound", nodes)
        return np.where(self._is_decided(nodes), final, waiting)

    def has_own_bound(self, nodes: ArrayLike | slice) -> NDArray[np.bool_]:
        """A cycle has no bound, and a node that was not evaluated has only its parent's."""
        outcome = self._column("outcome", nodes)
        decided = self._is_decided(nodes)
        scored = self.record.strategy.order.scores_successors & (self._parents(nodes) >= 0)
        evaluated = scored | decided & (outcome != Outcome.OVERTAKEN)
        return np.asarray(evaluated & ~(decided & (outcome == Outcome.CYCLE)))

    def evaluated_against(self, node: int) -> int | None:
        """Return the UB of the node's latest evaluation or the one under way, if it has any."""
        row = self.record.nodes[node]
        visited = row["step"] <= self.step and self.record.step_node(int(row["step"])) == node
        if visited and row["outcome"] != Outcome.OVERTAKEN:
            return self.record.upper_when_visited(node)
        if self.record.strategy.order.scores_successors and node != 0:
            return self.record.upper_when_scored(node)
        return None

    def has_schedule(self, node: int) -> bool:
        return int(self.outcome(node)) in (Outcome.EXPANDED, Outcome.SOLVED)

    def has_blocks(self, node: int) -> bool:
        return self.has_schedule(node) and (node != self.current or self.stage >= Stage.BLOCKS)

    def children(self, node: int) -> Ints:
        """Return the successors so far: as generated until they are sorted, then as visited."""
        if not self.has_blocks(node):
            return np.zeros(0, np.int32)
        row = self.record.expansion(node)
        first = int(row["first_child"])
        end = max(first, min(first + int(row["child_count"]), self.node_count))
        if node == self.current and self.stage < Stage.SORTED:
            return np.arange(first, end, dtype=np.int32)
        return self.record.nodes["ranked"][first:end]

    def families(self, parents: Ints) -> tuple[Ints, Ints]:
        """Return the `children` of all `parents`, end to end, and how many each parent has."""
        first, counts = self.successor_rows(parents)
        rows = ranges(first, counts)
        ranked = self.record.nodes["ranked"][rows].astype(np.int64)
        if self.stage < Stage.SORTED:
            return np.where(np.repeat(parents == self.current, counts), rows, ranked), counts
        return ranked, counts

    def successor_rows(self, nodes: Ints) -> tuple[Ints, Ints]:
        """Return the least number of each node's successors so far, and their count."""
        first, counts = np.zeros((2, len(nodes)), np.int64)
        expanded = self.outcome(nodes) == Outcome.EXPANDED
        rows, table = self._column("expansion", nodes[expanded]), self.record.expansions
        first[expanded], counts[expanded] = table["first_child"][rows], table["child_count"][rows]
        return first, np.minimum(counts, self.node_count - first)

    def is_closed(self, node: int) -> bool:
        """A node is closed once nothing is left to do at it or below it."""
        if self.has_schedule(node):
            return bool(self.record.expansion(node)["closed"] <= self._complete)
        return int(self.outcome(node)) != Outcome.WAITING

    def _column(self, name: str, nodes: Any) -> Ints:
        return self.record.nodes[name][: self.node_count][nodes]

    def _parents(self, nodes: Any) -> Ints:
        return self._column("parent", nodes)

    def _is_current(self, nodes: Any) -> NDArray[np.bool_]:
        # Before its successors exist, no other node is decided in the current step.
        return self._column("step", nodes) == self.step

    def _is_decided(self, nodes: Any) -> NDArray[np.bool_]:
        return self._column("step", nodes) <= self.step - (self.stage < Stage.EVALUATED)

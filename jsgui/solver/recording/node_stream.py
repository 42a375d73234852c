"""Hands on each node of a tree once it is decided, so that no record of them all is needed."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from jsgui.solver.codes import Outcome
from jsgui.solver.kernels import stack
from jsgui.solver.recording.record import Move, Record
from jsgui.solver.tables import Tables


class NodeRow(NamedTuple):
    """Nodes have the numbers that a record would give them. Times are in ticks."""

    node: int
    parent: int | None
    depth: int
    move: Move | None
    bound: int
    outcome: Outcome
    step: int | None  # that decided it
    makespan: int | None  # of the schedule that it built


class NodeStream:
    """It keeps only the waiting nodes. A tree that does not record uses the others' rows again."""

    def __init__(self, initial: Record, on_node: Callable[[NodeRow], None]) -> None:
        self._record, self._on_node = initial, on_node
        self._waiting: dict[int, tuple[int, int | None, int]] = {0: (0, None, 0)}  # by row

    def after_step(self, tables: Tables, state: Any, visited: int) -> None:
        """Hand on the visited node, and those successors that were pruned at once."""
        if tables is not self._record.tables:
            self._record = replace(self._record, tables=tables)
        number, _, depth = self._waiting[visited]
        self._hand_on(visited)
        if self._record.outcome(visited) != Outcome.EXPANDED:
            return
        expansion = self._record.expansion(visited)
        first, count = int(expansion["first_child"]), int(expansion["child_count"])
        for child, row in enumerate(range(first, first + count), int(state["generated"]) - count):
            self._waiting[row] = child, number, depth + 1
            if self._record.outcome(row) != Outcome.WAITING:
                self._hand_on(row)

    def finish(self, tables: Tables, state: Any) -> None:
        """Hand on the node of a step that was cut short, and all that still wait."""
        if state["phase"] in (stack.SCORE, stack.FINISH):
            self.after_step(tables, state, int(state["node"]))
        self._record = replace(self._record, tables=tables)
        for row in sorted(self._waiting):
            self._hand_on(row)

    def _hand_on(self, row: int) -> None:
        record, outcome = self._record, self._record.outcome(row)
        is_decided = outcome != Outcome.WAITING
        bound = int(record.nodes["final_bound" if is_decided else "bound"][row])
        step = record.deciding_step(row) if is_decided else None
        makespan = record.makespan(row) if outcome in (Outcome.EXPANDED, Outcome.SOLVED) else None
        place = self._waiting.pop(row)
        self._on_node(NodeRow(*place, record.move(row), bound, outcome, step, makespan))

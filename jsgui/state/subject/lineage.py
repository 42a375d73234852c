"""The trail from the root to one point of an evaluation, and where in it each fact was settled."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import TAIL, Rule
from jsgui.solver.recording.trace import Deduction, NodeGraph, Pass
from jsgui.state.subject.claims import Reason
from jsgui.state.subject.deductions import reason_in
from jsgui.state.subject.facts import Order, Time


class Place(NamedTuple):
    """It locates a deduction in a lineage. Places compare in the order of their deductions."""

    depth: int  # which of the passes
    deduction: int


class Lineage:
    def __init__(self, passes: tuple[Pass, ...], end: NodeGraph) -> None:
        self.passes, self._end, self.instance = passes, end, end.instance
        self._firsts = [0, *accumulate(len(each.changes) for each in passes)]
        self._last_seen = self._firsts[-1], end
        self._places: dict[Time | Order, Place | None] = {}

    def find(self, fact: Time | Order) -> Place | None:
        """Return the first deduction that gives the fact, or None if no deduction does."""
        if fact not in self._places:
            self._places[fact] = self._search(fact)
        return self._places[fact]

    def _search(self, fact: Time | Order) -> Place | None:
        row = self._row_of_rise(fact) if isinstance(fact, Time) else self._row_of_arc(fact)
        if row is None:
            return None
        depth = bisect_right(self._firsts, row) - 1
        return Place(depth, self.passes[depth].deduction_of(row - self._firsts[depth]))

    def deduction(self, place: Place) -> Deduction:
        return self.passes[place.depth].deduction(place.deduction)

    def reason(self, place: Place) -> Reason:
        return reason_in(self.graph_before(place), self.deduction(place))

    def graph_before(self, place: Place) -> NodeGraph:
        """Asking from the latest place to the earliest takes each row back only once."""
        row = self._firsts[place.depth] + len(self.passes[place.depth].changes_of(place.deduction))
        seen_row, graph = self._last_seen
        if seen_row < row:
            seen_row, graph = self._firsts[-1], self._end
        if row < seen_row:
            graph = graph.before(self._trail[row:seen_row])
        self._last_seen = row, graph
        return graph

    def _row_of_rise(self, fact: Time) -> int | None:
        rows = self._rows_with(self._key(fact.operation, self.instance.operation_count + fact.side))
        # A head only rises, so its rows are in order of value.
        index = int(self._trail["value"][rows].searchsorted(fact.value))
        if index == len(rows) or self._trail["detail"][rows[index]] >= fact.value:
            return None
        return int(rows[index])

    def _row_of_arc(self, fact: Order) -> int | None:
        rows = self._rows_with(self._key(fact.before, fact.after))
        return int(rows[0]) if len(rows) else None

    def _rows_with(self, key: int) -> NDArray[np.intp]:
        keys, rows = self._index
        first, end = keys.searchsorted((key, key + 1))
        return rows[first:end]

    def _key(self, operation: Any, other: Any) -> Any:
        """`other` ends an arc. The two numbers past the last operation stand for head and tail."""
        return operation * (self.instance.operation_count + 2) + other

    @cached_property
    def _trail(self) -> NDArray[Any]:
        # As bytes, since NumPy joins structured rows field by field.
        parts = [np.frombuffer(each.changes.data, np.uint8) for each in self.passes]
        return np.concatenate(parts).view(self.passes[0].changes.dtype)

    @cached_property
    def _index(self) -> tuple[NDArray[np.int64], NDArray[np.intp]]:
        """These are the sorted keys of the rows, and the rows in that order."""
        trail = self._trail
        operation, side = trail["operation"].astype(np.int64), trail["side"].astype(np.int64)
        other = trail["detail"]
        keys = np.where(
            trail["rule"] <= Rule.MACHINE,
            self._key(operation, self.instance.operation_count + side),
            np.where(side == TAIL, self._key(operation, other), self._key(other, operation)),
        )
        rows = keys.argsort(kind="stable")
        return keys[rows], rows

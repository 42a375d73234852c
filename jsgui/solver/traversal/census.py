"""Counts the outcomes in many subtrees of a depth-first search at once.

A *family* is the successors of one node. Families are consecutive rows of the record, in the order
of the search, so a subtree is a range of them and its counts are a difference of running totals.
"""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from jsgui.problem.arrays import Ints, ranges
from jsgui.solver.codes import OUTCOMES
from jsgui.solver.recording.moment import Cursor, Moment


class Spans(NamedTuple):
    """A span is the rows below a node. It is empty while the node has no successors."""

    first: Ints
    children: Ints
    size: Ints  # all descendants


def spans(moment: Moment, nodes: Ints) -> Spans:
    first, children = moment.successor_rows(nodes)
    closed = moment.record.closing_step(nodes)
    # A subtree that closes in the current step or later holds every row up to the last.
    done = closed < moment.step
    end = np.where(
        done, moment.record.generated_counts[np.where(done, closed, 0)], moment.node_count
    )
    return Spans(first, children, np.where(children > 0, end - first, 0))


class Census:
    """A census keeps running totals of the outcomes in one run.

    They stand as at the latest moment asked about. Only the families on a moment's path can still
    change after it, so an earlier moment needs only those counted again.
    """

    def __init__(self) -> None:
        self._cursor, self._path = Cursor(), [0]  # of the latest moment
        self._count = 0  # of families, which are numbered as the record's expansions
        self._first = np.zeros(0, np.int32)
        self._size = np.zeros(0, np.int32)
        self._totals = np.zeros((1, OUTCOMES), np.int32)  # of the families before each

    def counts(self, moment: Moment, below: Spans) -> Ints:
        """Count the rows of each span by outcome."""
        self._advance(moment)
        changing, _, change = self._recount(moment, moment.path)
        corrections = np.vstack([np.zeros(OUTCOMES, np.int64), np.cumsum(change, axis=0)])

        def before(rows: Ints) -> Ints:
            family = self._family_at(rows)
            return self._totals[family] + corrections[np.searchsorted(changing, family)]

        return before(below.first + below.size) - before(below.first)

    def ever_large(self, moment: Moment, top: int, least: int) -> Ints:
        """Return the nodes at or below `top` that had `least` descendants at the latest moment."""
        self._advance(moment)
        below = spans(moment, np.array([top]))
        low, high = self._family_at(np.append(below.first, below.first + below.size))
        return moment.record.expansions["node"][low:high][self._size[low:high] >= least]

    def _family_at(self, rows: Ints) -> Ints:
        return np.searchsorted(self._first[: self._count], rows.astype(np.int32))

    def _advance(self, moment: Moment) -> None:
        if moment.cursor <= self._cursor:
            return
        old = self._count
        changing, size, change = self._recount(moment, self._path)
        self._cursor, self._path, self._size[changing] = moment.cursor, moment.path, size
        changed = change.any(axis=1)
        stops = [*changing[changed].tolist(), old]
        for index, total in enumerate(np.cumsum(change[changed], axis=0, dtype=np.int32)):
            self._totals[stops[index] + 1 : stops[index + 1] + 1] += total
        expansions = moment.record.expansions
        self._count = new = bisect_left(expansions["first_child"], moment.node_count, old)
        if new > len(self._first):
            room = new + new // 4
            self._first, self._size = np.resize(self._first, room), np.resize(self._size, room)
            self._totals = np.resize(self._totals, (room + 1, OUTCOMES))
        below = spans(moment, expansions["node"][old:new])
        self._first[old:new], self._size[old:new] = expansions["first_child"][old:new], below.size
        rows = slice(int(self._first[old]) if new > old else moment.node_count, moment.node_count)
        added = _by_family(moment.outcome(rows), below.children)
        self._totals[old + 1 : new + 1] = self._totals[old] + np.cumsum(added, axis=0)

    def _recount(self, moment: Moment, path: list[int]) -> tuple[Ints, Ints, Ints]:
        """Return a path's counted families, their subtree sizes, and their change of counts."""
        nodes = np.array(path)
        family = moment.record.nodes["expansion"][nodes]
        counted = (family >= 0) & (family < self._count)
        family, below = family[counted], spans(moment, nodes[counted])
        counts = _by_family(moment.outcome(ranges(below.first, below.children)), below.children)
        return family, below.size, counts - (self._totals[family + 1] - self._totals[family])


def _by_family(outcomes: Ints, children: Ints) -> Ints:
    cells = np.repeat(np.arange(len(children)) * OUTCOMES, children) + outcomes
    return np.bincount(cells, minlength=len(children) * OUTCOMES).reshape(-1, OUTCOMES)

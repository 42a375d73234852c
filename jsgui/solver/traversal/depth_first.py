"""The `Traversal` of a depth-first search, in which a node's descendants are a range of numbers."""

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import NEVER, OUTCOMES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Record
from jsgui.solver.traversal.census import Census, Spans, spans


class DepthFirst:
    def __init__(self) -> None:
        self._census = Census()

    def sizes(self, moment: Moment, tops: Ints) -> Ints:
        return spans(moment, tops).size + 1

    def tally(self, moment: Moment, tops: Ints | int) -> Ints:
        nodes = np.atleast_1d(tops)
        counts = self._census.counts(moment, spans(moment, nodes))
        counts[np.arange(len(nodes)), moment.outcome(nodes)] += 1
        return counts.reshape(*np.shape(tops), OUTCOMES)

    def count_marked(self, moment: Moment, tops: Ints, marked: Ints) -> Ints:
        first, _, size = spans(moment, tops)
        below = marked.searchsorted(first + size) - marked.searchsorted(first)
        return below + marked.searchsorted(tops, "right") - marked.searchsorted(tops)

    def count_older(self, moment: Moment, top: int, descendant: int) -> int:
        return descendant - int(moment.record.expansion(top)["first_child"])

    def large(self, moment: Moment, top: int, least: int) -> tuple[Ints, Ints, Ints]:
        descendants = max(least - 1, 1)
        nodes = self._census.ever_large(moment, top, descendants)  # subtrees only grow
        below = spans(moment, nodes)
        kept = below.size >= descendants
        nodes, below = nodes[kept], Spans(*(column[kept] for column in below))
        return nodes, below.size + 1, _preorder(moment.record, nodes, below)

    def next_node(self, moment: Moment) -> int | None:
        for node in reversed(moment.path):
            children = moment.children(node)
            if len(waiting := children[moment.outcome(children) == Outcome.WAITING]):
                return int(waiting[0])
        return None

    def open_nodes(self, record: Record, step: int) -> Ints:
        return np.array(record.ancestry(record.step_node(step)))

    def explains(self, record: Record, visits: Ints, ranked: Ints) -> bool:
        """A node is visited next after its parent, or after its elder sibling's subtree."""
        step, is_first = record.deciding_step(ranked), record.rank(ranked) == 0
        parent_step = record.deciding_step(record.parent(ranked))
        # Siblings stand in the order visited, waiting, cut when scored.
        group = np.select([step == NEVER, step == parent_step], [1, 2], 0)
        in_groups = is_first[1:] | (np.diff(group) >= 0)
        before = np.where(is_first, parent_step, np.roll(record.closing_step(ranked), 1))
        place = np.searchsorted(visits, before, side="right")
        following = np.where(place < len(visits), visits.take(place, mode="clip"), -1)
        return bool(in_groups.all() and np.all((group > 0) | (step == following)))


def _preorder(record: Record, nodes: Ints, below: Spans) -> Ints:
    # The rows before a node's successors hold all that stands to its left, and also the younger
    # siblings of the node and of its ancestors. Those are summed over the subtrees still open.
    expansion = record.nodes["expansion"]
    parents = np.searchsorted(expansion[nodes], expansion[record.parent(nodes[1:])])
    younger = np.append(0, below.children[parents] - 1 - record.rank(nodes[1:]))[: len(nodes)]
    ends = below.first + below.size
    by_end = np.argsort(ends)
    ended = np.append(0, np.cumsum(younger[by_end]))
    waiting = np.cumsum(younger) - ended[np.searchsorted(ends[by_end], below.first, "right")]
    return np.asarray(below.first - below.first[:1] - waiting)

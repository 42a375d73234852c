"""The boxes of an icicle, in nodes and levels. It knows no pixels."""

from dataclasses import dataclass

import numpy as np

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.state.tree.nodes import Nodes
from jsgui.state.tree.subtrees import Census, Ints, families, spans


@dataclass(frozen=True, eq=False)
class Icicle:
    """A box is one unit for its node, then the boxes of its successors in visiting order."""

    nodes: Ints  # the first is the top box
    left: Ints
    width: Ints
    depth: Ints
    outcome: Ints  # a leaf's own; else the commonest prune below, or EXPANDED if there is none

    def box_at(self, x: float, depth: int) -> int | None:
        hits = np.flatnonzero(
            (self.depth == depth) & (self.left <= x) & (x < self.left + self.width)
        )
        return int(hits[0]) if len(hits) else None


def build_icicle(moment: Moment, census: Census, top: int, least: int) -> Icicle:
    """The subtrees of `top` that have `least` nodes or more."""
    nodes = census.large(moment, top, least - 1)
    if not len(nodes):
        return Icicle(*(np.array([v]) for v in (top, 0, 1, 0, moment.outcome(top))))
    facts = Nodes(moment, nodes)
    below = spans(moment, nodes)
    depth = facts.depths
    depth = depth - depth[0]

    # The rows before a node's successors hold all that stands to its left, and also the younger
    # siblings of the node and of its ancestors. Those are summed over the subtrees still open.
    parents = np.searchsorted(
        facts.expansion_order, Nodes(moment, facts.parents[1:]).expansion_order
    )
    younger = np.concatenate([[0], below.children[parents] - 1 - facts.ranks[1:]])
    ends = below.first + below.size
    by_end = np.argsort(ends)
    ended = np.concatenate([[0], np.cumsum(younger[by_end])])
    waiting = np.cumsum(younger) - ended[np.searchsorted(ends[by_end], below.first, "right")]
    left = below.first - below.first[0] - waiting

    prunes = census.counts(moment, below)[:, list(PRUNES)]
    outcome = np.where(
        prunes.any(axis=1), np.array(PRUNES)[prunes.argmax(axis=1)], Outcome.EXPANDED
    )
    boxes = [nodes, left, below.size + 1, depth, outcome]
    if least <= 1:
        members = families(moment, nodes, below)
        width = spans(moment, members).size + 1
        before = np.cumsum(width) - width
        start = left + 1 - before[np.cumsum(below.children) - below.children]
        x, level = (np.repeat(each, below.children) for each in (start, depth + 1))
        leaves = (members, x + before, width, level, moment.outcome(members))
        boxes = [np.append(box, leaf[width == 1]) for box, leaf in zip(boxes, leaves, strict=True)]
    return Icicle(*boxes)

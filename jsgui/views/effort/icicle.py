"""The boxes of an icicle, in nodes and levels. It knows no pixels."""

from dataclasses import dataclass

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import Traversal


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


def build_icicle(moment: Moment, traversal: Traversal, top: int, least: int) -> Icicle:
    """Make a box of each subtree within that of `top` that has `least` nodes or more."""
    nodes, sizes, left = traversal.large(moment, top, least)
    if not len(nodes):
        return Icicle(*(np.array([v]) for v in (top, 0, 1, 0, moment.outcome(top))))
    depth = moment.record.depth(nodes)
    depth -= depth[0]
    prunes = traversal.tally(moment, nodes)[:, list(PRUNES)]
    outcome = np.where(
        prunes.any(axis=1), np.array(PRUNES)[prunes.argmax(axis=1)], Outcome.EXPANDED
    )
    boxes = [nodes, left, sizes, depth, outcome]
    if least <= 1:
        members, counts = moment.families(nodes)
        width = traversal.sizes(moment, members)
        before = np.cumsum(width) - width
        start = left + 1 - before[np.cumsum(counts) - counts]
        x, level = (np.repeat(each, counts) for each in (start, depth + 1))
        leaves = (members, x + before, width, level, moment.outcome(members))
        boxes = [np.append(box, leaf[width == 1]) for box, leaf in zip(boxes, leaves, strict=True)]
    return Icicle(*boxes)

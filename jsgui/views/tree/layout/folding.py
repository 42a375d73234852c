"""Which subtrees are unfolded."""

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.state.tree.nodes import incumbent_nodes

EXPAND_LIMIT = 3000  # the most nodes that one "expand all" lays out


class Folding:
    """The user's choices override a default: a small tree whole, and one way of a large one."""

    def __init__(self) -> None:
        self.shows_whole = True
        self._chosen: dict[int, bool] = {}  # true: unfolded
        self._way: list[int] = []  # from the root
        self.opened_bars: set[int] = set()  # the parents whose bars show their members

    def unfolded(self, moment: Moment) -> Ints:
        """Return the nodes by rising number. Each has successors, and unfolded ancestors."""
        wanted = set(range(moment.node_count) if self.shows_whole else self._way)
        wanted.update(self._chosen)
        kept = (
            node for node in wanted if node < moment.node_count and self._chosen.get(node, True)
        )
        nodes = np.array(sorted(kept), np.int64)
        _, counts = moment.families(nodes)
        nodes = nodes[counts > 0]
        reached: dict[int, None] = {}
        for node, parent in zip(nodes.tolist(), moment.record.parent(nodes).tolist(), strict=True):
            if node == 0 or parent in reached:
                reached[node] = None
        return np.array(list(reached), np.int64)

    def choose(self, moment: Moment, node: int, unfolded: bool) -> None:
        """Opening a subtree beside the way makes it the way, so that the picture stays narrow."""
        ancestry = moment.record.ancestry(node)
        if unfolded and not self.shows_whole and not any(self._chosen.values()):
            self._way = ancestry
            self._chosen.pop(node, None)
        else:
            self._chosen[node] = unfolded

    def follow(self, moment: Moment, node: int) -> None:
        """Unfold the way to `node`, and the node itself."""
        self._way = moment.record.ancestry(node)

    def reveal(self, moment: Moment, node: int) -> None:
        """Bring `node` into sight. If it is there already, nothing folds."""
        ancestry = moment.record.ancestry(node)
        for ancestor in ancestry[:-1]:
            if not self._chosen.get(ancestor, True):
                del self._chosen[ancestor]
        if node and ancestry != self._way and ancestry[-2] not in self.unfolded(moment):
            self._way = ancestry if node in incumbent_nodes(moment) else ancestry[:-1]

    def toggle_bars(self, parent: int) -> None:
        self.opened_bars ^= {parent}

    def expand_below(self, moment: Moment, node: int) -> bool:
        """Unfold level by level, and tell whether all fitted within the limit."""
        # What the user expands must not vanish with the way to it.
        self._chosen.update(dict.fromkeys(moment.record.ancestry(node), True))
        level, room = np.array([node]), EXPAND_LIMIT
        while len(level):
            children, counts = moment.families(level)
            fits = np.cumsum(counts) <= room
            self._chosen.update(dict.fromkeys(level[fits & (counts > 0)].tolist(), True))
            if not fits.all():
                return False
            level, room = children, room - len(children)
        return True

    def collapse_all(self, moment: Moment) -> None:
        """Leave the root and its successors."""
        self.reset()
        self._chosen = dict.fromkeys(self.unfolded(moment)[1:].tolist(), False) | {0: True}

    def reset(self) -> None:
        self._chosen, self.opened_bars = {}, set()

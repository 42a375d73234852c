"""How a view asks about nodes: `Node` for one, and `Nodes` for as many as a picture holds.

Both answer as at a moment, so nothing later leaks in. Views never read the record's columns.
"""

from dataclasses import dataclass

import numpy as np

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Incumbent, Move
from jsgui.state.tree.subtrees import Ints


@dataclass(frozen=True)
class Node:
    moment: Moment
    number: int

    @property
    def parent(self) -> int | None:
        return int(self._column("parent")) if self.number else None

    @property
    def ancestry(self) -> list[int]:
        """From the root down to this node."""
        return self.moment.record.ancestry(self.number)

    @property
    def depth(self) -> int:
        return len(self.ancestry) - 1

    @property
    def move(self) -> Move | None:
        return self.moment.record.move(self.number)

    @property
    def key(self) -> int:
        return self._column("key")

    @property
    def rank(self) -> int:
        """Its place in the visiting order of its siblings, from 0."""
        return self._column("rank")

    @property
    def generated_rank(self) -> int:
        """Its place as its siblings were generated, from 0: by blocks, that is Brucker's order."""
        if self.parent is None:
            return 0
        return self.number - int(self.moment.record.expansion(self.parent)["first_child"])

    @property
    def outcome(self) -> Outcome:
        return Outcome(int(self.moment.outcome(self.number)))

    @property
    def is_pruned(self) -> bool:
        return self.outcome in PRUNES

    @property
    def bound(self) -> int | None:
        """None for a cycle, and for a node that has not been evaluated."""
        bound = int(Nodes(self.moment, np.array([self.number])).bounds[0])
        return None if bound < 0 else bound

    @property
    def incumbent(self) -> Incumbent | None:
        """Its schedule, if that was the best so far."""
        return next((each for each in self.moment.incumbents if each.node == self.number), None)

    @property
    def deciding_step(self) -> int | None:
        """The step that settles its fate, even after the cursor. None if none is recorded."""
        step = self._column("step")
        return step if step <= self.moment.record.last_recorded_step else None

    def _column(self, name: str) -> int:
        return int(self.moment.record.nodes[name][self.number])


@dataclass(frozen=True, eq=False)
class Nodes:
    """Each answer is an array with an entry for each of `numbers`."""

    moment: Moment
    numbers: Ints

    @property
    def parents(self) -> Ints:
        """The root's is -1."""
        return self._column("parent")

    @property
    def depths(self) -> Ints:
        record, parents = self.moment.record, self.parents
        depths, inner = np.zeros(len(parents), np.int64), parents >= 0
        depths[inner] = record.expansions["depth"][record.nodes["expansion"][parents[inner]]] + 1
        return depths

    @property
    def ranks(self) -> Ints:
        return self._column("rank")

    @property
    def moved_operations(self) -> Ints:
        """Of successors only, like `move_sides`."""
        return self._column("operation")

    @property
    def move_sides(self) -> Ints:
        return self.moment.record.tables.sets["side"][self._column("move_set")]

    @property
    def outcomes(self) -> Ints:
        return self.moment.outcome(self.numbers)

    @property
    def bounds(self) -> Ints:
        """-1 where `Node.bound` is None. A prune has the sum that reached the best so far."""
        moment = self.moment
        bounds = np.where(moment.has_own_bound(self.numbers), moment.bound(self.numbers), -1)
        if moment.best is not None:
            # That sum supposes a shorter schedule. The root also holds the best one itself.
            bounds[(self.numbers == 0) & (bounds > moment.best)] = moment.best
        return bounds

    @property
    def expansion_order(self) -> Ints:
        """For expanded nodes: how many were expanded before each."""
        return self._column("expansion")

    def _column(self, name: str) -> Ints:
        return self.moment.record.nodes[name][self.numbers]


def followed_node(moment: Moment) -> int:
    """Return the node being visited; at the end, the one that built the optimum, or the root."""
    if not moment.finished:
        return moment.current
    return max(moment.incumbent.node, 0) if moment.incumbent else 0

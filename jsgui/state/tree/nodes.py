"""What a view may know about nodes at a moment, so that nothing later leaks in."""

from dataclasses import dataclass

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Move

SMALL_TREE = 150  # nodes; in a larger tree finished subtrees collapse, and the map is offered


@dataclass(frozen=True)
class Node:
    moment: Moment
    number: int

    @property
    def parent(self) -> int | None:
        return self.moment.record.parent(self.number) if self.number else None

    @property
    def move(self) -> Move | None:
        return self.moment.record.move(self.number)

    @property
    def outcome(self) -> Outcome:
        return Outcome(int(self.moment.outcome(self.number)))

    @property
    def bound(self) -> int | None:
        """A cycle has no bound, nor has a node that has not been evaluated."""
        bound = int(own_bounds(self.moment, np.array([self.number]))[0])
        return None if bound < 0 else bound

    @property
    def deciding_step(self) -> int | None:
        """This step settles the node's fate, if it is recorded. It may lie after the cursor."""
        step = self.moment.record.deciding_step(self.number)
        return step if step <= self.moment.record.last_recorded_step else None


def own_bounds(moment: Moment, nodes: Ints) -> Ints:
    """A node with no bound gets -1. A pruned one gets the sum that reached the best so far."""
    bounds = np.where(moment.has_own_bound(nodes), moment.bound(nodes), -1)
    if moment.best is not None:
        # That sum supposes a shorter schedule. The root also holds the best one itself.
        bounds[(nodes == 0) & (bounds > moment.best)] = moment.best
    return bounds


def waited_with_bound(moment: Moment, successors: Ints) -> Ints:
    """Tell which successors got a bound of their own when generated, and survived it."""
    record = moment.record
    waited = record.deciding_step(successors) != record.deciding_step(record.parent(successors))
    return np.asarray(waited & record.strategy.order.scores_successors)


def incumbent_nodes(moment: Moment) -> Ints:
    """Return the nodes that have found a new best schedule, by rising number."""
    nodes = [each.node for each in moment.incumbents if 0 <= each.node < moment.node_count]
    return np.sort(np.array(nodes, np.int64))


def followed_node(moment: Moment) -> int:
    """Return the node being visited; at the end, the one that built the optimum, or the root."""
    if not moment.finished:
        return moment.current
    return max(moment.incumbent.node, 0) if moment.incumbent else 0

"""All that depends on the order in which a search takes its waiting nodes.

Elsewhere a node's number tells only when it was generated, and that siblings are consecutive.
"""

from typing import Protocol

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Record
from jsgui.solver.strategy import NodeSelection
from jsgui.solver.traversal.depth_first import DepthFirst


class Traversal(Protocol):
    """A subtree includes its top node, and is taken as it stood at the moment.

    A traversal serves one run. `tally` and `large` keep running totals, so their callers share the
    session's. The other answers are as quick from a new one.
    """

    def sizes(self, moment: Moment, tops: Ints) -> Ints:
        """Count the nodes of each subtree."""

    def tally(self, moment: Moment, tops: Ints | int) -> Ints:
        """Count the nodes of each subtree by outcome, which is the last axis."""

    def count_marked(self, moment: Moment, tops: Ints, marked: Ints) -> Ints:
        """Count the nodes of `marked`, which is sorted, in each subtree."""

    def count_older(self, moment: Moment, top: int, descendant: int) -> int:
        """Count the nodes below `top` that were generated before one of them."""

    def large(self, moment: Moment, top: int, least: int) -> tuple[Ints, Ints, Ints]:
        """Find the subtrees within that of `top` that have `least` nodes or more, and two at least.

        Return their tops in preorder, their sizes, and how many nodes precede each in preorder.
        """

    def next_node(self, moment: Moment) -> int | None:
        """Return the waiting node that the search takes after the moment's step."""

    def open_nodes(self, record: Record, step: int) -> Ints:
        """Return the step's node and all that had a waiting successor then, and perhaps more."""

    def explains(self, record: Record, visits: Ints, ranked: Ints) -> bool:
        """Tell whether the steps that visit a node, in a record from a file, keep this order.

        Only `ranked` is looked at: some nodes' successors, each node's in the order of their ranks.
        """


TRAVERSALS: dict[NodeSelection, type[Traversal]] = {NodeSelection.DEPTH_FIRST: DepthFirst}


def traversal_of(record: Record) -> Traversal:
    return TRAVERSALS[record.strategy.selection]()

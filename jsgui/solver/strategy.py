"""The algorithms. Each is one entry of `STRATEGIES`, put together from a few parts."""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto

from jsgui.solver.codes import Order


class Branching(Enum):
    """A rule that splits a node's schedules between its successors."""

    BLOCKS = auto()  # an operation goes to one end of its block of the critical path
    PAIRS = auto()  # one open pair is ordered both ways


@dataclass(frozen=True)
class Bound:
    """A lower bound on the schedules of a node."""

    name: str
    summary: str
    probes: bool  # whether it is raised from f_PS by evaluating against smaller UBs


F_PS = Bound("f_PS", "Jackson's largest value", probes=False)
F_IS = Bound("f_IS", "by bisection with probes", probes=True)


class NodeSelection(Enum):
    """A rule that picks the next of all waiting nodes."""

    DEPTH_FIRST = auto()


class SearchKind(IntEnum):
    """One of the searches that can share a run's work. Saved runs hold these numbers."""

    TABU = 0
    TREE = 1
    FAST_TREE = 2
    LOWER_BOUND = 3


@dataclass(frozen=True)
class Strategy:
    name: str
    title: str  # in the paper's words
    summary: str  # for tooltips and the glossary
    branching: Branching
    bound: Bound
    order: Order
    selection: NodeSelection = NodeSelection.DEPTH_FIRST
    beside_tree: tuple[SearchKind, ...] = ()  # the searches that share the work and the threads
    details: str = ""  # for the glossary


STRATEGIES = {
    strategy.name: strategy
    for strategy in (
        Strategy(
            "brucker",
            "Brucker's depth-first search",
            "Visit successors in Brucker's order, and evaluate each when its turn comes.",
            Branching.BLOCKS,
            F_PS,
            Order.AS_GENERATED,
        ),
        Strategy(
            "pidfs",
            "Partially informed, by f_PS",
            "Evaluate all successors, and visit the one with the least bound f_PS first.",
            Branching.BLOCKS,
            F_PS,
            Order.BY_BOUND,
            details="The name stands for partially informed depth-first search.",
        ),
        Strategy(
            "pidfs-is",
            "Partially informed, by f_IS",
            "Like pidfs, with the stronger and costlier bound f_IS, which is our reconstruction.",
            Branching.BLOCKS,
            F_IS,
            Order.BY_BOUND,
        ),
        Strategy(
            "hybrid",
            "Tabu search beside a tree",
            "Tabu search finds good schedules, and a tree that orders pairs proves them.",
            Branching.PAIRS,
            F_PS,
            Order.BY_BOUND,
            beside_tree=(SearchKind.TABU, SearchKind.FAST_TREE, SearchKind.LOWER_BOUND),
        ),
    )
}

"""The words that differ from one strategy to another."""

from typing import NamedTuple

from jsgui.solver.codes import Order
from jsgui.solver.recording.record import Incumbent, Origin
from jsgui.solver.settings import Settings
from jsgui.solver.strategy import Branching
from jsgui.state.words.terms import node_words


class BranchingWords(NamedTuple):
    has_keys: bool
    order_title: str  # of the order in which successors are generated
    order_words: str
    tie_break: str  # between equal bounds
    how_to_begin: str  # before the root has successors
    # These four are lines of the pseudocode.
    fixing: str
    choosing: str
    scored_successors: str
    unscored_successors: str


BRANCHING_WORDS = {
    Branching.BLOCKS: BranchingWords(
        has_keys=True,
        order_title="Brucker",
        order_words="in Brucker's order",
        tie_break="it is earlier in Brucker's order",
        how_to_begin="The root has no successors yet. Step forward to generate them.",
        fixing="fix its move's arcs and the inherited ones",
        choosing="find a critical path and its blocks",
        scored_successors="add a successor for each move, with its bound",
        unscored_successors="add a successor for each move, by key",
    ),
    Branching.PAIRS: BranchingWords(
        has_keys=False,
        order_title="Made",
        order_words="as generated",
        tie_break="it takes less from the other operations' windows",
        how_to_begin="Tabu search goes first. Step on until the root has successors.",
        fixing="fix the arc of its pair",
        choosing="choose an open pair by trying both ways",
        scored_successors="add both orders, with bounds",
        unscored_successors="add both orders",
    ),
}
SORT_WORDS = {Order.AS_GENERATED: "key", Order.BY_BOUND: "bound"}  # what successors are sorted by


def branching(settings: Settings) -> BranchingWords:
    return BRANCHING_WORDS[settings.strategy.branching]


def sort_words(settings: Settings) -> str:
    return SORT_WORDS[settings.strategy.order]


def finder(incumbent: Incumbent) -> str:
    """Name the search or the node that found the incumbent."""
    if incumbent.origin == Origin.TABU:
        return "tabu search"
    if incumbent.origin == Origin.BESIDE:
        return "an unrecorded tree"
    return f"node {incumbent.node:,}" if incumbent.node >= 0 else "the search"


def origin_words(incumbent: Incumbent) -> str:
    """The text is empty for a node past the memory cap, which has no number."""
    if incumbent.origin == Origin.GIVEN:
        return "given at the start"
    if incumbent.is_off_tree:
        return f"found by {finder(incumbent)}"
    return f"built at {node_words(incumbent.node)}" if incumbent.node >= 0 else ""

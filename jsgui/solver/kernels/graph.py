"""The disjunctive graph of one node: heads, tails and fixed arcs, with a trail to undo them.

The trail names the rule behind every change, so it is also the log that explains a node.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule
from jsgui.solver.kernels import bits
from jsgui.solver.kernels.jit import entry, inline, view

# A verdict is one of these, or the Outcome that prunes the node.
OPEN = 0
HALTED = -1
TRAIL_FULL = -2

# Rows of the agenda, after HEAD and TAIL: the cheaper rules are always brought up to date first.
PAIRS = 2
SETS = 3

STATUS = np.dtype(
    [
        ("upper", "i8"),  # UB: only schedules shorter than this are wanted
        ("bound", "i8"),
        ("verdict", "i8"),
        ("culprit", "i8"),  # the operation or machine that the verdict is about
        ("trail_length", "i8"),
        ("inference", "i8"),
        ("work", "i8"),  # a machine-independent clock
        ("halt", "i8"),  # another thread sets this to abandon an evaluation
    ]
)

# A rise of `operation`'s head or tail from `detail` to `value`, or an arc that puts operation
# `detail` on that side of it. For an EDGE arc, `value` is `first << 32 | last`: the operations
# with the least head and the least tail of the set.
CHANGE = np.dtype(
    [("rule", "u1"), ("side", "u1"), ("operation", "u4"), ("detail", "i8"), ("value", "i8")],
    align=True,
)


class Shop(NamedTuple):
    """The instance. An operation's *slot* is its number among those of its machine."""

    duration: NDArray[np.int64]
    machine: NDArray[np.uint32]
    slot: NDArray[np.uint32]
    follower: NDArray[np.int32]  # [side, operation]: whom its head or tail pushes in the job, or -1
    offset: NDArray[np.uint32]  # [machine]: where its operations start in `member`
    member: NDArray[np.uint32]  # [offset + slot]
    slots: bits.Bits  # [machine]: all its slots
    longest: NDArray[np.int64]  # [machine]: its largest duration


class Scratch(NamedTuple):
    """Room for the rules that work on one machine."""

    place: NDArray[np.uint32]
    amount: NDArray[np.int64]
    reach: NDArray[np.int64]
    chosen: bits.Bits
    watched: bits.Bits


class Graph(NamedTuple):
    shop: Shop
    status: Any  # one STATUS
    time: NDArray[np.int64]  # [side, operation]: heads and tails
    arcs: bits.Bits  # [side, operation]: the slots fixed before it (HEAD) and after it (TAIL)
    order: NDArray[np.uint32]  # [side]: like `member`, but as last sorted by head or tail
    agenda: bits.Bits  # [rule group]: the machines to look at again
    stale: bits.Bits  # [side, machine]: the slots whose machine predecessors have changed
    trail: NDArray[Any]
    scratch: Scratch


@inline
def refute(graph: Graph, verdict: int, culprit: int, bound: int) -> bool:
    """Give up on the node. Like every kernel that does so, it returns False."""
    graph.status.verdict = verdict
    graph.status.culprit = culprit
    graph.status.bound = max(graph.status.bound, bound)
    return False


@inline
def log(graph: Graph, rule: int, side: int, operation: int, detail: int, value: int) -> bool:
    length = graph.status.trail_length
    if length == len(graph.trail):
        graph.status.verdict = TRAIL_FULL
        return False
    change = graph.trail[np.uint64(length)]
    change.rule = rule
    change.side = side
    change.operation = operation
    change.detail = detail
    change.value = value
    graph.status.trail_length = length + 1
    return True


@inline
def fix_arc(graph: Graph, rule: int, side: int, operation: int, other: int, value: int) -> bool:
    """Put `other` on that side of `operation`. Their order must be open."""
    if not log(graph, rule, side, operation, other, value):
        return False
    shop = graph.shop
    machine = shop.machine[operation]
    bits.add(graph.arcs[side, operation], shop.slot[other])
    bits.add(graph.arcs[1 - side, other], shop.slot[operation])
    bits.add(graph.stale[side, machine], shop.slot[operation])
    bits.add(graph.stale[1 - side, machine], shop.slot[other])
    bits.add(graph.agenda[HEAD], machine)
    bits.add(graph.agenda[TAIL], machine)
    return True


@inline
def open_with(graph: Graph, machine: int, operation: int, word: int) -> int:
    """One word of the slots whose order with `operation` is open, and its own slot."""
    fixed = graph.arcs[HEAD, operation, word] | graph.arcs[TAIL, operation, word]
    return graph.shop.slots[machine, word] & ~fixed


@view
def machine_order(graph: Graph, side: int, machine: int) -> NDArray[np.uint32]:
    """The machine's operations as they were last sorted."""
    return graph.order[side][graph.shop.offset[machine] : graph.shop.offset[machine + 1]]


@inline
def sort(order: NDArray[np.uint32], time: NDArray[np.int64]) -> None:
    """Insertion sort, as little moves between calls. Ties go by number, so history never shows."""
    for place in range(1, len(order)):
        operation = order[place]
        key = time[operation] << 16 | operation
        while place > 0 and time[order[place - 1]] << 16 | order[place - 1] > key:
            order[place] = order[place - 1]
            place -= 1
        order[place] = operation


@entry
def undo(graph: Graph, trail_length: int) -> None:
    """Go back to the fixpoint at which the trail had this length."""
    shop, status = graph.shop, graph.status
    for index in range(status.trail_length - 1, trail_length - 1, -1):
        change = graph.trail[np.uint64(index)]
        if change.rule <= Rule.MACHINE:
            graph.time[change.side, change.operation] = change.detail
        else:
            other = np.uint32(change.detail)
            bits.remove(graph.arcs[change.side, change.operation], shop.slot[other])
            bits.remove(graph.arcs[1 - change.side, other], shop.slot[change.operation])
    status.trail_length = trail_length
    status.verdict = OPEN
    for side in range(2):
        machine = bits.take_next(graph.agenda[side], 0)
        while machine >= 0:
            bits.clear(graph.stale[side, machine])
            machine = bits.take_next(graph.agenda[side], machine)
    bits.clear(graph.agenda[PAIRS])
    bits.clear(graph.agenda[SETS])


@inline
def check_path(graph: Graph, operation: int) -> bool:
    """Prune if the longest path through `operation` is too long."""
    length = graph.time[HEAD, operation] + graph.shop.duration[operation]
    length += graph.time[TAIL, operation]
    if length >= graph.status.upper:
        return refute(graph, Outcome.LONG_PATH, operation, length)
    return True

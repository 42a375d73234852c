"""The disjunctive graph of one node: heads, tails and fixed arcs, with a trail to undo them.

The trail names the rule behind every change, so it is also the log that explains a node.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule
from jsgui.solver.kernels.support import bits, worklist
from jsgui.solver.kernels.support.jit import entry, inline, pasted, signed

# A verdict is one of these, or the Outcome that prunes the node.
OPEN = 0
HALTED = -1
TRAIL_FULL = -2

# Rows of the agenda.
PAIRS = 0
SETS = 1

STATUS = np.dtype(
    [
        ("upper", "i8"),  # UB: only schedules shorter than this are wanted
        ("bound", "i8"),
        ("verdict", "i8"),
        ("culprit", "i8"),  # the operation or machine that the verdict is about
        ("trail_length", "i8"),
        ("inference", "i8"),
        ("bucket_shift", "i8"),  # turns a time into a bucket of the worklist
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


class ShopArrays(NamedTuple):
    """The start as arrays. An operation's *slot* is its number among those of its machine."""

    duration: NDArray[np.int64]
    machine: NDArray[np.uint32]
    slot: NDArray[np.uint32]
    follower: NDArray[np.int32]  # [side, operation]: whom its head or tail pushes in the job, or -1
    offset: NDArray[np.uint32]  # [machine]: where its operations start in `member`
    member: NDArray[np.uint32]  # [offset + slot]
    slots: bits.Bits  # [machine]: all its slots
    longest: NDArray[np.int64]  # [machine]: its largest duration
    least: NDArray[np.int64]  # [side, operation]: the start's least heads and tails
    given_arcs: NDArray[np.uint32]  # [arc]: the start's, as source and target


class Scratch(NamedTuple):
    """Room for the rules that work on one machine."""

    place: NDArray[np.uint32]
    amount: NDArray[np.int64]
    reach: NDArray[np.int64]
    chosen: bits.Bits
    watched: bits.Bits


class Graph(NamedTuple):
    shop: ShopArrays
    status: Any  # one STATUS
    time: NDArray[np.int64]  # [side, operation]: heads and tails
    arcs: bits.Bits  # [side, operation]: the slots fixed before it (HEAD) and after it (TAIL)
    order: NDArray[np.uint32]  # [side]: like `member`, but by rising head or tail, then number
    place: NDArray[np.uint32]  # [side, operation]: where it is in `order`
    stale: worklist.Worklist  # the operations whose machine predecessors have changed
    agenda: bits.Bits  # [rule group]: the machines to look at again
    risen: bits.Bits  # [side, machine]: the slots whose pairs to look at again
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
def set_upper(graph: Graph, upper: int) -> None:
    """The buckets follow from UB alone, so that a replay deduces in the same order."""
    graph.status.upper = upper
    graph.status.bucket_shift = bits.bit_length(upper // graph.stale.top.shape[1])


@inline
def mark_stale(graph: Graph, side: int, operation: int) -> None:
    bucket = graph.time[side, operation] >> graph.status.bucket_shift
    worklist.push(graph.stale, side, operation, min(bucket, graph.stale.top.shape[1] - 1))


@inline
def fix_arc(graph: Graph, rule: int, side: int, operation: int, other: int, value: int) -> bool:
    """Put `other` on that side of `operation`. Their order must be open."""
    if not log(graph, rule, side, operation, other, value):
        return False
    shop = graph.shop
    bits.add(graph.arcs[side, operation], shop.slot[other])
    bits.add(graph.arcs[1 - side, other], shop.slot[operation])
    mark_stale(graph, side, operation)
    mark_stale(graph, 1 - side, other)
    return True


@inline
def open_with(graph: Graph, machine: int, operation: int, word: int) -> int:
    """Give one word of the slots whose order with `operation` is open, with its own slot."""
    fixed = graph.arcs[HEAD, operation, word] | graph.arcs[TAIL, operation, word]
    return graph.shop.slots[machine, word] & ~fixed


@pasted
def machine_order(graph: Graph, side: int, machine: int) -> NDArray[np.uint32]:
    """Give the machine's operations by rising head or tail."""
    return graph.order[side][graph.shop.offset[machine] : graph.shop.offset[machine + 1]]


@inline
def set_time(graph: Graph, side: int, operation: int, value: int) -> None:
    """Change a head or tail, and keep `order` sorted. Ties go by number: history never shows."""
    time, order, places = graph.time[side], graph.order[side], graph.place[side]
    machine, place = graph.shop.machine[operation], np.int64(places[operation])
    step = 1 if value > time[operation] else -1
    offset = graph.shop.offset
    last = signed(offset[machine + 1]) - 1 if step > 0 else signed(offset[machine])
    time[operation] = value
    while place != last:
        other = order[np.uint64(place + step)]
        # Numbers fit in 16 bits, so this compares (time, number) without a branch.
        if ((time[other] << 16 | other) - (value << 16 | operation)) * step > 0:
            break
        order[np.uint64(place)], places[other] = other, place
        place += step
    order[np.uint64(place)], places[operation] = operation, place


@entry
def undo(graph: Graph, trail_length: int) -> None:
    """Go back to the fixpoint at which the trail had this length."""
    shop, status = graph.shop, graph.status
    for index in range(status.trail_length - 1, trail_length - 1, -1):
        change = graph.trail[np.uint64(index)]
        if change.rule <= Rule.MACHINE:
            set_time(graph, change.side, change.operation, change.detail)
        else:
            other = np.uint32(change.detail)
            bits.remove(graph.arcs[change.side, change.operation], shop.slot[other])
            bits.remove(graph.arcs[1 - change.side, other], shop.slot[change.operation])
    status.trail_length = trail_length
    status.verdict = OPEN
    for side in range(2):
        while worklist.pop(graph.stale, side) != worklist.END:
            pass
    machine = bits.take_next(graph.agenda[PAIRS], 0)
    while machine >= 0:
        for side in range(2):
            bits.clear(graph.risen[side, machine])
        machine = bits.take_next(graph.agenda[PAIRS], machine)
    bits.clear(graph.agenda[SETS])


@inline
def check_path(graph: Graph, operation: int) -> bool:
    """Prune if the longest path through `operation` is too long."""
    length = graph.time[HEAD, operation] + graph.shop.duration[operation]
    length += graph.time[TAIL, operation]
    if length >= graph.status.upper:
        return refute(graph, Outcome.LONG_PATH, operation, length)
    return True

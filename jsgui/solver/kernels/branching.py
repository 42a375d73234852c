"""Brucker's branching on the blocks of a critical path."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule
from jsgui.solver.kernels.graph import Graph, fix_arc, refute, set_upper
from jsgui.solver.kernels.support import bits
from jsgui.solver.kernels.support.jit import entry, inline, kernel, pasted, signed
from jsgui.solver.tables import Tables


class CycleSearch(NamedTuple):
    """Room for the search for a cycle."""

    stack: NDArray[np.int32]
    seen: bits.Bits  # [machine]


@pasted
def block_of(tables: Tables, move_set: int) -> NDArray[np.uint16]:
    row = tables.sets[move_set]
    return tables.paths[row.start : row.start + row.length]


@inline
def block_end(block: NDArray[np.uint16], side: int) -> int:
    return block[0] if side == HEAD else block[len(block) - 1]


@kernel
def add_sets(machine: NDArray[np.uint32], tables: Tables, rows: Any, expansion: Any) -> None:
    """Append the before and after set of each block, in the order of inheritance."""
    paths, sets = tables.paths, tables.sets
    start, block = signed(expansion.path_start), 0
    path_end = start + expansion.path_length
    while start < path_end:
        end = start + 1
        while end < path_end and machine[paths[end]] == machine[paths[start]]:
            end += 1
        if end - start > 1:
            for side in range(2):
                priority = set_priority(expansion, start, end - start, side)
                index = rows.sets
                while index > expansion.first_set:
                    other = sets[index - 1]
                    if set_priority(expansion, other.start, other.length, other.side) >= priority:
                        break
                    sets[index] = other
                    index -= 1
                row = sets[index]
                row.start, row.length, row.block, row.side = start, end - start, block, side
                rows.sets += 1
            block += 1
        start = end


@inline
def set_priority(expansion: Any, start: int, length: int, side: int) -> int:
    """Larger blocks come first. Sets at the very ends of the path, which seldom help, go last."""
    if side == HEAD:
        return 0 if start == expansion.path_start else length
    return 0 if start + length == expansion.path_start + expansion.path_length else length


@kernel
def add_successors(time: NDArray[np.int64], tables: Tables, rows: Any, expansion: Any) -> None:
    """Append a waiting node for each candidate, in Brucker's order: by rising key."""
    nodes = tables.nodes
    for move_set in range(expansion.first_set, rows.sets):
        block, side = block_of(tables, move_set), tables.sets[move_set].side
        for place in range(len(block)):
            operation = block[place]
            if operation == block_end(block, side):
                continue
            index, key = rows.nodes, time[side, operation]
            while index > expansion.first_child and nodes[index - 1].key > key:
                nodes[index] = nodes[index - 1]
                index -= 1
            node = nodes[index]
            node.operation, node.move_set, node.key = operation, move_set, key
            rows.nodes += 1


@entry
def make_move(
    graph: Graph, cycle_search: CycleSearch, tables: Tables, node: int, upper: int
) -> bool:
    """Turn the parent's graph into the node's by fixing its arcs, unless a cheap test prunes it."""
    set_upper(graph, upper)
    if node == 0:
        return fix_given_arcs(graph)
    row = tables.nodes[node]
    mover, side = row.operation, tables.sets[row.move_set].side
    block = block_of(tables, row.move_set)
    graph.status.work += 40
    if not move_can_fit(graph, block, side, mover, upper):
        return False
    first_set = tables.expansions[tables.nodes[row.parent].expansion].first_set
    for move_set in range(row.move_set, first_set - 1, -1):
        block, end = block_of(tables, move_set), tables.sets[move_set].side
        # The node makes its own move, and inherits that no move of an earlier set is made.
        is_own = move_set == row.move_set
        outermost = mover if is_own else block_end(block, end)
        if not put_at_end(graph, Rule.MOVE if is_own else Rule.INHERITED, block, end, outermost):
            return False
    # All other arcs agree with the parent's schedule, so any cycle passes through the mover.
    if is_on_cycle(graph, cycle_search, mover):
        return refute(graph, Outcome.CYCLE, mover, 0)
    return True


@inline
def fix_given_arcs(graph: Graph) -> bool:
    """The root's move is to fix the arcs of the start. Python looks for a cycle among them."""
    shop = graph.shop
    for arc in range(len(shop.given_arcs)):
        source, target = shop.given_arcs[arc, 0], shop.given_arcs[arc, 1]
        is_new = not bits.has(graph.arcs[HEAD, target], shop.slot[source])
        if is_new and not fix_arc(graph, Rule.MOVE, HEAD, target, source, 0):
            return False
    return True


@inline
def move_can_fit(
    graph: Graph, block: NDArray[np.uint16], side: int, mover: int, upper: int
) -> bool:
    """Refuse a move against a fixed arc, or one with r[l] + p(block) + min q(rest) ≥ UB."""
    shop = graph.shop
    finish, least_tail = graph.time[side, mover], 1 << 62
    for place in range(len(block)):
        other = block[place]
        if bits.has(graph.arcs[side, mover], shop.slot[other]):
            return refute(graph, Outcome.CYCLE, mover, 0)
        finish += shop.duration[other]
        if other != mover:
            least_tail = min(least_tail, graph.time[1 - side, other])
    if finish + least_tail >= upper:
        return refute(graph, Outcome.OVERLOADED, shop.machine[mover], finish + least_tail)
    return True


@inline
def put_at_end(
    graph: Graph, rule: int, block: NDArray[np.uint16], side: int, outermost: int
) -> bool:
    """Fix `outermost` on that side of all the other operations of the block."""
    slot = graph.shop.slot[outermost]
    for place in range(len(block)):
        other = block[place]
        if other == outermost or bits.has(graph.arcs[side, other], slot):
            continue
        if bits.has(graph.arcs[1 - side, other], slot):
            return refute(graph, Outcome.CYCLE, other, 0)
        if not fix_arc(graph, rule, side, other, outermost, 0):
            return False
    return True


@inline
def is_on_cycle(graph: Graph, cycle_search: CycleSearch, origin: int) -> bool:
    shop, stack, seen = graph.shop, cycle_search.stack, cycle_search.seen
    for machine in range(len(seen)):
        bits.clear(seen[machine])
    stack[0], height = origin, 1
    while height and not bits.has(seen[shop.machine[origin]], shop.slot[origin]):
        height -= 1
        operation = stack[height]
        machine = shop.machine[operation]
        for word in range(seen.shape[1]):
            unseen = graph.arcs[TAIL, operation, word] & ~seen[machine, word]
            seen[machine, word] |= unseen
            while unseen:
                slot, unseen = bits.split_lowest(unseen, word)
                stack[height] = shop.member[shop.offset[machine] + slot]
                height += 1
        follower = shop.follower[HEAD, operation]
        if follower >= 0 and not bits.has(seen[shop.machine[follower]], shop.slot[follower]):
            bits.add(seen[shop.machine[follower]], shop.slot[follower])
            stack[height] = follower
            height += 1
    return bits.has(seen[shop.machine[origin]], shop.slot[origin])

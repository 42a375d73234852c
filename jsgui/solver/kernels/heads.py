"""Heads and tails from the job arcs and the fixed machine arcs."""

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import Rule
from jsgui.solver.kernels import bits
from jsgui.solver.kernels.graph import PAIRS, SETS, Graph, check_path, log, machine_order, sort
from jsgui.solver.kernels.jit import inline


@inline
def update_heads(graph: Graph, side: int, machine: int) -> bool:
    """Raise the machine's stale heads, earliest first, to the finish of their predecessors."""
    time, stale = graph.time[side], graph.stale[side, machine]
    order = machine_order(graph, side, machine)
    sort(order, time)
    place = 0
    while place < len(order):
        operation = order[place]
        slot = graph.shop.slot[operation]
        if not bits.has(stale, slot):
            place += 1
            continue
        bits.remove(stale, slot)
        graph.status.work += len(order)
        finish = predecessors_finish(graph, side, order, operation)
        if finish > time[operation]:
            if not raise_head(graph, side, operation, finish):
                return False
            sort(order, time)
    return True


@inline
def predecessors_finish(graph: Graph, side: int, order: NDArray[np.uint32], operation: int) -> int:
    """When the fixed machine predecessors of `operation` end, if they run in head order."""
    shop, time, predecessors = graph.shop, graph.time[side], graph.arcs[side, operation]
    finish = 0
    for place in range(len(order)):
        other = order[place]
        with_other = max(finish, time[other]) + shop.duration[other]
        finish = with_other if bits.has(predecessors, shop.slot[other]) else finish
    return finish


@inline
def raise_head(graph: Graph, side: int, operation: int, head: int) -> bool:
    """Raise a head, and those that it pushes further down its job."""
    shop, time = graph.shop, graph.time[side]
    rule = Rule.MACHINE
    while operation >= 0 and head > time[operation]:
        if not log(graph, rule, side, operation, time[operation], head):
            return False
        time[operation] = head
        if not check_path(graph, operation):
            return False
        machine = shop.machine[operation]
        for word in range(graph.stale.shape[2]):
            graph.stale[side, machine, word] |= graph.arcs[1 - side, operation, word]
        bits.add(graph.agenda[side], machine)
        bits.add(graph.agenda[PAIRS], machine)
        bits.add(graph.agenda[SETS], machine)
        head += shop.duration[operation]
        operation = shop.follower[side, operation]
        rule = Rule.JOB
    return True

"""Heads and tails from the job arcs and the fixed machine arcs."""

from jsgui.solver.codes import Rule
from jsgui.solver.kernels.graph import (
    PAIRS,
    SETS,
    Graph,
    check_path,
    log,
    machine_order,
    mark_stale,
    set_time,
)
from jsgui.solver.kernels.support import bits
from jsgui.solver.kernels.support.jit import inline, unsigned


@inline
def predecessors_finish(graph: Graph, side: int, operation: int) -> int:
    """Give the end of the fixed machine predecessors of `operation`, run in head order."""
    shop, time, predecessors = graph.shop, graph.time[side], graph.arcs[side, operation]
    order = machine_order(graph, side, shop.machine[operation])
    graph.status.work += len(order)
    finish = 0
    for place in range(len(order)):
        other = order[place]
        with_other = max(finish, time[other]) + shop.duration[other]
        finish = with_other if bits.has(predecessors, shop.slot[other]) else finish
    return finish


@inline
def raise_head(graph: Graph, side: int, operation: int, head: int) -> bool:
    """Raise a head to at least `head`, and those that it pushes further down its job."""
    shop, time = graph.shop, graph.time[side]
    rule = Rule.MACHINE
    while operation >= 0 and head > time[unsigned(operation)]:
        risen = unsigned(operation)
        if not log(graph, rule, side, risen, time[risen], head):
            return False
        set_time(graph, side, risen, head)
        if not check_path(graph, risen):
            return False
        machine = shop.machine[risen]
        for word in range(shop.slots.shape[1]):
            successors = graph.arcs[1 - side, risen, word]
            while successors:
                slot, successors = bits.split_lowest(successors, word)
                mark_stale(graph, side, shop.member[shop.offset[machine] + slot])
        bits.add(graph.risen[side, machine], shop.slot[risen])
        bits.add(graph.agenda[PAIRS], machine)
        bits.add(graph.agenda[SETS], machine)
        head += shop.duration[risen]
        operation = shop.follower[side, risen]
        rule = Rule.JOB
    return True

"""Evaluating a node against UB, and its two bounds."""

from jsgui.solver.codes import HEAD, Inference, Outcome
from jsgui.solver.kernels.graph import (
    HALTED,
    OPEN,
    PAIRS,
    SETS,
    Graph,
    check_path,
    refute,
    set_upper,
    undo,
)
from jsgui.solver.kernels.heads import predecessors_finish, raise_head
from jsgui.solver.kernels.jackson import jackson_bound
from jsgui.solver.kernels.selection import find_edges, select_pairs
from jsgui.solver.kernels.support import bits, worklist
from jsgui.solver.kernels.support.jit import entry, inline, unsigned


@entry
def evaluate(graph: Graph, upper: int, settled_at: int) -> bool:
    """Apply the rules until nothing changes, and raise `status.bound` to f_PS.

    But for what is on the agenda, the graph is a fixpoint for the UB `settled_at`.
    False means that `status.verdict` says why it stopped.
    """
    agenda = graph.agenda
    set_upper(graph, upper)
    if upper != settled_at and not reconsider_all(graph):
        return False
    machine = 0
    while True:  # the cheaper rules are always brought up to date first
        for side in range(2):
            if not update_heads(graph, side):
                return False
        if bits.first(agenda[PAIRS]) >= 0:
            if not update_pairs(graph):
                return False
        else:
            machine = bits.take_next(agenda[SETS], machine)
            if machine < 0:
                return True
            if is_halted(graph) or not check_sets(graph, machine):
                return False


@inline
def is_halted(graph: Graph) -> bool:
    if graph.status.halt:
        graph.status.verdict = HALTED
    return graph.status.halt != 0


@inline
def update_heads(graph: Graph, side: int) -> bool:
    operation = worklist.pop(graph.stale, side)
    while operation != worklist.END:
        finish = predecessors_finish(graph, side, unsigned(operation))
        if is_halted(graph) or not raise_head(graph, side, operation, finish):
            return False
        operation = worklist.pop(graph.stale, side)
    return True


@inline
def update_pairs(graph: Graph) -> bool:
    agenda = graph.agenda[PAIRS]
    machine = bits.first(agenda)
    while machine >= 0:
        if graph.status.inference != Inference.OFF and not select_pairs(graph, machine):
            return False
        bits.remove(agenda, machine)
        machine = bits.first(agenda)
    return True


@inline
def reconsider_all(graph: Graph) -> bool:
    """A lower UB can prune or deduce anywhere."""
    for machine in range(len(graph.shop.slots)):
        for word in range(graph.shop.slots.shape[1]):
            graph.risen[HEAD, machine, word] = graph.shop.slots[machine, word]
        bits.add(graph.agenda[PAIRS], machine)
        bits.add(graph.agenda[SETS], machine)
    for operation in range(len(graph.shop.duration)):  # noqa: SIM110
        if not check_path(graph, operation):
            return False
    return True


@inline
def check_sets(graph: Graph, machine: int) -> bool:
    """Apply the rules that look at sets of operations: overload, then edge finding."""
    shop, status = graph.shop, graph.status
    bound = jackson_bound(graph, machine, shop.slots[machine])
    if bound >= status.upper:
        return refute(graph, Outcome.OVERLOADED, machine, bound)
    status.bound = max(status.bound, bound)
    # Edge finding adds one operation to a set, so it needs the bound within a duration of UB.
    if status.inference == Inference.FULL and bound + shop.longest[machine] >= status.upper:
        for side in range(2):
            if not find_edges(graph, side, machine):
                return False
    return True


@inline
def next_probe(low: int, high: int, is_first: bool) -> int:
    """The bound is often the parent's, so the bisection tries its low end first."""
    return low if is_first else (low + high) // 2


@entry
def probe_bound(graph: Graph) -> bool:
    """Raise `status.bound` to f_IS: the least P for which evaluating against P + 1 does not prune.

    The node must be at its fixpoint, and is left there. A probe that survives is kept while the
    bisection lasts, because every later probe has a smaller P and would deduce the same again.
    """
    status = graph.status
    upper, node_mark = status.upper, status.trail_length
    low, high = status.bound, upper - 1
    is_first, verdict = True, OPEN
    while low < high and verdict >= OPEN:
        limit, mark = next_probe(low, high, is_first), status.trail_length
        is_first = False
        if evaluate(graph, limit + 1, high + 1):
            high = limit
        else:
            verdict = status.verdict
            low = limit + 1 if verdict > OPEN else low
            undo(graph, mark)
    undo(graph, node_mark)
    set_upper(graph, upper)
    status.bound, status.verdict = low, min(verdict, OPEN)
    return verdict >= OPEN

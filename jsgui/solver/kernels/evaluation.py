"""Evaluating a node against UB, and its two bounds."""

from jsgui.solver.codes import HEAD, TAIL, Inference, Outcome
from jsgui.solver.kernels import bits
from jsgui.solver.kernels.graph import (
    HALTED,
    OPEN,
    PAIRS,
    SETS,
    Graph,
    check_path,
    machine_order,
    refute,
    sort,
    undo,
)
from jsgui.solver.kernels.heads import update_heads
from jsgui.solver.kernels.jackson import jackson_bound
from jsgui.solver.kernels.jit import entry, inline
from jsgui.solver.kernels.selection import find_edges, select_pairs


@entry
def evaluate(graph: Graph, upper: int, settled_at: int) -> bool:
    """Apply the rules until nothing changes, and raise `status.bound` to f_PS.

    But for what is on the agenda, the graph is a fixpoint for the UB `settled_at`.
    False means that `status.verdict` says why it stopped.
    """
    status, agenda = graph.status, graph.agenda
    status.upper = upper
    if upper != settled_at and not reconsider_all(graph):
        return False
    group = machine = 0
    while group <= SETS:
        following = bits.take_next(agenda[group], machine)
        if following < 0:
            group += 1
            continue
        machine = following
        if status.halt:
            status.verdict = HALTED
            survives = False
        elif group <= TAIL:
            survives = bits.first(graph.stale[group, machine]) < 0 or update_heads(
                graph, group, machine
            )
        elif group == PAIRS:
            survives = status.inference == Inference.OFF or select_pairs(graph, machine)
        else:
            survives = check_sets(graph, machine)
        if not survives:
            bits.add(agenda[group], machine)  # so that `undo` finds its stale slots
            return False
        if group > TAIL:
            group = HEAD
    return True


@inline
def reconsider_all(graph: Graph) -> bool:
    """A lower UB can prune or deduce anywhere."""
    for machine in range(len(graph.shop.slots)):
        bits.add(graph.agenda[PAIRS], machine)
        bits.add(graph.agenda[SETS], machine)
    for operation in range(len(graph.shop.duration)):  # noqa: SIM110
        if not check_path(graph, operation):
            return False
    return True


@inline
def check_sets(graph: Graph, machine: int) -> bool:
    """The rules that look at sets of operations: overload, then edge finding."""
    shop, status = graph.shop, graph.status
    for side in range(2):
        sort(machine_order(graph, side, machine), graph.time[side])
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
    status.upper, status.bound, status.verdict = upper, low, min(verdict, OPEN)
    return verdict >= OPEN

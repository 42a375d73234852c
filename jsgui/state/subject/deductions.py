"""The reason for one deduction, from the heads and tails just before it."""

import numpy as np

from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.recording.trace import Deduction, Evaluation, NodeGraph
from jsgui.state.subject.claims import Branching, EdgeArcs, Load, PairArc, Push, Reason
from jsgui.state.subject.jackson import windows_of


def reason_for(evaluation: Evaluation, index: int) -> Reason:
    return reason_in(evaluation.graph_after(index), evaluation.deduction(index))


def reason_in(graph: NodeGraph, deduction: Deduction) -> Reason:
    if deduction.rule in (Rule.MOVE, Rule.INHERITED):
        return Branching(deduction.rule, deduction.arcs)
    machine = int(graph.instance.machine[deduction.operation])
    if deduction.rule == Rule.PAIR:
        early, late = windows = windows_of(graph, deduction.arcs[0][::-1])
        return PairArc(deduction.arcs, Load(machine, early.head, windows, late.tail))
    if deduction.rule == Rule.EDGE:
        return _edge_arcs(graph, machine, deduction)
    return _push(graph, machine, deduction)


def _edge_arcs(graph: NodeGraph, machine: int, deduction: Deduction) -> EdgeArcs:
    assert deduction.edge_set is not None
    side, operation = deduction.side, deduction.operation
    others = graph.instance.on_machine[machine]
    others = others[others != operation]
    for time, least in zip(
        (graph.time[side], graph.time[1 - side]), deduction.edge_set, strict=True
    ):
        is_tie = (time[others] == time[least]) & (others >= least)
        others = others[(time[others] > time[least]) | is_tie]
    others = others[np.argsort(graph.heads[others], kind="stable")]
    # The operation stands where the rule shows that it cannot: ahead of the end of the set.
    members = [operation, *others] if side == HEAD else [*others, operation]
    near, far = int(graph.time[side, members].min()), int(graph.time[1 - side, others].min())
    head, tail = (near, far) if side == HEAD else (far, near)
    load = Load(machine, head, windows_of(graph, members), tail)
    return EdgeArcs(side, operation, deduction.arcs, load)


def _push(graph: NodeGraph, machine: int, deduction: Deduction) -> Push:
    instance, side, operation = graph.instance, deduction.side, deduction.operation
    fixed, slot = graph.precedes(machine), instance.slot[operation]
    neighbours = instance.on_machine[machine][fixed[:, slot] if side == HEAD else fixed[slot]]
    # Nearest first, so that the fewest that force the rise are named.
    neighbours = neighbours[np.argsort(-graph.time[side, neighbours], kind="stable")]
    reach = graph.time[side, neighbours] + np.cumsum(instance.duration[neighbours])
    forcing = neighbours[: int(reach.argmax()) + 1].tolist()
    least = int(graph.time[side, forcing[-1]])
    if side == HEAD:
        load = Load(machine, least, windows_of(graph, forcing[::-1]), 0)
        return Push(deduction.rises, tuple((other, operation) for other in forcing), load)
    load = Load(machine, 0, windows_of(graph, forcing), least)
    return Push(deduction.rises, tuple((operation, other) for other in forcing), load)

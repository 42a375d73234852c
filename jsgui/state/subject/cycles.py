"""The cycle that ended an evaluation."""

from collections import deque
from collections.abc import Sequence

import numpy as np

from jsgui.solver.recording.record import Move
from jsgui.solver.recording.trace import Evaluation, NodeGraph
from jsgui.state.subject.claims import Arc, Cycle, Link


def find_cycle(evaluation: Evaluation, move: Move | None, inherited: Sequence[Move]) -> Cycle:
    graph = evaluation.end
    wanted = branching_arcs(move, inherited)
    opposed = next((arc for arc in wanted if is_fixed(graph, arc[1], arc[0])), None)
    arcs = (opposed, opposed[::-1]) if opposed else _shortest_cycle(graph, evaluation.culprit)

    def link(arc: Arc) -> Link:
        if graph.instance.job[arc[0]] == graph.instance.job[arc[1]] and arc[0] < arc[1]:
            return Link.JOB
        return Link.EARLIER if is_fixed(evaluation.start, *arc) else wanted.get(arc, Link.EARLIER)

    return Cycle(arcs, tuple(map(link, arcs)), refused=opposed is not None)


def branching_arcs(move: Move | None, inherited: Sequence[Move]) -> dict[Arc, Link]:
    """The arcs stand in the order in which the search fixes them."""
    wanted = dict.fromkeys(move.arcs if move else (), Link.MOVE)
    for kept in reversed(inherited):
        for arc in kept.arcs:
            wanted.setdefault(arc, Link.INHERITED)
    return wanted


def is_fixed(graph: NodeGraph, source: int, target: int) -> bool:
    if graph.instance.machine[source] != graph.instance.machine[target]:
        return False
    word, bit = divmod(int(graph.instance.slot[target]), 64)
    return bool(int(graph.successor_bits[source, word]) >> bit & 1)


def _shortest_cycle(graph: NodeGraph, origin: int) -> tuple[Arc, ...]:
    reached_from: dict[int, int] = {}
    queue = deque([origin])
    while origin not in reached_from:
        operation = queue.popleft()
        for successor in _successors(graph, operation):
            if successor not in reached_from:
                reached_from[successor] = operation
                queue.append(successor)
    arcs = [(reached_from[origin], origin)]
    while arcs[-1][0] != origin:
        arcs.append((reached_from[arcs[-1][0]], arcs[-1][0]))
    return tuple(reversed(arcs))


def _successors(graph: NodeGraph, operation: int) -> list[int]:
    instance = graph.instance
    peers = instance.on_machine[instance.machine[operation]]
    row = graph.successor_bits[operation].astype("<i8").view(np.uint8)
    successors = peers[np.unpackbits(row, count=len(peers), bitorder="little") > 0].tolist()
    is_last = operation + 1 == instance.job_start[instance.job[operation] + 1]
    return successors if is_last else [operation + 1, *successors]

"""Jackson's preemptive schedule, piece by piece, and the set of operations behind its value."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from jsgui.problem.bound import jackson_pieces, jackson_value
from jsgui.solver.recording.trace import NodeGraph
from jsgui.state.subject.claims import Load, Window


class Piece(NamedTuple):
    row: int  # of `windows`
    start: int
    end: int


@dataclass(frozen=True)
class Preemptive:
    windows: tuple[Window, ...]
    pieces: tuple[Piece, ...]  # in order of time
    load: Load  # its total is the schedule's value: the largest finish plus tail


def windows_of(graph: NodeGraph, operations: ArrayLike) -> tuple[Window, ...]:
    chosen = np.asarray(operations, np.int64)
    columns = chosen, graph.heads[chosen], graph.instance.duration[chosen], graph.tails[chosen]
    return tuple(map(Window, *(column.tolist() for column in columns)))


def preemptive(graph: NodeGraph, machine: int) -> Preemptive:
    operations = graph.instance.on_machine[machine]
    windows = windows_of(graph, operations)
    if not windows:
        return Preemptive((), (), Load(machine, 0, (), 0))
    tails = graph.tails[operations].tolist()
    heads, durations = graph.heads[operations], graph.instance.duration[operations]
    pieces = list(map(Piece._make, jackson_pieces(heads.tolist(), durations.tolist(), tails)))
    decisive = tuple(windows[row] for row in _decisive_rows(pieces, tails))
    head, tail = min(each.head for each in decisive), min(each.tail for each in decisive)
    return Preemptive(windows, tuple(pieces), Load(machine, head, decisive, tail))


def bottleneck(graph: NodeGraph) -> Load:
    """Return the load of the machine with the largest Jackson value. Ties go to the first."""
    best, best_value = 0, -1
    for machine, operations in enumerate(graph.instance.on_machine):
        if len(operations) == 0:
            continue
        heads, tails = graph.heads[operations], graph.tails[operations]
        durations = graph.instance.duration[operations]
        if heads.max() + durations.sum() + tails.max() <= best_value:
            continue
        value = jackson_value(heads.tolist(), durations.tolist(), tails.tolist())
        if value > best_value:
            best, best_value = machine, value
    return preemptive(graph, best).load


def _decisive_rows(pieces: Sequence[Piece], tails: Sequence[int]) -> list[int]:
    """Find the unbroken run of more urgent work that ends with the largest finish plus tail."""
    last = max(range(len(pieces)), key=lambda index: pieces[index].end + tails[pieces[index].row])
    urgency = tails[pieces[last].row], -pieces[last].row
    first = last
    while first:
        before = pieces[first - 1]
        if before.end < pieces[first].start or (tails[before.row], -before.row) < urgency:
            break
        first -= 1
    return list(dict.fromkeys(piece.row for piece in pieces[first : last + 1]))

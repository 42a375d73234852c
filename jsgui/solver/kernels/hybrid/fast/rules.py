"""A node as rows of lanes, one row a machine and one lane a job, and the rules that tighten it.

Only the arcs that were chosen are stored. Those of the pair rule follow from heads and tails each
time, and those of edge finding from the heads that it raises.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.kernels.support.bits import trailing_zeros
from jsgui.solver.kernels.support.jit import entry, inline, signed
from jsgui.solver.kernels.support.lanes import LANES, as_bits, filled, larger, largest, load, store

# Twice a time, or a time and a bias, still fits a lane.
LONGEST = 16_000
ALWAYS, NEVER = 2**14 - 1, -(2**14)

FAST_STATUS = np.dtype([("upper", "i8"), ("work", "i8")])

# Rows of `scratch`.
HEADS, TAILS, RANKS, RAISED, JOBS, SCRATCH_ROWS = range(6)

Lanes = NDArray[np.int16]
at: Any = np.uint64


class FastGraph(NamedTuple):
    """Arrays are flat. An operation's *cell* is `machine * width + job`, and that of its tail
    lies `machines * width` further on. A job that skips a machine has zeros there."""

    status: Any  # one FAST_STATUS
    jobs: int
    machines: int
    width: int  # the jobs, rounded up to whole lanes
    duration: Lanes  # [cell]
    finish: Lanes  # [level, side, cell]: head or tail, plus duration; level 0 is the node
    lag: Lanes  # [side, machine, other machine, job]: from finish to finish, or NEVER
    bias: Lanes  # [side, cell, job]: ALWAYS if that job was chosen to follow; NEVER for no pair
    scratch: Lanes
    order: NDArray[np.uint8]  # the jobs by rising head


@entry
def settle(graph: FastGraph, stale: int) -> bool:
    """Apply the rules until nothing changes. `stale` has a bit for each machine. False prunes."""
    machine = 0
    while stale:
        later = stale >> machine << machine
        machine = trailing_zeros(later if later else stale)
        stale &= ~(1 << machine)
        for side in range(2):
            risen = revise(graph, side, machine)
            if risen < 0:
                return False
            stale |= risen
        machine += 1
    return True


@inline
def revise(graph: FastGraph, side: int, machine: int) -> int:
    """Raise one machine's heads. Give the machines where any rose, or -1 to prune."""
    width, scratch, last = graph.width, graph.scratch, graph.status.upper - 1
    own = (side * graph.machines + machine) * width
    mirror = ((1 - side) * graph.machines + machine) * width
    graph.status.work += 2 + graph.jobs * width // LANES
    for lane in range(0, width, LANES):
        duration = load(graph.duration, machine * width + lane)
        heads, after = load(graph.finish, own + lane) - duration, load(graph.finish, mirror + lane)
        if as_bits(heads > filled(last) - after):
            return -1
        store(scratch, HEADS * width + lane, heads)
        store(scratch, RAISED * width + lane, heads)
        store(scratch, TAILS * width + lane, after - duration)
    sort_by_head(graph)
    for lane in range(0, width, LANES):
        if not raise_heads(graph, own, machine * width, lane):
            return -1
    risen = 0
    for lane in range(0, width, LANES):
        heads = load(scratch, RAISED * width + lane)
        if as_bits(heads > filled(last) - load(graph.finish, mirror + lane)):
            return -1
        if as_bits(heads > load(scratch, HEADS * width + lane)):
            finish = heads + load(graph.duration, machine * width + lane)
            risen |= push_along_jobs(graph, side, machine, lane, finish)
    return risen


@inline
def sort_by_head(graph: FastGraph) -> None:
    """Each job counts those that come before it."""
    width, scratch = graph.width, graph.scratch
    for lane in range(0, width, LANES):
        heads, jobs = load(scratch, HEADS * width + lane), load(scratch, JOBS * width + lane)
        rank = filled(0)
        for job in range(graph.jobs):  # a comparison that holds is -1
            rank = rank - (heads - (jobs > job) > scratch[at(HEADS * width + job)])
        store(scratch, RANKS * width + lane, rank)
    for job in range(graph.jobs):
        graph.order[at(scratch[at(RANKS * width + job)])] = job


@inline
def raise_heads(graph: FastGraph, own: int, cells: int, lane: int) -> bool:
    """Raise heads by two walks in head order. Give False if the machine is overloaded.

    `waited` is when a lane's own predecessors end. For edge finding a lane stands for a set, the
    operations with at least its tail, and `ended` is when they end.
    """
    width, scratch, last = graph.width, graph.scratch, filled(graph.status.upper - 1)
    tails, spare = load(scratch, TAILS * width + lane), last - load(graph.finish, own + lane)
    waited = ended = work = filled(0)
    for place in range(graph.jobs):
        job = signed(graph.order[place])
        head, duration, tail = in_all_lanes(graph, cells, job)
        precedes = duration + tail + load(graph.bias, (own + job) * width + lane) > spare
        waited = larger(waited, head & precedes) + (duration & precedes)
        in_set = tail > tails - 1
        ended = larger(ended, head & in_set) + (duration & in_set)
        work = work + (duration & in_set)
    if as_bits(ended > last - tails):
        return False
    raised = RAISED * width
    store(scratch, raised + lane, larger(load(scratch, raised + lane), waited))
    so_far, room = filled(0), last - tails - work  # room: the latest start of the set's rest
    for place in range(graph.jobs):
        job = signed(graph.order[place])
        head, duration, tail = in_all_lanes(graph, cells, job)
        must_be_last = (tails > tail) & (larger(so_far, head) + duration > room) & (ended > head)
        if as_bits(must_be_last):
            scratch[at(raised + job)] = max(
                scratch[at(raised + job)], largest(ended & must_be_last)
            )
        in_set = tail > tails - 1
        so_far = larger(so_far, head & in_set) + (duration & in_set)
        room = room + (duration & in_set)
    return True


@inline
def in_all_lanes(graph: FastGraph, cells: int, job: int) -> tuple[Any, Any, Any]:
    """Give one operation's head, duration and tail, each in all lanes."""
    return (
        filled(graph.scratch[at(HEADS * graph.width + job)]),
        filled(graph.duration[at(cells + job)]),
        filled(graph.scratch[at(TAILS * graph.width + job)]),
    )


@inline
def push_along_jobs(graph: FastGraph, side: int, machine: int, lane: int, finish: Any) -> int:
    """Set one machine's finishes, and raise those that follow. Give the machines where any rose."""
    machines, width, risen = graph.machines, graph.width, 0
    first, lags = side * machines * width + lane, (side * machines + machine) * machines * width
    for other in range(machines):
        old = load(graph.finish, first + other * width)
        new = finish + load(graph.lag, lags + other * width + lane)
        store(graph.finish, first + other * width, larger(old, new))
        risen |= signed(as_bits(new > old) != 0) << other
    return risen


@inline
def set_arc(graph: FastGraph, machine: int, before: int, after: int, bias: int) -> None:
    """ALWAYS puts one job before the other on the machine, and 0 takes that back."""
    width = graph.width
    graph.bias[at((machine * width + before) * width + after)] = bias
    graph.bias[at(((graph.machines + machine) * width + after) * width + before)] = bias


@inline
def copy_level(graph: FastGraph, source: int, target: int) -> None:
    size = 2 * graph.machines * graph.width
    for cell in range(0, size, LANES):
        store(graph.finish, target * size + cell, load(graph.finish, source * size + cell))

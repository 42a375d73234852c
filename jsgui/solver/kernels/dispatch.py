"""Giffler and Thompson's dispatching: a schedule that respects a node's fixed arcs."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.kernels.graph import HALTED, Graph, machine_order
from jsgui.solver.kernels.jackson import jackson_bound
from jsgui.solver.kernels.support import bits
from jsgui.solver.kernels.support.jit import entry, inline

NOT_READY = 1 << 62


class PartialSchedule(NamedTuple):
    """A schedule, and what is needed while it is built."""

    start: NDArray[np.int64]  # until it is scheduled: when its job and least head let it start
    previous: NDArray[np.int32]  # its machine predecessor, or -1
    path: NDArray[np.int32]
    unscheduled: bits.Bits  # [machine]
    arrived: bits.Bits  # [machine]: the slots that are next in their job
    last: NDArray[np.int32]  # [machine]: scheduled last, or -1
    free: NDArray[np.int64]  # [machine]: when that ends
    first: NDArray[np.int32]  # [machine]: the ready operation that can finish first
    first_end: NDArray[np.int64]  # [machine]: when it would
    conflict: NDArray[np.uint32]
    value: NDArray[np.int64]  # [slot]


@entry
def build_schedule(graph: Graph, partial: PartialSchedule) -> int:
    """Fill `partial.start` and return the schedule's length, or -1 if halted."""
    shop, tails = graph.shop, graph.time[TAIL]
    begin(graph, partial)
    length = 0
    for _ in range(len(shop.duration)):
        if graph.status.halt:
            graph.status.verdict = HALTED
            return -1
        machine, best = 0, NOT_READY
        for other in range(len(partial.first)):
            end = partial.first_end[other]
            if end < best or (
                end == best < NOT_READY
                and tails[partial.first[other]] > tails[partial.first[machine]]
            ):
                machine, best = other, end
        operation = choose(graph, partial, machine)
        end = place(graph, partial, machine, operation)
        length = max(length, end + shop.least[TAIL, operation])
    graph.status.work += len(shop.duration) * (20 + len(partial.first))
    return length


@inline
def begin(graph: Graph, partial: PartialSchedule) -> None:
    shop = graph.shop
    for machine in range(len(partial.first)):
        for word in range(shop.slots.shape[1]):
            partial.unscheduled[machine, word] = shop.slots[machine, word]
        bits.clear(partial.arrived[machine])
        partial.last[machine], partial.free[machine] = -1, 0
    for operation in range(len(shop.duration)):
        partial.start[operation] = shop.least[HEAD, operation]
        if shop.follower[TAIL, operation] < 0:
            bits.add(partial.arrived[shop.machine[operation]], shop.slot[operation])
    for machine in range(len(partial.first)):
        find_first(graph, partial, machine)


@inline
def is_ready(graph: Graph, partial: PartialSchedule, machine: int, operation: int) -> bool:
    """Whether an operation that has arrived has no machine predecessor left to wait for."""
    return not bits.overlap(graph.arcs[HEAD, operation], partial.unscheduled[machine])


@inline
def earliest_start(partial: PartialSchedule, machine: int, operation: int) -> int:
    return max(partial.start[operation], partial.free[machine])


@inline
def find_first(graph: Graph, partial: PartialSchedule, machine: int) -> None:
    """Note the machine's ready operation that can finish first (ties: the larger tail)."""
    shop, tails = graph.shop, graph.time[TAIL]
    first, first_end = -1, NOT_READY
    for word in range(shop.slots.shape[1]):
        arrived = partial.arrived[machine, word]
        while arrived:
            slot, arrived = bits.split_lowest(arrived, word)
            operation = shop.member[shop.offset[machine] + slot]
            end = earliest_start(partial, machine, operation) + shop.duration[operation]
            sooner = end < first_end or (end == first_end and tails[operation] > tails[first])
            if sooner and is_ready(graph, partial, machine, operation):
                first, first_end = operation, end
    partial.first[machine], partial.first_end[machine] = first, first_end


@inline
def conflict_set(graph: Graph, partial: PartialSchedule, machine: int) -> int:
    """List the first to finish and the ready ones that can start before it ends. Give the count."""
    shop, count = graph.shop, 0
    for word in range(shop.slots.shape[1]):
        arrived = partial.arrived[machine, word]
        while arrived:
            slot, arrived = bits.split_lowest(arrived, word)
            operation = shop.member[shop.offset[machine] + slot]
            in_time = earliest_start(partial, machine, operation) < partial.first_end[machine]
            competes = in_time and is_ready(graph, partial, machine, operation)
            if competes or operation == partial.first[machine]:
                partial.conflict[count] = operation
                count += 1
    return count


@inline
def choose(graph: Graph, partial: PartialSchedule, machine: int) -> int:
    """Choose the operation of the conflict set that leaves the machine the least Jackson value.

    With c first, that value is the larger of two: the value of all unscheduled operations, which
    is the same for every c, and end(c) plus the value of the others without their heads.
    """
    conflict = partial.conflict[: conflict_set(graph, partial, machine)]
    if len(conflict) == 1:
        return conflict[0]
    value_without_each(graph, partial, machine)
    best = least_value(graph, partial, machine, conflict, 0)
    # The first value only makes ties, which go to the larger tail. Often that changes nothing.
    if best == least_value(graph, partial, machine, conflict, NOT_READY - 1):
        return best
    floor = jackson_bound(graph, machine, partial.unscheduled[machine])
    return least_value(graph, partial, machine, conflict, floor)


@inline
def least_value(
    graph: Graph, partial: PartialSchedule, machine: int, conflict: NDArray[np.uint32], floor: int
) -> int:
    """Values below `floor` count as `floor`. Ties go to the larger tail."""
    shop, tails = graph.shop, graph.time[TAIL]
    best, best_value = conflict[0], NOT_READY
    for index in range(len(conflict)):
        c = conflict[index]
        end = earliest_start(partial, machine, c) + shop.duration[c]
        value = max(floor, end + max(tails[c], partial.value[shop.slot[c]]))
        if value < best_value or (value == best_value and tails[c] > tails[best]):
            best, best_value = c, value
    return best


@inline
def value_without_each(graph: Graph, partial: PartialSchedule, machine: int) -> None:
    """For each unscheduled slot, note the largest finish plus tail of the others, run by tail."""
    shop, tails, unscheduled = graph.shop, graph.time[TAIL], partial.unscheduled[machine]
    by_tail = machine_order(graph, TAIL, machine)
    finish = largest = 0
    for rank in range(len(by_tail)):
        operation = by_tail[len(by_tail) - 1 - rank]
        if bits.has(unscheduled, shop.slot[operation]):
            partial.value[shop.slot[operation]] = largest
            finish += shop.duration[operation]
            largest = max(largest, finish + tails[operation])
    largest = 0
    for rank in range(len(by_tail)):
        operation = by_tail[rank]
        slot, duration = shop.slot[operation], shop.duration[operation]
        if bits.has(unscheduled, slot):
            partial.value[slot] = max(partial.value[slot], largest - duration)
            largest = max(largest, finish + tails[operation])
            finish -= duration


@inline
def place(graph: Graph, partial: PartialSchedule, machine: int, operation: int) -> int:
    """Schedule `operation` as early as it can go, and return its end."""
    shop = graph.shop
    partial.start[operation] = earliest_start(partial, machine, operation)
    end = partial.start[operation] + shop.duration[operation]
    partial.previous[operation] = partial.last[machine]
    partial.last[machine], partial.free[machine] = operation, end
    bits.remove(partial.unscheduled[machine], shop.slot[operation])
    bits.remove(partial.arrived[machine], shop.slot[operation])
    follower = shop.follower[HEAD, operation]
    if follower >= 0:
        partial.start[follower] = max(partial.start[follower], end)
        bits.add(partial.arrived[shop.machine[follower]], shop.slot[follower])
        find_first(graph, partial, shop.machine[follower])
    find_first(graph, partial, machine)
    return end


@inline
def critical_path(graph: Graph, partial: PartialSchedule, length: int) -> int:
    """Fill `partial.path` from its end, and give its first index. Ties prefer machine arcs."""
    shop, start = graph.shop, partial.start
    operation = 0
    while start[operation] + shop.duration[operation] + shop.least[TAIL, operation] < length:
        operation += 1
    front = len(partial.path)
    while operation >= 0:
        front -= 1
        partial.path[front] = operation
        before = partial.previous[operation]
        if before < 0 or start[before] + shop.duration[before] < start[operation]:
            before = shop.follower[TAIL, operation]
        if before >= 0 and start[before] + shop.duration[before] < start[operation]:
            break  # it starts at its least head
        operation = before
    return front

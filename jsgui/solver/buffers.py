"""Allocates what the kernels work on."""

from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD, TAIL, Inference
from jsgui.solver.kernels.branching import CycleSearch
from jsgui.solver.kernels.dispatch import PartialSchedule, build_schedule
from jsgui.solver.kernels.graph import CHANGE, STATUS, Graph, Scratch, ShopArrays
from jsgui.solver.kernels.pairs.lookahead import FIRST_SPREAD, TRIAL, Lookahead
from jsgui.solver.kernels.support.arc_table import arc_table_length
from jsgui.solver.kernels.support.bits import Bits, words_for
from jsgui.solver.kernels.support.worklist import ABSENT, END, Worklist
from jsgui.solver.start import Start

PAIRS_TRIED = 3  # at each node that branches on a pair


def new_struct(dtype: np.dtype[Any]) -> Any:
    """Give one row of zeros, which kernels change in place."""
    return np.zeros(1, dtype)[0]


def grown(array: NDArray[Any], length: int) -> NDArray[Any]:
    larger = np.zeros(length, array.dtype)
    # As bytes, since NumPy copies structured rows field by field.
    larger.view(np.uint8)[: array.nbytes] = array.view(np.uint8)
    return larger


def with_longer_trail(graph: Graph) -> Graph:
    return graph._replace(trail=grown(graph.trail, 2 * len(graph.trail)))


def root_graph(start: Start, inference: str) -> Graph:
    """Give the root before its move and its evaluation, when only the jobs order anything."""
    instance, shop = start.instance, _shop(start)
    count, (machines, words) = instance.operation_count, shop.slots.shape
    status = new_struct(STATUS)
    status["inference"] = Inference[inference.upper()]
    orders = [np.lexsort((time, instance.machine)) for time in start.root_times]
    return Graph(
        shop=shop,
        status=status,
        time=start.root_times.copy(),
        arcs=_arcs_within_jobs(instance, words),
        order=np.array(orders, np.uint32),
        place=np.argsort(orders).astype(np.uint32),
        stale=Worklist(
            filled=np.zeros((2, words), np.int64),
            top=np.full((2, 64 * words), END, np.int32),
            below=np.full((2, count), ABSENT, np.int32),
        ),
        agenda=np.zeros((2, words_for(machines)), np.int64),
        risen=np.zeros((2, machines, words), np.int64),
        trail=np.zeros(64 * count, CHANGE),
        scratch=Scratch(
            place=np.zeros(64 * words, np.uint32),
            amount=np.zeros(64 * words, np.int64),
            reach=np.zeros(64 * words, np.int64),
            chosen=np.zeros(words, np.int64),
            watched=np.zeros(words, np.int64),
        ),
    )


def new_partial_schedule(shop: ShopArrays) -> PartialSchedule:
    count, (machines, words) = len(shop.duration), shop.slots.shape
    return PartialSchedule(
        start=np.zeros(count, np.int64),
        previous=np.zeros(count, np.int32),
        path=np.zeros(count, np.int32),
        unscheduled=np.zeros_like(shop.slots),
        arrived=np.zeros_like(shop.slots),
        last=np.zeros(machines, np.int32),
        free=np.zeros(machines, np.int64),
        first=np.zeros(machines, np.int32),
        first_end=np.zeros(machines, np.int64),
        conflict=np.zeros(64 * words, np.uint32),
        value=np.zeros(64 * words, np.int64),
    )


def new_cycle_search(shop: ShopArrays) -> CycleSearch:
    return CycleSearch(
        stack=np.zeros(len(shop.duration) + 1, np.int32), seen=np.zeros_like(shop.slots)
    )


def new_lookahead(instance: Instance, pairs_tried: int = PAIRS_TRIED) -> Lookahead:
    mean = max(float(instance.duration.mean()), 1.0)
    return Lookahead(
        trials=np.zeros(pairs_tried, TRIAL),
        spread=np.full(arc_table_length(instance.operation_count), FIRST_SPREAD, np.float32),
        weight=instance.duration / mean,
        padding=mean / 5,
        per_tick=np.zeros(instance.operation_count),
    )


def dispatched_schedule(instance: Instance) -> Schedule:
    """Give the schedule that a plain root builds without any inference."""
    graph = root_graph(Start(instance), "off")
    partial = new_partial_schedule(graph.shop)
    build_schedule(graph, partial)
    return Schedule(instance, partial.start)


def _shop(start: Start) -> ShopArrays:
    instance = start.instance
    sizes = [len(operations) for operations in instance.on_machine]
    words = words_for(max(sizes))
    offset = np.concatenate([[0], np.cumsum(sizes)])
    member = np.concatenate(instance.on_machine)
    number = np.arange(instance.operation_count)
    follower = np.array([number + 1, number - 1], np.int32)
    follower[HEAD, instance.job_start[1:] - 1] = -1
    follower[TAIL, instance.job_start[:-1]] = -1
    longest = np.zeros(instance.machine_count, np.int64)
    np.maximum.at(longest, instance.machine, instance.duration)
    return ShopArrays(
        duration=instance.duration.copy(),
        machine=instance.machine.astype(np.uint32),
        slot=instance.slot.astype(np.uint32),
        follower=follower,
        offset=offset.astype(np.uint32),
        member=member.astype(np.uint32),
        slots=np.array([_bit_range(0, size, words) for size in sizes]),
        longest=longest,
        least=start.least,
        given_arcs=np.array(start.arcs, np.uint32).reshape(-1, 2),
    )


def _arcs_within_jobs(instance: Instance, words: int) -> Bits:
    """A job that visits a machine again has consecutive slots there, already in order."""
    arcs = np.zeros((2, instance.operation_count, words), np.int64)
    for operations in instance.on_machine:
        first = 0
        for _, visits in groupby(instance.job[operations].tolist()):
            end = first + len(list(visits))
            if end - first > 1:
                for slot in range(first, end):
                    arcs[HEAD, operations[slot]] = _bit_range(first, slot, words)
                    arcs[TAIL, operations[slot]] = _bit_range(slot + 1, end, words)
            first = end
    return arcs


def _bit_range(first: int, end: int, words: int) -> Bits:
    return np.frombuffer(((1 << end) - (1 << first)).to_bytes(8 * words, "little"), "<i8")

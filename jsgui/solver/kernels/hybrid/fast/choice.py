"""Which pairs the fast tree tries, and what a trial gained, by the measures of `lookahead`."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.kernels.hybrid.fast.rules import FastGraph, at
from jsgui.solver.kernels.pairs.lookahead import LEARNING_RATE
from jsgui.solver.kernels.support.bits import trailing_zeros
from jsgui.solver.kernels.support.jit import inline, kernel
from jsgui.solver.kernels.support.lanes import LANES, as_bits, filled, load

# `first` before `second` is the order that promises more, and index 0 of `direct`.
CANDIDATE = np.dtype(
    [("machine", "i8"), ("first", "i8"), ("second", "i8"), ("promise", "f8"), ("direct", "f8", 2)]
)


class Choice(NamedTuple):
    candidates: NDArray[Any]
    spread: NDArray[np.float32]  # [cell, job that follows]: gain over direct effect, lately
    weight: NDArray[np.float32]  # [cell]
    padding: float
    per_tick: NDArray[np.float32]  # [cell]: one over its padded window


@kernel
def list_candidates(graph: FastGraph, choice: Choice) -> None:
    """List the most promising open pairs, best first. With none, the heads are a schedule."""
    width, finish, upper = graph.width, graph.finish, graph.status.upper
    tails = graph.machines * width
    for index in range(len(choice.candidates)):
        choice.candidates[index].promise = 0
    for machine in range(graph.machines):
        for job in range(graph.jobs):
            cell = machine * width + job
            ahead, behind = np.int64(finish[at(cell)]), np.int64(finish[at(tails + cell)])
            window = upper - ahead - behind + graph.duration[at(cell)]
            choice.per_tick[at(cell)] = 1 / (window + choice.padding)
            others = 0
            for lane in range(0, job, LANES):
                row = machine * width + lane
                follows = load(finish, row) + load(graph.bias, cell * width + lane)
                leads = load(finish, tails + row) + load(graph.bias, (tails + cell) * width + lane)
                is_open = (filled(upper - behind) > follows) & (filled(upper - ahead) > leads)
                others |= as_bits(is_open & (follows > -1)) << lane
            others &= (1 << job) - 1
            while others:
                consider(graph, choice, machine, job, trailing_zeros(others))
                others &= others - 1
                graph.status.work += 1


@inline
def consider(graph: FastGraph, choice: Choice, machine: int, i: int, j: int) -> None:
    candidates, cells = choice.candidates, machine * graph.width
    forward = direct_effect(graph, choice, cells + i, cells + j)
    backward = direct_effect(graph, choice, cells + j, cells + i)
    one_way = forward * choice.spread[at((cells + i) * graph.width + j)]
    other_way = backward * choice.spread[at((cells + j) * graph.width + i)]
    promise, index = one_way * other_way, len(candidates) - 1
    if promise > candidates[index].promise:
        while index > 0 and promise > candidates[index - 1].promise:
            candidates[index] = candidates[index - 1]
            index -= 1
        if other_way > one_way:
            i, j, forward, backward = j, i, backward, forward
        row = candidates[index]
        row.machine, row.first, row.second, row.promise = machine, i, j, promise
        row.direct[0], row.direct[1] = forward, backward


@inline
def direct_effect(graph: FastGraph, choice: Choice, i: int, j: int) -> float:
    """Sum the shares of their two windows that i → j takes at once. Both are cells."""
    finish, duration, tails = graph.finish, graph.duration, graph.machines * graph.width
    later_start = np.float32(max(0, finish[at(i)] - finish[at(j)] + duration[at(j)]))
    sooner_end = np.float32(max(0, finish[at(tails + j)] - finish[at(tails + i)] + duration[at(i)]))
    return later_start * choice.per_tick[at(j)] + sooner_end * choice.per_tick[at(i)]


@inline
def gain(graph: FastGraph, choice: Choice, level: int) -> float:
    """Sum the shares of all windows taken since that level. Long operations count more."""
    finish, cells, total = graph.finish, graph.machines * graph.width, 1e-9
    for row in range(0, cells, graph.width):
        part = np.float32(0)
        for cell in range(row, row + graph.jobs):
            now = finish[at(cell)] + finish[at(cells + cell)]
            then = finish[at(2 * level * cells + cell)] + finish[at((2 * level + 1) * cells + cell)]
            part += np.float32(now - then) * choice.per_tick[at(cell)] * choice.weight[at(cell)]
        total += float(part)
    graph.status.work += cells // 4
    return total


@inline
def learn(graph: FastGraph, choice: Choice, candidate: Any, way: int, gained: float) -> None:
    first, second = candidate.first, candidate.second
    before, after = (second, first) if way else (first, second)
    arc = at((candidate.machine * graph.width + before) * graph.width + after)
    seen = gained / (candidate.direct[way] + 0.01)
    choice.spread[arc] += LEARNING_RATE * (seen - choice.spread[arc])

"""Chooses the open pair that narrows the windows most, whichever goes first.

Only a few pairs are tried both ways. They are picked by their direct effect on each other, times
how far the effect of the same arc has spread in earlier trials.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL, Rule
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.kernels.graph import OPEN, Graph, fix_arc, open_with, undo
from jsgui.solver.kernels.support import bits
from jsgui.solver.kernels.support.arc_table import arc_index
from jsgui.solver.kernels.support.jit import inline, kernel, signed, unsigned

LEARNING_RATE = 0.1
FIRST_SPREAD = 20.0  # optimistic, so that untried pairs get their turn
PRUNING_GAIN = 100.0  # a trial that prunes counts as much as closing this many windows

# `first` before `second`. Index 0 of the other columns is for that order, and 1 for the reverse.
TRIAL = np.dtype(
    [
        ("first", "u4"),
        ("second", "u4"),
        ("promise", "f8"),
        ("direct", "f8", 2),
        ("gain", "f8", 2),
        ("verdict", "i8", 2),
        ("bound", "i8", 2),
    ]
)


class Lookahead(NamedTuple):
    trials: NDArray[Any]
    spread: NDArray[np.float32]  # by a hash of the arc: gain over direct effect, lately
    weight: NDArray[np.float64]  # [operation]: its duration over the mean duration
    padding: float  # added to each window, so that a closed one does not count without limit
    per_tick: NDArray[np.float64]  # [operation]: one over its padded window


@kernel
def choose_pair(graph: Graph, lookahead: Lookahead) -> int:
    """Give the row of `trials` to branch on. Its promise is 0 if untried, and -1 if none is open.

    The node must be at its fixpoint, and is left there. Give -1 if `status.verdict` stopped it.
    """
    status, trials = graph.status, lookahead.trials
    bound, mark = status.bound, status.trail_length
    list_candidates(graph, lookahead)
    best = tried = 0
    while tried < len(trials) and trials[tried].promise > 0:
        trial = trials[tried]
        for way in range(2):
            before, after = (trial.second, trial.first) if way else (trial.first, trial.second)
            if fix_arc(graph, Rule.MOVE, HEAD, after, before, 0):
                evaluate(graph, status.upper, status.upper)
            verdict = trial.verdict[way] = status.verdict
            trial.bound[way], status.bound = status.bound, bound
            trial.gain[way] = gain(graph, lookahead, mark) if verdict == OPEN else PRUNING_GAIN
            undo(graph, mark)
            if verdict < OPEN:
                status.verdict = verdict
                return -1
        prunes = trial.verdict[0] + trial.verdict[1] != OPEN
        if prunes or trial.gain[0] * trial.gain[1] > trials[best].gain[0] * trials[best].gain[1]:
            best = tried
        tried += 1
        if prunes:
            break
    for index in range(tried):  # only now, so that a halt leaves no trace
        learn(lookahead, trials[index])
    if tried:
        put_gentler_first(trials[best])
    return best


@inline
def list_candidates(graph: Graph, lookahead: Lookahead) -> None:
    """Fill `trials` with the most promising open pairs, best first.

    A pair with any promise clashes in both orders, so no path joins it and neither makes a cycle.
    """
    shop, trials, per_tick = graph.shop, lookahead.trials, lookahead.per_tick
    for index in range(len(trials)):
        trials[index].promise = -1
    for operation in range(len(per_tick)):
        taken = graph.time[HEAD, operation] + shop.duration[operation] + graph.time[TAIL, operation]
        per_tick[operation] = 1 / (graph.status.upper - taken + lookahead.padding)
    for i in range(len(per_tick)):
        machine, own_slot = shop.machine[i], signed(shop.slot[i])
        graph.status.work += 1 + own_slot // 4
        for word in range(own_slot // 64 + 1):
            others = open_with(graph, machine, i, word)
            others &= (1 << (own_slot & 63)) - 1 if word == own_slot // 64 else -1
            while others:
                slot, others = bits.split_lowest(others, word)
                consider(graph, lookahead, i, shop.member[shop.offset[machine] + slot])


@inline
def consider(graph: Graph, lookahead: Lookahead, i: int, j: int) -> None:
    trials, spread = lookahead.trials, lookahead.spread
    forward = direct_effect(graph, lookahead, i, j)
    backward = direct_effect(graph, lookahead, j, i)
    promise = forward * spread[arc_index(spread, i, j)] * backward * spread[arc_index(spread, j, i)]
    index = len(trials) - 1
    if promise > trials[index].promise:
        while index > 0 and promise > trials[index - 1].promise:
            trials[index] = trials[index - 1]
            index -= 1
        trial = trials[index]
        trial.first, trial.second, trial.promise = i, j, promise
        trial.direct[0], trial.direct[1] = forward, backward


@inline
def direct_effect(graph: Graph, lookahead: Lookahead, i: int, j: int) -> float:
    """Sum the shares of their two windows that i → j takes at once."""
    heads, tails, duration = graph.time[HEAD], graph.time[TAIL], graph.shop.duration
    i, j = unsigned(i), unsigned(j)
    later_start = max(0, heads[i] + duration[i] - heads[j])
    sooner_end = max(0, tails[j] + duration[j] - tails[i])
    return later_start * lookahead.per_tick[j] + sooner_end * lookahead.per_tick[i]


@inline
def gain(graph: Graph, lookahead: Lookahead, mark: int) -> float:
    """Sum the shares of all windows that were taken since `mark`. Long operations count more."""
    total = 1e-9
    for index in range(mark, graph.status.trail_length):
        change = graph.trail[np.uint64(index)]
        if change.rule <= Rule.MACHINE:
            share = (change.value - change.detail) * lookahead.per_tick[change.operation]
            total += share * lookahead.weight[change.operation]
    return total


@inline
def learn(lookahead: Lookahead, trial: Any) -> None:
    spread = lookahead.spread
    for way in range(2):
        before, after = (trial.second, trial.first) if way else (trial.first, trial.second)
        arc = arc_index(spread, before, after)
        spread[arc] += LEARNING_RATE * (trial.gain[way] / (trial.direct[way] + 0.01) - spread[arc])


@inline
def put_gentler_first(trial: Any) -> None:
    """The order that takes less from the windows is the likelier to hold a shorter schedule."""
    if trial.gain[1] < trial.gain[0]:
        trial.first, trial.second = trial.second, trial.first
        trial.verdict[0], trial.verdict[1] = trial.verdict[1], trial.verdict[0]
        trial.bound[0], trial.bound[1] = trial.bound[1], trial.bound[0]

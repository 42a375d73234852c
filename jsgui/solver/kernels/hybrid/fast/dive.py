"""The fast tree's depth-first loop. It copies a node where the paper's search keeps a trail.

Level 1 of `finish` is the root. `frames[d]` is a branching, and level `d + 2` the node there.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.kernels.hybrid.fast.choice import Choice, gain, learn, list_candidates
from jsgui.solver.kernels.hybrid.fast.rules import ALWAYS, FastGraph, copy_level, set_arc, settle
from jsgui.solver.kernels.pairs.lookahead import PRUNING_GAIN
from jsgui.solver.kernels.support.jit import entry, inline, kernel

ROOT_LEVEL = 1
# Why `dive` returned. After FOUND the heads are a schedule shorter than UB.
PAUSED, EXHAUSTED, FOUND = range(3)

ARC = np.dtype([("machine", "i8"), ("before", "i8"), ("after", "i8")])
FAST_FRAME = np.dtype(
    [
        ("arc", "i8"),  # the row of `arcs` that holds its first order
        ("waits", "i8"),  # whether the other order is still to be searched here
        ("settled_at", "i8"),  # the UB that its node was evaluated against
    ]
)
DIVE_STATE = np.dtype(
    [
        ("depth", "i8"),
        ("arcs", "i8"),  # how many are fixed
        ("to_fix", "i8"),  # if not -1, begin anew at the root with so many rows of `arcs`
        ("settled_at", "i8"),
        ("is_open", "i8"),  # whether the node has survived
        ("nodes", "i8"),
        ("share", "f8"),  # of the whole tree below depth 0, if each branching halves it
        ("refuted", "f8"),  # the shares of all its prunes
    ]
)


class Dive(NamedTuple):
    state: Any  # one DIVE_STATE
    frames: NDArray[Any]
    arcs: NDArray[Any]  # those that were chosen, or that a trial forced


@entry
def dive(graph: FastGraph, choice: Choice, stack: Dive, work: int) -> int:
    """Search for about `work`. UB may have fallen since the last call."""
    state, status = stack.state, graph.status
    deadline = status.work + work
    if state.to_fix >= 0:
        begin(graph, stack)
    while status.work < deadline:
        if not state.is_open:
            state.refuted += state.share * 0.5**state.depth
            if not take_other_order(graph, stack):
                return EXHAUSTED
        elif state.settled_at != status.upper:
            state.is_open = settle(graph, (1 << graph.machines) - 1)
            state.settled_at = status.upper
        else:
            list_candidates(graph, choice)
            if choice.candidates[0].promise == 0:
                return FOUND
            branch(graph, choice, stack)
    return PAUSED


@inline
def begin(graph: FastGraph, stack: Dive) -> None:
    """Go to the root, and fix the first rows of `arcs`. No arc may be fixed before."""
    state = stack.state
    copy_level(graph, ROOT_LEVEL, 0)
    for index in range(state.to_fix):
        arc = stack.arcs[index]
        set_arc(graph, arc.machine, arc.before, arc.after, ALWAYS)
    state.arcs, state.to_fix = state.to_fix, -1
    state.depth, state.is_open, state.settled_at = 0, 1, -1


@kernel
def fix(graph: FastGraph, stack: Dive, machine: int, before: int, after: int) -> bool:
    arc = stack.arcs[stack.state.arcs]
    arc.machine, arc.before, arc.after = machine, before, after
    stack.state.arcs += 1
    set_arc(graph, machine, before, after, ALWAYS)
    return settle(graph, 1 << machine)


@kernel
def go_back(graph: FastGraph, stack: Dive, arcs: int, depth: int) -> None:
    """Return to the node that was copied at that depth, when so many arcs were fixed."""
    for index in range(arcs, stack.state.arcs):
        arc = stack.arcs[index]
        set_arc(graph, arc.machine, arc.before, arc.after, 0)
    stack.state.arcs = arcs
    copy_level(graph, depth + 2, 0)


@inline
def take_other_order(graph: FastGraph, stack: Dive) -> bool:
    state = stack.state
    while state.depth and not stack.frames[state.depth - 1].waits:
        state.depth -= 1
    if state.depth == 0:
        return False
    frame = stack.frames[state.depth - 1]
    go_back(graph, stack, frame.arc, state.depth - 1)
    arc, frame.waits, state.settled_at = stack.arcs[frame.arc], 0, frame.settled_at
    state.is_open = fix(graph, stack, arc.machine, arc.after, arc.before)
    return True


@inline
def branch(graph: FastGraph, choice: Choice, stack: Dive) -> None:
    """Try the candidates both ways. One that prunes forces its other order, with no branching."""
    state = stack.state
    arcs, depth = state.arcs, state.depth
    state.nodes += 1
    graph.status.work += graph.jobs * graph.machines
    copy_level(graph, 0, depth + 2)
    best, best_score, is_reversed = 0, -1.0, False
    for index in range(len(choice.candidates)):
        trial = choice.candidates[index]
        if trial.promise == 0:
            break
        harsh_survives = fix(graph, stack, trial.machine, trial.first, trial.second)
        harsh = gain(graph, choice, depth + 2) if harsh_survives else PRUNING_GAIN
        go_back(graph, stack, arcs, depth)
        state.is_open = fix(graph, stack, trial.machine, trial.second, trial.first)
        gentle = gain(graph, choice, depth + 2) if state.is_open else PRUNING_GAIN
        learn(graph, choice, trial, 0, harsh)
        learn(graph, choice, trial, 1, gentle)
        if not harsh_survives:
            return
        go_back(graph, stack, arcs, depth)
        if not state.is_open:
            state.is_open = fix(graph, stack, trial.machine, trial.first, trial.second)
            return
        if harsh * gentle > best_score:
            best, best_score, is_reversed = index, harsh * gentle, gentle <= harsh
    frame, trial = stack.frames[depth], choice.candidates[best]
    frame.arc, frame.waits, frame.settled_at = arcs, 1, state.settled_at
    state.depth += 1
    before, after = (trial.second, trial.first) if is_reversed else (trial.first, trial.second)
    state.is_open = fix(graph, stack, trial.machine, before, after)

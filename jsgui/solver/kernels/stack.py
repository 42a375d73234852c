"""Where the depth-first search stands, and how it backtracks.

`frames[:depth]` are the expanded nodes that still have waiting successors or descendants, from the
root down. Undoing the trail to a frame's `mark` gives that node's graph. The waiting nodes
themselves are rows of the record.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import NEVER, Outcome
from jsgui.solver.kernels.support.jit import inline, kernel
from jsgui.solver.tables import Tables

# The phases of a step.
VISIT, EXPAND, SCORE, FINISH, DONE = range(5)

STATE = np.dtype(
    [
        ("order", "i8"),  # an Order
        ("probing", "i8"),  # whether the bound is f_IS
        ("kept_expansions", "i8"),  # later ones give their rows back when their subtree ends
        ("recording", "i8"),
        ("phase", "i8"),
        ("step", "i8"),  # how many are complete
        ("node", "i8"),  # the one being visited, or next to be
        ("depth", "i8"),
        ("scored", "i8"),  # how many of its successors have been evaluated
        ("choice", "i8"),  # what the branching has prepared for it, in its own terms
        ("proved", "i8"),  # a lower bound that is known apart from this tree
        ("upper", "i8"),
        ("lower", "i8"),
        ("root_lower", "i8"),
        ("generated", "i8"),
        ("expanded", "i8"),
    ]
)

FRAME = np.dtype(
    [
        ("expansion", "i8"),
        ("mark", "i8"),
        ("settled_at", "i8"),  # the UB that the node was evaluated against
        ("visited", "i8"),  # how many of its successors have had their turn
        ("floor", "i8"),  # the least bound that waits in the frames above
    ]
)


@inline
def next_waiting(tables: Tables, frame: Any) -> int:
    """Give the frame's next successor, or -1. Those pruned when scored are ranked last."""
    expansion = tables.expansions[frame.expansion]
    if frame.visited == expansion.child_count:
        return -1
    child = tables.nodes[expansion.first_child + frame.visited].ranked
    return child if tables.nodes[child].outcome == Outcome.WAITING else -1


@inline
def least_waiting_bound(tables: Tables, frames: NDArray[Any], depth: int) -> int:
    if depth == 0:
        return 1 << 62
    frame = frames[depth - 1]
    expansion, least = tables.expansions[frame.expansion], frame.floor
    for rank in range(frame.visited, expansion.child_count):
        child = tables.nodes[tables.nodes[expansion.first_child + rank].ranked]
        if child.outcome != Outcome.WAITING:
            break
        least = min(least, child.bound)
    return least


@kernel
def finish_step(tables: Tables, rows: Any, state: Any, frames: NDArray[Any]) -> None:
    """Backtrack out of finished subtrees, record the step, and pick the next node."""
    state.step += 1
    while state.depth and next_waiting(tables, frames[state.depth - 1]) < 0:
        state.depth -= 1
        index = frames[state.depth].expansion
        expansion = tables.expansions[index]
        expansion.closed = min(state.step, NEVER)
        if not state.recording and index >= state.kept_expansions:
            rows.nodes, rows.sets = expansion.first_child, expansion.first_set
            rows.paths, rows.expansions = expansion.path_start, index
    waiting = least_waiting_bound(tables, frames, state.depth)
    state.lower = min(state.upper, max(state.proved, waiting))
    if state.recording:
        step = tables.steps[rows.steps]
        step.node, step.lower = state.node, state.lower
        step.generated, step.expanded = state.generated, state.expanded
        rows.steps += 1
    state.phase = VISIT if state.depth and state.proved < state.upper else DONE
    if state.depth:
        state.node = next_waiting(tables, frames[state.depth - 1])
        frames[state.depth - 1].visited += 1

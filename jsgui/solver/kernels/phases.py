"""What each phase of a step does, however the search branches."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import NEVER, Order, Outcome
from jsgui.solver.kernels.branching import CycleSearch, make_move
from jsgui.solver.kernels.dispatch import PartialSchedule
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.kernels.graph import OPEN, Graph, undo
from jsgui.solver.kernels.ordering import let_wait, rank_by_bound
from jsgui.solver.kernels.stack import DONE, EXPAND, FINISH, SCORE, VISIT, least_waiting_bound
from jsgui.solver.kernels.support.jit import inline, pasted
from jsgui.solver.tables import Tables

# Why the loop returned. It also passes on the verdicts HALTED and TRAIL_FULL.
RUNNING, PAUSED, NEW_INCUMBENT, NEEDS_ROWS, NODE_LIMIT, FINISHED, SLICE_OVER = range(7)


class Books(NamedTuple):
    """What the search writes down."""

    tables: Tables
    rows: Any  # one ROWS
    state: Any  # one STATE
    frames: NDArray[Any]


class Engine(NamedTuple):
    graph: Graph
    partial: PartialSchedule
    cycle_search: CycleSearch
    books: Books


class Limits(NamedTuple):
    last_step: int
    work: int  # in all; the search pauses between any two phases
    slice_end: int  # work in all too, but the search stops only before a visit
    expanded: int


@inline
def reason_to_stop(books: Books, operations: int, work: int, limits: Limits) -> int:
    """Give RUNNING if the next phase can begin."""
    state = books.state
    if state.phase == DONE:
        return FINISHED
    if state.phase != FINISH and (state.step >= limits.last_step or work >= limits.work):
        return PAUSED
    if state.phase == VISIT and work >= limits.slice_end:
        return SLICE_OVER
    if state.phase == VISIT and not has_room(books, operations):
        return NEEDS_ROWS
    if state.phase == EXPAND and state.expanded >= limits.expanded:
        return NODE_LIMIT
    return RUNNING


@inline
def has_room(books: Books, operations: int) -> bool:
    """Whether every table can take the largest possible expansion."""
    tables, rows, state, frames = books
    return (
        rows.nodes + 2 * operations <= len(tables.nodes)
        and rows.sets + operations <= len(tables.sets)
        and rows.paths + operations + 2 <= len(tables.paths)
        and rows.expansions < len(tables.expansions)
        and (rows.steps < len(tables.steps) or not state.recording)
        and state.depth < len(frames)
    )


@inline
def node_to_evaluate(books: Books, status: Any) -> int:
    """Give the node to visit or to score, or -1 and a verdict if UB has overtaken it."""
    tables, state = books.tables, books.state
    row = tables.nodes[state.node]
    status.work += 10
    if state.phase == SCORE:
        return tables.expansions[row.expansion].first_child + state.scored
    if row.bound < state.upper:
        return state.node
    status.verdict, status.bound = Outcome.OVERTAKEN, row.bound
    return -1


@pasted
def enter(graph: Graph, cycle_search: CycleSearch, books: Books, node: int) -> bool:
    """Evaluate the root, or a successor of the top frame, against today's UB."""
    state = books.state
    mark = settled_at = 0
    if state.depth:
        frame = books.frames[state.depth - 1]
        mark, settled_at = frame.mark, frame.settled_at
    undo(graph, mark)
    graph.status.bound = books.tables.nodes[node].bound
    if not make_move(graph, cycle_search, books.tables, node, state.upper):
        return False
    return evaluate(graph, state.upper, settled_at)


@inline
def decide(state: Any, row: Any, outcome: int, bound: int) -> None:
    row.outcome, row.final_bound, row.step = outcome, bound, min(state.step + 1, NEVER)


@inline
def conclude_visit(state: Any, status: Any, nodes: NDArray[Any]) -> None:
    if state.node == 0:  # even a halted evaluation has proved its bound so far
        state.root_lower = max(state.root_lower, min(status.bound, state.upper))
        state.lower = max(state.lower, state.root_lower)
    if status.verdict == OPEN:
        state.phase = EXPAND
    elif status.verdict > OPEN:
        decide(state, nodes[state.node], status.verdict, status.bound)
        state.phase = FINISH


@inline
def begin_expansion(books: Books, status: Any, path: NDArray[np.int32], makespan: int) -> Any:
    """Note the node's schedule, which may lower UB, and push the node. Give its expansion."""
    tables, rows, state, frames = books
    decide(state, tables.nodes[state.node], Outcome.EXPANDED, status.bound)
    frame = frames[state.depth]
    frame.floor = least_waiting_bound(tables, frames, state.depth)
    frame.expansion, frame.visited = rows.expansions, 0
    frame.mark, frame.settled_at = status.trail_length, state.upper
    expansion = add_expansion(tables, rows, state, path, makespan)
    state.upper = min(state.upper, makespan)
    state.depth += 1
    return expansion


@inline
def add_expansion(
    tables: Tables, rows: Any, state: Any, path: NDArray[np.int32], makespan: int
) -> Any:
    tables.nodes[state.node].expansion = rows.expansions
    expansion = tables.expansions[rows.expansions]
    rows.expansions += 1
    expansion.node, expansion.depth, expansion.makespan = state.node, state.depth, makespan
    expansion.first_child, expansion.child_count = rows.nodes, 0
    expansion.first_set, expansion.closed = rows.sets, NEVER
    expansion.path_start, expansion.path_length = rows.paths, len(path)
    for place in range(len(path)):
        tables.paths[rows.paths + place] = path[place]
    rows.paths += len(path)
    return expansion


@inline
def conclude_expansion(books: Books, expansion: Any) -> None:
    """The nodes appended since `begin_expansion` are its successors."""
    nodes, state = books.tables.nodes, books.state
    let_wait(nodes, books.rows, expansion)
    if expansion.child_count == 0:
        nodes[state.node].outcome = Outcome.SOLVED
    state.expanded += 1
    state.generated += expansion.child_count
    state.scored = 0
    is_scored = state.order != Order.AS_GENERATED and expansion.child_count > 0
    state.phase = SCORE if is_scored else FINISH


@inline
def conclude_score(state: Any, status: Any, tables: Tables) -> None:
    """Insert one more successor into the visiting order by its bound, unless it is pruned."""
    if status.verdict < OPEN:
        return
    nodes = tables.nodes
    expansion = tables.expansions[nodes[state.node].expansion]
    child = expansion.first_child + state.scored
    if status.verdict == OPEN:
        nodes[child].bound = status.bound
        rank_by_bound(nodes, expansion.first_child, child)
    else:
        decide(state, nodes[child], status.verdict, status.bound)
    state.scored += 1
    if state.scored == expansion.child_count:
        state.phase = FINISH

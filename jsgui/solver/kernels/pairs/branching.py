"""The branching on one open pair, plugged into the engine's loop."""

from typing import Any

from jsgui.solver.codes import HEAD, Inference
from jsgui.solver.kernels.engine import search
from jsgui.solver.kernels.graph import Graph
from jsgui.solver.kernels.pairs.lookahead import Lookahead, choose_pair
from jsgui.solver.kernels.phases import Books, Engine, Limits
from jsgui.solver.kernels.support.jit import entry, inline


@entry
def search_on_pairs(engine: Engine, limits: Limits, lookahead: Lookahead) -> int:
    return search(engine, limits, lookahead, try_pairs, branch_on_pair, recall_trial)


@inline
def try_pairs(graph: Graph, books: Books, lookahead: Lookahead) -> None:
    books.state.choice = choose_pair(graph, lookahead)


@inline
def branch_on_pair(graph: Graph, books: Books, lookahead: Lookahead, expansion: Any) -> None:
    """Append the two successors. The pair stands in for a block, and each moves to its front."""
    tables, rows, trial = books.tables, books.rows, lookahead.trials[books.state.choice]
    move_set = tables.sets[rows.sets]
    move_set.start, move_set.length, move_set.block, move_set.side = rows.paths, 2, 0, HEAD
    for operation in (trial.first, trial.second):
        node = tables.nodes[rows.nodes]
        node.operation, node.move_set, node.key = operation, rows.sets, graph.time[HEAD, operation]
        tables.paths[rows.paths] = operation
        rows.nodes += 1
        rows.paths += 1
    rows.sets += 1


@inline
def recall_trial(graph: Graph, books: Books, lookahead: Lookahead) -> bool:
    """The lookahead has found the same f_PS, unless UB fell since or a cheap test applies."""
    status, state, trial = graph.status, books.state, lookahead.trials[books.state.choice]
    was_tried = trial.promise > 0 and status.inference != Inference.OFF
    if not was_tried or state.probing or books.frames[state.depth - 1].settled_at != state.upper:
        return False
    status.verdict, status.bound = trial.verdict[state.scored], trial.bound[state.scored]
    return True

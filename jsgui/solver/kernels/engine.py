"""The depth-first search, as one resumable loop into which a branching is plugged.

A step takes one node through these phases:

VISIT   evaluate it against today's UB, which may prune it
EXPAND  build a schedule, and branch
SCORE   unless successors go as generated: evaluate each, and rank it
FINISH  backtrack to the next node that waits

`state.phase` says what remains of the current step. A phase that is halted, or that runs out of
trail, has changed nothing and is done again.
"""

from collections.abc import Callable
from typing import Any

from jsgui.solver.kernels import phases
from jsgui.solver.kernels.branching import add_sets, add_successors
from jsgui.solver.kernels.dispatch import build_schedule, critical_path
from jsgui.solver.kernels.evaluation import probe_bound
from jsgui.solver.kernels.graph import OPEN, Graph
from jsgui.solver.kernels.phases import NEW_INCUMBENT, RUNNING, Books, Engine, Limits
from jsgui.solver.kernels.stack import EXPAND, SCORE, VISIT, finish_step
from jsgui.solver.kernels.support.jit import entry, inline, pasted


@pasted
def search(
    engine: Engine,
    limits: Limits,
    memory: Any,
    prepare: Callable[[Graph, Books, Any], None],
    branch: Callable[[Graph, Books, Any, Any], None],
    recall_score: Callable[[Graph, Books, Any], bool],
) -> int:
    """Search until one of the limits is reached, or something needs Python, and say why.

    A branching is three kernels, and the `memory` that they share:

    prepare       looks at a node that has survived its visit; it may be halted
    branch        appends the node's successors, once it has a schedule
    recall_score  sets the next successor's verdict and bound, if `prepare` has found them
    """
    graph, partial, cycle_search, books = engine
    tables, rows, state, frames = books
    status = graph.status
    while True:
        stop = phases.reason_to_stop(books, len(partial.start), status.work, limits)
        if stop != RUNNING:
            return stop
        work_before, phase = status.work, state.phase
        # Visits and scores share these calls, as every call costs seconds of compiling.
        if phase in (VISIT, SCORE):
            node = phases.node_to_evaluate(books, status)
            is_known = node < 0 or (phase == SCORE and recall_score(graph, books, memory))
            survives = not is_known and phases.enter(graph, cycle_search, books, node)
            # f_IS does not depend on UB, so a successor keeps the one from its score.
            if survives and state.probing and (phase == SCORE or node == 0):
                survives = probe_bound(graph)
            if phase == VISIT:
                if survives:
                    prepare(graph, books, memory)
                phases.conclude_visit(state, status, tables.nodes)
            else:
                phases.conclude_score(state, status, tables)
        elif phase == EXPAND:
            upper, length = state.upper, build_schedule(graph, partial)
            if length >= 0:
                path = partial.path[critical_path(graph, partial, length) :]
                expansion = phases.begin_expansion(books, status, path, length)
                if status.bound < state.upper:
                    branch(graph, books, memory, expansion)
                phases.conclude_expansion(books, expansion)
                if length < upper:
                    return NEW_INCUMBENT
        else:
            finish_step(tables, rows, state, frames)
        if status.verdict < OPEN:
            status.work = work_before
            return status.verdict


@entry
def search_on_blocks(engine: Engine, limits: Limits, memory: None) -> int:
    """Brucker's branching needs only the node's critical path."""
    return search(engine, limits, memory, prepare_nothing, branch_on_blocks, recall_nothing)


@inline
def branch_on_blocks(graph: Graph, books: Books, memory: None, expansion: Any) -> None:
    add_sets(graph.shop.machine, books.tables, books.rows, expansion)
    add_successors(graph.time, books.tables, books.rows, expansion)


@inline
def prepare_nothing(graph: Graph, books: Books, memory: None) -> None:
    pass


@inline
def recall_nothing(graph: Graph, books: Books, memory: None) -> bool:
    return False

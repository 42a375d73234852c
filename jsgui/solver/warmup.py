"""Compiles the kernels into the cache. As a program, it prints the share done after each part."""

from collections.abc import Callable

import numba

from jsgui.problem.instance import Instance
from jsgui.solver import buffers, cache
from jsgui.solver.kernels.branching import make_move
from jsgui.solver.kernels.dispatch import build_schedule
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.kernels.graph import undo
from jsgui.solver.kernels.lookahead import choose_pair
from jsgui.solver.kernels.tabu import walk_on
from jsgui.solver.record import Record
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings


def warm_up(report: Callable[[float], None] = lambda share: None) -> None:
    """Compile every kernel that Python calls, or load it from the cache."""
    # The kernels' loops are too short to gain from vectors, which only cost time to compile.
    previous, numba.config.LOOP_VECTORIZE = numba.config.LOOP_VECTORIZE, 0
    try:
        _compile_all(report)
    finally:
        numba.config.LOOP_VECTORIZE = previous


def _compile_all(report: Callable[[float], None]) -> None:
    instance, settings = Instance([[(0, 1)]]), Settings()
    graph = buffers.root_graph(instance, settings.inference)
    tables = Record.start(instance, settings).tables
    # With the share of the compile time that has passed after each.
    for kernel, arguments, share in (
        (undo, (graph, 0), 0.06),
        (evaluate, (graph, 0, 0), 0.25),
        (build_schedule, (graph, buffers.new_plan(graph.shop)), 0.35),
        (make_move, (graph, buffers.new_walk(graph.shop), tables, 0, 0), 0.42),
        (choose_pair, (graph, buffers.new_lookahead(instance)), 0.55),
        (walk_on, (buffers.new_tabu(instance), 0, 0), 0.65),
    ):
        kernel.compile(tuple(map(numba.typeof, arguments)))  # type: ignore[union-attr]
        report(share)
    Search(instance, settings).run()
    cache.mark_warm()
    report(1.0)


if __name__ == "__main__":
    warm_up(lambda share: print(share, flush=True))

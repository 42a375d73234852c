"""Compiles the kernels into the cache. As a program, it is the compiler of `compilation`."""

import functools
import gc
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from subprocess import DEVNULL, PIPE
from typing import Any

import numba
from numba.core import event

from jsgui.problem.instance import Instance
from jsgui.solver import buffers, compilation
from jsgui.solver.children import start_module
from jsgui.solver.hybrid.buffers import new_tabu
from jsgui.solver.hybrid.fast_buffers import new_choice, new_dive, new_fast_graph
from jsgui.solver.interrupts import deferred_interrupt
from jsgui.solver.kernels.branching import make_move
from jsgui.solver.kernels.dispatch import build_schedule
from jsgui.solver.kernels.evaluation import evaluate, probe_bound
from jsgui.solver.kernels.graph import undo
from jsgui.solver.kernels.hybrid.fast.dive import dive
from jsgui.solver.kernels.hybrid.tabu import walk_on
from jsgui.solver.kernels.support import cache
from jsgui.solver.recording.record import Record
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.solver.tree import Tree

_BESIDE = "--beside"

Report = Callable[[float], None]


def warm_up(report: Report = lambda share: None) -> None:
    """Load the compiled kernels, after waiting for the compiler if the cache is cold."""
    compilation.begin(is_urgent=True)
    while compilation.is_pending():
        report(compilation.share_done())
        time.sleep(compilation.POLL_SECONDS)
    _load(report)  # if the compiler has failed, this compiles here, or shows why that fails


def warm_up_unless_small(instance: Instance) -> bool:
    """Give True if the shop starts on uncompiled kernels, which change over by themselves."""
    if compilation.is_small(instance) and compilation.begin():
        return True
    warm_up()
    return False


def fill_cache() -> None:
    """Compile in this process, unless another one does it first."""
    if cache.needs_filling() and (folder := cache.cache_folder()):
        with compilation.as_only_compiler(folder) as report:
            if cache.needs_filling():
                _load(report)


def _load(report: Report) -> None:
    """Compile every kernel that Python calls, or load it from the cache."""
    instance = Instance([[(0, 1)]])
    graph, parts = buffers.root_graph(Start(instance), "full"), _second_half(instance)
    with _safe_interrupt(), _quick_compiler(), _second_process() as wait_for_part:
        # With the share of the compile time that has passed after each.
        for kernel, arguments, share in (
            (undo, (graph, 0), 0.1),
            (evaluate, (graph, 0, 0), 0.4),
            (probe_bound, (graph,), 0.5),
        ):
            _compile(kernel, arguments)
            report(share)
        *independent_kernels, papers_loop = parts
        for part in independent_kernels:
            wait_for_part()
            part()
            report(0.55)
        Tree(Record.initial(Start(instance), Settings("hybrid")), memory_cap=0).advance(0, 0)
        report(0.95)
        wait_for_part()
        papers_loop()
    _mark_once()
    report(1.0)


@functools.cache
def _mark_once() -> None:
    """Marking reads the whole cache, and every `solve` comes through here."""
    cache.mark_warm()


def _second_half(instance: Instance) -> list[Callable[[], object]]:
    """List what a second process compiles. Only the last part calls kernels of the first half."""
    start = Start(instance)
    graph, tables = buffers.root_graph(start, "full"), Record.initial(start, Settings()).tables
    fast = new_fast_graph(instance)
    return [
        lambda: _compile(build_schedule, (graph, buffers.new_partial_schedule(graph.shop))),
        lambda: _compile(make_move, (graph, buffers.new_cycle_search(graph.shop), tables, 0, 0)),
        lambda: _compile(walk_on, (new_tabu(instance), 0, 0)),
        lambda: _compile(dive, (fast, new_choice(instance, fast), new_dive(instance), 0)),
        lambda: Search(instance, Settings()).run(),
    ]


def _compile(kernel: Any, arguments: tuple[Any, ...]) -> None:
    kernel.compile(tuple(map(numba.typeof, arguments)))


class _BetweenPasses(event.Listener):
    def __init__(self, action: Callable[[], None]) -> None:
        self._action = action

    def on_start(self, event: object) -> None:
        self._action()

    def on_end(self, event: object) -> None:
        pass


@contextmanager
def _safe_interrupt() -> Iterator[None]:
    """LLVM calls back into Python, and drops what is raised there. So Ctrl+C waits for a pass."""
    with (
        deferred_interrupt() as raise_if_heard,
        event.install_listener("numba:run_pass", _BetweenPasses(raise_if_heard)),
    ):
        yield


@contextmanager
def _quick_compiler() -> Iterator[None]:
    """The kernels' loops are too short to gain from vectors, and collecting only costs time."""
    vectorize, collecting = numba.config.LOOP_VECTORIZE, gc.isenabled()
    numba.config.LOOP_VECTORIZE = 0
    gc.disable()
    try:
        yield
    finally:
        numba.config.LOOP_VECTORIZE = vectorize
        if collecting:
            gc.enable()


@contextmanager
def _second_process() -> Iterator[Callable[[], object]]:
    """Start a process that caches `_second_half`. If it fails, that half is compiled here."""
    process = None
    if not undo.signatures and cache.needs_filling() and (os.cpu_count() or 1) > 1:  # type: ignore[attr-defined]
        with suppress(OSError):
            process = start_module("jsgui.solver.warmup", _BESIDE, stdout=PIPE, stderr=DEVNULL)
    if process is None:
        yield lambda: None
        return
    with process:
        try:
            assert process.stdout
            yield process.stdout.readline
        finally:
            process.kill()


def _lower_priority() -> None:
    if sys.platform == "win32":
        import ctypes

        kernel32, below_normal = ctypes.windll.kernel32, 0x4000
        kernel32.SetPriorityClass(ctypes.c_void_p(-1), below_normal)  # -1 is this process
    else:
        with suppress(OSError):
            os.nice(10)


if __name__ == "__main__" and _BESIDE in sys.argv:
    with _quick_compiler():
        for compile_part in _second_half(Instance([[(0, 1)]])):
            compile_part()
            print(flush=True)  # which also ends it early if nobody is left to read
elif __name__ == "__main__":
    if compilation.POLITELY in sys.argv:
        _lower_priority()
    fill_cache()

import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import numba
import pytest

import jsgui
from jsgui import read
from jsgui.solver import compilation, solve, warmup
from jsgui.solver.kernels.support import cache


@pytest.fixture
def compilers(monkeypatch):
    """The arguments of each compiler that is started on a cold cache. None of them really runs."""
    started = []

    def start_module(name, *arguments, **streams):
        started.append(arguments)
        return SimpleNamespace(poll=lambda: None)

    monkeypatch.setattr(compilation, "start_module", start_module)
    monkeypatch.setattr(compilation, "POLL_SECONDS", 0)
    monkeypatch.setattr(cache, "is_warm", lambda: False)
    return started


def test_a_second_command_follows_the_first_compiler_and_takes_over_if_it_dies(compilers, tmp_path):
    with compilation.as_only_compiler(tmp_path) as report:
        second = compilation.Compilation(tmp_path, is_urgent=False)
        report(0.4)
        assert (second.is_pending, second.share, compilers) == (True, 0.4, [])
    assert second.is_pending and compilers == [(compilation.POLITELY,)]
    second.process.poll = lambda: 1
    assert not second.is_pending and len(compilers) == 1


def test_nothing_is_compiled_after_another_command_has_done_it(compilers, tmp_path, monkeypatch):
    with compilation.as_only_compiler(tmp_path):
        second = compilation.Compilation(tmp_path, is_urgent=False)
    monkeypatch.setattr(cache, "is_warm", lambda: True)
    assert not second.is_pending and not compilers


@pytest.fixture
def waits(monkeypatch):
    """The compiler is pending until someone waits for it. Each wait is listed."""
    compiler, waits = SimpleNamespace(is_pending=True), []

    def wait():
        waits.append(time.perf_counter())
        compiler.is_pending = False

    monkeypatch.setattr(compilation, "_current", compiler)
    monkeypatch.setattr(warmup, "warm_up", wait)
    monkeypatch.setattr(solve, "warm_up", wait)
    return waits


@pytest.mark.parametrize(("name", "count"), [("demo", 0), ("la31", 1)])
def test_only_a_large_shop_waits_for_the_compiler(waits, name, count):
    assert (jsgui.solve(read(name)).status, len(waits)) == ("optimal", count)


def test_a_time_limit_and_the_seconds_count_from_the_end_of_compiling(waits):
    result = jsgui.solve(read("ft10"), "brucker", time_limit=0.05)
    (compiled_at,) = waits
    assert result.status == "time_limit"
    assert 0.05 <= result.seconds <= time.perf_counter() - compiled_at


def test_ctrl_c_in_the_wait_gives_the_best_uncompiled_schedule(waits, monkeypatch):
    monkeypatch.setattr(solve, "warm_up", lambda: signal.default_int_handler(signal.SIGINT, None))
    result = jsgui.solve(read("ft10"), "brucker", time_limit=0.05)
    assert result.status == "interrupted" and result.makespan >= 930


def test_ctrl_c_in_a_callback_of_llvm_ends_the_compiling():
    class Finalised:
        def __del__(self):  # as in a callback from C, what is raised here is dropped
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    function = numba.njit(lambda: 0)
    try:
        with pytest.raises(KeyboardInterrupt), warmup._safe_interrupt():
            Finalised()
            function()
    finally:
        signal.signal(signal.SIGINT, previous)
    assert not function.signatures


def test_ctrl_c_during_the_first_imports_gives_no_traceback():
    script = """
import runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == "import" and arguments[0] == "numpy":
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
runpy.run_module("jsgui", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", script, "list"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "jsgui: interrupted\n")

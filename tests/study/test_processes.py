import os
import sys
from pathlib import Path

import psutil
import pytest

from jsgui import read, solve
from jsgui.study.manifest import Plan
from jsgui.study.processes import run_on_processes
from jsgui.study.task import Task


def test_an_error_or_a_crash_fails_one_run_only(kernels):
    demo, plan = read("demo"), Plan(("pidfs",))
    tasks = [Task(demo, "unheard-of", plan), Task(read("ta41"), "pidfs", plan)]
    rows = run_on_processes([*tasks, Task(demo, "pidfs", plan)], 1)
    assert "unknown algorithm" in next(rows).error
    (child,) = [
        each for each in psutil.Process().children() if "jsgui.study.child" in each.cmdline()
    ]
    idle = sum(child.cpu_times()[:2])
    while sum(child.cpu_times()[:2]) < idle + 0.1:  # until it is at work on ta41
        psutil.wait_procs([child], 0.02)
    child.kill()
    crashed, last = rows
    assert crashed.instance == "ta41" and "signal 9" in crashed.error
    assert last.proved and last.expanded == solve(demo, "pidfs").expanded


@pytest.mark.skipif(sys.platform != "linux", reason="it looks into /proc")
def test_no_thread_of_a_child_waits_on_standard_input(kernels):
    """On Windows, SciPy would hang as it loads."""
    rows = run_on_processes([Task(read("demo"), "pidfs", Plan(("pidfs",)))], 1)
    assert next(rows).proved
    (child,) = [p for p in psutil.Process().children() if "jsgui.study.child" in p.cmdline()]
    assert Path(f"/proc/{child.pid}/fd/0").readlink() == Path(os.devnull)
    rows.close()

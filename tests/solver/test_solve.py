import subprocess
import sys

import pytest

import jsgui
from jsgui.problem.catalogue import find
from jsgui.solver.settings import ALGORITHMS
from tests.oracles import check_schedule


def assert_is_sound(result):
    known = find(result.instance.name)
    assert check_schedule(result.instance, result.schedule.start) == result.makespan
    assert result.root_lower_bound <= result.lower_bound <= known.upper
    assert result.history[-1][1] == result.makespan >= known.lower


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("limit", [0, 0.05])
def test_a_time_limit_gives_a_schedule_and_a_bound(algorithm, limit):
    result = jsgui.solve(jsgui.read("ta41"), algorithm, time_limit=limit)
    assert result.status == "time_limit"
    assert_is_sound(result)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("limit", [0, 1, 20])
def test_a_node_limit_counts_expanded_nodes(algorithm, limit):
    result = jsgui.solve(jsgui.read("ft10"), algorithm, node_limit=limit)
    assert (result.status, result.expanded) == ("node_limit", limit)
    assert_is_sound(result)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_interrupt_gives_the_best_so_far(algorithm):
    def interrupt(progress):
        raise KeyboardInterrupt

    result = jsgui.solve(jsgui.read("ta41"), algorithm, on_progress=interrupt)
    assert result.status == "interrupted"
    assert_is_sound(result)


def test_the_default_is_the_hybrid():
    assert jsgui.solve(jsgui.read("ft06")).algorithm == "hybrid"


@pytest.mark.parametrize(
    "bad", [{"seed": -1}, {"seed": 0.5}, {"time_limit": -1}, {"node_limit": "3"}]
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises(jsgui.InputError, match=next(iter(bad)).replace("_", " ")):
        jsgui.solve(jsgui.read("ft06"), **bad)


LATE_CALLER = """
import threading, jsgui
def late():
    threading.main_thread().join()
    print(jsgui.solve(jsgui.read("la21"), threads=2, node_limit=1000).status)
threading.Thread(target=late).start()
"""


def test_a_thread_that_outlives_the_main_one_can_solve(pytestconfig):
    command = [sys.executable, "-c", LATE_CALLER]
    done = subprocess.run(command, capture_output=True, text=True, cwd=pytestconfig.rootpath)
    assert (done.stdout, done.stderr) == ("node_limit\n", "")

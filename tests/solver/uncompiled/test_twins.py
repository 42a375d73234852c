import subprocess
import sys

import numpy as np
import pytest

from jsgui.problem.generate import random_job_shop
from jsgui.solver import buffers
from jsgui.solver.hybrid import fast_buffers
from jsgui.solver.hybrid.tabu_search import TabuSearch
from jsgui.solver.kernels.hybrid.fast.dive import dive
from jsgui.solver.kernels.hybrid.tabu import walk_on
from jsgui.solver.kernels.pairs.lookahead import FIRST_SPREAD
from jsgui.solver.uncompiled.twins import uncompiled


def test_records_and_replays_are_the_same_uncompiled_compiled_and_changed_over(pytestconfig):
    command = [sys.executable, "-m", "tests.solver.uncompiled.three_ways"]
    subprocess.run(command, check=True, cwd=pytestconfig.rootpath)


def memory(value):
    if isinstance(value, tuple):
        return [memory(each) for each in value]
    return value.tobytes() if isinstance(value, np.ndarray | np.void) else value


def same_memory_after(kernel, new_arguments):
    compiled, plain = new_arguments(), new_arguments()
    assert kernel(*compiled) == uncompiled(kernel)(*plain)
    assert memory(compiled) == memory(plain) != memory(new_arguments())
    return plain


@pytest.mark.parametrize(("jobs", "machines", "work"), [(6, 6, 6000), (18, 4, 2000)])
def test_lanes_and_single_precision_give_the_same_bits(jobs, machines, work):
    shop = random_job_shop(jobs, machines, 1)

    def new_arguments():
        graph, stack = fast_buffers.new_fast_graph(shop), fast_buffers.new_dive(shop)
        graph.status["upper"], stack.state["share"] = buffers.dispatched_schedule(shop).makespan, 1
        graph.status["upper"] += 50
        return graph, fast_buffers.new_choice(shop, graph), stack, work

    _, choice, _, _ = same_memory_after(dive, new_arguments)
    assert (choice.spread != FIRST_SPREAD).any()


def test_the_tabu_searchs_random_numbers_wrap_alike():
    shop = random_job_shop(6, 6, 1)

    def new_arguments():
        search = TabuSearch(shop, seed=5)
        search.offer(buffers.dispatched_schedule(shop))
        return search._tabu, 5000, 0

    tabu, _, _ = same_memory_after(walk_on, new_arguments)
    assert tabu.walk["iteration"] > 120

import random
from collections import Counter
from itertools import islice

import numpy as np
import pytest

from jsgui import Instance, read
from jsgui.solver.buffers import dispatched_schedule, root_graph
from jsgui.solver.codes import HEAD, PRUNES, TAIL
from jsgui.solver.hybrid import fast_buffers
from jsgui.solver.hybrid.fast_tree import FastTree
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.kernels.hybrid.fast import rules
from jsgui.solver.kernels.hybrid.fast.dive import EXHAUSTED, FOUND, ROOT_LEVEL, dive
from jsgui.solver.reference import Node, ReferenceSearch
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from tests.oracles import brute_force, check_schedule
from tests.solver.hybrid.eager import ragged_shop


def optimum(instance):
    return Search(instance, Settings("brucker")).run().lower


def searched(instance, upper, searches=lambda: 1, work=3000):
    """The tree once it is finished, and the shortest makespan that it found."""
    tree = FastTree(instance, upper)
    while not tree.finished:
        for search in tree.deal(searches(), upper):
            search.advance(search.work + work)
        found = [check_schedule(instance, each.found.start) for each in tree.searches if each.found]
        upper = min([upper, *found])
    return tree, upper


@pytest.mark.parametrize("seed", range(60))
def test_its_root_has_the_heads_and_tails_of_the_explained_rules(seed):
    instance = ragged_shop(seed, jobs=(5, 9) if seed % 3 else (17, 20))
    upper = dispatched_schedule(instance).makespan + 1
    while True:
        graph, fast = root_graph(Start(instance), "full"), fast_buffers.new_fast_graph(instance)
        fast.status["upper"], size = upper, fast.machines * fast.width
        levels = fast.finish.reshape(-1, 2, size)
        levels[0] = levels[ROOT_LEVEL]
        survives = evaluate(graph, upper, -1)
        assert rules.settle(fast, (1 << fast.machines) - 1) == survives
        if not survives:
            break
        cells = instance.machine * fast.width + instance.job
        for side in (HEAD, TAIL):
            assert np.array_equal(levels[0, side, cells] - instance.duration, graph.time[side])
        upper -= 3


def settled_nodes(instance, upper):
    """Each node that the fast tree has evaluated: its arcs, its UB, and its times if it is open."""
    graph, stack = fast_buffers.new_fast_graph(instance), fast_buffers.new_dive(instance)
    choice, state = fast_buffers.new_choice(instance, graph), stack.state
    places = zip(instance.machine.tolist(), instance.job.tolist(), strict=True)
    operation = {place: number for number, place in enumerate(places)}
    cells = instance.machine * graph.width + instance.job
    node = graph.finish.reshape(-1, 2, graph.machines * graph.width)[0]
    graph.status["upper"], state["share"] = upper, 1
    while (stop := dive(graph, choice, stack, 1)) != EXHAUSTED:
        if stop == FOUND:
            assert node[HEAD].max() < upper
            upper = graph.status["upper"] = int(node[HEAD].max())
        elif state["settled_at"] == upper:
            rows = stack.arcs[: state["arcs"]].tolist()
            arcs = frozenset((operation[m, i], operation[m, j]) for m, i, j in rows)
            times = [dict(enumerate(each)) for each in node[:, cells] - instance.duration]
            yield arcs, upper, times if state["is_open"] else None


@pytest.mark.parametrize("jobs", [(7, 8), (17, 18)], ids=["one row of lanes", "two rows"])
def test_its_inner_nodes_have_the_heads_tails_and_prunes_of_the_reference(jobs):
    seen = Counter()
    for seed in range(8):
        instance = ragged_shop(seed, jobs, machines=(7, 8) if jobs[0] < 16 else (3, 4))
        reference = ReferenceSearch(Start(instance), Settings())
        upper = dispatched_schedule(instance).makespan + 1
        for arcs, against, times in islice(settled_nodes(instance, upper), 0, 120, 2):
            node = reference.evaluate(Node(arcs), against)
            assert times == (None if node.outcome in PRUNES else [node.r, node.q])
            seen["open" if times else "pruned"] += len(arcs) > 0
    assert seen["open"] > 100 and seen["pruned"] > 5, seen


@pytest.mark.parametrize("seed", range(40))
def test_it_finds_the_optimum_of_brute_force(seed):
    instance = ragged_shop(seed, jobs=(3, 4), machines=(2, 3))
    assert searched(instance, int(instance.duration.sum()) + 1)[1] == brute_force(instance)


@pytest.mark.parametrize("seed", range(40))
def test_no_schedule_is_lost_as_threads_come_and_go(seed):
    instance, rng = ragged_shop(seed, jobs=(8, 10), machines=(7, 9)), random.Random(seed)
    best = optimum(instance)
    for upper in (best + 1, best + 40):
        assert searched(instance, upper, lambda: rng.randint(1, 4))[1] == best


def test_the_parts_of_a_refutation_add_up_to_the_whole_tree():
    rng = random.Random(1)
    tree, upper = searched(read("ft10"), 930, lambda: rng.randint(1, 4), work=20_000)
    assert upper == 930 and all(each.nodes for each in tree.searches)
    assert sum(each.refuted for each in tree.searches) == pytest.approx(1)


def test_it_restarts_when_a_better_schedule_comes_early():
    tree, upper = searched(read("la16"), 1200)
    assert upper == 945 and tree.restarts > 0


@pytest.mark.parametrize("seed", range(10))
def test_times_up_to_its_limit_do_not_overflow(seed):
    small = ragged_shop(seed)
    best = optimum(small)
    factor = (rules.LONGEST - 1) // best
    instance = Instance([[(m, p * factor) for m, p in job] for job in small.jobs])
    assert fast_buffers.fits(instance, rules.LONGEST)
    assert searched(instance, rules.LONGEST)[1] == best * factor


def test_it_turns_down_what_its_lanes_cannot_hold():
    assert fast_buffers.fits(read("ta41"), 2100)
    assert not fast_buffers.fits(read("ta41"), rules.LONGEST + 1)
    assert not fast_buffers.fits(read("ta51"), 3000)
    assert not fast_buffers.fits(ragged_shop(1, revisits=True), 500)

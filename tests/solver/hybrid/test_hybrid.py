import random

import pytest

from jsgui import read
from jsgui.problem.catalogue import find
from jsgui.solver.hybrid.first_schedule import without_delay
from jsgui.solver.hybrid.tabu_search import TabuSearch
from jsgui.solver.kernels.phases import NEW_INCUMBENT
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.record import Origin, Record
from jsgui.solver.search import Search
from jsgui.solver.settings import INFERENCE_LEVELS, Settings
from jsgui.solver.start import Start
from jsgui.solver.tree import UNLIMITED, Tree
from tests.oracles import check_schedule, random_instance
from tests.records import assert_same_search, found


def after_work(name, work, seed=0):
    search = Search(read(name), Settings("hybrid", seed=seed))
    search.advance(work=work)
    return search.snapshot()


@pytest.mark.parametrize("name", ["ft10", "abz5", "orb07", "ft20", "la24", "la39"])
def test_it_proves_the_published_optimum(name):
    record = Search(read(name), Settings("hybrid")).run()
    best = record.incumbents[-1].schedule
    assert check_schedule(record.instance, best.start) == record.lower == find(name).upper


def test_one_seed_gives_one_search_and_another_seed_another():
    first, again, other = (after_work("la21", 3_000_000, seed) for seed in (5, 5, 6))
    assert_same_search(first, again)
    assert found(first) != found(other)


def test_it_raises_the_bound_of_an_instance_that_it_cannot_prove():
    record = after_work("ta21", 150_000_000)
    root = Search(record.instance, Settings("pidfs-is")).run(1).root_lower
    assert not record.finished
    assert root < record.refutations[-1].lower == record.lower <= find("ta21").upper


def test_tabu_incumbents_and_refutations_have_steps_of_their_own():
    record = Search(read("ft10"), Settings("hybrid")).run()
    tabu = [each for each in record.incumbents if each.origin == Origin.TABU]
    assert tabu and record.refutations
    for result in (*tabu, *record.refutations):
        before, at = (Moment(record, Cursor(result.step - back)) for back in (1, 0))
        assert at.off_tree_result is result
        assert (at.current, at.node_count) == (before.current, before.node_count)
        assert (at.best, at.lower) != (before.best, before.lower)


@pytest.mark.parametrize("seed", range(40))
def test_tabu_walks_stay_feasible_with_revisits_and_zero_durations(seed):
    rng = random.Random(seed)
    instance = random_instance(rng, jobs=8, machines=3, max_length=9, zeros=seed % 4 / 4)
    tabu = TabuSearch(instance, seed)
    for _ in range(20):
        tabu.advance(30_000, lower=-1)
        assert check_schedule(instance, tabu.best_schedule().start) == tabu.best


@pytest.mark.parametrize("inference", INFERENCE_LEVELS)
@pytest.mark.parametrize("seed", range(25))
def test_the_tree_alone_finds_the_optimum(seed, inference):
    # In the hybrid, the tabu search would hide a branch that was wrongly cut.
    instance = random_instance(random.Random(seed), 6, 5, max_duration=20, zeros=seed % 3 / 5)
    tree = Tree(Record.initial(Start(instance), Settings("hybrid", inference)), memory_cap=0)
    while not tree.finished:
        if tree.advance(UNLIMITED, UNLIMITED // 2) == NEW_INCUMBENT:
            best = check_schedule(instance, tree.built_schedule().start)
    assert best == Search(instance, Settings("brucker")).run().lower


@pytest.mark.parametrize("seed", range(20))
def test_the_priority_rule_leaves_no_machine_idle_while_an_operation_waits(seed):
    instance = random_instance(random.Random(seed), jobs=8, machines=4, zeros=seed % 2 / 3)
    schedule = without_delay(instance)
    assert check_schedule(instance, schedule.start) == schedule.makespan
    for operation, machine in enumerate(instance.machine):
        ready = schedule.end[operation - 1] if instance.position[operation] else 0
        others = instance.on_machine[machine]
        for tick in range(ready, schedule.start[operation]):
            assert ((schedule.start[others] <= tick) & (tick < schedule.end[others])).any()

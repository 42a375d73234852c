import random
import threading
from statistics import geometric_mean

import numpy as np
import pytest

from jsgui import Instance, read
from jsgui.problem.catalogue import find
from jsgui.problem.generate import random_job_shop
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.checkpoint import checkpoint
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.record import Origin
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.solver.start import Start
from tests.oracles import brute_force, check_schedule, cpsat_optimum, random_instance
from tests.published import REFERENCE
from tests.records import assert_same_search

EVERY_SETTING = [Settings(a, level) for a in ALGORITHMS for level in INFERENCE_LEVELS]


def assert_proves(record, optimum):
    makespans = [check_schedule(record.instance, each.schedule.start) for each in record.incumbents]
    assert makespans == [each.makespan for each in record.incumbents]
    assert makespans == sorted(set(makespans), reverse=True)
    assert (record.finished, makespans[-1], record.lower) == (True, optimum, optimum)
    assert (np.diff(record.steps["lower"]) >= 0).all()
    assert record.root_lower <= optimum


@pytest.mark.parametrize("name", REFERENCE)
def test_root_bounds_are_the_reference_values(name):
    records = [Search(read(name), Settings(each)).run(1) for each in ("pidfs", "pidfs-is")]
    assert tuple(record.root_lower for record in records) == REFERENCE[name][:2]


def test_brucker_expands_about_as_many_nodes_as_bruckers_program():
    ratios = []
    for name in set(REFERENCE) - {"orb01"}:  # which takes long; the benchmark includes it
        record = Search(read(name), Settings("brucker")).run()
        assert_proves(record, find(name).upper)
        ratios.append(record.expanded / REFERENCE[name][2])
    assert geometric_mean(ratios) <= 1.3


@pytest.mark.parametrize("seed", range(60))
def test_every_setting_agrees_with_brute_force(seed):
    instance = random_instance(random.Random(seed), jobs=4, machines=3, zeros=seed % 3 / 4)
    optimum = brute_force(instance)
    for settings in EVERY_SETTING:
        assert_proves(Search(instance, settings).run(), optimum)


@pytest.mark.parametrize("seed", range(30))
def test_every_setting_agrees_with_cpsat(seed):
    rng = random.Random(seed)
    instance = random_instance(rng, jobs=6, machines=6, max_duration=30, zeros=seed % 3 / 6)
    if seed % 2:
        instance = random_job_shop(6, 6, seed)
    optimum = cpsat_optimum(instance)
    for settings in EVERY_SETTING:
        assert_proves(Search(instance, settings).run(), optimum)


@pytest.mark.parametrize("padding", [59, 123])
def test_a_machine_may_have_more_operations_than_a_word_has_bits(padding):
    # Jobs that take no time change no bound, but move the real ones across a word's border.
    instance = Instance([*[[(m, 0) for m in range(10)]] * padding, *read("la16").jobs])
    records = {each: Search(instance, Settings(each)).run(2) for each in ALGORITHMS}
    assert (records["pidfs"].root_lower, records["pidfs-is"].root_lower) == REFERENCE["la16"][:2]
    for record in records.values():
        best = record.incumbents[-1]
        assert record.lower <= 945 <= check_schedule(instance, best.schedule.start) == best.makespan


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_durations_at_the_limit_do_not_overflow(algorithm):
    small = read("demo")
    factor = 10**12 // int(small.duration.sum())
    instance = Instance([[(m, p * factor) for m, p in job] for job in small.jobs])
    assert_proves(Search(instance, Settings(algorithm)).run(), find("demo").upper * factor)


def test_the_demo_shows_every_outcome():
    record = Search(read("demo"), Settings()).run()
    assert set(record.nodes["outcome"]) == set(Outcome) - {Outcome.WAITING}
    assert len(record.incumbents) >= 3


@pytest.mark.parametrize("algorithm", ["pidfs", "pidfs-is"])
def test_informed_searches_visit_successors_by_rising_bound(algorithm):
    record = Search(read("la16"), Settings(algorithm)).run()
    moment, nodes = Moment(record, Cursor(record.last_step)), record.nodes
    for parent in record.expansions["node"]:
        visited = [c for c in moment.children(parent) if nodes["step"][c] > nodes["step"][parent]]
        assert visited == sorted(visited, key=lambda child: (nodes["bound"][child], child))
        assert visited == sorted(visited, key=nodes["step"].__getitem__)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_slices_and_halts_do_not_change_the_search(algorithm):
    instance, rng = read("la19"), random.Random(1)
    search, done = Search(instance, Settings(algorithm)), threading.Event()

    def keep_halting():
        while not done.wait(0.002):
            search.halt()

    halter = threading.Thread(target=keep_halting)
    halter.start()
    try:
        while not search.finished:
            search.advance(search.step + rng.randint(1, 50), work=rng.choice([1, 999, 300_000]))
    finally:
        done.set()
        halter.join()
    assert_same_search(search.snapshot(), Search(instance, Settings(algorithm)).run())


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_past_the_memory_cap_the_search_goes_on_unrecorded(algorithm):
    instance, settings = read("abz5"), Settings(algorithm)
    whole, capped = Search(instance, settings).run(), Search(instance, settings, 20_000).run()
    assert_proves(capped, 1234)
    assert (capped.generated, capped.last_step) == (whole.generated, whole.last_step)
    assert capped.last_recorded_step < capped.last_step
    assert np.array_equal(capped.steps, whole.steps[: len(capped.steps)])


@pytest.mark.parametrize("algorithm", ["brucker", "pidfs", "pidfs-is"])
def test_a_resumed_search_goes_on_exactly_as_the_first(algorithm):
    instance, settings = read("la16"), Settings(algorithm)
    whole = Search(instance, settings).run()
    for step in (0, 1, 7, whole.last_step // 2, whole.last_step - 1, whole.last_step):
        first = Search(instance, settings)
        first.run(step)
        first.advance(work=3000)  # into the middle of a step
        snapshot = first.snapshot()
        first.run()  # which changes the tables that the snapshot shares
        assert_same_search(checkpoint(Search.resume(snapshot).run()), checkpoint(whole))


@pytest.mark.parametrize("memory_cap", [2**30, 20_000])
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_resumed_search_ends_in_a_proof(algorithm, memory_cap):
    whole = Search(read("abz5"), Settings(algorithm), memory_cap).run()
    part = Search(read("abz5"), Settings(algorithm), memory_cap).run(whole.last_step * 9 // 10)
    assert_proves(Search.resume(part).run(), 1234)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_search_can_start_from_a_schedule(algorithm):
    instance = read("demo")
    for given in Search(instance, Settings()).run().incumbents:
        record = Search(Start(instance, incumbent=given.schedule), Settings(algorithm)).run()
        assert_proves(record, find("demo").upper)
        assert (record.incumbents[0].origin, record.upper(0)) == (Origin.GIVEN, given.makespan)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_search_stays_complete_whichever_successors_are_chosen(algorithm):
    search, rng, choices = Search(read("la16"), Settings(algorithm)), random.Random(2), 0
    while not search.finished:
        if len(waiting := search.choices()) > 1:
            node, choices = rng.choice(waiting), choices + 1
            search.choose(node)
            assert search.choices()[0] == node
        search.run(search.step + 1)
    assert_proves(search.snapshot(), 945)
    assert choices > 10


def test_only_a_waiting_sibling_can_be_chosen():
    search = Search(read("demo"), Settings())
    search.run(2)
    with pytest.raises(ValueError, match="node 0 is not one of those"):
        search.choose(0)


def test_the_clock_rises_through_each_incumbents_time():
    record = Search(read("la19"), Settings("brucker")).run()
    seconds = [record.seconds_at(step) for step in range(0, record.last_step, 997)]
    assert seconds == sorted(seconds)
    assert 0 == seconds[0] < seconds[-1] <= record.seconds
    assert all(record.seconds_at(each.step) == each.seconds for each in record.incumbents)

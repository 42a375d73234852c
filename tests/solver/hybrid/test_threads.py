import json
import random
import zipfile

import pytest

from jsgui import InputError, read, solve
from jsgui.formats.run import read_run, write_run
from jsgui.solver import threads as thread_counts
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.record import Origin
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.solver.search import Search
from jsgui.solver.strategy import SearchKind
from tests.oracles import check_schedule, cpsat_optimum
from tests.records import assert_same_search
from tests.solver.hybrid.eager import hybrid, ragged_shop, without_head_starts


@pytest.fixture
def eager():
    with without_head_starts():
        yield


@pytest.fixture
def shared_run():
    """Every kind has worked, and two threads have."""
    return hybrid(read("la24"), threads=2).run()


@pytest.mark.parametrize("seed", range(30))
def test_any_number_of_threads_agrees_with_cp_sat(eager, seed):
    instance = ragged_shop(seed, revisits=seed % 4 == 0)
    best = cpsat_optimum(instance)
    for threads in (1, 2, 4):
        record = hybrid(instance, threads, seed).run()
        assert check_schedule(instance, record.incumbents[-1].schedule.start) == best
        assert record.lower == best


@pytest.mark.parametrize("threads", [1, 2, 4])
def test_a_seed_and_a_thread_count_give_one_search_however_it_is_sliced(eager, threads):
    whole, sliced = hybrid(read("la19"), threads).run(), hybrid(read("la19"), threads)
    rng = random.Random(threads)
    while not sliced.finished:
        if rng.random() < 0.2:
            sliced.halt()
        sliced.advance(sliced.step + rng.randint(1, 5), rng.randint(1, 100_000))
    assert fast_nodes(whole.work_periods) > 0
    assert_same_search(whole, sliced.snapshot())
    assert whole.work_periods == sliced.snapshot().work_periods


def test_threads_work_side_by_side_and_share_the_fast_tree(shared_run):
    assert shared_run.lower == 935
    rows = [each.work for each in shared_run.work_periods if len(each.work) == 2]
    assert any(one[SearchKind.FAST_TREE] and other[SearchKind.FAST_TREE] for one, other in rows)
    assert all(any(row[kind] for both in rows for row in both) for kind in SearchKind)


def test_a_small_shops_whole_proof_is_in_the_recorded_tree():
    record = hybrid(read("ft10"), threads=2).run()
    assert fast_nodes(record.work_periods) == 0
    assert all(each.lower < 930 for each in record.refutations)


def test_a_schedule_from_an_unrecorded_tree_is_saved_as_such(eager, tmp_path):
    records = (hybrid(ragged_shop(seed), threads=2).run() for seed in range(200))
    record = next(r for r in records if Origin.BESIDE in [i.origin for i in r.incumbents])
    write_run(record, Cursor(), tmp_path / "run.jsrun")
    assert_same_search(read_run(tmp_path / "run.jsrun").record, record)


def test_a_saved_run_keeps_its_work_periods_and_goes_on(tmp_path):
    search = hybrid(read("la24"), threads=2)
    while not fast_nodes((record := search.snapshot()).work_periods):
        search.advance(work=500_000)
    write_run(record, Cursor(), tmp_path / "run.jsrun")
    saved = read_run(tmp_path / "run.jsrun").record
    assert saved.work_periods == record.work_periods and not saved.finished
    ended = Search.resume(saved).run()
    assert (
        ended.lower == 935 and ended.work_periods[: len(saved.work_periods)] == saved.work_periods
    )


@pytest.mark.parametrize(
    "period",
    [
        [10**9, 9, [[1, 1, 1, 1]], [0] * 4, [0] * 4],
        [0, 0, [[1, 1, 1, 1]], [0] * 4, [0] * 4],
        [0, 9, [], [0] * 4, [0] * 4],
        [0, 9, [[1, 1, 1]], [0] * 4, [0] * 4],
        [0, 9, [[1, 1, 1, 1]], [0, 0, -1, 0], [0] * 4],
        [0, 9, [[1, 1, 1, 1]], [0] * 4],
    ],
)
def test_a_run_with_an_impossible_work_period_is_refused(tmp_path, period):
    sound, damaged = tmp_path / "sound.jsrun", tmp_path / "damaged.jsrun"
    write_run(hybrid(read("ft06"), threads=1).run(), Cursor(), sound)
    with zipfile.ZipFile(sound) as old, zipfile.ZipFile(damaged, "w") as new:
        header = json.loads(old.read("jsrun.json")) | {"shifts": [period]}
        new.writestr("jsrun.json", json.dumps(header))
        for name in set(old.namelist()) - {"jsrun.json"}:
            new.writestr(name, old.read(name))
    with pytest.raises(InputError, match="damaged"):
        read_run(damaged)


@pytest.mark.parametrize("threads", [1, 3])
def test_the_node_limit_counts_the_fast_trees_nodes_too(threads):
    result = solve(read("la38"), node_limit=2500, threads=threads)
    assert (result.status, result.expanded) == ("node_limit", 2500)


def test_the_result_counts_the_nodes_of_both_trees(shared_run):
    result = solve(read("la24"), threads=2)
    assert result.expanded == shared_run.expanded + fast_nodes(shared_run.work_periods)
    assert result.expanded > 2 * shared_run.expanded


@pytest.mark.parametrize("threads", [0, -1, 65, 1.5, "2", True])
def test_a_bad_thread_count_is_refused(threads):
    with pytest.raises(InputError, match="threads must be a whole number from 1 to 64"):
        solve(read("demo"), threads=threads)


@pytest.mark.parametrize(("cores", "alone", "beside"), [(1, 1, 1), (2, 2, 1), (16, 4, 4)])
def test_the_default_is_the_cores_up_to_four_and_a_window_keeps_one(
    monkeypatch, cores, alone, beside
):
    monkeypatch.setattr(thread_counts, "cores", lambda: cores)
    assert (thread_counts.thread_count(), thread_counts.beside_a_window()) == (alone, beside)

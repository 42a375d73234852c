"""Every field of a start is honoured, or else refused."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from jsgui import InputError, Instance, read
from jsgui.formats.run import read_run, write_run
from jsgui.problem.schedule import Schedule
from jsgui.solver.buffers import dispatched_schedule
from jsgui.solver.codes import Outcome, Rule
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.replay import Replayer, evaluate_start
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.solver.start import Start
from tests.oracles import check_schedule, random_instance
from tests.solver.shops import random_start, roughened_shop

EVERY = [Settings(name, level) for name in ALGORITHMS for level in INFERENCE_LEVELS]
LONE_TREES = [each for each in EVERY if not each.strategy.beside_tree]
# Operations 0 and 3 are on the first machine, and 1 and 2 on the second.
SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]])


def least_length(start):
    """Try every order of dispatching the operations."""
    job, machine, duration = (getattr(start.instance, x) for x in ("job", "machine", "duration"))
    operations = range(len(job))
    waits_for = {u: {i for i, j in start.arcs if j == u} for u in operations}
    for i, j in pairwise(operations):
        if job[i] == job[j]:
            waits_for[j].add(i)

    def after(ends, u):
        busy = (end for v, end in ends.items() if job[v] == job[u] or machine[v] == machine[u])
        return frozenset(
            {**ends, u: max([start.least_heads.get(u, 0), *busy]) + duration[u]}.items()
        )

    states = {frozenset()}
    for _ in operations:
        states = {
            after(ends, u)
            for ends in map(dict, states)
            for u in operations
            if u not in ends and waits_for[u] <= ends.keys()
        }
    return min(max(end + start.least_tails.get(u, 0) for u, end in ends) for ends in states)


def checked_length(start, schedule):
    check_schedule(start.instance, schedule.start)
    assert all(schedule.end[i] <= schedule.start[j] for i, j in start.arcs)
    assert all(schedule.start[u] >= head for u, head in start.least_heads.items())
    return max(end + start.least_tails.get(u, 0) for u, end in enumerate(schedule.end))


@pytest.mark.parametrize("seed", range(20))
def test_a_tree_finds_the_optimum_of_brute_force(seed):
    start = random_start(random_instance(random.Random(seed), jobs=4, machines=3), seed)
    best = least_length(start)
    for settings in LONE_TREES:
        record = Search(start, settings).run()
        assert record.lower == checked_length(start, record.incumbents[-1].schedule) == best
        assert not Search(replace(start, upper_bound=best), settings).run().incumbents
        (found,) = Search(replace(start, upper_bound=best + 1), settings).run().incumbents
        assert checked_length(start, found.schedule) == best


@pytest.mark.parametrize("seed", range(10))
def test_a_search_from_a_start_replays_and_resumes(seed):
    start, settings = (
        random_start(roughened_shop(7, seed), seed),
        LONE_TREES[seed % len(LONE_TREES)],
    )
    whole, replayer = Search(start, settings).run(200), Replayer(start, settings)
    for node, length in whole.expansions[["node", "makespan"]].tolist():
        schedule = replayer.schedule(whole, node)
        assert checked_length(start, schedule) == length
        assert schedule.critical_path == whole.critical_path(node)
    resumed = Search.resume(Search(start, settings).run(2)).run(200)
    assert resumed.nodes.tolist() == whole.nodes.tolist()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_only_schedules_below_the_upper_bound_are_found(algorithm):
    demo, settings = read("demo"), Settings(algorithm)
    best = Search(demo, settings).run().lower
    none = Search(Start(demo, upper_bound=best), settings).run()
    assert (none.incumbents, none.lower) == ((), best)
    poor = Schedule(demo, dispatched_schedule(demo).start + 50)
    record = Search(Start(demo, upper_bound=best + 1, incumbent=poor), settings).run()
    assert [each.makespan for each in record.incumbents] == [poor.makespan, best]
    assert record.upper(0) == best + 1


def test_the_root_follows_from_the_least_heads_and_tails():
    start = Start(SHOP, least_heads={0: 2, 3: 9}, least_tails={1: 4})
    assert start.root_times.tolist() == [[2, 5, 0, 9], [6, 4, 1, 0]]
    assert (start.lower, start.upper) == (2 + 3 + 6, 9 + 10 + 4 + 1)


def test_an_evaluation_has_the_given_arcs_and_then_the_deductions():
    # With 1 → 2, operation 2 starts at 5 and 3 at 9. 3 → 0 would then end at 9 + 1 + 3 + 7.
    evaluation = evaluate_start(Start(SHOP, [(1, 2)], upper_bound=11), "pairs")
    deductions = list(map(evaluation.deduction, range(evaluation.deduction_count)))
    fixed = [(each.rule, each.arcs) for each in deductions if each.arcs]
    assert fixed == [(Rule.MOVE, ((1, 2),)), (Rule.PAIR, ((0, 3),))]
    assert deductions[0].rule == Rule.MOVE
    assert (evaluation.outcome, evaluation.bound) == (Outcome.WAITING, 10)
    assert evaluation.start.heads.tolist() == [0, 3, 0, 4]
    assert evaluation.end.heads.tolist() == [0, 3, 5, 9]
    too_long = evaluate_start(Start(SHOP, [(1, 2)], upper_bound=10), "off")
    assert (too_long.outcome, too_long.bound) == (Outcome.LONG_PATH, 10)


@pytest.mark.parametrize("arcs", [[(1, 2), (3, 0)], [(1, 2), (2, 1)]])
def test_arcs_that_close_a_cycle_are_evaluated_as_one_and_not_searched(arcs):
    start = Start(SHOP, arcs)
    evaluation = evaluate_start(start, "full")
    assert (evaluation.outcome, evaluation.deduction(0).arcs) == (Outcome.CYCLE, tuple(arcs))
    assert set(arcs) <= set(start.cycle.arcs) and evaluation.culprit in start.cycle.operations
    with pytest.raises(InputError, match="close a cycle: J"):
        Search(start, Settings())


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"arcs": [(0, 1)]}, "J1.1 → J1.2 is not an arc"),
        ({"arcs": [(0, 4)]}, "no operation number 4"),
        ({"least_heads": {-1: 3}}, "no operation number -1"),
        ({"least_tails": {0: -3}}, "-3 is out of range"),
        ({"upper_bound": -1}, "-1 is out of range"),
        ({"arcs": [(1, 2)], "incumbent": Schedule(SHOP, [0, 4, 0, 4])}, "not keep J1.2 → J2.1"),
        ({"least_heads": {0: 1}, "incumbent": Schedule(SHOP, [0, 4, 0, 4])}, "J1.1 too early"),
    ],
)
def test_a_senseless_start_is_refused(fields, cause):
    with pytest.raises(InputError, match=cause):
        Start(SHOP, **fields)


@pytest.mark.parametrize("field", ["arcs", "least_heads", "least_tails"])
def test_the_hybrid_and_a_saved_run_refuse_what_they_would_ignore(field, tmp_path):
    start = Start(SHOP, **{field: [(1, 2)] if field == "arcs" else {0: 1}})
    cause = f"cannot take .*{field.replace('_', ' ')}"
    with pytest.raises(InputError, match=f"hybrid {cause}"):
        Search(start, Settings("hybrid"))
    with pytest.raises(InputError, match=f"saved run {cause}"):
        write_run(Search(start, Settings()).run(), Cursor(), tmp_path / "run.jsrun")


def test_a_saved_run_keeps_the_incumbent_and_refuses_an_upper_bound(tmp_path):
    given, path = Schedule(SHOP, [0, 3, 5, 9]), tmp_path / "run.jsrun"
    write_run(Search(Start(SHOP, incumbent=given), Settings()).run(), Cursor(), path)
    assert read_run(path).record.start.incumbent == given
    with pytest.raises(InputError, match="cannot take an upper bound"):
        write_run(Search(Start(SHOP, upper_bound=9), Settings()).run(), Cursor(), path)

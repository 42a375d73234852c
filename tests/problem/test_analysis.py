import random
from itertools import combinations, pairwise

import pytest

from jsgui.problem.analysis import difference, gap, slack, usage
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import Cycle, close_gaps, move_operation, place_of
from jsgui.problem.schedule import Schedule
from tests.oracles import check_schedule, random_instance

SEEDS = range(60)


def random_schedule(rng, instance, most_delay=0):
    """Dispatches the jobs in a random order, perhaps with needless waiting."""
    turns = instance.job.tolist()
    rng.shuffle(turns)
    following = instance.job_start.tolist()
    job_free, machine_free = [0] * instance.job_count, [0] * instance.machine_count
    start = [0] * instance.operation_count
    for job in turns:
        operation, machine = following[job], instance.machine[following[job]]
        following[job] += 1
        start[operation] = max(job_free[job], machine_free[machine]) + rng.randint(0, most_delay)
        job_free[job] = machine_free[machine] = start[operation] + int(instance.duration[operation])
    return Schedule(instance, start)


def orders_of(schedule):
    return [order.tolist() for order in schedule.sequences]


def arcs_of(instance, orders):
    in_jobs = [(a, b) for a, b in pairwise(range(len(instance.job))) if instance.position[b]]
    return in_jobs + [pair for order in orders for pair in combinations(order, 2)]


def pushed(instance, arcs, start):
    """Delays operations until every arc holds."""
    start, duration = list(start), instance.duration.tolist()
    for _ in start:
        for before, after in arcs:
            start[after] = max(start[after], start[before] + duration[before])
    return start


def has_cycle(arcs):
    while arcs:
        waiting = {after for _, after in arcs}
        rest = [arc for arc in arcs if arc[0] in waiting]
        if len(rest) == len(arcs):
            return True
        arcs = rest
    return False


@pytest.mark.parametrize("seed", SEEDS)
def test_slack_is_the_longest_delay_that_keeps_the_makespan(seed):
    rng = random.Random(seed)
    instance = random_instance(rng)
    schedule = random_schedule(rng, instance, most_delay=seed % 3)
    arcs = arcs_of(instance, orders_of(schedule))
    for operation, free in enumerate(slack(schedule).tolist()):
        for beyond in (0, 1):
            start = schedule.start.tolist()
            start[operation] += free + beyond
            makespan = max(pushed(instance, arcs, start) + instance.duration)
            assert makespan == schedule.makespan + beyond
    assert not slack(schedule)[list(schedule.critical_path)].any()


@pytest.mark.parametrize("seed", SEEDS)
def test_idle_time_is_the_ticks_in_which_nothing_runs(seed):
    rng = random.Random(seed)
    schedule = random_schedule(rng, random_instance(rng), most_delay=2)
    for by_job in (False, True):
        found = usage(schedule, by_job)
        instance = schedule.instance
        assert len(found.idle) == (instance.job_count if by_job else instance.machine_count)
        for row, idle in enumerate(found.idle):
            rows = [each for each in schedule if (each.job if by_job else each.machine) == row]
            busy = {tick for each in rows for tick in range(each.start, each.end)}
            assert idle == schedule.makespan - len(busy)
            assert found.utilisation[row] * schedule.makespan == pytest.approx(len(busy))


def test_a_schedule_of_no_length_has_no_gap_and_no_utilisation():
    assert usage(Schedule(Instance([[(0, 0)]]), [0])).utilisation.tolist() == [0]
    assert (gap(0, 0), gap(50, 40)) == (0, 0.2)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reordered_operations_are_the_fewest_that_explain_the_new_orders(seed):
    rng = random.Random(seed)
    instance = random_instance(rng)
    old, new = random_schedule(rng, instance), random_schedule(rng, instance)
    found = difference(old, new)
    assert (old.start + found.shift).tolist() == new.start.tolist()
    for before, after in zip(orders_of(old), orders_of(new), strict=True):
        stayed = [each for each in after if each not in found.reordered]
        assert stayed == [each for each in before if each not in found.reordered]
        assert not set(combinations(before, len(stayed) + 1)) & set(
            combinations(after, len(stayed) + 1)
        )


def test_every_move_gives_the_earliest_schedule_or_a_real_cycle():
    cycles = schedules = 0
    for rng in map(random.Random, SEEDS):
        instance = random_instance(rng)
        schedule = random_schedule(rng, instance, most_delay=1)
        for operation, machine in enumerate(instance.machine):
            for place in range(len(instance.on_machine[machine])):
                orders = orders_of(schedule)
                orders[machine].insert(place, orders[machine].pop(place_of(schedule, operation)))
                arcs = arcs_of(instance, orders)
                result = move_operation(schedule, operation, place)
                assert isinstance(result, Cycle) == has_cycle(arcs)
                if isinstance(result, Cycle):
                    cycles += 1
                    assert operation in result.operations
                    assert set(result.arcs) <= set(arcs)
                else:
                    schedules += 1
                    assert result.start.tolist() == pushed(instance, arcs, [0] * len(result))
                    check_schedule(instance, result.start)
    assert min(cycles, schedules) > 100


def test_closing_gaps_repairs_any_start_times_unless_their_orders_form_a_cycle():
    kinds = set()
    for rng in map(random.Random, SEEDS):
        instance = random_instance(rng)
        broken = Schedule(instance, [rng.randrange(30) for _ in instance.job])
        arcs, result = arcs_of(instance, orders_of(broken)), close_gaps(broken)
        kinds.add(type(result))
        if isinstance(result, Cycle):
            assert len(result.arcs) >= 2
            assert set(result.arcs) <= set(arcs)
        else:
            assert result.start.tolist() == pushed(instance, arcs, [0] * len(result))
    assert kinds == {Cycle, Schedule}


def test_a_place_that_is_not_on_the_machine_is_refused():
    with pytest.raises(IndexError, match="place 1 is not on a machine with 1"):
        move_operation(Schedule(Instance([[(0, 2)]]), [0]), 0, 1)

import random
from itertools import combinations, pairwise

import pytest

from jsgui.problem.analysis import (
    difference,
    gap,
    job_shifts,
    job_times,
    needless_wait,
    reversed_pairs,
    slack,
    usage,
)
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import Cycle, close_gaps, move_operation, place_of, repair
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import critical_swaps, steepest_swap, swapped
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


def shops_with_schedules(most_delay):
    for rng in map(random.Random, range(300)):
        instance = random_instance(rng)
        yield instance, random_schedule(rng, instance, rng.randint(0, most_delay))


def earliest_starts(instance, orders):
    return pushed(instance, arcs_of(instance, orders), [0] * instance.operation_count)


def test_a_chain_is_back_to_back_and_reaches_time_0_whenever_one_does():
    beginnings = set()
    for instance, schedule in shops_with_schedules(most_delay=1):
        orders, start, end = orders_of(schedule), schedule.start, schedule.end
        arcs, earliest = arcs_of(instance, orders), earliest_starts(instance, orders)
        assert schedule.heads.tolist() == earliest
        for operation, wait in enumerate(needless_wait(schedule)):
            free = max((end[before] for before, after in arcs if after == operation), default=0)
            assert wait == start[operation] - free
            chain = schedule.chain_to(operation)
            assert all((a, b) in arcs and end[a] == start[b] for a, b in pairwise(chain))
            assert chain[-1] == operation
            assert needless_wait(schedule)[chain[0]] or start[chain[0]] == 0
            assert (start[chain[0]] == 0) == (start[operation] == earliest[operation])
        path = schedule.critical_path
        beginnings.add(from_0 := start[path[0]] == 0)
        assert path == schedule.chain_to(path[-1]) and end[path[-1]] == schedule.makespan
        assert from_0 == (max(earliest + instance.duration) == schedule.makespan)
    assert beginnings == {True, False}


def test_the_swaps_are_those_that_close_no_cycle_with_their_exact_makespans():
    cycles = gains = 0
    for instance, schedule in shops_with_schedules(most_delay=1):
        expected = []
        for first, second in pairwise(schedule.critical_path):
            orders = orders_of(schedule)
            if second in (order := orders[instance.machine[first]]):
                place = order.index(first)
                order[place : place + 2] = second, first
                if has_cycle(arcs_of(instance, orders)):
                    cycles += 1
                    continue
                ends = earliest_starts(instance, orders) + instance.duration
                expected.append((first, second, max(ends)))
        swaps = critical_swaps(schedule)
        assert swaps == sorted(expected, key=lambda swap: swap[2])
        assert all(swapped(schedule, swap).makespan == swap.makespan for swap in swaps)
        better = [swap for swap in swaps if swap.makespan < schedule.makespan]
        assert steepest_swap(schedule, swaps) == next(iter(better), None)
        gains += bool(better)
    assert min(cycles, gains) > 30


def test_a_swap_gains_nothing_while_a_second_critical_path_avoids_it():
    # Swapping on M1 lets J2 end at 4 and J1 at 3, but J3 still takes 6.
    instance = Instance([[(0, 2)], [(0, 1), (1, 3)], [(2, 6)]])
    assert critical_swaps(Schedule(instance, [0, 2, 3, 0])) == [(0, 1, 6)]


def test_a_repair_is_feasible_and_shifts_the_same_orders_no_more_than_it_must():
    deadlocks = set()
    for seed, (instance, feasible) in enumerate(shops_with_schedules(most_delay=2)):
        assert repair(feasible) == feasible
        rng = random.Random(seed)
        broken = Schedule(instance, [max(0, at + rng.randint(-6, 6)) for at in feasible.start])
        arcs, repaired = arcs_of(instance, orders_of(broken)), repair(broken)
        check_schedule(instance, repaired.start)
        assert (repaired.start >= broken.start).all()
        deadlocks.add(has_cycle(arcs))
        if not has_cycle(arcs):
            assert repaired.start.tolist() == pushed(instance, arcs, broken.start)
    assert deadlocks == {True, False}


def test_a_job_waits_between_its_operations_and_is_critical_without_slack():
    # J1 runs from 1 to 3 and from 5 to 6, after J2 has left M2. J3 has until 6.
    instance = Instance([[(0, 2), (1, 1)], [(1, 5)], [(2, 1)]])
    times = job_times(Schedule(instance, [1, 5, 0, 2]))
    assert (times.start.tolist(), times.end.tolist()) == ([1, 0, 2], [6, 5, 3])
    assert (times.waiting.tolist(), times.is_critical.tolist()) == ([2, 0, 0], [True, True, False])


def test_two_schedules_differ_in_their_reversed_pairs_and_in_their_jobs_ends():
    for rng in map(random.Random, SEEDS):
        instance = random_instance(rng)
        old, new = random_schedule(rng, instance), random_schedule(rng, instance)
        before, after = (set(arcs_of(instance, orders_of(each))) for each in (old, new))
        assert sorted(map(tuple, reversed_pairs(old, new).tolist())) == sorted(before - after)
        old_ends, new_ends = ({row.job: row.end for row in each} for each in (old, new))
        assert job_shifts(old, new).tolist() == [new_ends[job] - old_ends[job] for job in old_ends]

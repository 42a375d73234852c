import random
from itertools import pairwise

import pytest

from jsgui.problem.blocks import find_blocks
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule, ScheduledOperation
from tests.oracles import chains, check_schedule, random_instance


def dispatch_at_random(instance, rng):
    waiting = chains(instance)
    start = [0] * instance.operation_count
    job_free, machine_free = [0] * instance.job_count, [0] * instance.machine_count
    for job in rng.sample(instance.job.tolist(), instance.operation_count):
        number, machine, duration = waiting[job].pop(0)
        start[number] = max(job_free[job], machine_free[machine])
        job_free[job] = machine_free[machine] = start[number] + duration
    return start


def test_a_schedule_reads_as_rows_in_the_users_units():
    schedule = Schedule(Instance([[(1, 1.5)], [(0, 1), (1, 0.5)]]), [0, 0, 15])
    assert len(list(schedule)) == 3
    assert schedule[-1] == ScheduledOperation(1, 1, 1, "J2", "M2", 1.5, 2.0)
    assert schedule[1:] == [schedule[1], schedule[2]]
    assert schedule.makespan == 20


def test_a_zero_duration_runs_before_an_operation_with_the_same_start():
    schedule = Schedule(Instance([[(0, 4)], [(0, 0)]]), [0, 0])
    assert schedule.sequences[0].tolist() == [1, 0]


def test_the_critical_path_prefers_machine_arcs_unless_the_search_names_another():
    instance = Instance([[(0, 2), (1, 3)], [(1, 2)]])
    assert Schedule(instance, [0, 2, 0]).critical_path == (2, 1)
    assert Schedule(instance, [0, 2, 0], path=[0, 1]).critical_path == (0, 1)


@pytest.mark.parametrize("zeros", [0, 0.4, 0.7])
def test_the_critical_path_is_an_unbroken_chain_as_long_as_the_makespan(zeros):
    rng = random.Random(1)
    for _ in range(200):
        instance = random_instance(rng, 5, 4, zeros=zeros)
        start = dispatch_at_random(instance, rng)
        path = Schedule(instance, start).critical_path
        assert instance.duration[list(path)].sum() == check_schedule(instance, start)
        for before, after in pairwise(path):
            assert start[before] + instance.duration[before] == start[after]
            same_machine = instance.machine[before] == instance.machine[after]
            assert same_machine or (after == before + 1 and instance.position[after])


def test_blocks_are_runs_of_two_or_more_named_along_the_path():
    instance = Instance([[(machine, 1)] for machine in (0, 0, 1, 0, 0, 0)])
    blocks = [(each.name, each.operations) for each in find_blocks(instance, range(6))]
    assert blocks == [("B1", (0, 1)), ("B2", (3, 4, 5))]

from decimal import Decimal

import numpy as np
import pytest

from jsgui.problem.errors import InputError
from jsgui.problem.instance import MAX_ON_ONE_MACHINE, MAX_OPERATIONS, Instance

RAGGED = [[(0, 3), (2, 0), (0, 4)], [(2, 5)]]


def test_operations_are_numbered_job_by_job():
    instance = Instance(RAGGED)
    assert (instance.job_count, instance.machine_count, instance.operation_count) == (2, 3, 4)
    assert instance.job.tolist() == [0, 0, 0, 1]
    assert instance.position.tolist() == [0, 1, 2, 0]
    assert instance.job_start.tolist() == [0, 3, 4]
    assert [each.tolist() for each in instance.on_machine] == [[0, 2], [], [1, 3]]


def test_names_count_from_one_unless_given():
    assert Instance(RAGGED).operation_name(2) == "J1.3"
    assert Instance(RAGGED).machine_names == ("M1", "M2", "M3")
    assert Instance(RAGGED, job_names=["<b>", "Axle"]).operation_name(3) == "Axle.1"


def test_decimal_durations_become_whole_ticks_and_come_back_exactly():
    instance = Instance([[(0, 0.1 + 0.2), (1, Decimal("2.250")), (0, 100)]])
    assert instance.duration.tolist() == [30, 225, 10_000]
    assert instance.jobs == (((0, 0.3), (1, 2.25), (0, 100)),)
    assert [instance.time_text(ticks) for ticks in (0, 30, 10_000)] == ["0", "0.3", "100"]


def test_an_array_is_the_same_instance_as_its_lists():
    jobs = [[(0, 3), (1, 2)], [(1, 4), (0, 1)]]
    assert {Instance(np.array(jobs)), Instance(jobs)} == {Instance(jobs)}
    assert Instance(jobs) != Instance(jobs[::-1])


def test_an_instance_cannot_be_changed_through_its_arrays():
    with pytest.raises(ValueError, match="read-only"):
        Instance(RAGGED).duration[0] = 1


@pytest.mark.parametrize(
    ("jobs", "cause"),
    [
        ("ft10", "list of jobs"),
        ([], "no jobs"),
        ([[(0, 1)], []], "job 2 has no operations"),
        ([3], "job 1 is not a list"),
        ([[(0, 1), (0, 1, 2)]], "job 1, operation 2: .* not a .* pair"),
        ([[(0.5, 1)]], "machine 0.5 is not a whole number"),
        ([[(-1, 1)]], "machine -1 is not between"),
        ([[(0, "1")]], "not a number"),
        ([[(0, True)]], "not a number"),
        ([[(0, -1)]], "negative"),
        ([[(0, float("nan"))]], "not a finite number"),
        ([[(0, 1 / 3)]], "decimals"),
        ([[(0, 10**13)]], "limit"),
        ([[(0, 10**12), (1, 1)]], "add up"),
        ([[(0, 1)] * (MAX_ON_ONE_MACHINE + 1)], "machine M1 has"),
        ([[(0, 1)] * (MAX_OPERATIONS + 1)], "operations, the limit"),
    ],
)
def test_bad_jobs_are_refused_with_the_cause(jobs, cause):
    with pytest.raises(InputError, match=cause):
        Instance(jobs)


def test_too_few_names_are_refused():
    with pytest.raises(InputError, match="1 job names"):
        Instance(RAGGED, job_names=["A"])
    with pytest.raises(InputError, match="machine 2 is used but has no name"):
        Instance(RAGGED, machine_names=["A", "B"])

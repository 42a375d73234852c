import random

import pytest

from jsgui.problem.instance import Instance
from tests.oracles import brute_force, check_schedule, cpsat_optimum, random_instance

ZERO_WAITS = Instance([[(0, 8)], [(1, 3), (0, 0), (2, 3)]])


@pytest.mark.parametrize(
    ("start", "cause"),
    [
        ([0, 0, 3, 3], "overlap"),
        ([-1, 0, 8, 8], "before its job"),
        ([0, 0, 8, 7], "before its job"),
        ([0, 0, 8], "one start"),
    ],
)
def test_the_checker_refuses_an_infeasible_schedule(start, cause):
    with pytest.raises(AssertionError, match=cause):
        check_schedule(ZERO_WAITS, start)


def test_a_zero_duration_waits_for_its_machine_in_every_oracle():
    assert check_schedule(ZERO_WAITS, [0, 0, 8, 8]) == 11
    assert brute_force(ZERO_WAITS) == cpsat_optimum(ZERO_WAITS) == 11


def test_brute_force_and_cpsat_agree():
    rng = random.Random(2)
    for _ in range(20):
        instance = random_instance(rng)
        assert brute_force(instance) == cpsat_optimum(instance)

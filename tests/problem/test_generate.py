import pytest

from jsgui.formats import read
from jsgui.problem.errors import InputError
from jsgui.problem.generate import random_flow_shop, random_job_shop, taillard_jobs


def test_taillards_published_seeds_give_his_first_instance():
    jobs = taillard_jobs(15, 15, 840612802, 398197754)
    assert tuple(map(tuple, jobs)) == read("ta01").jobs


def test_a_seed_means_one_instance_for_good():
    assert random_job_shop(2, 2, 1).jobs == (((0, 56), (1, 93)), ((0, 52), (1, 46)))
    assert random_job_shop(2, 2, 2).jobs != random_job_shop(2, 2, 1).jobs


def test_routes_are_shuffled_in_a_job_shop_and_shared_in_a_flow_shop():
    def routes(instance):
        return {tuple(machine for machine, _ in job) for job in instance.jobs}

    shuffled = routes(random_job_shop(8, 5, 0))
    assert len(shuffled) > 1
    assert all(sorted(route) == [0, 1, 2, 3, 4] for route in shuffled)
    assert routes(random_flow_shop(8, 5, 0)) == {(0, 1, 2, 3, 4)}


@pytest.mark.parametrize("size", [(0, 3), (3, -1), (10**9, 10**9), (1000, 1000), (2.5, 3)])
def test_an_impossible_size_is_refused(size):
    with pytest.raises(InputError):
        random_job_shop(*size, seed=1)

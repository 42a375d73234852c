"""Random instances, drawn as Taillard (1993) drew his.

His generator is a few lines of integer arithmetic, so a seed means the same instance with every
version of every library, and his published seeds give his published instances.
"""

import hashlib
from collections.abc import Callable

from jsgui.problem.errors import InputError
from jsgui.problem.instance import MAX_MACHINES, MAX_ON_ONE_MACHINE, MAX_OPERATIONS, Instance

SHORTEST, LONGEST = 1, 99
_MULTIPLIER, _MODULUS = 16807, 2**31 - 1


def random_job_shop(jobs: int, machines: int, seed: int) -> Instance:
    """Each job visits every machine once, in an order of its own."""
    _check(jobs, machines, seed)
    chains = taillard_jobs(jobs, machines, _spread(seed, "times"), _spread(seed, "machines"))
    return Instance(chains, f"job-shop-{jobs}x{machines}-seed-{seed}")


def random_flow_shop(jobs: int, machines: int, seed: int) -> Instance:
    """Each job visits every machine once, all in the same order."""
    _check(jobs, machines, seed)
    durations = _durations(jobs, machines, _spread(seed, "times"))
    return Instance(map(enumerate, durations), f"flow-shop-{jobs}x{machines}-seed-{seed}")


def taillard_jobs(
    jobs: int, machines: int, time_seed: int, machine_seed: int
) -> list[list[tuple[int, int]]]:
    draw = _generator(machine_seed)
    chains = []
    for durations in _durations(jobs, machines, time_seed):
        route = list(range(machines))
        for place in range(machines):
            other = draw(place, machines - 1)
            route[place], route[other] = route[other], route[place]
        chains.append(list(zip(route, durations, strict=True)))
    return chains


def _durations(jobs: int, machines: int, seed: int) -> list[list[int]]:
    draw = _generator(seed)
    return [[draw(SHORTEST, LONGEST) for _ in range(machines)] for _ in range(jobs)]


def _generator(state: int) -> Callable[[int, int], int]:
    def draw(low: int, high: int) -> int:
        nonlocal state
        state = state * _MULTIPLIER % _MODULUS
        return low + state * (high - low + 1) // _MODULUS

    return draw


def _spread(seed: int, purpose: str) -> int:
    """Hash the seed, since seeds 1, 2 and 3 would otherwise begin with the same draws."""
    digest = hashlib.sha256(f"{purpose} {seed}".encode()).digest()
    return 1 + int.from_bytes(digest) % (_MODULUS - 1)


def _check(jobs: int, machines: int, seed: int) -> None:
    if any(isinstance(each, bool) or not isinstance(each, int) for each in (jobs, machines, seed)):
        raise InputError("the numbers of jobs and machines, and the seed, must be whole numbers")
    if not (1 <= jobs <= MAX_ON_ONE_MACHINE and 1 <= machines <= MAX_MACHINES):
        raise InputError(
            f"there must be 1 to {MAX_ON_ONE_MACHINE:,} jobs and 1 to {MAX_MACHINES:,} machines"
        )
    if jobs * machines > MAX_OPERATIONS:
        raise InputError(
            f"{jobs:,} jobs on {machines:,} machines are {jobs * machines:,} operations; "
            f"the limit is {MAX_OPERATIONS:,}"
        )

"""Small shops end before threads or the fast tree have a turn. These make them take part."""

import random
from contextlib import contextmanager
from unittest.mock import patch

from jsgui import Instance
from jsgui.solver.hybrid import shares, time_sharing
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings


@contextmanager
def without_head_starts():
    with (
        patch.multiple(shares, LEAD=0, TREE_LEAD=0, SMALL_TREE_LEAD=0),
        patch.object(time_sharing, "SHORTEST_SHARED_SLICE", 0),
    ):
        yield


def hybrid(instance, threads, seed=0):
    search = Search(instance, Settings("hybrid", seed=seed))
    search.use_threads(threads)
    return search


def ragged_shop(seed, jobs=(5, 9), machines=(4, 8), revisits=False):
    """Jobs skip machines, and durations may be 0."""
    rng = random.Random(seed)
    count, zeros = rng.randint(*machines), rng.choice((0, 0.1, 0.3))
    routes = [
        rng.sample(range(count), rng.randint(max(count - 2, 1), count))
        for _ in range(rng.randint(*jobs))
    ]
    if revisits:
        routes = [[*route, rng.choice(route)] for route in routes]
    return Instance(
        [[(m, 0 if rng.random() < zeros else rng.randint(1, 30)) for m in r] for r in routes]
    )

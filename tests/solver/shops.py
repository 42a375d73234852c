"""Shops for property tests."""

import random
from itertools import combinations

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st

from jsgui import Instance
from jsgui.problem.generate import random_job_shop
from jsgui.solver.start import Start


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


def ragged_shops(jobs, machines, length):
    """Jobs may skip and revisit machines, and durations may be 0."""
    operation = st.tuples(st.integers(0, machines - 1), st.integers(0, 9))
    job = st.lists(operation, min_size=length - 2, max_size=length)
    return st.lists(job, min_size=jobs - 1, max_size=jobs).map(Instance)


def roughened_shop(size, seed):
    """A square shop with a skip, a revisit and durations of 0. Most ragged ones end at the root."""
    rng = random.Random(seed)
    jobs = [[(m, p // 5) for m, p in job] for job in random_job_shop(size, size, seed).jobs]
    jobs[0].pop(rng.randrange(size))
    jobs[1].insert(rng.randrange(size), (rng.randrange(size), 4))
    for job in jobs[2:5]:
        job.insert(rng.randrange(size), (rng.randrange(size), 0))
    return Instance(jobs)


def random_start(instance, seed):
    """Some arcs that close no cycle, and some least heads and tails. Each kind may be absent."""
    rng, operations = random.Random(seed), range(instance.operation_count)
    turns = rng.sample(instance.job.tolist(), len(operations))
    order = np.argsort(turns, kind="stable")  # each job's operations stay in order
    pairs = [pair for each in instance.on_machine for pair in combinations(each.tolist(), 2)]
    share = rng.choice((0, 0.1, 0.3))
    arcs = [(i, j) if order[i] < order[j] else (j, i) for i, j in pairs if rng.random() < share]

    def times():
        share = rng.choice((0, 0.2, 0.5))
        return {each: rng.randrange(25) for each in operations if rng.random() < share}

    return Start(instance, arcs, times(), times())

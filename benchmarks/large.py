"""Shops of 20,000 operations: is the schedule valid, how late is it back, and in what memory?

Run from the project's root, on Linux: python -m benchmarks.large
"""

import argparse
import resource
import time
from concurrent.futures import ProcessPoolExecutor

import jsgui
from benchmarks.report import hardware, heading, row
from jsgui.problem.generate import random_flow_shop, random_job_shop
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.warmup import warm_up
from tests.oracles import check_schedule

SHOPS = {
    "job shop 500×40": (random_job_shop, 500, 40),
    "flow shop 500×40": (random_flow_shop, 500, 40),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=5, help="seconds for each run")
    limit = parser.parse_args().time_limit
    print(heading(["shop", "algorithm", "makespan", "bound", "back after s", "peak MB"]))
    # A process for each run, so that the peak is its own.
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for shop in SHOPS:
            for algorithm in ALGORITHMS:
                print(row(pool.submit(measure, shop, algorithm, limit).result()), flush=True)
    print(f"\nThe time limit is {limit:g} s. {hardware()}")


def measure(shop: str, algorithm: str, limit: float) -> list[str]:
    generate, jobs, machines = SHOPS[shop]
    instance = generate(jobs, machines, 1)
    warm_up()
    jsgui.solve(jsgui.read("demo"))  # The first call is slower.
    began = time.perf_counter()
    result = jsgui.solve(instance, algorithm, time_limit=limit)
    seconds = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    makespan = check_schedule(instance, result.schedule.start)
    figures = [f"{makespan:,}", f"{result.lower_bound:,}", f"{seconds:.2f}", str(peak)]
    return [shop, f"`{algorithm}`", *figures]


if __name__ == "__main__":
    main()

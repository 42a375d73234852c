"""Time proofs of optimality beside CP-SAT, and print a Markdown table.

Run from the project's root: python -m benchmarks.proofs
"""

import argparse
import random
import sys
from collections.abc import Iterable
from statistics import geometric_mean
from typing import NamedTuple

import jsgui
from benchmarks.cpsat import WORKERS, Outcome, solve_with_cpsat
from benchmarks.report import hardware, row
from jsgui.solver.result import Result
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.warmup import warm_up

# The solver was tuned on some of these. It was tuned on none of the instances of --random.
CLASSICS = (
    *("ft10", "la16", "la18", "la19", "la20", "abz5", "abz6"),
    *("orb02", "orb04", "orb05", "orb09", "orb10"),
)


class Race(NamedTuple):
    name: str
    workers: int
    cpsat: Outcome
    results: list[Result]


def main() -> None:
    options = parse_options()
    if options.random:
        instances = [random_ten_by_ten(options.seed + each) for each in range(options.random)]
    else:
        instances = [jsgui.read(name) for name in CLASSICS]
    warm_up()
    for algorithm in options.algorithms:
        jsgui.solve(jsgui.read("demo"), algorithm)  # The first call is slower.
    print(row(["instance", "makespan", "CP-SAT s (workers)", *headings(options.algorithms)]))
    print(row(["---", *["---:"] * (2 + 2 * len(options.algorithms))]), flush=True)
    races = []
    for instance in instances:
        races.append(race(instance, options.algorithms, options.time_limit))
        print(row(cells(races[-1])), flush=True)
    print(*summary(races), "", hardware(), sep="\n")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--algorithms", default=",".join(ALGORITHMS), help="default: %(default)s")
    parser.add_argument("--random", type=int, metavar="N", help="N random 10x10 instances instead")
    parser.add_argument("--seed", type=int, default=1, help="of the first random instance")
    parser.add_argument("--time-limit", type=float, default=600, help="seconds for each run")
    options = parser.parse_args()
    options.algorithms = options.algorithms.split(",")
    if not set(options.algorithms) <= set(ALGORITHMS):
        parser.error(f"the algorithms are {', '.join(ALGORITHMS)}")
    if options.random is not None and options.random < 1:
        parser.error("--random needs at least one instance")
    return options


def random_ten_by_ten(seed: int) -> jsgui.Instance:
    """Each job visits every machine in a random order, for 1 to 99 units."""
    rng = random.Random(seed)
    jobs = [[(each, rng.randint(1, 99)) for each in rng.sample(range(10), 10)] for _ in range(10)]
    return jsgui.Instance(jobs, f"random{seed}")


def race(instance: jsgui.Instance, algorithms: list[str], time_limit: float) -> Race:
    outcomes = {workers: solve_with_cpsat(instance, workers, time_limit) for workers in WORKERS}
    results = [jsgui.solve(instance, each, time_limit=time_limit) for each in algorithms]
    if any(result.status == "interrupted" for result in results):
        sys.exit("interrupted")
    runs = [*outcomes.values(), *results]
    optima = {run.makespan for run in runs if run.status == "optimal"}
    if len(optima) > 1:
        sys.exit(f"the solvers prove different optima for {instance.name}: {optima}")
    workers = min(WORKERS, key=lambda n: (outcomes[n].status != "optimal", outcomes[n].seconds))
    return Race(instance.name, workers, outcomes[workers], results)


def headings(algorithms: list[str]) -> list[str]:
    return [heading for name in algorithms for heading in (f"`{name}` s", "expanded")]


def cells(race: Race) -> list[str]:
    found = [run.makespan for run in (race.cpsat, *race.results) if run.makespan is not None]
    texts = [race.name, str(min(found, default="")), f"{seconds(race.cpsat)} ({race.workers})"]
    for result in race.results:
        texts += [seconds(result), f"{result.expanded:,}"]
    return texts


def seconds(run: Outcome | Result) -> str:
    return f"{'' if run.status == 'optimal' else '> '}{run.seconds:.3f}"


def summary(races: list[Race]) -> list[str]:
    """A run that reached the limit has no time to average, so its column gets no mean."""
    cpsat = mean_seconds([each.cpsat for each in races])
    means = ["geometric mean", "", f"{cpsat:.3f}" if cpsat else "unproved"]
    ratios = ["times faster than CP-SAT", "", ""]
    for results in zip(*(each.results for each in races), strict=True):
        mean = mean_seconds(results)
        expanded = geometric_mean(max(1, result.expanded) for result in results)
        means += [f"{mean:.3f}", f"{expanded:,.0f}"] if mean else ["unproved", ""]
        ratios += [f"**{cpsat / mean:.1f}**" if cpsat and mean else "", ""]
    return [row(means), row(ratios)]


def mean_seconds(runs: Iterable[Outcome | Result]) -> float | None:
    runs = list(runs)
    proved = all(run.status == "optimal" for run in runs)
    return geometric_mean(run.seconds for run in runs) if proved else None


if __name__ == "__main__":
    main()

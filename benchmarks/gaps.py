"""How close hybrid and CP-SAT come to the best known makespans in a short time.

Run from the project's root: python -m benchmarks.gaps
"""

import argparse
from statistics import fmean

import jsgui
from benchmarks.cpsat import WORKERS, solve_with_cpsat
from benchmarks.report import hardware, heading, row
from jsgui.problem.generate import random_job_shop

# The best known in August 2026, by ScheduleOpt/benchmarks. They never reach the solver.
BEST_KNOWN = {"ta01": 1231, "ta11": 1357, "ta21": 1642, "ta31": 1764, "ta41": 2005, "ta51": 2760}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each run")
    parser.add_argument(
        "--random",
        type=int,
        metavar="SEED",
        help="random instances of the same sizes instead, against the best of a longer run",
    )
    options = parser.parse_args()
    print(heading(["instance", "reference", "`hybrid`", "gap", "bound", "CP-SAT", "gap", "bound"]))
    ours, theirs = [], []
    for name, reference in BEST_KNOWN.items():
        instance = jsgui.read(name)
        if options.random is not None:
            instance = random_job_shop(instance.job_count, instance.machine_count, options.random)
        result = jsgui.solve(instance, time_limit=options.time_limit)
        runs = [solve_with_cpsat(instance, workers, options.time_limit) for workers in WORKERS]
        cpsat = min(run.makespan for run in runs if run.makespan is not None)
        if options.random is not None:
            longer = jsgui.solve(instance, time_limit=3 * options.time_limit, seed=1)
            reference = min(longer.makespan, result.makespan, cpsat)
        ours.append(result.makespan / reference - 1)
        theirs.append(cpsat / reference - 1)
        cells = [instance.name, reference, result.makespan, f"{ours[-1]:.2%}", result.lower_bound]
        cells += [cpsat, f"{theirs[-1]:.2%}", max(run.bound for run in runs)]
        print(row([str(cell) for cell in cells]), flush=True)
    print(row(["mean", "", "", f"**{fmean(ours):.2%}**", "", "", f"**{fmean(theirs):.2%}**", ""]))
    print(f"\n{hardware()}")


if __name__ == "__main__":
    main()

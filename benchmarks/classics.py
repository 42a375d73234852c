"""How many of the 53 ft, la and orb instances hybrid and CP-SAT prove within a time limit.

Run from the project's root: python -m benchmarks.classics
"""

import argparse
import sys

import jsgui
from benchmarks.cpsat import WORKERS, solve_with_cpsat
from benchmarks.report import hardware, heading, row
from jsgui.problem.catalogue import entries


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each run")
    limit = parser.parse_args().time_limit
    print(heading(["instance", "optimum", "`hybrid`", "CP-SAT"]))
    classics = [entry for entry in entries() if entry.family in ("ft", "la", "orb")]
    ours = theirs = 0
    for entry in classics:
        instance = jsgui.read(entry.name)
        result = jsgui.solve(instance, time_limit=limit)
        # Either number of workers may prove it, so the second runs only if the first does not.
        for workers in sorted(WORKERS, reverse=True):
            if (cpsat := solve_with_cpsat(instance, workers, limit)).status == "optimal":
                break
        if any(run.status == "optimal" and run.makespan != entry.upper for run in (result, cpsat)):
            sys.exit(f"a proof for {entry.name} contradicts its published optimum")
        ours += result.status == "optimal"
        theirs += cpsat.status == "optimal"
        cells = [
            f"{run.seconds:.2f} s" if run.status == "optimal" else f"{bound} to {run.makespan}"
            for run, bound in ((result, result.lower_bound), (cpsat, cpsat.bound))
        ]
        print(row([entry.name, str(entry.upper), *cells]), flush=True)
    print(row([f"proved, of {len(classics)}", "", f"**{ours}**", f"**{theirs}**"]))
    print(f"\n{hardware()}")


if __name__ == "__main__":
    main()

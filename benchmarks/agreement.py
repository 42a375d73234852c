"""Holds hybrid to CP-SAT's optimum on seeded shops that are ragged and have durations of 0.

Run from the project's root: python -m benchmarks.agreement
"""

import argparse
import sys
from collections import Counter

from jsgui.solver.recording.work_periods import fast_nodes
from tests.oracles import check_schedule, cpsat_optimum
from tests.solver.hybrid.eager import hybrid, ragged_shop, without_head_starts

THREADS = (1, 2, 4)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=(0, 10_000), metavar=("FROM", "TO"))
    seeds, seen = range(*parser.parse_args().seeds), Counter[str]()
    with without_head_starts():
        for seed in seeds:
            instance = ragged_shop(seed, revisits=seed % 4 == 0)
            optimum = cpsat_optimum(instance)
            for threads in THREADS:
                record = hybrid(instance, threads, seed).run()
                makespan = check_schedule(instance, record.incumbents[-1].schedule.start)
                if not makespan == record.lower == optimum:
                    sys.exit(f"shop {seed}, {threads} threads: {makespan} and not {optimum}")
                seen["used the fast tree"] += fast_nodes(record.work_periods) > 0
                seen["used several threads"] += any(
                    len(each.work) > 1 for each in record.work_periods
                )
    print(f"All {len(seeds) * len(THREADS):,} runs on {len(seeds):,} shops agree with CP-SAT.")
    for words, count in seen.items():
        print(f"{count:,} of them {words}.")


if __name__ == "__main__":
    main()

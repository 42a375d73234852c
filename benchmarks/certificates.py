"""The size of the proof, and the time to write and to verify it, for the ft, la and orb instances.

Run from the project's root: python -m benchmarks.certificates
"""

import argparse
import gzip
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import jsgui
from benchmarks.report import hardware, heading, row
from jsgui.formats.proof import exact_jobs, write_proof
from jsgui.problem.catalogue import entries
from jsgui.problem.schedule import Schedule
from jsgui.proof.checker import check, read_lines
from jsgui.solver.proof.refuter import Refuter
from jsgui.solver.warmup import warm_up


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each search")
    limit = parser.parse_args().time_limit
    print(heading(["instance", "search, s", "lines", "kB", "gzipped", "write, s", "verify, s"]))
    warm_up()
    measure(jsgui.solve(jsgui.read("demo")).schedule)  # The first call is slower.
    for entry in entries():
        if entry.family in ("ft", "la", "orb"):
            result = jsgui.solve(jsgui.read(entry.name), time_limit=limit)
            if result.status != "optimal":
                print(row([entry.name, "not proved", *[""] * 5]), flush=True)
            elif result.makespan != entry.upper:
                sys.exit(f"the proof for {entry.name} contradicts its published optimum")
            else:
                cells = [entry.name, f"{result.seconds:.2f}", *measure(result.schedule)]
                print(row(cells), flush=True)
    print(f"\n{hardware()}")


def measure(schedule: Schedule) -> list[str]:
    """In processor seconds."""
    instance, optimum = schedule.instance, schedule.makespan
    with TemporaryDirectory() as folder:
        path, began = Path(folder, "proof"), process_time()
        with Refuter(instance, optimum) as refuter:
            write_proof(schedule, optimum, refuter.run(), path)
        written = process_time()
        if check(exact_jobs(instance), read_lines(path)) != (optimum, optimum):
            sys.exit(f"the proof for {instance.name} does not show its optimum")
        verified, text = process_time(), path.read_bytes()
    sizes = (f"{len(each) / 1000:,.1f}" for each in (text, gzip.compress(text, 6)))
    lines = text.count(b"\n") - 2 - instance.job_count
    return [f"{lines:,}", *sizes, f"{written - began:.2f}", f"{verified - written:.2f}"]


if __name__ == "__main__":
    main()

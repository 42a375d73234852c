"""`jsgui list`: the catalogue."""

from argparse import ArgumentParser, Namespace

from jsgui.problem import catalogue

SUMMARY = "List the classic instances and their known bounds."
_ROW = "{:6} {:>4} {:>9}  {:>14}  {}"


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "A makespan is a known optimum, or a known lower and upper bound."


def run(options: Namespace) -> int:
    print(_ROW.format("name", "jobs", "machines", "known makespan", "authors"))
    for entry in catalogue.entries():
        known = entry.upper if entry.lower == entry.upper else f"{entry.lower}-{entry.upper}"
        print(_ROW.format(entry.name, entry.jobs, entry.machines, known, entry.credit))
    return 0

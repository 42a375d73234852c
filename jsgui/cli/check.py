"""`jsgui check [SOURCE] SCHEDULE`: is this schedule feasible, and why is it this long?"""

import json
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from jsgui.cli.options import (
    add_schedule_reading,
    add_source,
    read_given_schedule,
    read_source,
    reading_options,
)
from jsgui.cli.outputs import Output, check_outputs, check_suffix, write_all
from jsgui.cli.schedules import own_instance
from jsgui.formats.writing import write_checked
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.report import ScheduleReport, as_object

SUMMARY = "Say what is wrong with a schedule made elsewhere, or what would shorten it."
INFEASIBLE = 1


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, default="the instance that the schedule holds")
    parser.add_argument(
        "schedule", metavar="SCHEDULE", help="a file of start times, or of each machine's order"
    )
    add_schedule_reading(parser)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument(
        "-o",
        "--output",
        metavar="TABLE",
        help="write the schedule with its slack, as .csv or .xlsx",
    )
    parser.epilog = "The exit status is 0 for a feasible schedule, and 1 for an infeasible one."


def run(options: Namespace) -> int:
    instance = _own_instance(options) if options.source is None else read_source(options)
    check_outputs([options.output], {"instance": options.source, "schedule": options.schedule})
    check_suffix(options.output, ".csv", ".xlsx", ".tsv")
    checked = read_given_schedule(options.schedule, instance, options)
    report = ScheduleReport(checked)
    text = json.dumps(as_object(report)) if options.json else str(report)
    outputs = [Output(options.output, partial(write_checked, checked))]
    status = write_all(text, [] if options.output is None else outputs)
    return status or (0 if checked.feasible else INFEASIBLE)


def _own_instance(options: Namespace) -> Instance:
    if given := [each for each in reading_options(options) if each != "--explain"]:
        raise InputError(f"{' and '.join(given)} can only apply to a SOURCE, so name one too")
    if catalogue.find(options.schedule) and not Path(options.schedule).exists():
        raise InputError(f"name the schedule too: jsgui check {options.schedule} SCHEDULE")
    try:
        return own_instance(options.schedule, options)
    except InputError as error:
        raise InputError(f"{error}; the instance is needed: jsgui check SOURCE SCHEDULE") from None

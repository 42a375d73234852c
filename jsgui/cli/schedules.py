"""The schedules that the window and `render` are given, and the layout that shows them."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from jsgui.app.shell.arrangement import LAYOUTS
from jsgui.cli.options import print_report, print_warnings, schedule_choice
from jsgui.formats.schedules.given import LabelledSchedule
from jsgui.formats.schedules.own_instance import instance_of_schedule
from jsgui.formats.schedules.series import labelled, read_series, warnings_of
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance


def add_layout(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--layout", choices=LAYOUTS, help="default: inspect with a schedule, and else search"
    )


def read_schedules(
    paths: Sequence[str], instance: Instance, options: Namespace
) -> list[LabelledSchedule]:
    """Reads and checks the files' schedules as the arguments say, and prints their warnings."""
    if not paths and (given := schedule_options(options)):
        raise InputError(f"{' and '.join(given)} can only apply to a schedule, so name one too")
    found = []
    for path in paths:
        readings = read_series(
            Path(path), instance, options.schedule_format, schedule_choice(options)
        )
        if options.explain:
            print_report(path, "a schedule", readings[0].report)
        print_warnings(path, warnings_of(readings))
        found += labelled(Path(path).name, readings)
    return found


def schedule_options(options: Namespace) -> list[str]:
    names = ("schedule-format", "schedule-sheet", "schedule-columns")
    return [f"--{name}" for name in names if getattr(options, name.replace("-", "_")) is not None]


def own_instance(path: str, options: Namespace) -> Instance:
    return instance_of_schedule(Path(path), options.schedule_format, schedule_choice(options))

"""Arguments that several commands share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from jsgui.cli.messages import say, warn
from jsgui.formats import Reading, read_schedule
from jsgui.formats.cells.choice import SCHEDULE_ROLES, TableChoice
from jsgui.formats.context import FORMATS
from jsgui.formats.dispatch import read_one
from jsgui.formats.log import Report
from jsgui.formats.schedules.reading import SCHEDULE_FORMATS
from jsgui.problem.instance import Instance
from jsgui.problem.violations import Checked
from jsgui.solver.settings import ALGORITHMS, DEFAULT_ALGORITHM, INFERENCE_LEVELS, Settings


def add_source(parser: ArgumentParser, *, default: str | None = None) -> None:
    parser.add_argument(
        "source",
        metavar="SOURCE",
        nargs="?" if default else None,
        help="an instance file, or a name from `jsgui list`"
        + (f" (default: {default})" if default else ""),
    )
    parser.add_argument(
        "--instance",
        metavar="NAME_OR_NUMBER",
        help="which of a file's instances to take; numbers count from 1",
    )
    parser.add_argument(
        "--format",
        help=f"settle a file that can be read in two ways: {', '.join(FORMATS)}, "
        "or what the error suggests",
    )
    add_table_choice(parser)
    parser.add_argument(
        "--explain", action="store_true", help="say what each part of the file was taken for"
    )


def add_table_choice(parser: ArgumentParser) -> None:
    parser.add_argument("--sheet", metavar="NAME", help="which of a workbook's sheets to read")
    parser.add_argument(
        "--columns",
        metavar="ROLE=COLUMN,...",
        help="a table's columns by heading or letter, as in job=Order,machine=B,step=C,duration=D",
    )


def table_choice(options: Namespace) -> TableChoice:
    return TableChoice.of(options.sheet, options.columns)


def reading_options(options: Namespace) -> list[str]:
    """Lists the given options that apply only to a file of instances."""
    names = ("instance", "format", "sheet", "columns", "explain")
    return [f"--{name}" for name in names if getattr(options, name) not in (None, False)]


def read_source(options: Namespace) -> Instance:
    """Reads the instance that the arguments name, and prints its warnings."""
    return reading_of(options, table_choice(options)).instance


def reading_of(options: Namespace, choice: TableChoice) -> Reading:
    reading = read_one(options.source, options.instance, options.format, choice)
    if options.explain:
        print_report(options.source, reading.description, reading.report)
    print_warnings(options.source, reading.warnings)
    return reading


def add_schedule_reading(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--schedule-format",
        metavar="FORMAT",
        help=f"settle a schedule that can be read in two ways: {', '.join(SCHEDULE_FORMATS)}",
    )
    parser.add_argument("--schedule-sheet", metavar="NAME", help="as --sheet, for the schedule")
    parser.add_argument(
        "--schedule-columns",
        metavar="ROLE=COLUMN,...",
        help=f"as --columns, for the schedule: {', '.join(SCHEDULE_ROLES)}",
    )


def schedule_choice(options: Namespace) -> TableChoice:
    return TableChoice.of(options.schedule_sheet, options.schedule_columns, SCHEDULE_ROLES)


def read_given_schedule(path: str, instance: Instance, options: Namespace) -> Checked:
    """Reads and checks a schedule as the arguments say, and prints its warnings."""
    reading = read_schedule(path, instance, options.schedule_format, schedule_choice(options))
    if options.explain:
        print_report(path, "a schedule", reading.report)
    print_warnings(path, reading.warnings)
    return reading.checked


def print_report(origin: str, description: str, report: Report) -> None:
    lines = [f"{origin} is read as {description}"]
    lines += [f"  taken: {text}" for text in report.taken]
    lines += [f"  unused: {part}" for part in report.unused]
    say("\n".join(lines))


def print_warnings(origin: str, warnings: Iterable[str]) -> None:
    for text in warnings:
        warn(f"{origin}: {text}")


def add_algorithm(parser: ArgumentParser, default: str = DEFAULT_ALGORITHM) -> None:
    parser.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        default=default,
        help="the search to run (default: %(default)s)",
    )


def add_inference(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--inference",
        choices=INFERENCE_LEVELS,
        default=Settings().inference,
        help="how much is deduced at each node (default: %(default)s)",
    )


def add_seed(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="of hybrid's tabu search (default: 0)"
    )


def add_threads(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--threads", type=int, metavar="N", help=f"how many hybrid uses (default: {default})"
    )

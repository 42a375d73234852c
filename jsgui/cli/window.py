"""`jsgui [SOURCE [SCHEDULE...]]`: the window."""

import os
from argparse import SUPPRESS, ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from jsgui.app.shell.arrangement import INSPECT, SEARCH
from jsgui.app.system_check import check_system
from jsgui.cli.options import (
    add_algorithm,
    add_inference,
    add_schedule_reading,
    add_seed,
    add_source,
    add_threads,
    reading_of,
    reading_options,
    table_choice,
)
from jsgui.cli.saved_run import read_saved_run
from jsgui.cli.schedules import add_layout, own_instance, read_schedules, schedule_options
from jsgui.formats import Reading, ScheduleAmbiguityError
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.proof import is_proof
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.limits import check_limits
from jsgui.solver.settings import Settings
from jsgui.solver.threads import MOST_BY_DEFAULT, thread_count

if TYPE_CHECKING:
    from jsgui.app.assembly import AppWindow

SUMMARY = "Open a window to step through an exact job shop search, or to inspect schedules."
# The options of `solve` that the window refuses, and what it has instead.
ONLY_OF_SOLVE = {
    ("--json",): "the window prints no result",
    ("--output", "-o"): "the window exports a schedule from its File menu",
    ("--save",): "the window saves a run from its File menu",
    ("--start",): "open the schedule in the window, and search from it there",
    ("--nodes",): "the window shows the nodes in its tree",
    ("--proof",): "the window exports a proof from its File menu",
}


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, default="a small demonstration")
    parser.add_argument(
        "schedules", metavar="SCHEDULE", nargs="*", default=[], help="files of schedules to inspect"
    )
    add_schedule_reading(parser)
    add_layout(parser)
    add_algorithm(parser)
    add_inference(parser)
    add_seed(parser)
    add_threads(parser, f"one for each core but one, up to {MOST_BY_DEFAULT}")
    parser.add_argument("--run", action="store_true", help="start the search at full speed")
    parser.add_argument(
        "--time-limit", type=float, metavar="S", help="run, and pause after S seconds"
    )
    parser.add_argument(
        "--node-limit", type=int, metavar="N", help="run, and pause once the tree has N expanded"
    )
    for names in ONLY_OF_SOLVE:
        parser.add_argument(*names, nargs="?", const="", help=SUPPRESS)


def run(options: Namespace) -> int:
    _refuse_options_of_solve(options)
    settings = Settings(options.algorithm, options.inference, options.seed)
    limits = options.time_limit, options.node_limit
    check_limits(*limits)
    is_limited = limits != (None, None)
    if options.source is None and (given := reading_options(options)):
        raise InputError(f"{' and '.join(given)} can only apply to a file, so name the file too")
    threads = None if options.threads is None else thread_count(options.threads)
    # The window audits a run once it has the kernels.
    saved, reading = read_saved_run(options, audited=False), None
    is_unsettled = False
    has_proof = options.source is not None and is_proof(Path(options.source))
    if has_proof and (given := reading_options(options)):
        raise InputError(f"{' and '.join(given)} cannot apply to a proof")
    if is_limited and (saved or has_proof):
        raise InputError("a limit applies to a new search, and not to a saved run or a proof")
    runs_at_once, paths = options.run or is_limited, options.schedules
    if runs_at_once and options.layout == INSPECT:
        raise InputError("--layout inspect runs no search, so it takes neither --run nor a limit")
    if paths and (saved or has_proof):
        raise InputError("schedules open with an instance, and not with a saved run or a proof")
    instance = saved.record.instance if saved else None
    if options.source is not None and saved is None and not has_proof:
        earlier = None if reading_options(options) else _earlier_choice(Path(options.source))
        instance, reading = _read_source(options, earlier or table_choice(options))
        if reading is None:
            paths = [options.source, *paths]
        elif not (earlier or reading_options(options) or paths):
            is_unsettled = reading.report.is_doubtful
    try:
        schedules = read_schedules(paths, instance, options) if instance else []
    except ScheduleAmbiguityError:
        if runs_at_once or schedule_options(options):
            raise
        schedules = []  # the window asks
    check_system()
    # Importing Qt fails obscurely where the check does not pass.
    from jsgui.app.launch import show

    def prepare(window: "AppWindow") -> None:
        if saved:
            window.saved_runs.resume(saved, run_on=options.run)
        elif has_proof:
            window.opening.open(Path(options.source))
        elif reading and Path(options.source).is_file():
            window.opening.describe(Path(options.source), reading)
            if is_unsettled and not runs_at_once:
                window.opening.open(Path(options.source))
        if schedules:
            window.opening.show_schedules(schedules)
        elif paths:
            window.opening.open_schedules([Path(each) for each in paths])
        if layout := SEARCH if runs_at_once else options.layout:
            window.workspace.switch(layout)
        if is_limited:
            window.timed_solve.run_within(*limits)

    if saved:
        return show(saved.record.instance, saved.record.settings, prepare=prepare, threads=threads)
    return show(instance, settings, options.run and not is_limited, prepare, threads)


def _read_source(options: Namespace, choice: TableChoice) -> tuple[Instance, Reading | None]:
    """There is no reading if the source is a schedule that holds its instance."""
    may_be_schedule = os.path.isfile(options.source) and not reading_options(options)  # noqa: PTH113
    if may_be_schedule and options.layout == INSPECT and not options.schedules:
        with suppress(InputError):
            return own_instance(options.source, options), None
    try:
        reading = reading_of(options, choice)
    except InputError:
        if may_be_schedule:
            with suppress(InputError):
                return own_instance(options.source, options), None
        raise
    return reading.instance, reading


def _refuse_options_of_solve(options: Namespace) -> None:
    for (name, *_), reason in ONLY_OF_SOLVE.items():
        if getattr(options, name.lstrip("-")) is not None:
            raise InputError(f"{name} is an option of `jsgui solve`; {reason}")


def _earlier_choice(path: Path) -> TableChoice | None:
    """Recalls the choice made in the import dialog, unless the file's header has changed."""
    if not os.path.isfile(path):  # noqa: PTH113
        return None
    try:
        from jsgui.app.importing.remembered import recall
        from jsgui.app.shell.preferences import Preferences
        from jsgui.state.importing.table_file import TableFile
    except ImportError:  # The check of the system explains this later.
        return None
    earlier = recall(Preferences.of_user(), path)
    with suppress(InputError):
        if earlier and TableFile.of(path).titles(earlier.choice) == earlier.titles:
            return earlier.choice
    return None

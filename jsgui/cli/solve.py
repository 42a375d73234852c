"""`jsgui solve SOURCE`: a search without the window."""

import json
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack, closing
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING

from jsgui.cli.messages import announce_compiling
from jsgui.cli.options import (
    add_algorithm,
    add_inference,
    add_schedule_reading,
    add_seed,
    add_source,
    add_threads,
    read_given_schedule,
    read_source,
)
from jsgui.cli.outputs import Output, check_outputs, check_suffix, write_all
from jsgui.formats import write_schedule
from jsgui.formats.run import write_run
from jsgui.formats.writing import WORKBOOK, checked_suffix
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.record import Record
from jsgui.solver.result import Result
from jsgui.solver.settings import FASTEST_ALGORITHM, Settings
from jsgui.solver.threads import MOST_BY_DEFAULT, thread_count

if TYPE_CHECKING:
    from jsgui.cli.node_table import NodeTable

SUMMARY = "Search for a shortest schedule, without a window."


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser)
    add_algorithm(parser, FASTEST_ALGORITHM)
    add_inference(parser)
    add_seed(parser)
    add_threads(parser, f"one for each core, up to {MOST_BY_DEFAULT}")
    parser.add_argument("--start", metavar="SCHEDULE", help="a feasible schedule to improve on")
    add_schedule_reading(parser)
    parser.add_argument("--time-limit", type=float, metavar="S", help="stop after S seconds")
    parser.add_argument("--node-limit", type=int, metavar="N", help="stop after N expanded nodes")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write the best schedule, as .csv, .json or .xlsx"
    )
    parser.add_argument("--nodes", metavar="FILE.csv", help="write the tree, a row for each node")
    parser.add_argument("--save", metavar="RUN.jsrun", help="save the search, for the window")
    parser.add_argument(
        "--proof", metavar="FILE", help="write a proof of the lower bound; gzipped if FILE is .gz"
    )


def run(options: Namespace) -> int:
    instance = read_source(options)
    names = options.output, options.nodes, options.save, options.proof
    check_outputs(names, {"instance": options.source})
    # The result is never worse, so it alone may replace the schedule that it started from.
    check_outputs(names[1:], {"schedule": options.start})
    if options.output is not None:
        checked_suffix(options.output, WORKBOOK)
    check_suffix(options.nodes, ".csv", ".tsv")
    start = _start(instance, options)
    with ExitStack() as stack:
        table = None
        if options.nodes is not None:
            from jsgui.cli.node_table import NodeTable

            table = stack.enter_context(closing(NodeTable(instance, options.nodes)))
        result, record = _search(instance, start, table, options)
        text = json.dumps(_as_object(result)) if options.json else _as_text(result, start)
        return write_all(text, _outputs(result, record, table, options))


def _start(instance: Instance, options: Namespace) -> Schedule | None:
    if options.start is not None:
        return read_given_schedule(options.start, instance, options).schedule_to_beat()
    if options.schedule_format or options.schedule_sheet or options.schedule_columns:
        raise InputError("--schedule-format, -sheet and -columns apply only with --start")
    return None


def _outputs(
    result: Result, record: Record, table: "NodeTable | None", options: Namespace
) -> list[Output]:
    from jsgui.cli.proving import prove

    outputs = [
        Output(options.output, partial(write_schedule, result.schedule)),
        Output(options.save, partial(write_run, record, Cursor(record.last_step))),
        *([Output(options.nodes, table.save)] if table else []),
        Output(
            options.proof, partial(prove, result, record.lower, options.time_limit), is_slow=True
        ),
    ]
    return [output for output in outputs if output.path is not None]


def _search(
    instance: Instance, start: Schedule | None, table: "NodeTable | None", options: Namespace
) -> tuple[Result, Record]:
    # The other commands start faster without these.
    from jsgui.cli.progress import progress_line
    from jsgui.solver.search import MEMORY_CAP
    from jsgui.solver.solve import solve_and_record

    settings = Settings(options.algorithm, options.inference, options.seed)
    limits = options.time_limit, options.node_limit
    memory_cap = 0 if options.save is None else MEMORY_CAP
    threads = thread_count(options.threads)
    announce_compiling()
    with progress_line(instance.name) as on_progress:
        return solve_and_record(
            instance,
            settings,
            *limits,
            on_progress,
            memory_cap,
            threads,
            start,
            table.add if table else None,
        )


def _as_object(result: Result) -> dict[str, object]:
    return {
        "instance": result.instance.name,
        "algorithm": result.algorithm,
        "status": result.status,
        "makespan": result.makespan,
        "lower_bound": result.lower_bound,
        "root_lower_bound": result.root_lower_bound,
        "expanded": result.expanded,
        "generated": result.generated,
        "seconds": round(result.seconds, 6),
        "schedule": [asdict(operation) for operation in result.schedule],
    }


def _as_text(result: Result, start: Schedule | None) -> str:
    instance = result.instance
    status = result.status.replace("_limit", " limit reached")
    before = "" if start is None else f" ({instance.units(start.makespan)} at the start)"
    rows = {
        "instance": f"{instance.name} ({instance.job_count} x {instance.machine_count})",
        "algorithm": result.algorithm,
        "status": status,
        "makespan": f"{result.makespan}{before}",
        "lower bound": f"{result.lower_bound} ({result.root_lower_bound} at the root)",
        "nodes": f"{result.expanded:,} expanded, {result.generated:,} generated",
        "seconds": f"{result.seconds:.2f}",
    }
    return "\n".join(f"{label:13}{value}" for label, value in rows.items())

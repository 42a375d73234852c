"""`jsgui solve SOURCE`: a search without the window."""

import json
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from pathlib import Path

from jsgui.cli.options import add_algorithm, add_inference, add_source, read_source
from jsgui.formats import write_schedule
from jsgui.formats.saving import check_writable
from jsgui.formats.writing import checked_suffix
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.result import Result

SUMMARY = "Search for a shortest schedule, without a window."


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser)
    add_algorithm(parser)
    add_inference(parser)
    parser.add_argument("--time-limit", type=float, metavar="S", help="stop after S seconds")
    parser.add_argument("--node-limit", type=int, metavar="N", help="stop after N expanded nodes")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write the best schedule, as .csv or .json"
    )


def run(options: Namespace) -> int:
    instance = read_source(options)
    if options.output is not None:
        _check_output(Path(options.output), Path(options.source))
    result = _search(instance, options)
    try:
        print(json.dumps(_as_object(result)) if options.json else _as_text(result), flush=True)
    finally:
        # A closed pipe must not cost the file, nor a full disk the printed result.
        if options.output is not None:
            write_schedule(result.schedule, options.output)
    return 0


def _check_output(output: Path, source: Path) -> None:
    check_writable(output)
    checked_suffix(output)
    if output.is_file() and source.is_file() and output.samefile(source):
        raise InputError(f"the schedule would overwrite the instance {source}; name another file")


def _search(instance: Instance, options: Namespace) -> Result:
    # The other commands start faster without these.
    from jsgui.cli.progress import progress_line
    from jsgui.solver.cache import is_warm
    from jsgui.solver.solve import solve

    if not is_warm():
        print("Compiling the solver. This takes some seconds, and happens once.", file=sys.stderr)
    with progress_line(instance.name) as on_progress:
        return solve(
            instance,
            options.algorithm,
            inference=options.inference,
            time_limit=options.time_limit,
            node_limit=options.node_limit,
            on_progress=on_progress,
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


def _as_text(result: Result) -> str:
    instance = result.instance
    status = result.status.replace("_limit", " limit reached")
    rows = {
        "instance": f"{instance.name} ({instance.job_count} x {instance.machine_count})",
        "algorithm": result.algorithm,
        "status": status,
        "makespan": result.makespan,
        "lower bound": f"{result.lower_bound} ({result.root_lower_bound} at the root)",
        "nodes": f"{result.expanded:,} expanded, {result.generated:,} generated",
        "seconds": f"{result.seconds:.2f}",
    }
    return "\n".join(f"{label:13}{value}" for label, value in rows.items())

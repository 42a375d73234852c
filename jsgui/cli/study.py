"""`jsgui study SOURCE...`: many instances times several algorithms, and a report."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from jsgui.cli.messages import compile_solver, say, warn
from jsgui.cli.options import add_inference, add_seed, add_table_choice, add_threads, table_choice
from jsgui.formats.errors import counted
from jsgui.formats.saving import save
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.strategy import STRATEGIES
from jsgui.solver.threads import cores
from jsgui.study.folder import REPORT, RESULTS, load_study
from jsgui.study.manifest import Plan
from jsgui.study.results import Row
from jsgui.study.sources import gather, is_pattern
from jsgui.study.task import Task

if TYPE_CHECKING:
    from jsgui.study.ledger import Ledger

SUMMARY = "Run algorithms on many instances, and compare them."
SOME_RUN_FAILED = 1
_PAPERS_ALGORITHMS = "brucker,pidfs,pidfs-is"

Runner = Callable[[Sequence[Task]], Generator[Row, None, None]]


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "sources",
        metavar="SOURCE",
        nargs="+",
        help="a name from `jsgui list`, a pattern such as 'la*', a file or a folder",
    )
    add("-o", "--out", required=True, metavar="DIR", help="the study's folder")
    add(
        "--algorithms",
        default=_PAPERS_ALGORITHMS,
        metavar="A,B",
        help=f"some of {', '.join(ALGORITHMS)} (default: %(default)s)",
    )
    add_inference(parser)
    add("--time-limit", type=float, metavar="S", help="stop each run after S seconds")
    add("--node-limit", type=int, metavar="N", help="stop each run after N expanded nodes")
    add_seed(parser)
    add_threads(parser, "1 for each run")
    add("--format", help="settle files that can be read in two ways, as the error suggests")
    add_table_choice(parser)
    add("--jobs", type=int, metavar="N", help="how many runs at a time (default: 1)")
    add("--dask", metavar="ADDRESS", help="send the runs to this Dask scheduler instead")
    parser.epilog = "The same command resumes a study. The exit status is 1 if a run failed."


def run(options: Namespace) -> int:
    _check_extra(options.dask is not None)
    from jsgui.study.ledger import open_ledger

    plan, folder = _plan(options), Path(options.out)
    _check_places(options, folder)
    instances = gather(options.sources, warn, options.format, table_choice(options))
    total = len(instances) * len(plan.algorithms)
    with open_ledger(folder, plan, instances) as ledger:
        if done := total - len(ledger.pending):
            say(f"resuming: {done:,} of {counted(total, 'run')} done")
        if ledger.pending:
            if warning := load_study(folder).warning:
                warn(warning)
            with _runner(options, plan) as runner:
                _work(ledger, runner, total)
        return _report(folder)


def _check_extra(with_dask: bool) -> None:
    needed = ["scipy", "matplotlib", *(["dask", "distributed"] if with_dask else [])]
    if missing := [name for name in needed if find_spec(name) is None]:
        raise InputError(
            f"a study needs {', '.join(missing)}. Install the extra `study`: "
            f"{sys.executable} -m pip install 'jsgui[study]'"
        )


def _plan(options: Namespace) -> Plan:
    algorithms = tuple(dict.fromkeys(options.algorithms.replace(",", " ").split()))
    limits = options.time_limit, options.node_limit
    threads = 1 if options.threads is None else options.threads
    plan = Plan(algorithms, options.inference, *limits, options.seed, threads)
    plan.check()
    return plan


def _check_places(options: Namespace, folder: Path) -> None:
    if options.jobs is not None and options.jobs < 1:
        raise InputError(f"--jobs must be 1 or more, not {options.jobs}")
    if options.jobs is not None and options.dask is not None:
        raise InputError("--jobs does not go with --dask: the cluster's workers set the pace")
    for source in options.sources:
        searched = Path(source).parent if is_pattern(source) else source
        if not catalogue.find(source) and os.path.realpath(searched) == os.path.realpath(folder):
            raise InputError(f"{folder} is searched for instances; give --out a folder of its own")


@contextmanager
def _runner(options: Namespace, plan: Plan) -> Iterator[Runner]:
    if options.dask is not None:
        from jsgui.study.cluster import connect, run_on_cluster

        with connect(options.dask, warn) as client:
            yield partial(run_on_cluster, client=client)
        return
    from jsgui.study.processes import run_on_processes

    jobs = options.jobs or 1
    uses_threads = any(STRATEGIES[name].beside_tree for name in plan.algorithms)
    threads = plan.threads if uses_threads else 1
    if jobs * threads > cores():
        users = f"{jobs} runs" if threads == 1 else f"{jobs * threads} threads"
        warn(f"{users} will share {counted(cores(), 'core')}, which distorts their times")
    compile_solver()
    yield partial(run_on_processes, jobs=jobs)


def _work(ledger: "Ledger", runner: Runner, total: int) -> None:
    from tqdm import tqdm

    done = total - len(ledger.pending)
    bar = tqdm(total=total, initial=done, unit="run", disable=None, leave=False, dynamic_ncols=True)
    try:
        with bar, closing(runner(ledger.pending)) as rows:
            for row in rows:
                ledger.add(row)
                done += 1
                outcome = row.error or f"{row.makespan} in {row.seconds:.2f} s"
                news = f"{row.algorithm} on {row.instance}: {row.status}, {outcome}"
                if row.failed or bar.disable:
                    bar.write(f"[{done}/{total}] {news}", file=sys.stderr)
                bar.set_postfix_str(news, refresh=False)
                bar.update()
    except KeyboardInterrupt:
        say(f"{done:,} of {counted(total, 'run')} done; the same command resumes")
        raise


def _report(folder: Path) -> int:
    from jsgui.study.plots import save_plots
    from jsgui.study.report import report_text

    study = load_study(folder)
    text = report_text(study)
    plots = save_plots(study)
    pictures = "".join(f"\n![{plot.stem.replace('-', ' ')}]({plot.name})\n" for plot in plots)
    save(folder / REPORT, (text + pictures).encode())
    print(text, end="", flush=True)
    say(f"{folder} holds {', '.join([RESULTS, REPORT, *(plot.name for plot in plots)])}")
    return SOME_RUN_FAILED if any(row.failed for row in study.rows) else 0

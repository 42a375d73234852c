"""Solving without a window: limits, Ctrl+C and progress."""

import math
import time
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import replace
from functools import partial
from threading import Event

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver import buffers
from jsgui.solver.limits import check_limits
from jsgui.solver.recording.node_stream import NodeRow
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.solver.result import Progress, Result
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.solver.threads import ThreadGroup, thread_count
from jsgui.solver.tree import UNLIMITED
from jsgui.solver.warmup import warm_up, warm_up_unless_small

PROGRESS_SECONDS = 0.2
UNCOMPILED_SECONDS = 3.0  # a search that takes longer leaves the processor to the compiler


def solve_and_record(
    instance: Instance,
    settings: Settings,
    time_limit: float | None,
    node_limit: int | None,
    on_progress: Callable[[Progress], None] | None = None,
    memory_cap: int = 0,
    threads: int | None = 1,
    start: Schedule | None = None,
    on_node: Callable[[NodeRow], None] | None = None,
) -> tuple[Result, Record]:
    """`start` is a feasible schedule to beat. `on_node` gets each node, the root first.

    An uncompiled search that does not end soon is dropped, so it uses up no time limit. `on_node`
    then gets the root again.
    """
    check_limits(time_limit, node_limit)
    threads, seconds = thread_count(threads), math.inf if time_limit is None else time_limit
    first = Start(instance) if start is None else Start.from_schedule(start)
    search_for = partial(
        _search, first, settings, node_limit, on_progress, on_node, memory_cap, threads
    )
    if warm_up_unless_small(instance):
        result, record = search_for(min(seconds, UNCOMPILED_SECONDS))
        if result.status != "time_limit" or seconds == 0:
            return result, record
        try:
            warm_up()
        except KeyboardInterrupt:
            return replace(result, status="interrupted"), record
    return search_for(seconds)


def _search(
    start: Start,
    settings: Settings,
    node_limit: int | None,
    on_progress: Callable[[Progress], None] | None,
    on_node: Callable[[NodeRow], None] | None,
    memory_cap: int,
    threads: int,
    seconds: float,
) -> tuple[Result, Record]:
    instance, began = start.instance, time.perf_counter()
    search = Search(start, settings, memory_cap)
    if on_node:
        search.stream_nodes(on_node)
    search.use_threads(threads)
    nodes = UNLIMITED if node_limit is None else min(int(node_limit), UNLIMITED)
    status = _run(search, began + seconds, nodes, on_progress)
    search.collect()
    search.end_stream()
    record = search.snapshot()
    found = [(each.seconds, each.schedule) for each in record.incumbents]
    if not found:
        found = [(time.perf_counter() - began, buffers.dispatched_schedule(instance))]
    schedule, (expanded, generated) = found[-1][1], _node_counts(record)
    return Result(
        instance=instance,
        algorithm=settings.algorithm,
        status="optimal" if record.lower >= schedule.makespan else status,
        makespan=instance.units(schedule.makespan),
        lower_bound=instance.units(record.lower),
        root_lower_bound=instance.units(record.root_lower),
        expanded=expanded,
        generated=generated,
        seconds=time.perf_counter() - began,
        schedule=schedule,
        history=tuple((at, instance.units(each.makespan)) for at, each in found),
    ), record


def _run(
    search: Search, deadline: float, node_limit: int, on_progress: Callable[[Progress], None] | None
) -> str:
    """Search in another thread, so that this one can watch the clock and hear Ctrl+C."""
    stop, latest = Event(), search.snapshot()

    def work() -> None:
        nonlocal latest
        while not (stop.is_set() or search.finished) and search.advance(node_limit=node_limit):
            latest = search.snapshot()

    with ThreadGroup("jsgui-solve") as group:
        try:
            job = group.submit(work)
            while not job.done() and (left := deadline - time.perf_counter()) > 0:
                wait([job], min(left, PROGRESS_SECONDS))
                if on_progress:
                    on_progress(_progress(latest))
            status = "node_limit" if job.done() else "time_limit"
        except KeyboardInterrupt:
            return "interrupted"
        finally:
            stop.set()
            search.halt()
    job.result()
    return status


def _progress(record: Record) -> Progress:
    units = record.instance.units
    makespan = units(record.incumbents[-1].makespan) if record.incumbents else None
    return Progress(makespan, units(record.lower), *_node_counts(record), record.seconds)


def _node_counts(record: Record) -> tuple[int, int]:
    """Count the expanded and the generated nodes, those of the fast tree included."""
    fast = fast_nodes(record.work_periods)
    return record.expanded + fast, record.generated + 2 * fast

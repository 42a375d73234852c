"""What `import jsgui` offers."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from jsgui.formats import InputWarning, read
from jsgui.formats.cells.choice import SCHEDULE_ROLES, TableChoice
from jsgui.formats.schedules.given import LabelledSchedule, given_schedule
from jsgui.formats.schedules.series import given_series, warnings_of
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.report import ScheduleReport
from jsgui.problem.schedule import Schedule
from jsgui.solver.result import Progress, Result
from jsgui.solver.settings import DEFAULT_ALGORITHM, FASTEST_ALGORITHM, Settings

__all__ = ["InputError", "Instance", "check", "read", "show", "solve"]


def check(
    instance: Instance,
    schedule: object = None,
    *,
    starts: object = None,
    orders: object = None,
    sequence: object = None,
    format: str | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str | int | None] | None = None,
) -> ScheduleReport:
    """Report what is wrong with a schedule, or else why it is this long and what would shorten it.

    Give one of these, in lists or NumPy arrays, with jobs and machines counted from 0:

    schedule  a file, a result, a report, or rows with headings, such as a DataFrame
    starts    the start times, by job and step
    orders    the jobs on each machine, in order
    sequence  a job for each of its operations; each in turn goes last on its machine

    `format`, `sheet` and `columns` say how to read a file or rows.
    """
    _require_instance("check", instance)
    choice = TableChoice.of(sheet, columns, SCHEDULE_ROLES)
    numbers = {"starts": starts, "orders": orders, "sequence": sequence}
    given = _given(instance, schedule, format=format, choice=choice, **numbers)
    return ScheduleReport(given.checked, given.label)


def solve(
    instance: Instance,
    algorithm: str = FASTEST_ALGORITHM,
    *,
    inference: str = "full",
    time_limit: float | None = None,
    node_limit: int | None = None,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    threads: int | None = None,
    start: object = None,
) -> Result:
    """Find a shortest schedule. A limit or Ctrl+C gives the best so far, with a lower bound.

    `time_limit` is in seconds, and `node_limit` counts expanded nodes. Only the hybrid uses
    more than one of `threads`; by default it has one for each core, up to four. `start` is a
    feasible schedule, as `check` takes it, and the result is never worse.
    """
    from jsgui.solver.solve import solve_and_record

    settings = Settings(algorithm, inference, seed)
    _require_instance("solve", instance)
    to_beat = None if start is None else _given(instance, start).checked.schedule_to_beat()
    limits = time_limit, node_limit
    return solve_and_record(instance, settings, *limits, on_progress, 0, threads, to_beat)[0]


def show(
    instance: Instance | None = None,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    inference: str = "full",
    run: bool = False,
    schedules: Iterable[object] = (),
) -> None:
    """Open the window on an instance, or on the demo. `run` starts the search at full speed.

    `schedules` opens the Inspect layout on a series. Each is a report, a result, a file or rows.
    """
    from jsgui.app import own_process
    from jsgui.app.system_check import check_system

    if not isinstance(instance, Instance | None):
        raise InputError("show takes an instance: use jsgui.read(source) or jsgui.Instance(jobs)")
    settings = Settings(algorithm=algorithm, inference=inference)
    series = _series(instance, schedules)
    check_system()
    if own_process.is_needed():
        own_process.show(instance, settings, run, series)
        return
    from jsgui.app.launch import show as open_window

    open_window(instance, settings, run=run, schedules=series)


def _series(instance: Instance | None, schedules: object) -> list[LabelledSchedule]:
    is_one = isinstance(schedules, str | os.PathLike | Schedule) or hasattr(schedules, "columns")
    sources = list(schedules) if isinstance(schedules, Iterable) and not is_one else [schedules]
    if not sources or schedules is None:
        return []
    if instance is None:
        raise InputError("schedules need their instance: jsgui.show(shop, schedules=[...])")
    series = []
    for index, source in enumerate(sources):
        try:
            series += (found := given_series(instance, source))
        except InputError as error:
            raise InputError(f"schedules[{index}]: {error}") from None
        for text in warnings_of(found):
            warnings.warn(f"schedules[{index}]: {text}", InputWarning, stacklevel=3)
    return series


def _require_instance(user: str, instance: object) -> None:
    if not isinstance(instance, Instance):
        raise InputError(
            f"{user} needs an Instance, such as jsgui.read gives, not {instance!r:.60}"
        )


def _given(instance: Instance, source: object, **options: Any) -> LabelledSchedule:
    """Take a schedule, and warn the caller of the public function of what its reading assumed."""
    given = given_schedule(instance, source, **options)
    origin = os.fspath(source) if isinstance(source, str | os.PathLike) else "the rows"
    for text in given.warnings:
        warnings.warn(f"{origin}: {text}", InputWarning, stacklevel=3)
    return given

"""Turns a schedule in any form that a program may hand over into a checked one, with a label."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.schedules.reading import read_schedule, read_schedule_rows
from jsgui.problem import encodings, violations
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.report import ScheduleReport, label_and_check
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Checked
from jsgui.solver.result import Result

UNNAMED = "schedule"
_NUMBERS = "say what the numbers are: jsgui.check(shop, starts=...), orders=... or sequence=..."


class LabelledSchedule(NamedTuple):
    """The label is a file's name, a result's algorithm, or `UNNAMED`."""

    label: str
    checked: Checked
    warnings: tuple[str, ...] = ()


def given_schedule(
    instance: Instance,
    source: object = None,
    *,
    starts: object = None,
    orders: object = None,
    sequence: object = None,
    format: str | None = None,
    choice: TableChoice = NO_CHOICE,
) -> LabelledSchedule:
    """`source` is a file, a result, a report, a `Schedule`, or rows with headings."""
    if sum(each is not None for each in (source, starts, orders, sequence)) != 1:
        raise InputError(
            "give one schedule: a file, a result or rows, or starts, orders or sequence"
        )
    if isinstance(source, str | os.PathLike):
        reading = read_schedule(source, instance, format, choice)
        return LabelledSchedule(Path(source).name, reading.checked, reading.warnings)
    if source is not None and not isinstance(source, ScheduleReport | Result | Schedule):
        reading = read_schedule_rows(_records(source), instance, format, choice)
        return LabelledSchedule(UNNAMED, reading.checked, reading.warnings)
    if format is not None or choice != NO_CHOICE:
        raise InputError("format, sheet and columns apply only to a file or to rows")
    if isinstance(source, ScheduleReport):
        label, checked = label_and_check(source)
        return LabelledSchedule(label, _carried_over(checked, instance))
    if isinstance(source, Result | Schedule):
        label, own = (
            (source.algorithm, source.schedule) if isinstance(source, Result) else (UNNAMED, source)
        )
        return LabelledSchedule(label, _carried_over(violations.check(own), instance))
    if starts is not None:
        return LabelledSchedule(UNNAMED, encodings.from_starts(instance, starts))
    if orders is not None:
        return LabelledSchedule(UNNAMED, encodings.from_orders(instance, orders))
    return LabelledSchedule(UNNAMED, encodings.from_sequence(instance, sequence))


def _carried_over(checked: Checked, instance: Instance) -> Checked:
    """A schedule of a shop with the same routes is checked against this shop's durations."""
    old, start = checked.schedule.instance, checked.schedule.start
    if old is instance:
        return checked
    if old.jobs == instance.jobs:
        return replace(checked, schedule=Schedule(instance, start))
    if not (
        np.array_equal(old.job, instance.job) and np.array_equal(old.machine, instance.machine)
    ):
        raise InputError(
            f"the schedule is for {old.name}, whose jobs differ from {instance.name}'s"
        )
    if checked.makespan is None:
        return replace(checked, schedule=Schedule(instance, start))
    times = {each: old.units(start[each]) for each in checked.placed}
    return encodings.from_starts(instance, list(map(times.get, range(len(start)))))


def _records(source: Any) -> list[Any] | dict[str, Any]:
    """Gives a table of any library as JSON would hold it."""
    if hasattr(source, "to_dicts"):  # Polars
        source = source.to_dicts()
    elif hasattr(source, "columns") and hasattr(source, "reset_index"):  # pandas
        keys = [name for name in source.index.names if name not in (None, *source.columns)]
        source = (source.reset_index(keys) if keys else source).to_dict("records")
    elif isinstance(source, np.ndarray) and source.dtype.names:
        source = {name: source[name] for name in source.dtype.names}
    rows = _plain(source)
    if isinstance(rows, dict):
        return rows
    if not isinstance(rows, list):
        raise InputError(f"a schedule is a file, a result, a report or rows, not {source!r:.60}")
    if not rows or isinstance(rows[0], dict):
        return rows
    header, *body = rows
    if not (isinstance(header, list) and all(isinstance(each, str) for each in header)):
        raise InputError(f"rows need headings such as job, operation and start; or {_NUMBERS}")
    for number, row in enumerate(body, 1):
        if not isinstance(row, list) or len(row) > len(header):
            raise InputError(f"row {number} does not fit the {len(header)} headings: {row!r:.60}")
    return [dict(zip(header, row, strict=False)) for row in body if row]


def _plain(value: Any) -> Any:
    if isinstance(value, str | int | float | bytes):
        return value
    if is_dataclass(value):
        value = vars(value)
    elif hasattr(value, "_asdict"):
        value = {key: each for key, each in value._asdict().items() if key != "Index"}
    elif isinstance(value, np.ndarray):
        value = list(value) if value.ndim else value.item()
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    return list(map(_plain, value)) if isinstance(value, Iterable) else value

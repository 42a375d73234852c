"""Writes instances and schedules as files that jsgui reads back."""

import csv
import io
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Any

from jsgui.formats.instances.nested.structured import VERSION
from jsgui.formats.instances.rows import standard
from jsgui.formats.instances.tables.table import NAME_COLUMN, OWN_COLUMNS
from jsgui.formats.names import escaped
from jsgui.formats.saving import save
from jsgui.problem.analysis import slack
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Checked, check

Destination = str | os.PathLike[str]
SCHEDULE_COLUMNS = (*OWN_COLUMNS[:-1], "start", "end")
SLACK_COLUMN = "slack"
WORKBOOK = ".xlsx"
_UNWRITTEN = {".xlsx", ".xls", ".ods", ".dzn", ".fjs", ".job", ".jsrun", ".png", ".svg", ".pdf"}


def write_instance(instance: Instance, destination: Destination) -> None:
    """Writes CSV, TSV or JSON where the suffix says so, and otherwise standard text."""
    suffix = checked_suffix(destination)
    if suffix == ".json":
        records = ({"machine": m, "duration": d} for job in instance.jobs for m, d in job)
        operations = _with_name_key(instance, "name", records)
        jobs = [
            {"name": name, "operations": list(islice(operations, len(job)))}
            for name, job in zip(instance.job_names, instance.jobs, strict=True)
        ]
        head = {"name": instance.name, "machines": instance.machine_names}
        _save_json(destination, "jsgui-instance", head, "jobs", jobs)
    elif suffix in (".csv", ".tsv"):
        pairs = zip(_identities(instance), instance.duration, strict=True)
        rows = [[*row, instance.time_text(duration)] for row, duration in pairs]
        for machine, name in enumerate(instance.machine_names):
            if not len(instance.on_machine[machine]):
                rows.append(["", "", machine, "", escaped(name), ""])
        _save_table(destination, _with_name_column(instance, OWN_COLUMNS, rows))
    else:
        save(destination, standard.text_of(instance).encode())


def write_schedule(schedule: Schedule, destination: Destination) -> None:
    """Writes JSON or a workbook where the suffix says so, and otherwise a table."""
    suffix = checked_suffix(destination, WORKBOOK)
    if suffix == WORKBOOK:
        write_checked(check(schedule), destination)
        return
    if suffix != ".json":
        write_schedule_csv(schedule, destination)
        return
    instance = schedule.instance
    head = {"instance": instance.name, "makespan": instance.units(schedule.makespan)}
    records = _with_name_key(instance, NAME_COLUMN, map(asdict, schedule))
    _save_json(destination, "jsgui-schedule", head, "schedule", records)


def write_schedule_csv(schedule: Schedule, destination: Destination) -> None:
    _save_table(destination, _schedule_table(schedule))


def write_checked(checked: Checked, destination: Destination) -> None:
    """Writes a workbook where the suffix says so, and otherwise a table with each row's slack."""
    if checked.makespan is None:
        raise InputError(f"cannot write {os.fspath(destination)}: the orders give no schedule")
    if checked_suffix(destination, WORKBOOK) == WORKBOOK:
        from jsgui.formats.schedule_workbook import workbook_bytes  # openpyxl is slow to import

        save(destination, workbook_bytes(checked))
        return
    header, *rows = _schedule_table(checked.schedule)
    spare, time_text = slack(checked.schedule), checked.schedule.instance.time_text
    rows = [
        [*rows[row], time_text(spare[row]) if checked.feasible else ""] for row in checked.placed
    ]
    _save_table(destination, [[*header, SLACK_COLUMN], *rows])


def checked_suffix(destination: Destination, *also: str) -> str:
    """Refuses a suffix that promises another format than the file would have."""
    suffix = Path(destination).suffix.casefold()
    if suffix in _UNWRITTEN and suffix not in also:
        usual = ", ".join((".csv", *also))
        raise InputError(f"cannot write {os.fspath(destination)} as {suffix}; use {usual} or .json")
    return suffix


def _schedule_table(schedule: Schedule) -> list[Sequence[Any]]:
    time_text = schedule.instance.time_text
    parts = zip(_identities(schedule.instance), schedule.start, schedule.end, strict=True)
    rows = [[*row, time_text(start), time_text(end)] for row, start, end in parts]
    return _with_name_column(schedule.instance, SCHEDULE_COLUMNS, rows)


def _identities(instance: Instance) -> list[list[Any]]:
    jobs, machines = (
        [*map(escaped, each)] for each in (instance.job_names, instance.machine_names)
    )
    columns = instance.job.tolist(), instance.position.tolist(), instance.machine.tolist()
    return [
        [job, step, machine, jobs[job], machines[machine]]
        for job, step, machine in zip(*columns, strict=True)
    ]


def _with_name_key(
    instance: Instance, key: str, records: Iterable[dict[str, Any]]
) -> Iterator[dict[str, Any]]:
    for operation, record in enumerate(records):
        yield (
            record | {key: instance.name_in_job(operation)} if instance.operation_names else record
        )


def _with_name_column(
    instance: Instance, header: Sequence[str], rows: list[list[Any]]
) -> list[Sequence[Any]]:
    """Adds the operations' names to the first rows, if the instance has any."""
    if instance.operation_names is None:
        return [header, *rows]
    names = (escaped(name) for job in instance.operation_names for name in job)
    return [[*header, NAME_COLUMN], *([*row, next(names, "")] for row in rows)]


def _save_table(destination: Destination, rows: Iterable[Iterable[Any]]) -> None:
    separator = "\t" if Path(destination).suffix.casefold() == ".tsv" else ","
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows(rows)
    text = buffer.getvalue()
    # Excel needs the byte-order mark to read anything but ASCII.
    save(destination, text.encode("utf-8" if text.isascii() else "utf-8-sig"))


def _save_json(
    destination: Destination, kind: str, head: dict[str, Any], key: str, items: Iterable[Any]
) -> None:
    """Writes one item a line, which is short enough to read and to compare."""
    fields = {"format": kind, "version": VERSION, **head}
    lines = [f'  "{name}": {json.dumps(value)},' for name, value in fields.items()]
    body = ",\n".join(f"    {json.dumps(item)}" for item in items)
    save(destination, "\n".join(["{", *lines, f'  "{key}": [', body, "  ]", "}", ""]).encode())

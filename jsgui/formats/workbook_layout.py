"""The layout of the workbook that jsgui writes for a schedule, and how it is read back."""

import re
from collections.abc import Sequence
from dataclasses import replace

from jsgui.formats.cells.sheet import Row, Sheet
from jsgui.problem.instance import Instance, told_apart

MACHINE_HEADINGS = ("Machine", "Job", "Operation", "Start", "End", "Duration", "Slack")
JOB_HEADINGS = ("Job", "Start", "End", "Waiting", "Critical")
VIOLATION_HEADINGS = ("Kind", "Violation")
_LONGEST_NAME = 32_000  # a cell holds little more
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def cell_text(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)[:_LONGEST_NAME].strip()


def labels(names: Sequence[str]) -> tuple[str, ...]:
    """Gives the names as cells can hold them, and no two alike."""
    return told_apart(list(map(cell_text, names)))


def step_labels(instance: Instance) -> list[tuple[str, ...]]:
    names = instance.operation_names or [[""] * len(job) for job in instance.jobs]
    return list(map(labels, names))


def numbered(sheets: list[Sheet], instance: Instance) -> list[Sheet] | None:
    """Gives the machines' lists with numbers from 1 for names, then any sheets that were added.

    So no name is mistaken for a number, a total or an error. Any other workbook gives None.
    """
    own = [sheet for sheet in sheets if _is_headed(sheet, MACHINE_HEADINGS)]
    if len(own) != 1:
        return None
    machines, jobs = (
        _numbers(labels(each)) for each in (instance.machine_names, instance.job_names)
    )
    steps = list(map(_numbers, step_labels(instance)))
    header, *body = own[0].rows
    rows = [_without_slack(header, header.cells[:3])]
    for row in body:
        machine, job = machines.get(row.text(0)), jobs.get(row.text(1))
        step = steps[job - 1].get(row.text(2)) if job else None
        if not (machine and step):
            return None
        rows.append(_without_slack(row, [str(machine), str(job), str(step)]))
    headings = MACHINE_HEADINGS, JOB_HEADINGS, VIOLATION_HEADINGS
    added = [sheet for sheet in sheets if not any(_is_headed(sheet, each) for each in headings)]
    return [replace(own[0], rows=rows), *added]


def _is_headed(sheet: Sheet, headings: tuple[str, ...]) -> bool:
    first = tuple(sheet.rows[0].cells[: len(headings)]) if sheet.rows else ()
    return sheet.kind == "workbook" and first == headings


def _numbers(names: Sequence[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(names, 1)}


def _without_slack(row: Row, identity: list[str]) -> Row:
    slack = MACHINE_HEADINGS.index("Slack")
    return Row(row.at, [*identity, *row.cells[3:slack], "", *row.cells[slack + 1 :]])

"""Reads a sheet that puts tasks in jobs, beside one that gives each task's machine and time."""

from dataclasses import replace
from functools import partial

from jsgui.formats import names
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import Sheet
from jsgui.formats.context import Context, Entry
from jsgui.formats.errors import FlexibleError, PlaceError, quoted
from jsgui.formats.instances.assembly import Operation, assemble
from jsgui.formats.instances.grouping import JobRows, filled_down
from jsgui.formats.instances.operation_names import with_own_names
from jsgui.problem.instance import Instance


def entries(sheet: Sheet, others: list[Sheet], name: str) -> list[Entry]:
    """Finds an instance if the sheet names no jobs, and another lists its tasks under jobs."""
    tasks = Columns(sheet, sheet.header_index)
    if tasks.all(Role.JOB) or not all(map(tasks.all, (Role.STEP, Role.MACHINE, Role.DURATION))):
        return []
    own = tasks.all(Role.STEP)[0]
    known = set(map(names.key, tasks.texts(own))) - {""}
    for other in others:
        for index in range(min(len(other.rows), 5)) if other is not sheet else ():
            jobs = Columns(replace(other, rows=other.rows[index : index + 200]), 0)
            for column in jobs.all(Role.STEP) if jobs.all(Role.JOB) else ():
                named = set(map(names.key, jobs.texts(column))) - {""}
                if 2 * len(named & known) > len(named):
                    return [Entry(name, "table", partial(_read, sheet, own, other, index, column))]
    return []


def _read(
    sheet: Sheet, own: int, other: Sheet, index: int, column: int, context: Context
) -> Instance:
    """The tasks' codes stand in column `own` of `sheet`, and in `column` of `other`."""
    tasks = Columns(sheet, sheet.header_index, {"code": own})
    jobs = Columns(other, index, {"code": column})
    machine, duration = tasks.take(Role.MACHINE), tasks.take(Role.DURATION)
    job = jobs.take(Role.JOB)
    assert machine is not None and duration is not None and job is not None
    found: dict[str, Operation] = {}
    for code, *cells in zip(*map(tasks.cells, (own, machine, duration)), strict=True):
        operation = Operation(cells[0], cells[1], code.text)
        if found.setdefault(names.key(code.text), operation) is not operation:
            sign = f"the task {quoted(code.text)} has a choice of machines"
            raise FlexibleError(code.place, sign)
    codes = jobs.cells(column)
    for code in codes:
        if names.key(code.text) not in found:
            cause = f"the task {quoted(code.text)} is not in sheet {quoted(tasks.sheet.name)}"
            raise PlaceError(code.place, cause)
    operations = [found[names.key(code.text)] for code in codes]
    grouped = JobRows(filled_down(jobs.cells(job), context), context)
    if (step := jobs.take(Role.STEP)) is not None:
        grouped.follow_steps(jobs.cells(step), operations)
    listed = {names.key(code.text) for code in codes}
    jobs.settle(context)
    tasks.settle(context, [row for row in tasks.rows if names.key(row.text(own)) in listed])
    context.table = None
    context.warn(
        f"the jobs are taken from sheet {quoted(jobs.sheet.name)}, "
        f"and their tasks' machines and times from sheet {quoted(tasks.sheet.name)}"
    )
    chains = with_own_names(grouped.split(operations), grouped.names)
    return assemble(context, chains, job_names=grouped.names)

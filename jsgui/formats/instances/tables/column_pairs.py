"""Reads a table with repeated pairs of columns, a machine and a time: a job a row, or a pair."""

from collections.abc import Sequence

from jsgui.formats import numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import headings
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import Row
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError
from jsgui.formats.instances.assembly import Operation, assemble
from jsgui.formats.instances.grouping import JobRows, filled_down, in_step_order
from jsgui.problem.instance import Instance

_NO_STEP = {"", "-", "-1"}
_Grid = Sequence[Sequence[Operation]]


def read(columns: Columns, top: Sequence[Row], context: Context) -> Instance:
    def numbered(role: Role) -> list[int]:
        found = [columns.use(each, role) for each in columns.all(role)]
        return sorted(found, key=lambda each: columns.headings[each].ordinal or 0)

    sheet = columns.sheet
    job = columns.take_job()
    pairs = list(zip(numbered(Role.MACHINE), numbered(Role.DURATION), strict=True))
    columns.drop_rows_beside(job, *(column for pair in pairs for column in pair))
    columns.drop_total(context, job)
    columns.check_widths(pairs[0][1], ragged=True)
    grid: _Grid = [
        [Operation(sheet.cell(row, machine), sheet.cell(row, time)) for machine, time in pairs]
        for row in columns.rows
    ]
    above = next((row for row in top if _titles(columns, row, pairs)), None)
    titles = _titles(columns, above, pairs)
    labels = None if job is None else filled_down(columns.cells(job), context)
    if _are_jobs_in_columns(columns, above, titles, grid, context):
        context.in_effect.add("jobs-in-columns")
        context.took("each pair of columns", "a job")
        context.take_places([sheet.place(above)] if above and titles else [])
        if (step := columns.take(Role.STEP)) is not None:
            rows = list(range(len(grid)))
            firsts = [row[0]._replace(machine=grid[0][0].machine) for row in grid]
            grid = [grid[row] for row in in_step_order(rows, columns.cells(step), firsts)]
        grid, labels = list(zip(*grid, strict=True)), titles
    jobs, job_names = list(map(_steps, grid)), None
    if labels:
        grouped = JobRows(labels, context)
        for cells in grouped.split(labels):
            if len(cells) > 1:
                raise PlaceError(cells[1].place, "this job comes twice")
        job_names, jobs = grouped.names, [own for [own] in grouped.split(jobs)]
    columns.settle(context)
    return assemble(context, jobs, job_names=job_names)


def _steps(row: Sequence[Operation]) -> list[Operation]:
    return [each for each in row if not {each.machine.text, each.duration.text} <= _NO_STEP]


def _titles(columns: Columns, above: Row | None, pairs: list[tuple[int, int]]) -> list[Cell] | None:
    """Returns the label over each pair of columns, if each has one of its own."""
    if above is None or any(len(set(map(above.text, pair)) - {""}) != 1 for pair in pairs):
        return None
    cells = [columns.sheet.cell(above, max(pair, key=above.text)) for pair in pairs]
    return cells if len({cell.text for cell in cells}) == len(cells) else None


def _are_jobs_in_columns(
    columns: Columns, above: Row | None, titles: list[Cell] | None, grid: _Grid, context: Context
) -> bool:
    if way := context.chosen("jobs-in-rows", "jobs-in-columns"):
        return way == "jobs-in-columns"
    if not above or not titles or Role.JOB in columns.roles.values():
        return False
    said = headings.roles_in(text for text in above.filled if len(text) > 1)
    if Role.JOB in said or Role.STEP in said:
        return Role.JOB in said
    by_row, by_column = _revisits(grid), _revisits(list(zip(*grid, strict=True)))
    # A column before the pairs names the jobs, unless it counts the steps.
    before = [each for each in columns.unknown() if each < min(columns.roles)]
    has_labels = not all(map(columns.is_numeric, before))
    is_turned = by_column < by_row or (by_column == by_row and not has_labels)
    if is_turned or by_column == by_row:
        kind = "number" if numbers.is_number(titles[0].text) else "name"
        taken, other = ("job", "jobs-in-rows") if is_turned else ("step", "jobs-in-columns")
        fact = f"each pair of columns is taken as a {taken}, under its {kind}"
        context.warn(advised(fact, f"; --format {other} turns them", "format", other))
    return is_turned


def _revisits(grid: _Grid) -> int:
    routes = [[each.machine.text for each in _steps(row)] for row in grid]
    return sum(len(route) - len(set(route)) for route in routes)

"""Reads a schedule given as start times: a table of operations, or a row of times for each job."""

import re
from collections.abc import Sequence
from decimal import Decimal

from jsgui.formats import limits, numbers
from jsgui.formats.cells import clock
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, quoted
from jsgui.formats.instances.tables.table import NAME_COLUMN
from jsgui.formats.schedules import dates, numbering
from jsgui.formats.writing import SCHEDULE_COLUMNS, SLACK_COLUMN
from jsgui.problem.encodings import LATEST, NOISE
from jsgui.problem.instance import Instance
from jsgui.problem.violations import Placement, Ticks

SUMMARY = re.compile("makespan|objective|c_?max|status|optim|solution:?$|end ?time", re.IGNORECASE)
NO_TIME = ("", "-", "null", "none", "nan", "nat", "n/a", "<na>")


def from_table(columns: Columns, instance: Instance, context: Context) -> dict[int, Placement]:
    columns.option = "--schedule-columns"
    is_own = set(columns.titles) - {NAME_COLUMN, SLACK_COLUMN} == set(SCHEDULE_COLUMNS)
    if is_own and not context.chosen("from-1"):
        # A user may have renumbered the rows, so the names must confirm that they count from 0.
        jobs, labels = (columns.texts(columns.titles.index(each)) for each in ("job", "job_name"))
        name_of = {str(index): name.strip() for index, name in enumerate(instance.job_names)}
        if list(map(name_of.get, jobs)) == labels:
            context.choices += ("from-0",)
    job, step = columns.take_job(), columns.take(Role.STEP)
    if job is not None and any(map(numbering.is_or_tools_name, columns.texts(job)[:1])):
        job, step = None, job
    start_day, end_day = (dates.take_days(columns, role) for role in (Role.START, Role.END))
    machine, start = columns.take(Role.MACHINE), columns.take(Role.START)
    end, duration = columns.take(Role.END), columns.take(Role.DURATION)
    if start is None:
        raise columns.missing(Role.START)
    if step is None and job is None:
        raise columns.missing(Role.JOB)
    if step is None and machine is None:
        raise columns.missing(Role.STEP)
    if job is not None and machine is not None and _are_swapped(columns, job, machine, instance):
        job, machine = columns.use(machine, Role.JOB), columns.use(job, Role.MACHINE)
        context.warn(
            f"{columns.name(job)} is taken as the job, "
            f"and {columns.name(machine)} as the machine, by their values"
        )
    if is_own:
        for column in columns.free():
            columns.use(column, columns.titles[column])
    columns.drop_rows_beside(job, step, machine, start)
    while len(columns.rows) > 1 and _is_summary(columns.rows[-1].filled):
        context.take_places([columns.sheet.place(columns.rows.pop())])
    columns.drop_total(context, job)
    columns.check_widths(start)
    limits.OPERATIONS.check(len(columns.rows))
    columns.settle(context)
    _note_missing(columns.cells(start), context)
    columns.rows = [row for row in columns.rows if row.text(start).casefold() not in NO_TIME]
    count = len(columns.rows)
    starts, ends_given, lengths = (
        [] if each is None else [_blanked(cell) for cell in columns.cells(each)]
        for each in (start, end, duration)
    )
    is_one_date = start_day is not None and end_day is None
    if start_day is not None:
        starts = dates.on_days(starts, columns.cells(start_day))
    day = start_day if end_day is None else end_day
    if day is not None and all(clock.is_time_of_day(cell.text) for cell in ends_given if cell.text):
        ends_given = dates.on_days(ends_given, columns.cells(day)) if ends_given else []
    cells = dates.as_numbers(
        starts, ends_given, lengths, instance, context, may_end_next_day=is_one_date
    )
    given = [index for index, cell in enumerate(cells) if cell.text]
    times = _ticks([cells[each] for each in given], instance, context)
    ticks = dict(zip(given, times, strict=True))
    order = sorted(range(count), key=lambda row: (ticks[row], ticks.get(count + row, 0)))
    columns.rows = [columns.rows[row] for row in order]
    of_jobs, of_steps, of_machines = (
        None if each is None else columns.cells(each) for each in (job, step, machine)
    )
    machines: Sequence[list[int] | None] = [None]
    if of_machines:
        machines = numbering.indices(of_machines, instance.machine_names, "machine", context)
    found = numbering.match(instance, of_jobs, of_steps, machines, context)
    needed = instance.duration.tolist()
    placements = {}
    for index, (row, operation) in enumerate(zip(order, found.operations, strict=True)):
        begin = ticks[row]
        ends = [ticks.get(count + row)] if end is not None else []
        if duration is not None and (length := ticks.get(len(cells) - count + row)) is not None:
            ends.append(begin + length)
        wrong_end = next((at for at in ends if at not in (None, begin + needed[operation])), None)
        placements[operation] = Placement(
            begin, wrong_end, found.machines[index] if found.machines else None
        )
    return placements


def from_rows(
    rows: Sequence[Sequence[Cell]], instance: Instance, context: Context
) -> dict[int, Placement]:
    if len(rows) == 1 and len(rows[0]) == instance.operation_count:
        cells = dict(enumerate(rows[0]))
    else:
        if len(rows) != instance.job_count:
            cause = f"there are {counted(len(rows), 'row')} of start times for "
            raise PlaceError("", cause + counted(instance.job_count, "job"))
        cells = {}
        for job, row in enumerate(rows):
            first, end = instance.job_start[job : job + 2].tolist()
            if len(row) < end - first or not all(map(_is_missing, row[end - first :])):
                cause = (
                    f"there are {counted(len(row), 'start time')}, "
                    f"but {instance.job_names[job]} has {counted(end - first, 'operation')}"
                )
                raise PlaceError(row[0].place if row else "", cause)
            cells.update(zip(range(first, end), row, strict=False))
    _note_missing(list(cells.values()), context)
    cells = {each: cell for each, cell in cells.items() if not _is_missing(cell)}
    starts = dates.as_numbers(list(cells.values()), [], [], instance, context)
    return dict(zip(cells, map(Placement, _ticks(starts, instance, context)), strict=True))


def _is_summary(texts: list[str]) -> bool:
    return len(texts) < 3 and bool(SUMMARY.match(texts[0]))


def _is_missing(cell: Cell) -> bool:
    return cell.text.casefold() in NO_TIME


def _blanked(cell: Cell) -> Cell:
    return Cell("", cell.place) if _is_missing(cell) else cell


def _note_missing(starts: list[Cell], context: Context) -> None:
    """Warns of missing start times, which are a violation and no error."""
    if missing := list(filter(_is_missing, starts)):
        what = quoted(missing[0].text) if missing[0].text else "empty"
        if len(missing) == len(starts):
            raise PlaceError(missing[0].place, f"the start time is {what}, and no other is given")
        more = f", and likewise for {len(missing) - 1:,} more" if len(missing) > 1 else ""
        context.warn(
            f"the start time at {missing[0].place} is {what}, "
            f"so its operation counts as missing{more}"
        )
    elif not starts:
        raise PlaceError("", "there are no start times")


def _are_swapped(columns: Columns, job: int, machine: int, instance: Instance) -> bool:
    """A Gantt chart calls its rows tasks and its colours resources, whatever they show."""

    def holds(column: int, role: Role) -> bool:
        return numbering.are_members(set(columns.texts(column)) - {""}, role, instance)

    if Role.JOB in columns.given or Role.MACHINE in columns.given:
        return False
    return holds(job, Role.MACHINE) and holds(machine, Role.JOB) and not holds(job, Role.JOB)


def _ticks(cells: list[Cell], instance: Instance, context: Context) -> list[Ticks]:
    ticks: list[Ticks] = []
    for cell, time in zip(cells, numbers.times(cells, context, "time"), strict=True):
        exact = time * instance.scale
        if exact > LATEST:
            raise PlaceError(cell.place, f"the time {cell.text} is too large for this instance")
        if exact != (nearest := round(exact)):
            if abs(Decimal(exact) - nearest) > NOISE:
                ticks.append(exact)
                continue
            context.warn(
                "times that miss a round number by a solver's tolerance are taken as round"
            )
        ticks.append(nearest)
    return ticks

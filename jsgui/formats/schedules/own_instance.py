"""Takes the instance from a schedule that holds all of it: jobs, machines, starts and lengths."""

import csv
import io
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from jsgui.formats import bundles, decoding, numbers
from jsgui.formats.cells import clock
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role
from jsgui.formats.context import Cell, Context
from jsgui.formats.dispatch import open_text
from jsgui.formats.errors import PlaceError, naming, quoted
from jsgui.formats.instances.grouping import filled_down
from jsgui.formats.schedules import dates, schedule_layouts
from jsgui.formats.schedules.start_times import SUMMARY
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

NEEDED = "it does not give each operation's job, machine, start, and end or duration"
_ANY_SHOP = Instance([[(0, 1)]])  # only bare lists depend on the shop, and they hold no instance


def instance_of_schedule(
    source: Path | str, format: str | None = None, choice: TableChoice = NO_CHOICE
) -> Instance:
    """`source` is a file, or pasted text. Without steps, a job's starts give its route."""
    context = Context("schedule", tuple(format.casefold().split("+")) if format else ())
    with naming(str(source) if isinstance(source, Path) else "the pasted text"):
        if isinstance(source, Path):
            name, content = bundles.sole_content(source, "schedule")
        else:
            name, content = "pasted", decoding.tidy(source)
        if isinstance(content, str):
            layout = schedule_layouts.of_text(content, _ANY_SHOP, choice, context)
        else:
            layout = schedule_layouts.of_sheets(content, _ANY_SHOP, choice, context)
        if not isinstance(layout.content, Columns):
            raise InputError(NEEDED)
        table = io.StringIO()
        csv.writer(table).writerows(_operations(layout.content, context))
        try:
            return open_text(table.getvalue(), name, "table").read().instance
        except InputError as error:  # its place would be in a table that the user never saw
            cause = str(error).split(": ", 1)[-1]
            raise InputError(f"its operations make no job shop: {cause}") from None


def _operations(columns: Columns, context: Context) -> list[Sequence[str]]:
    """Returns an instance's table under its header, with each job's rows in order of time."""
    job, step, machine = columns.take_job(), columns.take(Role.STEP), columns.take(Role.MACHINE)
    days = [dates.take_days(columns, role) for role in (Role.START, Role.END)]
    start, end, duration = map(columns.take, (Role.START, Role.END, Role.DURATION))
    if job is None or machine is None or start is None or (end is None and duration is None):
        raise InputError(NEEDED)
    columns.drop_rows_beside(job, step, machine, start)
    columns.drop_total(context, job)
    columns.rows = [
        row for row in columns.rows if row.text(machine) or not SUMMARY.match(row.text(job))
    ]
    cells = _dated(columns, start, days[0])
    if duration is None and end is not None:
        cells += _dated(columns, end, days[0] if days[1] is None else days[1])
    times, count = _times(cells, context), len(columns.rows)
    lengths = columns.texts(duration) if duration is not None else _lengths(cells, times)
    jobs = [cell.text for cell in filled_down(columns.cells(job), context)]
    named = {"job": jobs, "machine": columns.texts(machine), "duration": lengths}
    if step is not None:
        named["operation"] = columns.texts(step)
    for role, column in ((Role.JOB, job), (Role.MACHINE, machine)):
        if (twin := columns.take_twin(column, role)) is not None:
            named[f"{role}_name"] = columns.texts(twin)
    ranks = {text: rank for rank, text in enumerate(sorted(set(jobs), key=numbers.natural_key))}
    order = sorted(range(count), key=lambda row: (ranks[jobs[row]], times[row::count]))
    rows = list(zip(*named.values(), strict=True))
    return [list(named), *(rows[each] for each in order)]


def _dated(columns: Columns, column: int, day: int | None) -> list[Cell]:
    cells = columns.cells(column)
    is_timed = day is not None and all(clock.is_time_of_day(cell.text) for cell in cells)
    return dates.on_days(cells, columns.cells(day)) if day is not None and is_timed else cells


def _times(cells: list[Cell], context: Context) -> list[Decimal]:
    """Dates and clock times count in minutes, or in seconds if any needs them."""
    if not any(clock.is_moment(cell.text) for cell in cells):
        return [Decimal(each) for each in numbers.times(cells, context, "time")]
    seconds = clock.moments(cells, context)
    unit = context.chosen(*dates.UNITS)
    unit = unit or ("seconds" if any(each % 60 for each in seconds) else "minutes")
    return [each / dates.UNITS[unit] for each in seconds]


def _lengths(cells: list[Cell], times: list[Decimal]) -> list[str]:
    """The first half of `cells` and `times` are the starts, and the second half the ends."""
    count, lengths = len(cells) // 2, []
    for cell, start, end in zip(cells[count:], times[:count], times[count:], strict=True):
        if end < start:
            raise PlaceError(cell.place, f"the end {quoted(cell.text)} is before its start")
        lengths.append(numbers.float_text(f"{round(end - start, 9).normalize():f}"))
    return lengths

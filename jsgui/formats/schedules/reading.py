"""Reads a schedule made elsewhere, and checks it against its instance."""

import os
from dataclasses import dataclass
from pathlib import Path

from jsgui.formats import decoding
from jsgui.formats.cells import workbook
from jsgui.formats.cells.columns import Columns
from jsgui.formats.context import Context, Undecided
from jsgui.formats.errors import PlaceError, ScheduleAmbiguityError, naming
from jsgui.formats.run import is_run
from jsgui.formats.schedules import machine_orders, schedule_layouts, start_times
from jsgui.formats.schedules.schedule_layouts import Lists
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.violations import (
    Checked,
    Kind,
    Placement,
    check_orders,
    check_placements,
    exact_time_text,
)

SCHEDULE_FORMATS = ("starts", "orders", "from-0", "from-1", "decimal-comma", "decimal-point")


@dataclass(frozen=True)
class ScheduleReading:
    """`makespan` is exact and in the user's units, even where the schedule is rounded to ticks.

    It is None where machine orders form a cycle.
    """

    checked: Checked
    makespan: str | None
    warnings: tuple[str, ...] = ()


def read_schedule(
    source: str | os.PathLike[str], instance: Instance, format: str | None = None
) -> ScheduleReading:
    context = _context(format)
    with naming(os.fspath(source)):
        if is_run(source):
            raise InputError("it is a saved run, not a schedule; `jsgui solve -o` writes one")
        data = decoding.contents(Path(source))
        if workbook.is_workbook(data):
            layout = schedule_layouts.of_sheets(workbook.read_sheets(data), instance)
        else:
            layout = schedule_layouts.of_text(decoding.decode(data).text, instance, context)
        return _read(layout, instance, context)


def read_schedule_text(text: str, instance: Instance, format: str | None = None) -> ScheduleReading:
    context = _context(format)
    with naming("the pasted text"):
        layout = schedule_layouts.of_text(decoding.tidy(text), instance, context)
        return _read(layout, instance, context)


def _context(format: str | None) -> Context:
    choices = tuple(format.casefold().split("+")) if format else ()
    if not set(choices) <= set(SCHEDULE_FORMATS):
        raise InputError(
            f"there is no schedule format {format!r}; "
            f"name any of {', '.join(SCHEDULE_FORMATS)}, joined by +"
        )
    return Context("schedule", choices)


def _read(layout: Columns | Lists, instance: Instance, context: Context) -> ScheduleReading:
    try:
        if isinstance(layout, Columns):
            return _placed(start_times.from_table(layout, instance, context), instance, context)
        return _from_lists(layout, instance, context)
    except Undecided as undecided:
        raise ScheduleAmbiguityError(undecided.place, *undecided.options) from None


def _from_lists(lists: Lists, instance: Instance, context: Context) -> ScheduleReading:
    kind = context.chosen("starts", "orders") or lists.kind
    readings: dict[str, ScheduleReading] = {}
    errors = []
    for name, reader in (("orders", _ordered), ("starts", _started)):
        attempt = Context(context.format, context.choices, [*context.warnings])
        if name == kind:
            return reader(lists, instance, attempt)
        if kind is None:
            try:
                readings[name] = reader(lists, instance, attempt)
            except PlaceError as error:
                errors.append(f"as {name} ({error})")
    if not readings:
        raise InputError(f"it fits {instance.name} neither {' nor '.join(errors)}")
    if len(readings) == 1:
        return next(iter(readings.values()))
    # Rows that list exactly each machine's jobs are not the start times of a broken schedule.
    is_complete = all(each.kind != Kind.MISSING for each in readings["orders"].checked.violations)
    if is_complete != readings["starts"].checked.feasible:
        return readings["orders" if is_complete else "starts"]
    raise ScheduleAmbiguityError("", "starts", "orders")


def _ordered(lists: Lists, instance: Instance, context: Context) -> ScheduleReading:
    rows = [[cell for cell in row if cell.text] for row in lists.rows]
    checked = check_orders(instance, machine_orders.read(rows, lists.labels, instance, context))
    is_cyclic = any(each.kind == Kind.CYCLE for each in checked.violations)
    makespan = None if is_cyclic else instance.time_text(checked.schedule.makespan)
    return ScheduleReading(checked, makespan, tuple(context.warnings))


def _started(lists: Lists, instance: Instance, context: Context) -> ScheduleReading:
    return _placed(
        start_times.from_rows(lists.by_job(instance, context), instance, context), instance, context
    )


def _placed(
    placements: dict[int, Placement], instance: Instance, context: Context
) -> ScheduleReading:
    if not placements:
        raise PlaceError("", "there are no start times")
    if any(each.start % 1 for each in placements.values()):
        context.warn(
            "its times have more decimals than the instance; they are checked exactly, "
            f"and otherwise rounded down to multiples of {instance.time_text(1)}"
        )
    duration = instance.duration.tolist()
    end = max(placed.start + duration[each] for each, placed in placements.items())
    checked = check_placements(instance, placements)
    return ScheduleReading(checked, exact_time_text(instance, end), tuple(context.warnings))

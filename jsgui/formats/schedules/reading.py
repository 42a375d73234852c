"""Reads a schedule made elsewhere, and checks it against its instance."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path

from jsgui.formats import bundles, decoding
from jsgui.formats.cells import clock
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.cells.columns import Columns
from jsgui.formats.context import Context, Undecided
from jsgui.formats.errors import InapplicableError, PlaceError, ScheduleAmbiguityError, naming
from jsgui.formats.log import Report
from jsgui.formats.run import is_run
from jsgui.formats.schedules import dates, machine_orders, misfits, schedule_layouts, start_times
from jsgui.formats.schedules.lists import Lists
from jsgui.formats.schedules.schedule_layouts import Layout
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

_NUMBERINGS = ("from-0", "from-1")
_DECIMAL_MARKS = ("decimal-comma", "decimal-point")
_EXCLUSIVE = (
    ("starts", "orders"),
    _NUMBERINGS,
    _DECIMAL_MARKS,
    ("day-first", "month-first"),
    tuple(dates.UNITS),
)
SCHEDULE_FORMATS = tuple(each for group in _EXCLUSIVE for each in group)


@dataclass(frozen=True)
class ScheduleReading:
    checked: Checked
    warnings: tuple[str, ...] = ()
    report: Report = field(default_factory=Report, compare=False)

    @property
    def makespan(self) -> str | None:
        """It is exact and in the user's units, even where the schedule is rounded to ticks."""
        end = self.checked.makespan
        return None if end is None else exact_time_text(self.checked.schedule.instance, end)


def read_schedule(
    source: str | os.PathLike[str],
    instance: Instance,
    format: str | None = None,
    choice: TableChoice = NO_CHOICE,
) -> ScheduleReading:
    context = _context(format)
    with naming(os.fspath(source)):
        if is_run(source):
            raise InputError("it is a saved run, not a schedule; `jsgui solve -o` writes one")
        _, content = bundles.sole_content(Path(source), "schedule")
        if isinstance(content, str):
            layout = schedule_layouts.of_text(content, instance, choice, context)
        else:
            layout = schedule_layouts.of_sheets(content, instance, choice, context)
        return _read(layout, instance, context)


def read_schedule_text(
    text: str, instance: Instance, format: str | None = None, choice: TableChoice = NO_CHOICE
) -> ScheduleReading:
    context = _context(format)
    with naming("the pasted text"):
        layout = schedule_layouts.of_text(decoding.tidy(text), instance, choice, context)
        return _read(layout, instance, context)


def read_schedule_rows(
    rows: object, instance: Instance, format: str | None = None, choice: TableChoice = NO_CHOICE
) -> ScheduleReading:
    """Reads lists and dictionaries, as a JSON file would hold them."""
    context = _context(format)
    with naming("the rows"):
        choice.refuse_sheet()
        return _read(schedule_layouts.of_value(rows, instance, choice, context), instance, context)


def _context(format: str | None) -> Context:
    choices = tuple(format.casefold().split("+")) if format else ()
    if not set(choices) <= set(SCHEDULE_FORMATS):
        raise InputError(
            f"there is no schedule format {format!r}; "
            f"name any of {', '.join(SCHEDULE_FORMATS)}, joined by +"
        )
    for group in _EXCLUSIVE:
        if len(both := [each for each in group if each in choices]) > 1:
            raise InputError(f"the schedule formats {' and '.join(both)} contradict each other")
    return Context("schedule", choices)


def _read(layout: Layout, instance: Instance, context: Context) -> ScheduleReading:
    content = layout.content
    try:
        if isinstance(content, Columns):
            context.in_effect.add("starts")
            reading = _placed(start_times.from_table(content, instance, context), instance, context)
        else:
            reading = _from_lists(content, instance, context)
    except Undecided as undecided:
        raise ScheduleAmbiguityError(undecided.place, *undecided.options) from None
    except InputError:
        if cause := misfits.cause(content, instance):
            raise PlaceError("", cause) from None
        raise
    for choice in set(context.choices) - context.in_effect - {*_NUMBERINGS, *_DECIMAL_MARKS}:
        raise InapplicableError(choice, f"--schedule-format {choice} cannot take effect on it")
    report = context.close(layout.inventory)
    return replace(reading, warnings=report.warnings, report=report)


def _from_lists(lists: Lists, instance: Instance, context: Context) -> ScheduleReading:
    kind = context.chosen(*_READERS) or lists.kind or _fitting_kind(lists, instance, context)
    if kind == "orders" and machine_orders.is_sequence(lists.rows, lists.labels, instance):
        context.took("its list", "the order of all operations")
    else:
        context.took("each row", "a machine's order" if kind == "orders" else "a job's start times")
    return _READERS[kind](lists, instance, context)


def _fitting_kind(lists: Lists, instance: Instance, context: Context) -> str:
    texts = {cell.text.casefold() for row in lists.rows for cell in row} - {""}
    if texts & set(start_times.NO_TIME) or any(map(clock.is_moment, texts)):
        return "starts"
    readings: dict[str, ScheduleReading] = {}
    errors = []
    for name, reader in _READERS.items():
        try:
            readings[name] = reader(lists, instance, Context(context.format, context.choices))
        except PlaceError as error:
            errors.append(f"as {name} ({error})")
    if not readings:
        raise InputError(f"it fits {instance.name} neither {' nor '.join(errors)}")
    if len(readings) == 1:
        return next(iter(readings))
    if machine_orders.is_sequence(lists.rows, lists.labels, instance):
        return "starts" if readings["starts"].checked.feasible else "orders"
    # Rows that list exactly each machine's jobs are not the start times of a broken schedule.
    is_complete = all(each.kind != Kind.MISSING for each in readings["orders"].checked.violations)
    if is_complete != readings["starts"].checked.feasible:
        return "orders" if is_complete else "starts"
    raise ScheduleAmbiguityError("", "starts", "orders")


def _ordered(lists: Lists, instance: Instance, context: Context) -> ScheduleReading:
    rows = [[cell for cell in row if cell.text] for row in lists.rows]
    checked = check_orders(instance, machine_orders.read(rows, lists.labels, instance, context))
    return ScheduleReading(checked)


def _started(lists: Lists, instance: Instance, context: Context) -> ScheduleReading:
    rows = lists.by_job(instance, context)
    return _placed(start_times.from_rows(rows, instance, context), instance, context)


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
    return ScheduleReading(check_placements(instance, placements))


_READERS = {"orders": _ordered, "starts": _started}

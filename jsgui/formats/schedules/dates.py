"""Converts starts and ends given as dates or clock times to the unit of the durations."""

import math
import re
from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from jsgui.formats import numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, headings
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, quoted
from jsgui.problem.instance import Instance

UNITS = {
    "milliseconds": Decimal("0.001"),
    "seconds": Decimal(1),
    "minutes": Decimal(60),
    "hours": Decimal(3600),
    "days": Decimal(86_400),
}
_SERIAL_DAYS = range(32_874, 73_051)  # from 1990 to 2099
_SERIAL_ZERO = date(1899, 12, 30)
_NOISE = Decimal("1e-5")
_DAY_WORD = re.compile("date|datum|day|fecha|日期")


def take_days(columns: Columns, role: Role) -> int | None:
    """Takes the column of dates that goes with the clock times of the starts, or of the ends."""

    def holds(column: int, is_kind: Callable[[str], object]) -> bool:
        texts = [text for text in columns.texts(column) if any(map(str.isdigit, text))]
        return bool(texts) and all(map(is_kind, texts))

    given = columns.given.get(role)
    timed = columns.all(role) if given is None else [given]
    if not any(holds(column, clock.is_time_of_day) for column in timed):
        return None
    for column in columns.free():
        rest = _DAY_WORD.sub("", words := headings.squeezed(columns.titles[column]))
        is_own = headings.role_of(rest) == role or (words and not rest and role == Role.START)
        if is_own and holds(column, _date):
            return columns.use(column, f"{role}_date")
    return None


def on_days(times: list[Cell], days: list[Cell]) -> list[Cell]:
    """Joins each clock time to its date."""
    joined = []
    for time, day in zip(times, days, strict=True):
        if time.text and not (text := _date(day.text)):
            raise PlaceError(day.place, f"the date of {quoted(time.text)} is missing")
        joined.append(Cell(f"{text} {time.text}", time.place) if time.text else time)
    return joined


def _date(text: str) -> str | None:
    """Returns a date without a time of day. A spreadsheet may give it as a count of days."""
    if (days := numbers.whole(text)) is not None and days in _SERIAL_DAYS:
        return str(_SERIAL_ZERO + timedelta(days))
    return clock.date_alone(text)


def as_numbers(
    starts: list[Cell],
    ends: list[Cell],
    lengths: list[Cell],
    instance: Instance,
    context: Context,
    *,
    may_end_next_day: bool = False,
) -> list[Cell]:
    """Returns all the cells in turn, counted from the first start. Numbers stay as they are."""
    given = [cell for cell in (*starts, *ends) if cell.text]
    if any(clock.is_moment(cell.text) for cell in starts):
        since = iter(clock.moments(given, context))
    elif serials := _serial_dates(given, instance, context):
        context.warn(f"times such as {quoted(given[0].text)} are taken as a spreadsheet's dates")
        since = iter(serials)
    else:
        return [*starts, *ends, *lengths]
    begun = [next(since) for _ in starts]
    ended = [next(since) if cell.text else None for cell in ends]
    for row, (cell, start, end) in enumerate(zip(ends, begun, ended, strict=False)):
        if end is not None and end < start and may_end_next_day:
            ended[row] = end + UNITS["days"]
        elif end is not None and end < start and not any(mark in cell.text for mark in "-/."):
            cause = f"{quoted(cell.text)} is before its start; past midnight, give dates too"
            raise PlaceError(cell.place, cause)
    if may_end_next_day:  # Such an end seemed to be the earliest moment.
        zero = min(begun)
        begun = [start - zero for start in begun]
        ended = [None if end is None else end - zero for end in ended]
    spans = [end - start for start, end in zip(begun, ended, strict=False) if end is not None]
    # Ends show the unit beyond doubt. Starts alone only hint at it.
    stated = None if any(spans) else instance.time_unit
    name = context.chosen(*UNITS) or stated or _fitting_unit(begun, spans, instance)
    first = starts[begun.index(min(begun))]
    note = f"its times are counted in {name} from the first start, {quoted(first.text)}"
    if name not in context.choices:
        if instance.time_unit not in (None, name):
            note += f", though the instance's are in {instance.time_unit}"
        others = (unit for unit in UNITS if unit != name)
        note = advised(note, "; --schedule-format names another unit", "schedule-format", *others)
    context.warn(note)
    seconds = [*begun, *ended, *(clock.span_seconds(cell.text) for cell in lengths)]
    return [
        cell if value is None else Cell(_in_unit(value, name), cell.place)
        for cell, value in zip((*starts, *ends, *lengths), seconds, strict=True)
    ]


def _in_unit(seconds: Decimal, unit: str) -> str:
    return numbers.float_text(f"{seconds / UNITS[unit]:.12f}".rstrip("0").rstrip("."))


def _serial_dates(cells: list[Cell], instance: Instance, context: Context) -> list[Decimal]:
    """Returns seconds from the earliest, if these are day numbers that make no sense as times."""
    days = []
    for cell in cells:
        if (day := numbers.number(cell.text)) is None or int(day) not in _SERIAL_DAYS:
            return []
        days.append(day)
    is_late = bool(days) and min(days) * instance.scale > int(instance.duration.sum())
    if not is_late:
        return []
    if not any(_NOISE < day * instance.scale % 1 < 1 - _NOISE for day in days):
        context.warn(
            f"times such as {quoted(cells[0].text)} are taken as numbers; "
            "if they are a spreadsheet's dates, format the cells as dates"
        )
        return []
    first = min(days)
    return [((day - first) * UNITS["days"]).quantize(1) for day in days]


def _fitting_unit(starts: list[Decimal], spans: list[Decimal], instance: Instance) -> str:
    """Picks the unit that fits the durations. Any small enough unit would be feasible."""
    durations = instance.duration.tolist()
    if any(spans):
        seconds = sorted(map(abs, spans))[-1 - len(spans) // 4]
        ticks = sorted(durations)[-1 - len(durations) // 4]
    else:
        seconds = max(starts)
        loads = [int(instance.duration[each].sum()) for each in instance.on_machine]
        lengths = [sum(durations[a:b]) for a, b in pairwise(instance.job_start.tolist())]
        ticks = max(loads + lengths)
    if not seconds or not ticks:
        return "minutes"
    return min(
        UNITS, key=lambda name: abs(math.log(seconds / UNITS[name] * instance.scale / ticks))
    )

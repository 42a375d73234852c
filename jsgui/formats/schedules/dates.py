"""Converts starts and ends given as dates or clock times to the unit of the durations."""

import math
from decimal import Decimal
from itertools import pairwise

from jsgui.formats import numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock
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
_NOISE = Decimal("1e-5")


def as_numbers(
    starts: list[Cell], ends: list[Cell], lengths: list[Cell], instance: Instance, context: Context
) -> list[Cell]:
    """Returns all the cells in turn, counted from the first start. Numbers stay as they are."""
    given = [cell for cell in (*starts, *ends) if cell.text]
    if any(clock.is_moment(cell.text) for cell in starts):
        since = iter(clock.moments(given, context))
    elif serials := _serial_dates(given, instance):
        context.warn(f"times such as {quoted(given[0].text)} are taken as a spreadsheet's dates")
        since = iter(serials)
    else:
        return [*starts, *ends, *lengths]
    begun = [next(since) for _ in starts]
    ended = [next(since) if cell.text else None for cell in ends]
    for cell, start, end in zip(ends, begun, ended, strict=False):
        if end is not None and end < start and not any(mark in cell.text for mark in "-/."):
            cause = f"{quoted(cell.text)} is before its start; past midnight, give dates too"
            raise PlaceError(cell.place, cause)
    spans = [end - start for start, end in zip(begun, ended, strict=False) if end is not None]
    name = context.chosen(*UNITS) or _fitting_unit(begun, spans, instance)
    first = starts[begun.index(min(begun))]
    note = f"its times are counted in {name} from the first start, {quoted(first.text)}"
    if name not in context.choices:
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


def _serial_dates(cells: list[Cell], instance: Instance) -> list[Decimal]:
    """Returns seconds from the earliest, if these are day numbers that make no sense as times."""
    days = []
    for cell in cells:
        if (day := numbers.number(cell.text)) is None or int(day) not in _SERIAL_DAYS:
            return []
        days.append(day)
    is_late = bool(days) and min(days) * instance.scale > int(instance.duration.sum())
    if not is_late or not any(_NOISE < day * instance.scale % 1 < 1 - _NOISE for day in days):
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

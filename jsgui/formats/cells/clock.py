"""Reads durations such as 1:30, and moments such as 2031-03-03 08:00."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from jsgui.formats import numbers
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, quoted, successes

_SPAN = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?")
_CLOCK = r"(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d{1,9})?))? ?(?:([ap])\.?m\.?)?"
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]{{0,6}}\.?"
_WORDED_DATES = [
    re.compile(rf"{start},?[ -](?P<year>\d{{4}})(?P<rest>.{{0,20}})", re.IGNORECASE)
    for start in (rf"(?P<day>\d\d?)[ -]{_MONTH}", rf"{_MONTH} (?P<day>\d\d?)")
]
_TIME_OF_DAY = re.compile(_CLOCK, re.IGNORECASE)
_DATE = re.compile(rf"(\d{{1,4}})([-./])(\d\d?)\2(\d{{1,4}})(?:[T, ]+{_CLOCK})?", re.IGNORECASE)
_ISO_WITH_ZONE = re.compile(r"\d{4}-\d\d-\d\d[T ][\d:.]+ ?(Z|[-+]\d\d:?\d\d)")
_DAY = 86_400


def is_span(text: str) -> bool:
    return ":" in text and bool(_SPAN.fullmatch(text))


def is_time(text: str) -> bool:
    """Tells whether this could be a duration."""
    return numbers.is_number(text) or is_span(text)


def is_moment(text: str) -> bool:
    text = _in_digits(text)
    return any(each.fullmatch(text) for each in (_SPAN, _TIME_OF_DAY, _DATE, _ISO_WITH_ZONE))


def is_time_of_day(text: str) -> bool:
    return bool(_TIME_OF_DAY.fullmatch(text))


def date_alone(text: str) -> str | None:
    """Returns a date that has no time of day, without the midnight that a workbook adds."""
    day = re.sub("[T ]00:00(:00)?$", "", text)
    return day if ":" not in day and is_moment(day) else None


def span_text(span: timedelta) -> str:
    minutes, seconds = divmod(abs(span), timedelta(minutes=1))
    fraction = f".{seconds.microseconds:06}".rstrip("0.")
    sign = "-" if span < timedelta(0) else ""
    return f"{sign}{minutes // 60}:{minutes % 60:02}:{seconds.seconds:02}{fraction}"


def span_seconds(text: str) -> Decimal | None:
    if not (match := _SPAN.fullmatch(text)):
        return None
    days, hours, minutes = (int(each or 0) for each in match.groups()[:3])
    return days * _DAY + hours * 3600 + minutes * 60 + Decimal((match[4] or "0").replace(",", "."))


def as_numbers(cells: list[Cell], context: Context) -> list[Cell]:
    """Turns durations such as 1:30 into minutes, or into seconds if any needs them."""
    example = next((cell for cell in cells if is_span(cell.text)), None)
    if example is None:
        return cells
    values = []
    for cell in cells:
        seconds = Decimal(0) if cell.text == "0" else span_seconds(cell.text)
        if seconds is None:
            other = f"the duration at {example.place} is {quoted(example.text)}"
            cause = f"{quoted(cell.text)} is not hours and minutes, but {other}"
            raise PlaceError(cell.place, cause if cell.text else "the duration is missing")
        values.append(seconds)
    unit, noun = (1, "seconds") if any(each % 60 for each in values) else (60, "minutes")
    context.note_unit(noun)
    shown = values[cells.index(example)] / unit
    context.warn(f"durations are counted in {noun}: {quoted(example.text)} is {shown:f}")
    return [
        Cell(numbers.float_text(f"{value / unit:f}"), cell.place)
        for value, cell in zip(values, cells, strict=True)
    ]


def moments(cells: Sequence[Cell], context: Context) -> list[Decimal]:
    """Reads dates or times of day, as seconds from the earliest."""
    orders = context.allowed("day-first", "month-first")
    found = successes(lambda order: [_moment(cell, order) for cell in cells], orders)
    kinds = [kind for kind, _ in found[0]]
    for cell, kind in zip(cells, kinds, strict=True):
        if kind != kinds[0]:
            cause = f"{quoted(cell.text)} is {kind}, but {cells[0].place} has {kinds[0]}"
            raise PlaceError(cell.place, cause)
    ways = []
    for each in found:
        first = min(value for _, value in each)
        ways.append([value - first for _, value in each])
    if ways[0] != ways[-1]:
        context.choose(cells[0].place, "day-first", "month-first")
    return ways[0]


def _moment(cell: Cell, order: str) -> tuple[str, Decimal]:
    text = _in_digits(cell.text)
    try:
        if (seconds := span_seconds(text)) is not None:
            return "a time of day", seconds
        if match := _TIME_OF_DAY.fullmatch(text):
            return "a time of day", _seconds_of_day(*match.groups())
        if match := _DATE.fullmatch(text):
            first, mark, second, third, *time = match.groups()
            if len(first) == 4:
                year, month, day = int(first), int(second), int(third)
            else:
                year = int(third) + (2000 if len(third) < 3 else 0)
                day, month = int(first), int(second)
                if order == "month-first" and mark != ".":
                    day, month = month, day
            return "a date", datetime(year, month, day).toordinal() * _DAY + _seconds_of_day(*time)
        if _ISO_WITH_ZONE.fullmatch(text):
            since = datetime.fromisoformat(text) - datetime(1970, 1, 1, tzinfo=UTC)
            return "a date with a time zone", Decimal(since // timedelta(microseconds=1)) / 10**6
    except (ValueError, OverflowError):
        pass
    cause = f"{quoted(text)} is not a date or a time of day, as the others are"
    raise PlaceError(cell.place, cause)


def _in_digits(text: str) -> str:
    for form in _WORDED_DATES:
        if match := form.fullmatch(text):
            month = _MONTHS.index(match["month"].casefold()) + 1
            return f"{match['year']}-{month}-{match['day']}{match['rest']}"
    return text


def _seconds_of_day(*parts: str | None) -> Decimal:
    hours, minutes, seconds = (Decimal((each or "0").replace(",", ".")) for each in parts[:3])
    if hours > (12 if parts[3] else 24) or max(minutes, seconds) >= 60:
        raise ValueError
    if parts[3]:
        hours = hours % 12 + (12 if parts[3].lower() == "p" else 0)
    return hours * 3600 + minutes * 60 + seconds

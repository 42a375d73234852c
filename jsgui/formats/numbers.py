"""Reads numbers exactly, as people write them."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Context as Precision
from decimal import Decimal

from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, quoted
from jsgui.problem.instance import MAX_DECIMALS, MAX_TOTAL_DURATION

_LONGEST = 64
_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,. '])\d{3}(\1\d{3})*(?!\1)([.,]\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
# Fifteen digits drop the noise of binary floats: 0.30000000000000004 means 0.3.
_FLOAT = Precision(prec=15)


def number(text: str, mark: str | None = None) -> Decimal | None:
    """Reads a number with this decimal `mark`. Without one, a lone comma or point is the mark."""
    if len(text) > _LONGEST:
        return None
    text = _narrow(text)
    mark = mark or _decimal_mark(text) or ("," if "," in text else ".")
    if (grouped := _GROUPED.fullmatch(text)) and grouped[1] != mark:
        text = text.replace(grouped[1], "")
    if mark == ",":
        text = text.replace(",", ".")
    return _FLOAT.create_decimal(text) if _PLAIN.fullmatch(text) else None


def is_number(text: str) -> bool:
    return text.isdecimal() or number(text) is not None


def whole(text: str) -> int | None:
    """Reads a count or an index: 12, also when written 12.0."""
    if text.isdecimal() and len(text) <= 18:
        return int(text)
    value = number(text)
    return int(value) if value is not None and 0 <= value < 10**15 and value % 1 == 0 else None


def natural_key(text: str) -> str:
    """Gives a key by which digits sort as numbers: abz9 before abz10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), text.casefold())


def counts_up(values: Sequence[int | None], first: int | None = None) -> bool:
    """Tells whether the values run 0, 1, 2 or 1, 2, 3, or else from a given `first`."""
    starts = (0, 1) if first is None else (first,)
    return any(list(values) == list(range(each, each + len(values))) for each in starts)


def float_text(text: str) -> str:
    """A program's 1.125 gets a fourth decimal, so that it is never taken for 1,125."""
    return f"{text}0" if _EITHER_WAY.fullmatch(text) else text


def times(cells: Sequence[Cell], context: Context, noun: str) -> list[int | Decimal]:
    """Reads times that belong together, and so share one decimal mark."""
    mark = _shared_mark([cell for cell in cells if not cell.text.isdecimal()], context)
    return [_time(cell, mark, noun) for cell in cells]


def durations(cells: Sequence[Cell], context: Context) -> list[int | Decimal]:
    values = times(cells, context, "duration")
    for cell, value in zip(cells, values, strict=True):
        if value != round(value, MAX_DECIMALS):
            cause = f"has more than {MAX_DECIMALS} decimals; round it"
            raise PlaceError(cell.place, f"the duration {quoted(cell.text)} {cause}")
    return values


def _time(cell: Cell, mark: str, noun: str) -> int | Decimal:
    text = cell.text
    value = int(text) if text.isdecimal() and len(text) <= _LONGEST else number(text, mark)
    if value is None and mark == ".":
        value = None if _decimal_mark(_narrow(text)) != "," else number(text, ",")
    if not text:
        cause = f"the {noun} is missing"
    elif value is None:
        cause = f"{quoted(text)} is not a number"
    elif value < 0:
        cause = f"the {noun} {quoted(text)} is negative"
    elif value > MAX_TOTAL_DURATION:
        cause = f"the {noun} {quoted(text)} is above {MAX_TOTAL_DURATION:,}, the limit"
    else:
        return value
    raise PlaceError(cell.place, cause)


def _shared_mark(cells: Sequence[Cell], context: Context) -> str:
    choice = context.chosen("decimal-comma", "decimal-point")
    if choice is None:
        texts = [_narrow(cell.text[:_LONGEST]) for cell in cells]
        marks = {_decimal_mark(text) for text in texts} - {None}
        if len(marks) == 1:
            return marks.pop() or "."
        for cell, text in zip(cells, texts, strict=True):
            if ("," in text or context.expects_decimal_comma) and _EITHER_WAY.fullmatch(text):
                choice = context.choose(cell.place, "decimal-comma", "decimal-point")
    return "," if choice == "decimal-comma" else "."


def _decimal_mark(text: str) -> str | None:
    """Returns the mark that this number alone proves to be the decimal one."""
    if _EITHER_WAY.fullmatch(text):
        return None
    last = max(".,", key=text.rfind)
    if last not in text:
        return None
    return last if text.count(last) == 1 else ".,".replace(last, "")


def _narrow(text: str) -> str:
    if text.isascii():
        return text.strip()
    # Normalising would turn 2² into 22.
    if any(character.isdigit() and not character.isdecimal() for character in text):
        return text
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'").strip()

"""Defines the errors at a place in a file, and the words that messages share."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from jsgui.formats.advice import advice_of
from jsgui.problem.errors import InputError

_LONGEST_QUOTE = 40
_LONGEST_LIST = 8
# Stands in a cell for a formula that no spreadsheet program has worked out.
UNCALCULATED = "#UNCALCULATED!"

NEWER_FILE = "it was written by a newer jsgui; update jsgui to open it"
_ERROR_VALUE = re.compile(
    r"#(N/A|NV|N/D|N/B|Н/Д|GETTING_DATA|[¡¿]?[^\W\d][\w/ ]{1,14}[!?])|Err:5\d\d"
)

Way = TypeVar("Way")
Result = TypeVar("Result")


class PlaceError(InputError):
    """A reader knows the line or cell and the cause; whoever opened the file adds its name."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.place, self.advice = place, advice_of(cause)


class LineError(PlaceError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}", cause)


class FlexibleError(PlaceError):
    def __init__(self, place: str, sign: str = "an operation has a choice of machines") -> None:
        super().__init__(
            place, f"{sign}, so this is a flexible job shop; jsgui needs one machine an operation"
        )
        self.advice = advice_of(sign)


class ScheduleAmbiguityError(PlaceError):
    """A schedule fits several readings. Each of `options` is a format that would settle it."""

    def __init__(self, place: str, *options: str) -> None:
        ways = " or as ".join(f"--schedule-format {option}" for option in options)
        super().__init__(place, f"it can be read as {ways}; say which")
        self.options = options


class InapplicableError(InputError):
    """An `option` cannot take effect on this file: "sheet", "columns", or part of a format."""

    def __init__(self, option: str, cause: str) -> None:
        super().__init__(cause)
        self.option = option


class InputWarning(UserWarning):
    """The file was read, but something in it was ignored or assumed."""


@contextmanager
def naming(origin: str) -> Iterator[None]:
    """Puts the file's name before the message of any input error."""
    try:
        yield
    except InputError as error:
        joint = ", " if getattr(error, "place", "") else ": "
        error.args = (f"{origin}{joint}{error}",)
        raise error from None


def is_error_value(text: str) -> bool:
    """Recognises what a failed formula shows, in any language: #N/A, #DIV/0!, #NOM?"""
    return text[:1] in "#E" and bool(_ERROR_VALUE.fullmatch(text))


def check_value(text: str, place: str) -> None:
    if text == UNCALCULATED:
        cause = "it is a formula without a value; open the workbook in a spreadsheet program"
        raise PlaceError(place, f"{cause}, and save it")
    if is_error_value(text):
        raise PlaceError(place, f"it holds the spreadsheet error {text} in the place of a value")


@contextmanager
def within(member: str) -> Iterator[None]:
    """Adds the name of an archive's member to the place of any input error."""
    try:
        with naming(member):
            yield
    except InputError as error:
        vars(error)["place"] = member
        raise


def successes(attempt: Callable[[Way], Result], ways: Iterable[Way]) -> list[Result]:
    """Returns the result of each way of reading that works, or else raises the first error."""
    results, errors = [], []
    for way in ways:
        try:
            results.append(attempt(way))
        except InputError as error:
            errors.append(error)
    if not results:
        raise errors[0]
    return results


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(text: str) -> str:
    return repr(text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}...")


def listed(items: Sequence[str], most: int = _LONGEST_LIST) -> str:
    shown = ", ".join(items[:most])
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def listed_quotes(texts: Iterable[str], most: int = _LONGEST_LIST) -> str:
    return listed([quoted(text) for text in texts], most)

"""Defines what a reader is given, and what it hands back."""

from collections.abc import Callable
from typing import NamedTuple

from jsgui.formats.log import Inventory, ReadingLog
from jsgui.problem.instance import Instance

FORMATS = {
    "standard": "rows of machine and duration pairs",
    "matrices": "a matrix of times and a matrix of machines",
    "fjsplib": "FJSPLIB",
    "table": "a table of operations",
    "json": "JSON",
    "python": "a Python list",
    "minizinc": "MiniZinc data",
    "lekin": "LEKIN",
    "flow-shop": "a flow shop's matrix of times",
    "opl": "OPL data",
    "ampl": "AMPL data",
    "lisa": "LiSA's XML",
}
# What a file of any format may leave open.
DETAILS = {
    "times-first": "times before machines",
    "machines-first": "machines before times",
    "times-by-step": "a column of times for each step",
    "times-by-machine": "a column of times for each machine",
    "jobs-in-rows": "a row for each job",
    "jobs-in-columns": "a column for each job",
    "decimal-comma": "decimal commas",
    "decimal-point": "decimal points",
}
OPPOSITES = dict(zip(list(DETAILS)[::2], list(DETAILS)[1::2], strict=True))
OPPOSITES |= {second: first for first, second in OPPOSITES.items()}
# They hold unless a reader finds the opposite.
USUAL = ("machines-first", "times-by-step", "jobs-in-rows")


class Cell(NamedTuple):
    text: str
    place: str


class Undecided(Exception):  # Never reaches the user: the document tries each option.
    def __init__(self, place: str, options: tuple[str, ...]) -> None:
        self.place, self.options = place, options


class Context(ReadingLog):
    """A context is the log of one reading, with the choices that the user made for it."""

    def __init__(self, format: str, choices: tuple[str, ...] = (), name: str = "") -> None:
        super().__init__()
        self.format = format
        self.choices = choices
        self.name = name  # of the instance
        # Where semicolons separate cells, 1.250 may well be a thousand and more.
        self.expects_decimal_comma = False
        # What holds of this reading. A choice that is not among it took no effect.
        self.in_effect: set[str] = set()
        self.time_unit: str | None = None  # of the durations, where the file names it

    def note_unit(self, unit: str | None) -> None:
        self.time_unit = unit or self.time_unit

    def chosen(self, *options: str) -> str | None:
        """Returns the option that the user chose, if any, and notes that it took effect."""
        choice = next((option for option in options if option in self.choices), None)
        if choice:
            self.in_effect.add(choice)
        return choice

    def allowed(self, *options: str) -> tuple[str, ...]:
        """Returns the option that the user chose, or else all of them."""
        choice = self.chosen(*options)
        return (choice,) if choice else options

    def choose(self, place: str, *options: str) -> str:
        """Returns the user's choice among options that all seem to fit, or raises `Undecided`."""
        options = self.allowed(*options)
        if len(options) > 1:
            raise Undecided(place, options)
        return options[0]


class Entry(NamedTuple):
    """An entry is one of a file's instances, not yet read. `size` is its (jobs, machines).

    It answers for the whole file, unless it has an `inventory` of its own part.
    """

    name: str
    format: str
    load: Callable[[Context], Instance]
    size: tuple[int, int] | None = None
    inventory: Inventory | None = None
    sheet: str | None = None
    member: str | None = None  # of an archive


def with_inventory(inventory: Inventory, entries: list[Entry]) -> list[Entry]:
    return [each._replace(inventory=each.inventory or inventory) for each in entries]

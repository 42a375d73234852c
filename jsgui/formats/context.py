"""What a reader is given, and what it hands back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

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
}
# What a file of any format may leave open.
DETAILS = {
    "times-first": "times before machines",
    "machines-first": "machines before times",
    "times-by-step": "a column of times for each step",
    "times-by-machine": "a column of times for each machine",
    "decimal-comma": "decimal commas",
    "decimal-point": "decimal points",
}


class Cell(NamedTuple):
    text: str
    place: str


class Undecided(Exception):  # Never reaches the user: the document tries each option.
    def __init__(self, place: str, options: tuple[str, ...]) -> None:
        self.place, self.options = place, options


@dataclass
class Context:
    """The choices that the user made, and the warnings that one reading gathers."""

    format: str
    choices: tuple[str, ...] = ()
    warnings: list[str] = field(default_factory=list)
    # Where semicolons separate cells, 1.250 may well be a thousand and more.
    expects_decimal_comma: bool = False

    def chosen(self, *options: str) -> str | None:
        return next((option for option in options if option in self.choices), None)

    def choose(self, place: str, *options: str) -> str:
        """The user's choice among options that all seem to fit."""
        if choice := self.chosen(*options):
            return choice
        if len(options) > 1:
            raise Undecided(place, options)
        return options[0]

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def ignore(self, constraint: str) -> None:
        self.warn(f"its {constraint} are ignored: jsgui minimises the makespan without them")


class Entry(NamedTuple):
    """One of a file's instances, not yet read. `size` is (jobs, machines), where declared."""

    name: str
    format: str
    load: Callable[[Context], Instance]
    size: tuple[int, int] | None = None

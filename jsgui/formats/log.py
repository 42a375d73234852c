"""Records what one reading took from a file, what it assumed, and what it left unused.

Readers never list what they leave. They mark what they take, and `close` asks the file's
inventory for the rest. So what a reader overlooks becomes a warning.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from jsgui.formats.errors import listed

_SENTENCES = {
    "numbers": "the numbers under {} are ignored",
    "place": "what stands in {} is not used",
    "change": "code is never run, so the script's later change to {} is not followed",
}


class Unused(NamedTuple):
    """Names a part that was left: `noun` is "sheet", "column" or the like; `name` says which.

    A title, or a constraint whose values change nothing, is `harmless` and gets no warning.
    """

    noun: str
    name: str
    constraint: str | None = None
    harmless: bool = False

    def __str__(self) -> str:
        noun = {"place": "", "numbers": "column", "change": "the change to"}.get(
            self.noun, self.noun
        )
        return f"{noun} {self.name}".strip()


class Span(NamedTuple):
    """Holds the columns taken from some rows of a sheet, and the headings over all its columns."""

    columns: Collection[int]
    titles: Sequence[str] = ()


class TableUse(NamedTuple):
    """Says how a table was read: its `header_row` (0 for none), and its columns' `roles`."""

    sheet: str
    header_row: int
    roles: tuple[tuple[int, str], ...]


@dataclass(frozen=True)
class Report:
    """A report sums up a reading. It `is_doubtful` if a sheet or a column's role was guessed."""

    taken: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    unused: tuple[Unused, ...] = ()
    is_doubtful: bool = False
    table: TableUse | None = None

    @property
    def warnings(self) -> tuple[str, ...]:
        groups: dict[tuple[str | None, str], list[str]] = {}
        for part in sorted(self.unused, key=lambda each: not each.constraint):
            if part.constraint and not part.harmless:
                groups.setdefault((part.constraint, ""), []).append(str(part))
            elif not part.harmless:
                groups.setdefault((None, part.noun), []).append(part.name)
        return (*self.assumed, *(_sentence(*kind, names) for kind, names in groups.items()))


Inventory = Callable[["ReadingLog"], Iterable[Unused]]


class ReadingLog:
    def __init__(self) -> None:
        self.places: set[str] = set()
        self.spans: dict[tuple[str, int | str], Span] = {}
        self.keys: set[tuple[int, str]] = set()
        self.wholes: set[int] = set()
        self.table: TableUse | None = None
        self._taken: dict[str, None] = {}
        self._assumed: dict[str, None] = {}
        self.is_doubtful = False
        self._inventories: list[Inventory] = []

    def took(self, part: str, role: str) -> None:
        """Tells people what a part was read as. It marks nothing as taken."""
        self._taken[f"{part} as {role}"] = None

    def warn(self, text: str) -> None:
        self._assumed[text] = None

    def doubt(self, text: str) -> None:
        """Warns of a guess that a person who sees the cells can confirm or correct."""
        self.warn(text)
        self.is_doubtful = True

    def ignore(self, constraint: str) -> None:
        self.warn(_ignored(constraint))

    def take_places(self, places: Iterable[str]) -> None:
        """Marks whole lines, or whole rows of a sheet, as taken."""
        self.places.update(places)

    def take_cells(self, sheet: str, rows: Iterable[int | str], span: Span) -> None:
        self.spans.update(((sheet, row), span) for row in rows)

    def take_keys(self, owner: Mapping[str, Any], *keys: str) -> None:
        """Marks keys as taken. Those of dictionaries further in must be taken in their turn."""
        self.keys.update((id(owner), key) for key in keys)

    def hand_over(self, value: object, inventory: Inventory) -> None:
        """Leaves a list or a dictionary to an inventory of its own, such as that of a sheet."""
        self.wholes.add(id(value))
        self._inventories.append(inventory)

    def close(self, inventory: Inventory) -> Report:
        parts = (part for each in (inventory, *self._inventories) for part in each(self))
        unused = tuple(dict.fromkeys(parts))
        return Report(
            tuple(self._taken), tuple(self._assumed), unused, self.is_doubtful, self.table
        )


def _ignored(constraint: str) -> str:
    return f"its {constraint} are ignored: jsgui minimises the makespan without them"


def _sentence(constraint: str | None, noun: str, names: list[str]) -> str:
    if constraint:
        return f"{_ignored(constraint)}; see {listed(names)}"
    default = f"the {noun}s {{}} are not used" if len(names) > 1 else f"the {noun} {{}} is not used"
    return _SENTENCES.get(noun, default).format(listed(names))

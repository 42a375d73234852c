"""Holds rows of cells, whether from a workbook, delimited text or a list of records."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from jsgui.formats.cells import clock
from jsgui.formats.cells.headings import Role, heading
from jsgui.formats.context import Cell
from jsgui.formats.decoding import Line
from jsgui.formats.errors import check_value, is_error_value

# How far below the top a header is looked for.
TITLE_ROWS = 50
_MAIN_ROLES = {Role.JOB, Role.MACHINE, Role.DURATION, Role.START}

_LIST_MARK = re.compile(r"\s*+(?:->|[-,;>→])\s*+")


class Row(NamedTuple):
    """A row stands `at` a line or row number, or at the path of a record."""

    at: int | str
    cells: list[str]

    def text(self, column: int) -> str:
        return self.cells[column].strip() if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [text for cell in self.cells if (text := cell.strip())]


@dataclass(eq=False)
class Sheet:
    """A sheet holds the rows of a table that are not blank."""

    rows: list[Row]
    kind: Literal["text", "workbook", "records"] = "text"
    name: str = ""
    separator: str = ""
    is_hidden: bool = False
    source: object = None  # the list or dictionary that records came from
    hidden_rows: Collection[int] = ()  # by their numbers
    hidden_columns: Collection[int] = ()  # from 0

    @property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    def place(self, row: Row, column: int | None = None) -> str:
        if row.at == 0:  # A header that the file does not have.
            return f"sheet {self.name!r}" if self.kind == "workbook" else ""
        if self.kind == "workbook":
            spot = f"row {row.at}" if column is None else f"cell {letters(column)}{row.at}"
            return f"sheet {self.name!r}, {spot}"
        if self.kind == "records":
            return str(row.at)
        return f"line {row.at}" + ("" if column is None else f", column {column + 1}")

    def cell(self, row: Row, column: int) -> Cell:
        cell = Cell(row.text(column), self.place(row, column))
        check_value(*cell)
        return cell

    def cells(self, row: Row, columns: Iterable[int]) -> list[Cell]:
        return [self.cell(row, column) for column in columns]

    def lines(self, gap: str = " ") -> Iterator[Line]:
        return (Line(self.place(row), gap.join(row.filled)) for row in self.rows)

    def check_values(self, rows: Iterable[Row]) -> None:
        """Refuses the first cell that holds an error, or a formula without a value."""
        for row in rows:
            for column, text in enumerate(row.cells):
                if is_error_value(text.strip()):
                    self.cell(row, column)

    @cached_property
    def header_index(self) -> int:
        """The header is the row that names the most columns of a table of operations."""
        scores = [header_score(row.cells) for row in self.rows[:TITLE_ROWS]]
        return scores.index(max(scores)) if scores else 0

    @cached_property
    def titles(self) -> list[str]:
        """The titles are the header's filled cells. A sheet without a header has none."""
        is_headed = self.rows and header_score(self.rows[self.header_index].cells)
        return self.rows[self.header_index].filled if is_headed else []

    def worded_row(self) -> int | None:
        """Finds a header in any language: the widest row of words above the first with times."""
        worded: list[tuple[int, int]] = []
        for index, row in enumerate(self.rows[:TITLE_ROWS]):
            if len(filled := row.filled) < 3:
                continue
            if any(map(clock.is_time, filled)):
                return -max(worded)[1] if worded else None
            worded.append((len(filled), -index))
        return None

    def has_headed_rows(self) -> bool:
        """Tells whether words head rows that are all as wide, so that the first is no size."""
        index = self.worded_row()
        if index is None:
            return False
        header, *rows = (row.filled for row in self.rows[index : index + 4])
        widths = set(map(len, rows))
        times = {sum(map(clock.is_time, row)) for row in rows}  # a remark makes a row wider
        return 1 in (len(widths), len(times)) and min(widths) - len(header) in (0, 1)


def header_score(cells: list[str]) -> int:
    """Counts the roles that these cells name, or returns 0 if they are no header."""
    found = [each for cell in cells[:500] if (each := heading(cell.strip())).role]
    # J1, M2 and O3 are values; "machine 1, time 1, machine 2" are headings.
    roles = {each.role for each in found if each.ordinal is None}
    numbered = [each.role for each in found if each.ordinal is not None]
    if min(numbered.count(Role.MACHINE), numbered.count(Role.DURATION)) > 1:
        roles |= {Role.MACHINE, Role.DURATION}
    # "jobs machines" is the caption of a size, and "order, time" may label two matrices.
    counts = {"jobs", "machines"} <= {cell.replace("#", "").strip().casefold() for cell in cells}
    if counts and not roles & {Role.DURATION, Role.START}:
        return 0
    is_header = len(roles & _MAIN_ROLES) > 1 or {Role.STEP, Role.START} <= roles
    is_header |= {Role.JOB, Role.STEP} <= roles and sum(map(bool, cells)) > 3
    return len(roles) if is_header else 0


def letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def listed_in(cell: Cell) -> list[Cell]:
    """Splits a cell that holds a list, such as `M1 -> M2` or `[3, 4]`."""
    text = cell.text.strip("[]()")
    words = _LIST_MARK.split(text) if _LIST_MARK.search(text) else text.split()
    return [Cell(word, cell.place) for word in words]

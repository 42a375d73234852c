"""Holds what the user says about a table: its sheet, its header row, and its columns' roles."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from jsgui.formats import names, numbers
from jsgui.formats.cells.clock import is_time
from jsgui.formats.cells.sheet import TITLE_ROWS, Row, Sheet, letters
from jsgui.formats.errors import InapplicableError, listed_quotes, quoted
from jsgui.problem.errors import InputError

INSTANCE_ROLES = (
    "job",
    "step",
    "machine",
    "duration",
    "predecessor",
    "successor",
    "code",
    "job_name",
    "machine_name",
    "operation_name",
    "instance",
)
SCHEDULE_ROLES = ("job", "step", "machine", "start", "end", "duration")
# A column from 0 for each role that was named; None says that no column has the role.
Given = Mapping[str, int | None]
_LETTERS = re.compile("[A-Za-z]{1,2}")


@dataclass(frozen=True)
class TableChoice:
    """A choice names each column by its heading, its letter or its number from 1; "" is none.

    `header_row` is the row's number in the file, or 0 for a table without a header.
    """

    sheet: str | None = None
    columns: Mapping[str, str | int] = field(default_factory=dict)
    header_row: int | None = None

    @classmethod
    def of(
        cls,
        sheet: str | int | None,
        columns: str | Mapping[str, str | int | None] | None,
        roles: Sequence[str] = INSTANCE_ROLES,
    ) -> "TableChoice":
        """Checks the user's options. `columns` may be text, as in `job=Order,machine=B`."""
        if isinstance(columns, str):
            parts = [part.partition("=") for part in re.split(r",(?=\s*\w+\s*=)", columns)]
            if not all(sign for _, sign, _ in parts):
                raise InputError(f"columns are given as job=Order,machine=B, not {quoted(columns)}")
            pairs: list[tuple[str, str | int | None]] = [(role, text) for role, _, text in parts]
        elif columns is None or isinstance(columns, Mapping):
            pairs = list((columns or {}).items())
        else:
            raise InputError(f"columns must be a dictionary, not {type(columns).__name__}")
        given: dict[str, str | int] = {}
        for text, column in pairs:
            role = str(text).strip().casefold()
            if role not in roles:
                raise InputError(f"a column has no role {text!r}; name any of {', '.join(roles)}")
            if role in given:
                raise InputError(f"two columns are given as the {role}")
            given[role] = column if type(column) is int else str(column or "").strip()
        return cls(None if sheet is None else str(sheet), given)

    @property
    def is_of_columns(self) -> bool:
        return bool(self.columns) or self.header_row is not None

    @property
    def numbered_roles(self) -> dict[int, str]:
        """Maps the columns that were given by number, from 0, to their roles."""
        return {n - 1: role for role, n in self.columns.items() if isinstance(n, int)}

    def refuse_sheet(self) -> None:
        if self.sheet is not None:
            raise InapplicableError("sheet", "it is no workbook, so it has no sheet to choose")

    def refuse_columns(self, what: str) -> None:
        if self.is_of_columns:
            raise InapplicableError("columns", f"it is {what}, so it has no columns to choose")

    def sheets_among(self, sheets: list[Sheet]) -> list[Sheet]:
        """Picks sheets by name, or else by number from 1. `Machines,Times` names a pair."""
        if self.sheet is None:
            return sheets
        known = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
        known |= {names.key(sheet.name): sheet for sheet in sheets}
        for wanted in ([self.sheet], self.sheet.split(",")):
            if all(names.key(each) in known for each in wanted):
                return [known[key] for key in dict.fromkeys(map(names.key, wanted))]
        found = listed_quotes(sheet.name for sheet in sheets)
        raise InputError(f"no sheet with cells is named {quoted(self.sheet)}; there are {found}")

    def applied_to(self, sheet: Sheet) -> tuple[Sheet, int, Given]:
        """Returns the sheet (with a blank header if it has none), its index and the columns."""
        if not sheet.rows:
            raise InputError("it holds only comments")
        index = self._header_index(sheet)
        if index is None:
            is_data = (len(row.filled) > 1 and any(map(is_time, row.filled)) for row in sheet.rows)
            index = next((at for at, each in enumerate(is_data) if each), 0)
            blank = Row(0, [""] * sheet.width)
            sheet = replace(sheet, rows=[*sheet.rows[:index], blank, *sheet.rows[index:]])
        given = {
            role: None if column == "" else _column(sheet, sheet.rows[index], role, column)
            for role, column in self.columns.items()
        }
        roles: dict[int, str] = {}
        for role, column in given.items():
            if column is not None and roles.setdefault(column, role) != role:
                both = f"the {roles[column]} and the {role}"
                raise InputError(f"column {letters(column)} cannot be both {both}")
        return sheet, index, given

    def headings_in(self, row: Row) -> int:
        wanted = [each for each in self.columns.values() if isinstance(each, str)]
        cells = set(map(names.key, row.filled))
        return sum(names.key(each) in cells for each in wanted)

    def fit(self, sheet: Sheet) -> int:
        """Counts the chosen headings in the row of the sheet that has the most of them."""
        return max(map(self.headings_in, sheet.rows[:TITLE_ROWS]), default=0)

    def _header_index(self, sheet: Sheet) -> int | None:
        if sheet.kind == "records":
            return 0
        if self.header_row == 0:
            return None
        if self.header_row is not None:
            index = next((i for i, row in enumerate(sheet.rows) if row.at == self.header_row), None)
            if index is None:
                raise InputError(f"row {self.header_row} is empty, so it is no header")
            return index
        index = sheet.header_index if sheet.titles else sheet.worded_row()
        # The letters A and B may well be the names of a job and a machine.
        is_worded = any(len(str(each)) > 2 for each in self.columns.values())
        found = 0 if index is None else self.headings_in(sheet.rows[index])
        for at, row in enumerate(sheet.rows[:TITLE_ROWS]):
            may_be = is_worded or not any(map(numbers.is_number, row.filled))
            if may_be and len(row.filled) > 1 and self.headings_in(row) > found:
                index, found = at, self.headings_in(row)
        return index


NO_CHOICE = TableChoice()


def _column(sheet: Sheet, header: Row, role: str, wanted: str | int) -> int:
    if isinstance(wanted, str):
        for same in (str.strip, names.key):
            found = [i for i, cell in enumerate(header.cells) if same(cell) == same(wanted)]
            if len(found) > 1:
                which = " or ".join(map(letters, found))
                raise InputError(f"several columns are headed {quoted(wanted)}; say {which}")
            if found:
                return found[0]
    text = str(wanted)
    number = numbers.whole(text)
    if _LETTERS.fullmatch(text):
        number = sum(
            (ord(each) - ord("A") + 1) * 26**i for i, each in enumerate(text.upper()[::-1])
        )
    if number and number <= sheet.width:
        return number - 1
    found_titles = listed_quotes(header.filled, 30)
    where = f" of sheet {quoted(sheet.name)}" if sheet.name else ""
    raise InputError(
        f"there is no column {quoted(text)} for the {role}; the columns{where} are "
        f"{found_titles or f'A to {letters(sheet.width - 1)}'}"
    )

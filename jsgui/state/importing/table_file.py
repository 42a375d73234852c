"""Reads a file's cells under any choice. It uses no Qt, since it runs in a thread."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from jsgui.formats import AmbiguityError, Document, Reading, ScheduleReading, bundles, decoding
from jsgui.formats.advice import without_advice
from jsgui.formats.cells import delimited
from jsgui.formats.cells.choice import INSTANCE_ROLES, NO_CHOICE, TableChoice
from jsgui.formats.cells.columns import Columns, tables_in
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import Sheet
from jsgui.formats.errors import naming
from jsgui.formats.instances import detection, sheets
from jsgui.formats.instances.rows import sections
from jsgui.problem.errors import InputError


class ImportPreview(NamedTuple):
    """A preview is what a choice gives: a reading or an error, and how the sheet was read.

    `header_row` is 0 for none. `roles` is by column from 0.
    """

    choice: TableChoice
    sheet: Sheet
    header_row: int
    roles: dict[int, str]
    reading: Reading | ScheduleReading | None
    error: str = ""
    known_roles: Sequence[str] = INSTANCE_ROLES

    def with_role(self, column: int, role: str | None) -> TableChoice:
        """Moves a role to a column, and fixes the other roles so that nothing is guessed."""
        roles = {each: own for each, own in self.roles.items() if own != role and each != column}
        return self._with(roles | {column: role} if role else roles)

    def with_header_row(self, number: int) -> TableChoice:
        """Chooses another header row. Roles that were only guessed are guessed again."""
        return replace(self.choice, sheet=self.sheet.name or None, header_row=number)

    def confirmed(self) -> TableChoice:
        """Returns the choice that gives this reading without a guess, if roles can say it."""
        is_plain = len(set(self.roles.values())) == len(self.roles) > 0
        return self._with(self.roles) if is_plain else self.choice

    def _with(self, roles: dict[int, str]) -> TableChoice:
        columns: dict[str, str | int] = dict.fromkeys(self.known_roles, "")
        columns |= {role: column + 1 for column, role in reversed(roles.items())}
        return TableChoice(self.sheet.name or None, columns, self.header_row)


@dataclass(frozen=True)
class TableFile:
    """A table file holds sheets. It `is_evident` unless it may be rows of numbers, or prose."""

    origin: str
    name: str
    sheets: list[Sheet]
    is_evident: bool

    @classmethod
    def of(cls, source: Path | str) -> "TableFile":
        """Reads the cells of a file, or of pasted text."""
        if not isinstance(source, Path):
            with naming("the pasted text"):
                return cls._of_text("the pasted text", "pasted", decoding.tidy(source))
        with naming(str(source)):
            name, content = bundles.sole_content(source, "table")
            if isinstance(content, str):
                return cls._of_text(str(source), name, content)
            return cls(str(source), name, content, True)

    @classmethod
    def _of_text(cls, origin: str, name: str, text: str) -> "TableFile":
        kind = detection.text_format(text)
        sheet = None if kind in detection.CODE else delimited.read_sheet(text)
        if not sheet or not sheet.rows:
            raise InputError("it is no table")
        is_sized = len(sheet.rows[0].filled) == 2 and sections.has_size(text)
        is_cut = sheet.separator != delimited.SPACES and sheet.width > 2 and len(sheet.rows) > 1
        is_evident = kind == "table" or sheet.has_headed_rows() or (is_cut and not is_sized)
        return cls(origin, name, [sheet], is_evident)

    @property
    def is_schedule(self) -> bool:
        """A schedule has start times and no durations, so no roles would make it a shop."""
        headed = tables_in(self.sheets)
        return bool(headed) and all(
            each.all(Role.START) and not each.all(Role.DURATION) for each in headed
        )

    def titles(self, choice: TableChoice) -> list[str] | None:
        """Returns the header that a choice relies on, or None if its sheet is gone."""
        sheet = next((each for each in self.sheets if choice.sheet in (None, each.name)), None)
        if sheet is None:
            return None
        return next((row.cells for row in sheet.rows if row.at == choice.header_row), [])

    def preview(self, choice: TableChoice = NO_CHOICE) -> ImportPreview:
        reading, error, name = None, "", choice.sheet
        try:
            document = Document("", sheets.entries(self.sheets, self.name, None, choice))
            if name is None and len(set(document.sheets)) > 1:
                return self.preview(TableChoice(document.sheets[0]))
            name = name or document.sheets[0]
            reading = document.read()
        except AmbiguityError as both:
            first = both.readings[0]
            note = f"it fits {len(both.readings)} readings; you choose one next"
            reading = replace(first, warnings=(note, *first.warnings))
        except InputError as refusal:
            error = without_advice(refusal).lstrip(",: ")
        use = reading.report.table if reading else None
        sheet = self._sheet_named(use.sheet if use else name)
        if use:
            return ImportPreview(choice, sheet, use.header_row, dict(use.roles), reading)
        header_row, roles = suggested(
            sheet, choice, (Role.JOB, Role.MACHINE, Role.DURATION, Role.STEP)
        )
        return ImportPreview(choice, sheet, header_row, {} if reading else roles, reading, error)

    def _sheet_named(self, name: str | None) -> Sheet:
        """Falls back on the likeliest sheet."""
        named = next((each for each in self.sheets if each.name == name), None)
        return named or max(self.sheets, key=lambda each: (bool(each.titles), len(each.rows)))


def suggested(
    sheet: Sheet, choice: TableChoice, roles: Sequence[str]
) -> tuple[int, dict[int, str]]:
    """Returns the header row of a refused table, and the roles that are chosen or evident."""
    try:
        headed, index, given = choice.applied_to(sheet)
        columns = Columns(headed, index, given)
    except InputError:
        return choice.header_row or 0, choice.numbered_roles
    for role in map(Role, roles):
        with suppress(InputError):
            columns.take_job() if role == Role.JOB else columns.take(role)
    return int(columns.header.at), columns.roles

"""Reads a file's cells as a schedule, under any choice. It uses no Qt, as it runs in a thread."""

from dataclasses import dataclass
from pathlib import Path

from jsgui.formats.advice import without_advice
from jsgui.formats.cells.choice import NO_CHOICE, SCHEDULE_ROLES, TableChoice
from jsgui.formats.schedules.series import read_series
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.state.importing.table_file import ImportPreview, TableFile, suggested


@dataclass(frozen=True)
class ScheduleTable(TableFile):
    source: Path | str
    instance: Instance

    @classmethod
    def of_shop(cls, source: Path | str, instance: Instance) -> "ScheduleTable":
        return cls(**vars(TableFile.of(source)), source=source, instance=instance)

    def preview(self, choice: TableChoice = NO_CHOICE) -> ImportPreview:
        reading, error = None, ""
        try:
            reading = read_series(self.source, self.instance, None, choice)[-1]
        except InputError as refusal:
            error = without_advice(refusal).removeprefix(self.origin).lstrip(",: ")
        use = reading.report.table if reading else None
        sheet = self._sheet_named(use.sheet if use else choice.sheet)
        if use:
            header_row = use.header_row
            roles = {column: role for column, role in use.roles if role in SCHEDULE_ROLES}
        else:
            header_row, roles = suggested(sheet, choice, SCHEDULE_ROLES)
        return ImportPreview(choice, sheet, header_row, roles, reading, error, SCHEDULE_ROLES)

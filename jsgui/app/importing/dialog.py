"""Shows a table's cells beside the jobs that they give, as sheet, header and roles are chosen."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QSpinBox,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)
from shiboken6 import isValid

from jsgui.app.importing.cells_view import AUTOMATIC, CellsView
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.frame import Frame
from jsgui.formats import ScheduleReading
from jsgui.formats.advice import without_advice
from jsgui.formats.cells.choice import TableChoice
from jsgui.problem.instance import Instance
from jsgui.state.importing.schedule_table import ScheduleTable
from jsgui.state.importing.table_file import ImportPreview, TableFile
from jsgui.state.words.terms import counted

MOST_JOBS = 200
MOST_STEPS = 30
MOST_WARNINGS = 4


class ImportDialog(QDialog):
    def __init__(
        self,
        window: Frame,
        file_jobs: FileJobs,
        table: TableFile,
        preview: ImportPreview,
        use: Callable[[TableChoice], object],
    ) -> None:
        super().__init__(window)
        self._file_jobs, self._table, self._use = file_jobs, table, use
        self._is_schedule = isinstance(table, ScheduleTable)
        self._colors = window.theme.colors
        self._preview, self._wanted = preview, preview.choice
        self.setWindowTitle(f"Import {Path(table.origin).name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.sheet = QComboBox()
        self.sheet.setMinimumWidth(160)
        if preview.reading and preview.choice.sheet is None and not preview.roles:
            self.sheet.addItem(AUTOMATIC)  # Two sheets may be read together.
        for sheet in table.sheets:
            label = f"{sheet.name} (hidden)" if sheet.is_hidden else sheet.name
            self.sheet.addItem(label, sheet.name)
        self.sheet.activated.connect(lambda: self._try(TableChoice(self.sheet.currentData())))
        self.header_row = QSpinBox()
        self.header_row.setSpecialValueText("None")
        self.header_row.setKeyboardTracking(False)
        self.header_row.valueChanged.connect(self._choose_header)
        self.cells = CellsView(window.theme)
        self.cells.header_chosen.connect(self._choose_header)
        self.cells.role_chosen.connect(self._choose_role)
        self.verdict, self.notes = (
            QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText) for _ in range(2)
        )
        self.jobs = QTreeWidget()
        self.jobs.setAccessibleName("The resulting jobs")
        self.jobs.setRootIsDecorated(False)
        self.jobs.setAlternatingRowColors(True)
        self.jobs.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        shown = "starts" if self._is_schedule else "durations"
        self.jobs.setHeaderLabels(["Job", f"Machines in order, with {shown}"])
        button = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(button.Open | button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.open_button = buttons.button(button.Open)
        column = QVBoxLayout(self)
        column.addLayout(self._choices())
        column.addWidget(self.cells, 5)
        column.addWidget(self.verdict)
        column.addWidget(self.jobs, 2)
        column.addWidget(self.notes)
        column.addWidget(buttons)
        self.resize(900, 600)
        self._show(preview)

    def accept(self) -> None:
        if self.open_button.isEnabled():
            choice = self._preview.confirmed()
            super().accept()
            self._use(choice)

    def _choices(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for text, widget in (("&Sheet", self.sheet), ("&Header row", self.header_row)):
            if widget is self.sheet and self._preview.sheet.kind != "workbook":
                widget.setParent(self)
                widget.hide()
                continue
            label = QLabel(text)
            label.setBuddy(widget)
            row.addWidget(label)
            row.addWidget(widget)
            row.addSpacing(12)
        row.addStretch()
        needed = "the step or the machine, and the start"
        if not self._is_schedule:
            needed = "the machine and the duration"
        row.addWidget(QLabel(f"Say which columns hold the job, {needed}."))
        return row

    def _choose_header(self, number: int) -> None:
        """Takes this row as the header. The arrows of the box pass over blank rows."""
        rows = [0, *(int(row.at) for row in self._preview.sheet.rows)]
        if number < self._preview.header_row:
            number = max(each for each in rows if each <= number)
        else:
            number = min(each for each in rows if each >= number)
        self._try(self._preview.with_header_row(number))

    def _choose_role(self, column: int, role: str | None) -> None:
        choice = self._preview.with_role(column, role)
        # A large table takes a while, and the next click must build on this one.
        self._preview = self._preview._replace(choice=choice, roles=choice.numbered_roles)
        self._try(choice)

    def _try(self, choice: TableChoice) -> None:
        self._wanted = choice
        self.open_button.setEnabled(False)
        work = partial(self._table.preview, choice)
        self._file_jobs.run(
            "Reading the table…", work, partial(self._arrive, choice), "This cannot be read"
        )

    def _arrive(self, choice: TableChoice, preview: ImportPreview) -> None:
        if isValid(self) and choice is self._wanted:
            self._show(preview)

    def _show(self, preview: ImportPreview) -> None:
        self._preview, reading = preview, preview.reading
        is_automatic = preview.choice.sheet is None and self.sheet.itemData(0) is None
        self.sheet.setCurrentIndex(0 if is_automatic else self.sheet.findData(preview.sheet.name))
        self.header_row.blockSignals(True)
        self.header_row.setMaximum(int(preview.sheet.rows[-1].at))
        self.header_row.setValue(preview.header_row)
        self.header_row.blockSignals(False)
        self.cells.show_preview(preview)
        self.open_button.setEnabled(reading is not None)
        color = self._colors.text if reading else self._colors.overloaded
        self.verdict.setStyleSheet(f"color: {color.name()}; font-weight: bold")
        self.jobs.clear()
        warnings = [_sentence(without_advice(each)) for each in reading.warnings] if reading else []
        unused = reading.report.unused if reading else ()
        if not self._is_schedule and (
            shops := [each.name for each in unused if each.noun == "sheet" and each.harmless]
        ):
            warnings.insert(0, f"Another sheet could be the shop too: {', '.join(shops)}.")
        self.notes.setText(
            "\n".join([*warnings[:MOST_WARNINGS], " ".join(warnings[MOST_WARNINGS:])]).strip()
        )
        self.notes.setVisible(bool(warnings))
        if reading is None:
            noun = "schedule" if self._is_schedule else "shop"
            self.verdict.setText(f"Not yet a {noun}. {_sentence(preview.error)}")
        elif isinstance(reading, ScheduleReading):
            self.verdict.setText(verdict_of(reading))
            self._list_jobs(reading.checked.schedule.instance, reading.checked.schedule.start)
        else:
            shop = reading.instance
            counts = shop.job_count, shop.machine_count, shop.operation_count
            sizes = ", ".join(map(counted, counts, ("job", "machine", "operation")))
            self.verdict.setText(f"{sizes}, read as {reading.description}")
            self._list_jobs(shop, shop.duration)

    def _list_jobs(self, shop: Instance, times: NDArray[np.int64]) -> None:
        for job, name in enumerate(shop.job_names[:MOST_JOBS]):
            QTreeWidgetItem(self.jobs, [name, _route(shop, job, times)])
        if shop.job_count > MOST_JOBS:
            QTreeWidgetItem(self.jobs, ["…", f"and {shop.job_count - MOST_JOBS:,} more"])
        self.jobs.resizeColumnToContents(0)
        self.jobs.setColumnWidth(0, min(self.jobs.columnWidth(0) + 24, self.width() // 3))


def verdict_of(reading: ScheduleReading) -> str:
    violations = reading.checked.violations
    verdict = counted(len(violations), "violation") if violations else "Feasible"
    return verdict if reading.makespan is None else f"{verdict}, makespan {reading.makespan}"


def _route(shop: Instance, job: int, times: NDArray[np.int64]) -> str:
    first, end = shop.job_start[job : job + 2].tolist()
    steps = [
        f"{shop.machine_names[shop.machine[each]]} ({shop.time_text(times[each])})"
        for each in range(first, min(end, first + MOST_STEPS))
    ]
    return " → ".join([*steps, "…"] if end - first > MOST_STEPS else steps)


def _sentence(text: str) -> str:
    """Makes a sentence of a message, without its advice on options, whose work the dialog does."""
    text = re.sub(r"[;.] --(schedule-)?(columns|sheet) .*", "", text)
    return f"{text[:1].upper()}{text[1:]}."

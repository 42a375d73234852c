"""Opening an instance, a schedule, a run or a proof: by dialog, drop, paste or as a recent file."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QObject, Qt, QTimer
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMessageBox, QPushButton

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.files import file_contents
from jsgui.app.files.file_contents import Found, FoundSchedule, FoundTable, Refusal, Source
from jsgui.app.files.proofs import ProofFiles
from jsgui.app.files.remedies import remedies
from jsgui.app.files.saved_runs import SavedRuns
from jsgui.app.importing.dialog import ImportDialog
from jsgui.app.importing.remembered import Remembered, recall, remember
from jsgui.app.lesson.lessons import Lessons
from jsgui.app.shell import recent
from jsgui.app.shell.file_dialogs import ask_to_open
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.open_dialog import OpenDialog, Option
from jsgui.formats import Document, Reading, read
from jsgui.formats.advice import Advice, advice_of, without_advice
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.lesson import is_lesson
from jsgui.formats.proof import is_proof
from jsgui.formats.run import is_run
from jsgui.state.importing.table_file import TableFile
from jsgui.state.words.terms import counted
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.panel import EditorPanel

FAILURE = "This cannot be opened"
MOST_WARNINGS = 4  # in the banner
SCHEDULE_WORDS = {
    "starts": "start times",
    "orders": "an order for each machine",
    "from-0": "counted from 0",
    "from-1": "counted from 1",
    "decimal-comma": "decimal commas",
    "decimal-point": "decimal points",
}


class Opening(QObject):
    def __init__(
        self,
        window: MainWindow,
        editor: EditorPanel,
        file_jobs: FileJobs,
        edits: UnsavedEdits,
        runs: SavedRuns,
        lessons: Lessons,
    ) -> None:
        super().__init__(window)
        self._window, self._session, add = window, window.session, window.menus.add
        self._file_jobs, self._edits, self._runs, self._lessons = file_jobs, edits, runs, lessons
        self._proofs = ProofFiles(window, file_jobs, edits)
        ask = partial(ask_to_open, window, "Open an instance, schedule, run or proof", self.open)
        add(
            "open",
            "&Open…",
            ask,
            ["Ctrl+O"],
            "folder-open-outline",
            "Instance, schedule, run or proof",
        )
        self.recent = recent.RecentMenu(window, self.open)
        ask = partial(ask_to_open, window, "Import a table", self.import_table)
        add("open", "Import a &table…", ask, tip="Choose the sheet, the header and the columns")
        ask = partial(ask_to_open, window, "Open a schedule", self.open_schedule)
        add("open", "Open a sc&hedule…", ask, tip="Check and show a schedule of this instance")
        add("open", "&Paste an instance or schedule", self._paste, ["Ctrl+V"], "content-paste")
        self.warnings = window.add_banner()
        self._described: Source = ""
        self.columns_button = self._banner_button("Columns…", "Choose the sheet and the columns")
        self.columns_button.clicked.connect(lambda: self.import_table(self._described))
        self._banner_button("Dismiss", "Dismiss the warnings").clicked.connect(self.warnings.hide)
        self._session.run_changed.connect(self.warnings.hide)
        editor.table.instance_pasted.connect(self._paste)
        window.setAcceptDrops(True)
        window.installEventFilter(self)

    def open(self, source: Source) -> None:
        """If the source is bad, the open run stays as it is."""
        if isinstance(source, Path) and is_run(source):
            self._runs.open(source)
        elif isinstance(source, Path) and is_lesson(source):
            self._lessons.open(source)
        elif isinstance(source, Path) and is_proof(source):
            self._proofs.open(source)
        else:
            known = self._session.instance, self._earlier(source)
            self._read(source, partial(file_contents.anything_in, source, *known))

    def import_table(self, source: Source) -> None:
        self._read(source, partial(file_contents.cells_of, source, self._earlier(source)))

    def open_instance(self, source: str | os.PathLike[str]) -> None:
        """Open a catalogue name or a small file. If it is bad, the open run stays as it is."""
        with self._window.reporting("This file cannot be opened"):
            self._edits.guard(partial(self._session.load_instance, read(source)))

    def open_schedule(self, path: Path) -> None:
        self._read(path, partial(file_contents.schedules_in, path, self._session.instance))

    def describe(self, source: Source, reading: Reading) -> None:
        """Show the instance that is now open, and say how it was read."""
        self._session.instance_document.set_notes((f"Read as {reading.description}.",))
        self._note(source, reading.warnings, tuple(reading.format.split("+")))
        advised = {each.option for each in map(advice_of, reading.warnings) if each}
        self._described = source
        self.columns_button.setVisible(bool(reading.report.table or advised & {"sheet", "columns"}))
        self._window.workspace.set_open(EditorPanel.name, True)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent) or not (sources := _sources(event.mimeData())):
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # a move would delete the original
        event.accept()
        if event.type() == QEvent.Type.Drop:
            # The program that it came from waits until this event returns.
            QTimer.singleShot(0, self, partial(self._open_one_of, sources))
        return True

    def _banner_button(self, text: str, tip: str) -> QPushButton:
        button = QPushButton(text)
        button.setToolTip(tip)
        button.setAccessibleName(tip)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.warnings.row.addWidget(button)
        return button

    def _earlier(self, source: Source) -> Remembered | None:
        return recall(self._window.preferences, source) if isinstance(source, Path) else None

    def _paste(self) -> None:
        if sources := _sources(QGuiApplication.clipboard().mimeData()):
            self._open_one_of(sources)
        else:
            self._window.notify("There is no text or file on the clipboard.")

    def _open_one_of(self, sources: Sequence[Source]) -> None:
        if len(sources) == 1:
            self.open(sources[0])
            return
        options = [Option((_label(each),), partial(self.open, each)) for each in sources]
        OpenDialog(self._window, "One file can be open at a time. Which?", ["File"], options).open()

    def _read(self, source: Source, find: Callable[[], list[Found]]) -> None:
        words, use = f"Reading {_label(source)}…", partial(self._offer, source)
        self._file_jobs.run(words, find, use, FAILURE)

    def _offer(self, source: Source, found: list[Found]) -> None:
        if len(found) == 1:
            self._take(source, found[0])
            return
        options = [Option(_preview(each), partial(self._take, source, each)) for each in found]
        question = f"There are {len(found)} ways to read {_label(source)}. Which is meant?"
        OpenDialog(self._window, question, ["Read it as", "That gives"], options).open()

    def _take(self, source: Source, found: Found) -> None:
        if isinstance(found, Document):
            self._choose_instance(source, found)
        elif isinstance(found, FoundTable):
            use = partial(self._use_choice, source, found.table)
            ImportDialog(self._window, self._file_jobs, *found, use).open()
        elif isinstance(found, Reading):
            self._edits.guard(partial(self._load_instance, source, found))
        elif isinstance(found, Refusal):
            self._refuse(source, found)
        else:
            self._load_schedule(source, found)

    def _refuse(self, source: Source, refusal: Refusal) -> None:
        text, offers = f"{FAILURE}.\n\n{refusal.cause}", self._offers(source, refusal.advice)
        if refusal.is_table:
            offers.append(("Columns…", partial(self.import_table, source)))
        box = self._window.message_box(QMessageBox.Icon.Warning, FAILURE, text)
        for words, run in offers:
            button = box.addButton(words, QMessageBox.ButtonRole.AcceptRole)
            button.clicked.connect(lambda _=False, run=run: run())
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.open()

    def _offers(
        self, source: Source, advice: Advice | None, choices: tuple[str, ...] = ()
    ) -> list[tuple[str, Callable[[], object]]]:
        found = remedies(advice, source, self._session.instance, choices)
        return [(text, partial(self._read, source, find)) for text, find in found]

    def _use_choice(self, source: Source, table: TableFile, choice: TableChoice) -> None:
        if isinstance(source, Path):
            remember(
                self._window.preferences, source, Remembered(choice, table.titles(choice) or [])
            )
        self._read(source, partial(file_contents.instances_in, source, choice))

    def _choose_instance(self, source: Source, document: Document) -> None:
        options = [
            Option(
                (str(number), name, f"{size[0]}×{size[1]}" if size else ""),
                partial(self._read, source, partial(file_contents.readings_of, document, number)),
            )
            for number, (name, size) in enumerate(
                zip(document.names, document.sizes, strict=True), 1
            )
        ]
        question = f"There are {len(document):,} instances in {_label(source)}."
        OpenDialog(self._window, question, ["No.", "Name", "Jobs × machines"], options).open()

    def _load_instance(self, source: Source, reading: Reading) -> None:
        self._session.load_instance(reading.instance)
        self.describe(source, reading)

    def _load_schedule(self, source: Source, found: FoundSchedule) -> None:
        checked, label = found.reading.checked, _label(source)
        if checked.schedule.instance != self._session.instance:
            self._window.report(FAILURE, f"Another instance was opened while {label} was read.")
            return
        self._window.playback.pause()
        title = label if isinstance(source, Path) else "Pasted schedule"
        self._session.schedule_document.load(checked.schedule, checked.violations, title)
        self._window.workspace.set_open(GanttPanel.name, True)
        self._note(source, found.reading.warnings, found.choices)
        self.columns_button.hide()

    def _note(self, source: Source, warnings: Sequence[str], choices: tuple[str, ...] = ()) -> None:
        if isinstance(source, Path):
            recent.remember(self._window, source)
        offers = [self._offers(source, advice_of(each), choices) for each in warnings]
        self.warnings.offer([offer for each in offers for offer in each], "Read otherwise")
        warnings = [without_advice(each) for each in warnings]
        lines = [f"Warning, {_label(source)}: {text}." for text in warnings]
        if len(lines) > MOST_WARNINGS + 1:
            lines[MOST_WARNINGS:] = [" ".join(f"Also: {w}." for w in warnings[MOST_WARNINGS:])]
        self.warnings.say("\n".join(lines))
        self.warnings.setVisible(bool(lines))


def _sources(data: QMimeData | None) -> Sequence[Source]:
    if data is None:
        return []
    files = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
    return files or ([data.text()] if data.text().strip() else [])


def _label(source: Source) -> str:
    return source.name if isinstance(source, Path) else "the pasted text"


def _preview(found: Found) -> tuple[str, str]:
    if isinstance(found, Document):
        return "Instances", f"{len(found):,} to choose from"
    if isinstance(found, FoundTable):
        return "A table of operations", "You choose its columns next"
    if isinstance(found, FoundSchedule):
        violations = found.reading.checked.violations
        verdict = counted(len(violations), "violation") if violations else "Feasible"
        if found.reading.makespan is not None:
            verdict += f", makespan {found.reading.makespan}"
        ways = (SCHEDULE_WORDS.get(choice, choice) for choice in found.choices)
        return ",\n".join(("A schedule of the open instance", *ways)), verdict
    assert isinstance(found, Reading)  # a refusal comes alone
    instance = found.instance
    lines = [f"{counted(instance.job_count, 'job')}, {counted(instance.machine_count, 'machine')}"]
    for name, job in zip(instance.job_names, instance.jobs[:2], strict=False):
        steps = [f"{time} on {instance.machine_names[machine]}" for machine, time in job[:4]]
        lines.append(f"{name}: {', '.join(steps)}{', …' if len(job) > 4 else ''}")
    return f"An instance: {found.description}".replace(", with", ",\nwith"), "\n".join(lines)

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
from jsgui.app.files.file_contents import Found, FoundTable, Misfit, Refusal
from jsgui.app.files.previews import label_of, preview
from jsgui.app.files.proofs import ProofFiles
from jsgui.app.files.remedies import remedies
from jsgui.app.files.saved_runs import SavedRuns
from jsgui.app.files.schedule_contents import (
    FoundSchedule,
    SeveralFiles,
    Source,
    schedules_in,
    several_files,
)
from jsgui.app.importing.dialog import ImportDialog
from jsgui.app.importing.remembered import Remembered, recall, remember
from jsgui.app.lesson.lessons import Lessons
from jsgui.app.shell import recent
from jsgui.app.shell.arrangement import INSPECT, SEARCH
from jsgui.app.shell.file_dialogs import ask_for_files, ask_to_open
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.open_dialog import OpenDialog, Option
from jsgui.formats import Document, Reading, read
from jsgui.formats.advice import Advice, advice_of, without_advice
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.lesson import is_lesson
from jsgui.formats.numbers import natural_key
from jsgui.formats.proof import is_proof
from jsgui.formats.run import is_run
from jsgui.formats.schedules.given import LabelledSchedule
from jsgui.formats.schedules.series import labelled, warnings_of
from jsgui.state.importing.schedule_table import ScheduleTable
from jsgui.state.importing.table_file import TableFile
from jsgui.state.session.schedule_loading import load_schedules
from jsgui.state.words.terms import counted
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.panel import EditorPanel

FAILURE = "This cannot be opened"
PASTED = "Pasted schedule"
ANY_FILE = "All files (*)"
MOST_WARNINGS = 4  # in the banner

Offer = tuple[str, Callable[[], object]]  # a button's text, and what it does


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
        ask = partial(
            ask_for_files,
            window,
            "Open an instance, schedules, a run or a proof",
            ANY_FILE,
            self.open_all,
        )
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
        ask = partial(
            ask_for_files,
            window,
            "Open schedules",
            ANY_FILE,
            lambda paths: self.open_schedules(_in_order(paths)),
        )
        tip = "Check and show schedules of this instance"
        self.schedules_action = add("open", "Open sc&hedules…", ask, tip=tip)
        add("open", "&Paste an instance or schedule", self._paste, ["Ctrl+V"], "content-paste")
        self.warnings = window.add_banner()
        self._choose_columns: Callable[[], object] = lambda: None
        self.columns_button = self._banner_button("Columns…", "Choose the sheet and the columns")
        self.columns_button.clicked.connect(lambda: self._choose_columns())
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

    def open_all(self, sources: Sequence[Source]) -> None:
        """Several files are a series of schedules, in the order of their names."""
        if len(sources) == 1:
            self.open(sources[0])
        else:
            self.open_schedules(_in_order(sources))

    def import_table(self, source: Source) -> None:
        self._read(source, partial(file_contents.cells_of, source, self._earlier(source)))

    def open_instance(self, source: str | os.PathLike[str]) -> None:
        """Open a catalogue name or a small file. If it is bad, the open run stays as it is."""
        with self._window.reporting("This file cannot be opened"):
            self._edits.guard(partial(self._session.load_instance, read(source)))

    def open_schedules(self, sources: Sequence[Source]) -> None:
        instance = self._session.instance
        if len(sources) == 1:
            self._read(sources[0], partial(file_contents.only_schedules_in, sources[0], instance))
            return
        words, find = f"Reading {len(sources):,} files…", partial(several_files, sources, instance)
        self._file_jobs.run(words, find, partial(self._take_several, sources), FAILURE)

    def show_schedules(self, schedules: Sequence[LabelledSchedule]) -> None:
        load_schedules(self._session, schedules)
        self._window.workspace.switch(INSPECT)
        self._window.workspace.set_open(GanttPanel.name, True)
        if doubtful := next((each for each in schedules if each.warnings), None):
            self.warnings.offer([], "")
            self.columns_button.hide()
            self._warn(doubtful.label, doubtful.warnings)

    def describe(self, source: Source, reading: Reading) -> None:
        """Show the instance that is now open, and say how it was read."""
        self._session.instance_document.set_notes((f"Read as {reading.description}.",))
        self._note(source, reading.warnings, tuple(reading.format.split("+")))
        advised = {each.option for each in map(advice_of, reading.warnings) if each}
        self._choose_columns = partial(self.import_table, source)
        self.columns_button.setVisible(bool(reading.report.table or advised & {"sheet", "columns"}))
        self._window.workspace.switch(SEARCH)
        self._window.workspace.set_open(EditorPanel.name, True)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent) or not (sources := _sources(event.mimeData())):
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # a move would delete the original
        event.accept()
        if event.type() == QEvent.Type.Drop:
            # The program that it came from waits until this event returns.
            QTimer.singleShot(0, self, partial(self.open_all, sources))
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
            self.open_all(sources)
        else:
            self._window.notify("There is no text or file on the clipboard.")

    def _take_several(self, sources: Sequence[Source], files: SeveralFiles) -> None:
        """One answer settles all the files that can be read in the same ways."""
        if not files.ways:
            options = [Option((label_of(each),), partial(self.open, each)) for each in sources]
            name = self._session.instance.name
            question = f"None of these is a schedule of {name}. Which one is to be opened?"
            OpenDialog(self._window, question, ["File"], options).open()
        elif unsettled := next((ways for ways in files.ways if len(ways) > 1), None):
            take = partial(self._settle_several, sources, files)
            self._ask_which(unsettled[0].source, unsettled, take)
        else:
            self._load_schedules([ways[0] for ways in files.ways])
            if files.failures:
                heading = f"{counted(len(files.failures), 'file')} cannot be opened"
                self._window.report(heading, "\n\n".join(files.failures[:MOST_WARNINGS]))

    def _settle_several(self, sources: Sequence[Source], files: SeveralFiles, way: Found) -> None:
        assert isinstance(way, FoundSchedule)
        left = [[each for each in one if each.choices == way.choices] or one for one in files.ways]
        self._take_several(sources, files._replace(ways=left))

    def _import_schedule(self, source: Source) -> None:
        self._read(source, partial(file_contents.schedule_cells_of, source, self._session.instance))

    def _read(self, source: Source, find: Callable[[], Sequence[Found]]) -> None:
        words, use = f"Reading {label_of(source)}…", partial(self._offer, source)
        self._file_jobs.run(words, find, use, FAILURE)

    def _offer(self, source: Source, found: Sequence[Found]) -> None:
        if len(found) == 1:
            self._take(source, found[0])
        else:
            self._ask_which(source, found, partial(self._take, source))

    def _ask_which(
        self, source: Source, found: Sequence[Found], take: Callable[[Found], None]
    ) -> None:
        options = [Option(preview(each), partial(take, each)) for each in found]
        question = f"There are {len(found)} ways to read {label_of(source)}. Which is meant?"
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
        elif isinstance(found, Misfit):
            self._refuse_schedule(source, found)
        else:
            self._load_schedules([found])

    def _refuse(self, source: Source, refusal: Refusal) -> None:
        offers = self._offers(source, refusal.advice)
        if refusal.is_table:
            offers.append(("Columns…", partial(self.import_table, source)))
        self._report_with_offers(FAILURE, refusal.cause, offers)

    def _refuse_schedule(self, source: Source, misfit: Misfit) -> None:
        offers: list[Offer] = []
        if own := misfit.with_own_instance:
            offers.append(("Open it with its own instance", partial(self._offer, source, own)))
        if misfit.is_table:
            offers.append(("Columns…", partial(self._import_schedule, source)))
        heading = f"This cannot be opened as a schedule of {self._session.instance.name}"
        self._report_with_offers(heading, misfit.cause, offers)

    def _report_with_offers(self, heading: str, cause: str, offers: Sequence[Offer]) -> None:
        if not offers:
            self._window.report(heading, cause)
            return
        box = self._window.message_box(QMessageBox.Icon.Warning, FAILURE, f"{heading}.\n\n{cause}")
        for words, run in offers:
            button = box.addButton(words, QMessageBox.ButtonRole.AcceptRole)
            button.clicked.connect(lambda _=False, run=run: run())
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.open()

    def _offers(
        self, source: Source, advice: Advice | None, choices: tuple[str, ...] = ()
    ) -> list[Offer]:
        found = remedies(advice, source, self._session.instance, choices)
        return [(text, partial(self._read, source, find)) for text, find in found]

    def _use_choice(self, source: Source, table: TableFile, choice: TableChoice) -> None:
        if isinstance(table, ScheduleTable):
            self._read(source, partial(schedules_in, source, table.instance, (), choice))
            return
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
        question = f"There are {len(document):,} instances in {label_of(source)}."
        OpenDialog(self._window, question, ["No.", "Name", "Jobs × machines"], options).open()

    def _load_instance(self, source: Source, reading: Reading) -> None:
        self._session.load_instance(reading.instance)
        self.describe(source, reading)

    def _load_schedules(self, found: Sequence[FoundSchedule]) -> None:
        if found[0].brings_instance:
            self._edits.guard(partial(self._load_with_instance, found))
            return
        if found[0].instance != self._session.instance:
            label = label_of(found[0].source)
            self._window.report(FAILURE, f"Another instance was opened while {label} was read.")
            return
        names = (each.source.name if isinstance(each.source, Path) else PASTED for each in found)
        named = map(labelled, names, (each.readings for each in found))
        self.show_schedules([schedule for each in named for schedule in each])
        doubtful = next((each for each in found if warnings_of(each.readings)), found[-1])
        self._note(doubtful.source, warnings_of(doubtful.readings), doubtful.choices)
        self._choose_columns = partial(self._import_schedule, doubtful.source)
        self.columns_button.setVisible(doubtful.readings[0].report.table is not None)

    def _load_with_instance(self, found: Sequence[FoundSchedule]) -> None:
        self._session.load_instance(found[0].instance)
        self._load_schedules([each._replace(brings_instance=False) for each in found])

    def _note(self, source: Source, warnings: Sequence[str], choices: tuple[str, ...] = ()) -> None:
        if isinstance(source, Path):
            recent.remember(self._window, source)
        offers = [self._offers(source, advice_of(each), choices) for each in warnings]
        self.warnings.offer([offer for each in offers for offer in each], "Read otherwise")
        self._warn(label_of(source), warnings)

    def _warn(self, label: str, warnings: Sequence[str]) -> None:
        warnings = [without_advice(each) for each in warnings]
        lines = [f"Warning, {label}: {text}." for text in warnings]
        if len(lines) > MOST_WARNINGS + 1:
            lines[MOST_WARNINGS:] = [" ".join(f"Also: {w}." for w in warnings[MOST_WARNINGS:])]
        self.warnings.say("\n".join(lines))
        self.warnings.setVisible(bool(lines))


def _in_order(sources: Sequence[Source]) -> list[Source]:
    return sorted(sources, key=lambda each: natural_key(str(each)))


def _sources(data: QMimeData | None) -> Sequence[Source]:
    if data is None:
        return []
    files = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
    return files or ([data.text()] if data.text().strip() else [])

"""Saving an edited instance or schedule, and asking before their edits would be lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMessageBox

from jsgui.app.shell import recent
from jsgui.app.shell.file_dialogs import ask_to_save
from jsgui.app.shell.window import MainWindow
from jsgui.formats import write_instance, write_schedule
from jsgui.problem.schedule import Schedule
from jsgui.state.editing.instance_table import InstanceTable
from jsgui.state.editing.recovery_file import Edits
from jsgui.views.instance_editor.panel import EditorPanel

KINDS = {"txt": "Standard text", "csv": "Table", "json": "JSON"}
SCHEDULE_KINDS = {"csv": "Table", "xlsx": "Workbook", "json": "JSON"}

Action = Callable[[], object]


class UnsavedEdits(QObject):
    def __init__(self, window: MainWindow, editor: EditorPanel) -> None:
        super().__init__(window)
        self._window, self._editor = window, editor
        self._document = window.session.instance_document
        self._schedules = window.session.schedule_document
        self._question: QMessageBox | None = None
        self._document.displaced.connect(self._tell_of_displaced)
        window.holds_edits = self._exist

    @property
    def unsaved(self) -> Edits:
        document = self._document
        return Edits(document.searched, document.all_unsaved, self._schedules.all_unsaved)

    def commit(self) -> None:
        """Take over what is being typed."""
        self._editor.table.commit()

    def save(self, table: InstanceTable | None = None, then: Action = lambda: None) -> None:
        self.commit()
        saved = table or self._document.table

        def write(path: Path) -> None:
            write_instance(saved.instance(), path)
            self._document.mark_safe(saved)
            recent.remember(self._window, path)
            then()

        ask_to_save(self._window, "Save the instance", saved.name, KINDS, write)

    def save_schedule(
        self, schedule: Schedule, then: Action = lambda: None, title: str = "Save the schedule"
    ) -> None:
        def write(path: Path) -> None:
            write_schedule(schedule, path)
            self._schedules.mark_safe(schedule)
            then()

        stem = f"{schedule.instance.name}-schedule"
        ask_to_save(self._window, title, stem, SCHEDULE_KINDS, write)

    def guard(self, proceed: Action) -> None:
        """Do what would lose unsaved edits: at once, or if there are any, once the user agrees."""
        self.commit()
        edits, again = self.unsaved, partial(self.guard, proceed)
        if edits.tables:
            table = edits.tables[0]
            discard = partial(self._document.mark_safe, table)
            self._ask(table.name, partial(self.save, table, again), discard, again)
        elif edits.drafts:
            schedule = edits.drafts[0].schedule
            discard = partial(self._schedules.mark_safe, schedule)
            name = f"the schedule of {schedule.instance.name} ({edits.drafts[0].label})"
            self._ask(name, partial(self.save_schedule, schedule, again), discard, again)
        else:
            proceed()

    def _exist(self) -> bool:
        self.commit()
        return bool(self.unsaved)

    def _ask(self, name: str, save: Action, discard: Action, go_on: Action) -> None:
        if self._question is not None:  # another window, or the system, has asked meanwhile
            self._question.reject()
        button = QMessageBox.StandardButton
        text = f"Your edits to {name} are not saved. Save them?"
        box = self._window.message_box(QMessageBox.Icon.Question, "Unsaved edits", text)
        box.setStandardButtons(button.Save | button.Discard | button.Cancel)

        def act(answer: int) -> None:
            self._question = None
            if answer == button.Save:
                save()
            elif answer == button.Discard:
                discard()
                go_on()

        self._question = box
        box.finished.connect(act, Qt.ConnectionType.SingleShotConnection)
        if not self._window.isActiveWindow():
            self._window.come_forward()
        box.open()

    def _tell_of_displaced(self, name: str) -> None:
        self._window.report(
            f"Your edits to {name} are not saved", "Undo in the Instance panel brings them back."
        )

"""Keeps unsaved edits on disk as they are made, and offers those that another window left."""

import secrets
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDateTime, QLocale, QLockFile, QObject, Qt, QTimer
from PySide6.QtWidgets import QMessageBox

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.shell.arrangement import INSPECT, SEARCH
from jsgui.app.shell.window import MainWindow
from jsgui.problem.errors import InputError
from jsgui.state.background import Background, Job
from jsgui.state.editing.recovery_file import Edits, NewerFormat, read_edits, write_edits
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.panel import EditorPanel

DELAY_MS = 300


class RecoveryFile:
    """A window holds the lock of its own file, so a file whose lock is free was left behind."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def keep(self, edits: Edits) -> None:
        if not edits:
            self.remove()
            return
        with suppress(OSError):  # writing will name the cause
            self.path.parent.mkdir(parents=True, exist_ok=True)
        self.claim()
        write_edits(edits, self.path)

    def remove(self) -> None:
        with suppress(OSError):
            self.path.unlink()
        self.release()


class Recovery(QObject):
    """With preferences that are only in memory, it does nothing."""

    def __init__(self, window: MainWindow, edits: UnsavedEdits) -> None:
        super().__init__(window)
        self._window, self._edits, self._session = window, edits, window.session
        self._folder = window.preferences.recovery_folder
        if self._folder is None:
            return
        self._own = RecoveryFile(self._folder / f"{secrets.token_hex(8)}.json")
        self._background = Background("recovery", self)  # a large shop takes several frames
        self._closed = False
        self._due = QTimer(self, interval=DELAY_MS, singleShot=True)
        self._due.timeout.connect(self._keep)
        self._session.instance_document.changed.connect(self._note_change)
        self._session.schedule_document.changed.connect(self._note_change)
        self._session.schedule_document.saved.connect(self._note_change)
        window.logging_out.connect(self._keep_now)
        window.closing.connect(self._close)

    def offer(self) -> None:
        """Offer the latest edits left behind. Older ones wait until these are discarded."""
        for path in self._left_behind():
            file = RecoveryFile(path)
            if not file.claim():
                continue
            try:
                self._ask(file, read_edits(path))
                return
            except NewerFormat as error:
                self._window.notify(f"There are unsaved edits in {path}, but {error}.")
            except InputError as error:
                self._mark_damaged(path, error)
            file.release()

    def _left_behind(self) -> list[Path]:
        try:
            paths = self._folder.glob("*.json") if self._folder else ()
            return sorted(paths, key=lambda path: path.stat().st_mtime, reverse=True)
        except OSError:
            return []

    def _mark_damaged(self, path: Path, cause: InputError) -> None:
        with suppress(OSError):
            path = path.replace(path.with_suffix(".damaged"))
        self._window.report("Unsaved edits cannot be restored", f"They are in {path}, but {cause}.")

    def _ask(self, file: RecoveryFile, edits: Edits) -> None:
        made = QDateTime.fromSecsSinceEpoch(int(file.path.stat().st_mtime))
        text = (
            f"jsgui ended before your edits to {edits.words} were saved. Restore them?\n\n"
            f"They are from {QLocale().toString(made, 'd MMMM yyyy, HH:mm')}."
        )
        box = self._window.message_box(QMessageBox.Icon.Question, "Unsaved edits", text)
        restore = box.addButton("&Restore", QMessageBox.ButtonRole.AcceptRole)
        discard = box.addButton("&Discard", QMessageBox.ButtonRole.DestructiveRole)
        box.setEscapeButton(box.addButton("Ask &next time", QMessageBox.ButtonRole.RejectRole))
        box.setDefaultButton(restore)

        def act() -> None:
            if box.clickedButton() is restore:
                self._edits.guard(partial(self._restore, file, edits))
            elif box.clickedButton() is discard:
                file.remove()
                self.offer()
            else:
                file.release()

        box.finished.connect(act, Qt.ConnectionType.SingleShotConnection)
        box.open()

    def _restore(self, file: RecoveryFile, edits: Edits) -> None:
        session = self._session
        session.load_instance(edits.searched.instance())
        session.schedule_document.recover(edits.drafts)
        session.instance_document.recover(edits.tables)
        self._window.workspace.switch(SEARCH if edits.tables else INSPECT)
        self._window.workspace.set_open((EditorPanel if edits.tables else GanttPanel).name, True)
        if self._keep().error() is None:
            file.remove()

    def _note_change(self) -> None:
        if not (self._closed or self._due.isActive()):
            self._due.start()

    def _keep(self) -> Job[None]:
        self._due.stop()
        return self._background.run(partial(self._own.keep, self._edits.unsaved), failed=self._warn)

    def _keep_now(self) -> None:
        if not self._closed:
            self._edits.commit()
            self._keep().wait()

    def _warn(self, error: BaseException) -> None:
        self._window.notify(f"Save your edits soon, as a crash would lose them: {error}")

    def _close(self) -> None:
        """Edits that nobody was asked about stay for the next start."""
        self._keep_now()
        self._closed = True
        self._background.close()
        self._own.release()

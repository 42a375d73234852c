"""Saving a run, and taking a saved one up again."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.shell import recent
from jsgui.app.shell.arrangement import SEARCH
from jsgui.app.shell.file_dialogs import ask_where_to_save
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.window import MainWindow
from jsgui.formats.run import SUFFIX, SavedRun, audit_run, read_run, write_run
from jsgui.solver import compilation
from jsgui.solver.search import Search

FAILURE = "This run cannot be opened"


class SavedRuns(QObject):
    def __init__(self, window: MainWindow, file_jobs: FileJobs, edits: UnsavedEdits) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._file_jobs, self._edits = file_jobs, edits
        tip = "The instance, the search so far and the cursor, in one file"
        window.menus.add(
            "save", "&Save the run…", self.save, ["Ctrl+S"], "content-save-outline", tip
        )
        self._waiting: tuple[SavedRun, bool] | None = None
        self._session.became_ready.connect(self._resume_if_ready)
        self._session.run_changed.connect(self._stop_waiting)

    def save(self) -> None:
        """Ask where, and save the run as it stands now. A search that is running goes on."""
        session, document = self._session, self._session.instance_document
        record, cursor, table = session.record, session.cursor, document.searched

        def saved(path: Path, _: None) -> None:
            document.mark_safe(table)
            recent.remember(self._window, path)
            without = "" if document.applied else ", without the edits that are not applied"
            self._window.notify(f"Saved {path}{without}")

        def write(path: Path) -> None:
            work = partial(write_run, record, cursor, path)
            self._file_jobs.run(
                f"Saving {path.name}…", work, partial(saved, path), "Nothing was saved"
            )

        kinds = {SUFFIX.lstrip("."): "jsgui run"}
        stem = f"{record.instance.name}-{record.settings.algorithm}"
        ask_where_to_save(self._window, "Save the run", stem, kinds, write)

    def open(self, path: Path) -> None:
        def use(saved: SavedRun) -> None:
            recent.remember(self._window, path)
            self._edits.guard(partial(self.resume, saved))

        work = partial(read_run, path, audited=False)
        self._file_jobs.run(f"Reading {path.name}…", work, use, FAILURE)

    def resume(self, saved: SavedRun, run_on: bool = False) -> None:
        """The run resumes once the solver is compiled, as its kernels audit and rebuild it."""
        self._waiting = saved, run_on
        if compilation.is_pending():
            self._window.notify("The run opens by itself once the solver is compiled.")
        self._resume_if_ready()

    def _stop_waiting(self) -> None:
        self._waiting = None

    def _resume_if_ready(self) -> None:
        if not self._session.compiled or self._waiting is None:
            return
        (saved, run_on), self._waiting = self._waiting, None

        def show(search: Search) -> None:
            self._session.load_search(search)
            self._window.workspace.switch(SEARCH)
            self._window.playback.jump(self._session.search.nearest_stop(saved.cursor))
            if run_on:
                self._window.playback.run_to_end()

        def restore() -> Search:
            audit_run(saved)
            return Search.resume(saved.record, self._session.memory_cap, takes_over=True)

        self._file_jobs.run("Restoring the search…", restore, show, FAILURE)

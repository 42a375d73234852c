"""Opening a proof file in the Proof panel."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.shell import recent
from jsgui.app.shell.arrangement import SEARCH
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.window import MainWindow
from jsgui.state.proof.reading import OpenedProof, read_proof
from jsgui.views.proof.panel import ProofPanel

FAILURE = "This proof is not accepted"


class ProofFiles(QObject):
    def __init__(self, window: MainWindow, file_jobs: FileJobs, edits: UnsavedEdits) -> None:
        super().__init__(window)
        self._window, self._file_jobs, self._edits = window, file_jobs, edits

    def open(self, path: Path) -> None:
        """A proof that does not hold changes nothing."""
        work = partial(read_proof, path, self._window.session.instance)
        self._file_jobs.run(f"Checking {path.name}…", work, partial(self._accept, path), FAILURE)

    def _accept(self, path: Path, proof: OpenedProof) -> None:
        if proof.instance == self._window.session.instance:
            self._show(path, proof)
        else:
            self._edits.guard(partial(self._show, path, proof))

    def _show(self, path: Path, proof: OpenedProof) -> None:
        window, session = self._window, self._window.session
        if proof.instance != session.instance:
            session.load_instance(proof.instance)
        recent.remember(window, path)
        verdict = f"{path.name} holds for {proof.instance.name}"
        session.proof.give(proof.walk)
        if proof.walk is None:
            session.proof.leave_note(f"{verdict}: {proof.claim}. It is too long to show.")
        window.workspace.switch(SEARCH)
        window.workspace.go_to(ProofPanel.name)
        window.notify(f"{verdict}: {proof.claim}.")

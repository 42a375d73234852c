"""The best schedule at the cursor, and a proof of the bound there, as a file."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QPushButton

from jsgui.app.shell.file_dialogs import ask_where_to_save
from jsgui.app.shell.window import MainWindow
from jsgui.formats.proof import write_proof
from jsgui.formats.saving import check_writable
from jsgui.problem.errors import InputError
from jsgui.problem.schedule import Schedule
from jsgui.state.proof.job import ProofJob

KINDS = {"proof": "Proof", "gz": "Gzipped proof"}
FAILURE = "No proof was written"


class ProofExport(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._saved = window, ""
        self.banner, self.stop_button = window.add_banner(), QPushButton("Stop")
        self.stop_button.setAccessibleName("Stop writing the proof")
        self.banner.row.addWidget(self.stop_button)
        self.stop_button.clicked.connect(self._stop)
        self.job = ProofJob(self)
        self.job.advanced.connect(self._show_progress)
        self.job.done.connect(self._announce)
        self.job.failed.connect(self._refuse)
        window.closing.connect(self.job.stop)
        tip = "The best schedule, and why none beats the bound. Anyone can check it"
        window.menus.add("export", "Export p&roof…", self._ask, tip=tip)

    def write(self, schedule: Schedule, bound: int, path: Path) -> None:
        try:
            check_writable(path)
        except InputError as error:
            self._refuse(str(error))
            return
        time = schedule.instance.time_text(bound)
        claim = f"{time} is optimal" if bound == schedule.makespan else f"no schedule beats {time}"
        self._saved = f"Saved {path}: a proof that {claim}."
        self._show_progress(0)
        use = partial(write_proof, schedule, bound, destination=path)
        self.job.start(schedule.instance, bound, use)

    def _ask(self) -> None:
        window = self._window
        window.playback.pause()
        moment = window.session.moment
        if self.job.busy:
            window.notify("A proof is being written already.")
        elif not window.session.ready:
            window.notify("The solver is not ready yet.")
        elif cause := moment.record.start.refusal("a proof"):
            self._refuse(cause)
        elif moment.incumbent is None:
            window.notify("There is no schedule yet. Press N to find one.")
        else:
            use = partial(self.write, moment.incumbent.schedule, moment.lower)
            ask_where_to_save(window, "Export the proof", moment.instance.name, KINDS, use)

    def _show_progress(self, lines: int) -> None:
        self.banner.say(f"Writing the proof: {lines:,} lines so far…")

    def _announce(self) -> None:
        self.banner.hide()
        self._window.notify(self._saved)

    def _refuse(self, cause: str) -> None:
        self.banner.hide()
        self._window.report(FAILURE, cause)

    def _stop(self) -> None:
        was_written = self.job.stop()
        self.banner.hide()
        self._window.notify(self._saved if was_written else f"{FAILURE}.")

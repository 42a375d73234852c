"""Says where the run stands: in the title, the status bar, and a banner past the memory cap."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QLabel

from jsgui.app.shell.window import MainWindow
from jsgui.solver.recording.moment import Moment


def title(moment: Moment) -> str:
    parts = [moment.instance.name or "Untitled"]
    if moment.best is not None:
        parts.append(f"best {moment.instance.time_text(moment.best)}")
    if moment.optimal:
        parts.append("optimal")
    return f"{', '.join(parts)} - jsgui"


class Status(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self.state = QLabel(indent=8)
        # A fixed size spares the window a layout in every frame.
        self.state.setFixedSize(520, self.state.fontMetrics().height())
        self.cap = window.add_banner()
        window.statusBar().addWidget(self.state)
        self._session.moment_changed.connect(self._show)
        self._session.failed.connect(self._report_failure)
        window.playback.changed.connect(self._show)
        window.playback.noticed.connect(window.notify)
        self._show()

    def _show(self) -> None:
        moment, playback = self._session.moment, self._window.playback
        self._window.setWindowTitle(title(moment))
        self._window.statusBar().clearMessage()
        step = f"step {moment.cursor.step:,}"
        if moment.finished:
            text = f"Finished at {step}. Press “,” to step back, or drag the map."
        elif playback.playing:
            text = f"Playing: {step}"
        elif playback.busy:
            text = f"Searching: {step}. Esc stops." if self._session.ready else "Waiting to start."
        else:
            text = f"Paused at {step}. Press “?” for the keys."
        self.state.setText(text)
        if moment.recorded:
            self.cap.hide()
        else:
            self.cap.say(
                f"The record reached its cap of {self._session.memory_cap / 2**20:,.4g} MB at step "
                f"{moment.record.last_recorded_step:,}. The search goes on and keeps every better "
                "schedule, but later nodes, prunes and their reasons are not recorded."
            )

    def _report_failure(self, error: Exception) -> None:
        cause = "There is not enough memory." if isinstance(error, MemoryError) else repr(error)
        self._window.report(
            "The search cannot go on", f"{cause}\n\nWhat it found so far can still be viewed."
        )

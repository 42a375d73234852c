"""Says where the run stands: in the title, and in a banner past the memory cap."""

from PySide6.QtCore import QObject

from jsgui.app.shell.window import MainWindow
from jsgui.solver.recording.moment import Moment


def title(moment: Moment, with_result: bool = True) -> str:
    parts = [moment.instance.name or "Untitled"]
    if with_result and moment.best is not None:
        parts.append(f"best {moment.instance.time_text(moment.best)}")
    if with_result and moment.optimal:
        parts.append("optimal")
    return f"{', '.join(parts)} - jsgui"


class Status(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self.cap = window.add_banner()
        self._session.moment_changed.connect(self._show)
        self._session.failed.connect(self._report_failure)
        window.playback.changed.connect(self._show)
        window.workspace.switched.connect(self._show)
        window.playback.noticed.connect(window.notify)
        self._show()

    def _show(self) -> None:
        moment = self._session.moment
        is_inspecting = self._window.workspace.is_inspecting
        self._window.setWindowTitle(title(moment, with_result=not is_inspecting))
        self._window.statusBar().clearMessage()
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

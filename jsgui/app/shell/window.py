"""What the features of the main window stand on. It knows none of them: `assembly` does."""

from collections.abc import Callable

from PySide6.QtCore import QSize, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QSessionManager
from PySide6.QtWidgets import QDialog

from jsgui.app.shell.application import running_application
from jsgui.app.shell.frame import Frame
from jsgui.app.shell.preferences import Preferences
from jsgui.app.shell.workspace import Workspace
from jsgui.app.widgets.notice import Notice
from jsgui.state.playback.playback import Playback
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme

SIZE = QSize(1440, 900)


class MainWindow(Frame):
    close_requested = Signal()  # ask about edits, and then close()
    logging_out = Signal()  # the process may be ended at any moment from now on

    def __init__(self, session: Session, theme: Theme, preferences: Preferences) -> None:
        super().__init__(theme)
        self.preferences = preferences
        self.session = session
        self.playback = Playback(session, self)
        self.series_playback = Playback(session.series, self)
        self.series_playback.no_better = "No later schedule is shorter than the best so far."
        self.workspace = Workspace(self, self.column, session, theme)
        self.notice = Notice(self.workspace.area)
        self.statusBar().hide()  # it only keeps the message, and clears it in time
        self.statusBar().messageChanged.connect(self._show_notice)
        self.resize(SIZE)
        self._dress()
        self.holds_edits: Callable[[], bool] = lambda: False
        self._decided = False
        running_application().commitDataRequest.connect(self.meet_logout)

    @property
    def transport(self) -> Playback:
        """The keys step through the search, or in the Inspect layout through the schedules."""
        return self.series_playback if self.workspace.is_inspecting else self.playback

    def close(self) -> bool:
        """Close without asking. The title bar's button and the system's Quit do not call this."""
        self._decided = True
        return super().close()

    def _show_notice(self, text: str) -> None:
        """The presenter's headline shows notices itself."""
        self.notice.say(text if self.workspace.stage is None else "")

    def meet_logout(self, manager: QSessionManager) -> None:
        self.logging_out.emit()
        if self.holds_edits() and manager.allowsInteraction():
            manager.cancel()
            QTimer.singleShot(0, self, self.close_requested.emit)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._decided and self.holds_edits():
            event.ignore()
            QTimer.singleShot(0, self, self.close_requested.emit)
            return
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.hide()  # before any thread is waited for
        self.playback.close()
        self.series_playback.close()
        self.closing.emit()
        self.session.close()
        super().closeEvent(event)

"""Readies the solver behind a live window, and shows how far that has come."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QWidget

from jsgui.app.shell.window import MainWindow
from jsgui.state.session.kernel_loader import KernelLoader


class CompilingSign(QWidget):
    """It stands beside the menus, so that no panel moves when it goes."""

    def __init__(self) -> None:
        super().__init__()
        self.progress = QProgressBar(maximum=100, textVisible=False)
        self.progress.setAccessibleName("Compiling the solver")
        self.progress.setFixedSize(100, 8)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 3, 8, 0)
        row.addWidget(QLabel("Searching is slow until the solver is compiled"))
        row.addWidget(self.progress)
        self.setToolTip("This happens once on a computer, and takes about half a minute.")


class Startup(QObject):
    """A small shop is searched at once. A large one keeps its commands for the compiled solver."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self.banner, self.sign = window.add_banner(), CompilingSign()
        window.menuBar().setCornerWidget(self.sign)
        self.sign.hide()
        self._share: float | None = None  # of the compiling, while it goes on
        self.loader = KernelLoader(self)
        self.loader.compiling.connect(self._show_progress)
        self.loader.ready.connect(self._start_session)
        self.loader.failed.connect(self._report_failure)
        window.closing.connect(self.loader.close)
        window.workspace.switched.connect(lambda: self._show_progress(self._share))

    def begin(self) -> None:
        if not self._session.compiled and self.loader.start():
            self._session.set_ready(compiled=False)
            self._show_progress(0.0)

    def _show_progress(self, share: float | None) -> None:
        """Inspecting a schedule needs no solver, so that layout says nothing of it."""
        self._share = share
        if share is None:
            return
        is_needed = not self._window.workspace.is_inspecting
        self.sign.progress.setValue(round(100 * share))
        self.sign.setVisible(is_needed and self._session.ready)
        if self._session.ready or not is_needed:
            self.banner.hide()
        else:
            self.banner.say(
                "This shop waits until the solver is compiled, and then goes on by itself. "
                "That happens once, and takes about half a minute.",
                share,
            )

    def _start_session(self) -> None:
        self._share = None
        self.banner.hide()
        self.sign.hide()
        self._session.set_ready()

    def _report_failure(self, cause: str) -> None:
        self._share = None
        self._window.playback.pause()
        self.sign.hide()
        self.banner.say("The solver could not be compiled, so no search can run.")
        self._window.report(
            "The solver could not be compiled",
            f"{cause}\n\nStart jsgui again to retry. If that fails too, "
            "run `jsgui solve ft10` in a terminal to see the whole error.",
        )

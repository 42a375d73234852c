"""Readies the solver behind a live window, and shows how far that has come."""

from PySide6.QtCore import QObject

from jsgui.app.shell.window import MainWindow
from jsgui.state.session.kernel_loader import KernelLoader


class Startup(QObject):
    """Playback commands that are given meanwhile are carried out once the solver is ready."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.banner = window.add_banner()
        self.loader = KernelLoader(self)
        self.loader.compiling.connect(self._show_progress)
        self.loader.ready.connect(self._start_session)
        self.loader.failed.connect(self._report_failure)
        window.closing.connect(self.loader.close)
        if not window.session.ready:
            self.loader.start()

    def _show_progress(self, share: float) -> None:
        self.banner.say(
            "Compiling the solver for this computer. It happens once, and takes about half a "
            "minute. You can pick an instance meanwhile.",
            share,
        )

    def _start_session(self) -> None:
        self.banner.hide()
        self._window.session.set_ready()

    def _report_failure(self, cause: str) -> None:
        self._window.playback.pause()
        self.banner.say("The solver could not be compiled, so no search can run.")
        self._window.report(
            "The solver could not be compiled",
            f"{cause}\n\nStart jsgui again to retry. If that fails too, "
            "run `jsgui solve demo` in a terminal to see the whole error.",
        )

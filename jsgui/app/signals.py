"""Ctrl+C, `kill` and a closed terminal end the window in good order, so that its edits are kept."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from PySide6.QtCore import QEventLoop, QTimer

from jsgui.app.shell.window import MainWindow

# Windows has no SIGHUP, and only Windows has SIGBREAK.
_ENDING = [getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP", "SIGBREAK")]


class Signals:
    """The loop ends with the shell's status for the signal."""

    def __init__(self, loop: QEventLoop) -> None:
        self.window: MainWindow | None = None
        self._loop = loop
        self._asked = False

    @contextmanager
    def heard(self) -> Iterator[None]:
        # One that is ignored, as under nohup, or that our caller handles, is left so.
        unclaimed = [n for n in _ENDING if n and signal.getsignal(n) == signal.SIG_DFL]
        previous = {n: signal.signal(n, self._post) for n in (signal.SIGINT, *unclaimed)}
        try:
            yield
        finally:
            for number, handler in previous.items():
                signal.signal(number, signal.SIG_DFL if handler is None else handler)

    def _post(self, number: int, _: object) -> None:
        """The signal is handled from the event loop, which may not have begun yet."""
        QTimer.singleShot(0, partial(self._end, number))

    def _end(self, number: int) -> None:
        window = self.window
        if number == signal.SIGINT and not self._asked and window and window.holds_edits():
            self._asked = True
            print(
                "jsgui: the window asks about your unsaved edits. "
                "Another Ctrl+C quits, and keeps them for the next start.",
                file=sys.stderr,
            )
            window.close_requested.emit()
        else:
            self._loop.exit(128 + number)

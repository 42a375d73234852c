"""Runs the `jsgui` command, and prints the time when it has painted, and when it has stepped."""

import sys
import time
from typing import Any

from PySide6.QtCore import QEvent, QObject, QTimer

from jsgui import cli
from jsgui.app import launch
from jsgui.app.assembly import AppWindow, build_window


class Witness(QObject):
    def __init__(self, window: AppWindow) -> None:
        super().__init__(window)
        self._window = window
        self._poll = QTimer(self, interval=10)
        self._poll.timeout.connect(self._close_when_stepped)
        window.workspace.panels["tree"].body.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            watched.removeEventFilter(self)
            QTimer.singleShot(0, self._painted)  # once the whole frame is over
        return False

    def _painted(self) -> None:
        print(time.time(), flush=True)
        self._window.playback.forward()
        self._poll.start()

    def _close_when_stepped(self) -> None:
        session = self._window.session
        if session.cursor.step == 1:
            session.wait_for_subject()
            self._window.repaint()
            print(time.time(), flush=True)
            self._poll.stop()
            self._window.close()


def build_watched_window(*arguments: Any, **options: Any) -> AppWindow:
    window = build_window(*arguments, **options)
    Witness(window)
    return window


if __name__ == "__main__":
    launch.build_window = build_watched_window
    sys.exit(cli.main([]))

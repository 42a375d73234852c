"""Turns an error that nothing else caught into one message, with an offer to save."""

import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox

from jsgui.app.shell.window import MainWindow
from jsgui.problem.errors import InputError


class SafetyNet(QObject):
    """An error is told once, though it may come again in every frame."""

    _caught, _refused = Signal(str, str), Signal(str, str)

    def __init__(self, window: MainWindow, save_work: Callable[[], None]) -> None:
        super().__init__(window)
        self._window, self._save_work = window, save_work
        self._told: set[object] = set()
        self._box: QMessageBox | None = None
        # Queued, as the error may come from another thread, or from the middle of painting.
        self._caught.connect(self._tell, Qt.ConnectionType.QueuedConnection)
        self._refused.connect(window.report, Qt.ConnectionType.QueuedConnection)

    @contextmanager
    def spread(self) -> Iterator[None]:
        previous = sys.excepthook, threading.excepthook
        sys.excepthook = self._catch
        threading.excepthook = lambda failure: self._catch(*failure[:3])
        try:
            yield
        finally:
            sys.excepthook, threading.excepthook = previous

    def _catch(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        place = kind, *[(each.filename, each.lineno) for each in traceback.extract_tb(trace)[-1:]]
        if isinstance(error, InputError):  # as from a damaged node, deep in a large saved run
            if str(error) not in self._told:
                self._told.add(str(error))
                self._refused.emit("That cannot be shown", str(error))
        elif place not in self._told:
            self._told.add(place)
            details = "".join(traceback.format_exception(kind, error, trace))
            print(details, end="", file=sys.stderr)
            self._caught.emit(f"{kind.__name__}: {error!s:.300}", details)

    def _tell(self, cause: str, details: str) -> None:
        if self._box is not None:
            self._box.setDetailedText(f"{self._box.detailedText()}\n{details}")
            return
        if not self._window.isVisible():
            return
        text = (
            f"Something went wrong in jsgui.\n\n{cause}\n\n"
            "You can go on, but it is safest to save your work and start jsgui again."
        )
        box = self._window.message_box(QMessageBox.Icon.Critical, "Unexpected error", text)
        box.setDetailedText(details)
        self._box = box
        save = box.addButton("&Save my work…", QMessageBox.ButtonRole.AcceptRole)
        box.setEscapeButton(box.addButton("&Go on", QMessageBox.ButtonRole.RejectRole))
        box.setDefaultButton(save)
        box.finished.connect(lambda: self._answer(box.clickedButton() is save))
        box.open()
        self._window.playback.pause()  # last, as this may be what fails

    def _answer(self, save: bool) -> None:
        self._box = None
        if save:
            self._save_work()

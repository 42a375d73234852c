"""The window that features plug into. `assembly` lists them."""

import os
from typing import TypeVar

from PySide6.QtCore import QObject, QSize
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDialog

from jsgui.app.frame import Frame
from jsgui.app.workspace import Workspace
from jsgui.formats import read
from jsgui.problem.errors import InputError
from jsgui.state.playback import Playback
from jsgui.state.session import Session
from jsgui.views.common.theme import Theme

SIZE = QSize(1440, 900)

Feature = TypeVar("Feature", bound=QObject)


class MainWindow(Frame):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme)
        self.session = session
        self.playback = Playback(session, self)
        self.features: list[QObject] = []
        self.workspace = Workspace(self, self.column, session, theme)
        self.resize(SIZE)
        self._dress()

    def feature(self, kind: type[Feature]) -> Feature:
        return next(each for each in self.features if isinstance(each, kind))

    def open_source(self, source: str | os.PathLike[str]) -> bool:
        """A file or a catalogue name. If it is bad, the open run stays as it is."""
        try:
            self.session.load(read(source), self.session.settings)
        except InputError as error:
            self.report("This file cannot be opened", str(error))
            return False
        return True

    def closeEvent(self, event: QCloseEvent) -> None:
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.hide()  # before any thread is waited for
        self.playback.close()
        self.closing.emit()
        self.session.close()
        super().closeEvent(event)

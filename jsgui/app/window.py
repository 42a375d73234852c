"""The frame that features plug into. `assembly` lists them."""

import os
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDialog, QMainWindow, QMessageBox, QToolBar, QVBoxLayout, QWidget

from jsgui.app import look
from jsgui.app.banner import Banner
from jsgui.app.menus import Menus
from jsgui.app.workspace import Workspace
from jsgui.formats import read
from jsgui.problem.errors import InputError
from jsgui.state.playback import Playback
from jsgui.state.session import Session
from jsgui.views.common.theme import Theme

SIZE = QSize(1440, 900)
NOTICE_MS = 8000

Feature = TypeVar("Feature", bound=QObject)


class MainWindow(QMainWindow):
    closing = Signal()  # end your threads and processes

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__()
        self.session, self.theme = session, theme
        self.playback = Playback(session, self)
        self.menus = Menus(self, theme)
        self.features: list[QObject] = []
        self.folder = Path()  # where file dialogs start
        self.toolbar = QToolBar("Toolbar", movable=False, iconSize=QSize(22, 22))
        self.toolbar.setObjectName("main")
        self.addToolBar(self.toolbar)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.statusBar().setSizeGripEnabled(False)
        self.setCentralWidget(centre := QWidget())
        self.column = QVBoxLayout(centre)  # banners, the docks, the narration
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(0)
        self.workspace = Workspace(self, self.column, session, theme)
        self.resize(SIZE)
        theme.changed.connect(self._dress)
        self._dress()

    def feature(self, kind: type[Feature]) -> Feature:
        return next(each for each in self.features if isinstance(each, kind))

    def add_banner(self) -> Banner:
        """Hidden until it has something to say."""
        self.column.insertWidget(0, banner := Banner())
        return banner

    def open_source(self, source: str | os.PathLike[str]) -> bool:
        """A file or a catalogue name. If it is bad, the open run stays as it is."""
        try:
            self.session.load(read(source), self.session.settings)
        except InputError as error:
            self.report("This file cannot be opened", str(error))
            return False
        return True

    def notify(self, text: str) -> None:
        self.statusBar().showMessage(text, NOTICE_MS)

    def report(self, heading: str, text: str) -> None:
        """Show an error. It does not block."""
        box = QMessageBox(QMessageBox.Icon.Warning, heading, f"{heading}.\n\n{text}", parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def closeEvent(self, event: QCloseEvent) -> None:
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.hide()  # before any thread is waited for
        self.playback.close()
        self.closing.emit()
        self.session.close()
        super().closeEvent(event)

    def _dress(self) -> None:
        look.dress(self, self.theme)

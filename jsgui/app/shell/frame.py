"""What every window has: menus, a toolbar, a column of widgets, notices and error dialogs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMainWindow, QMessageBox, QToolBar, QVBoxLayout, QWidget

from jsgui.app.widgets import styling
from jsgui.app.widgets.banner import Banner
from jsgui.app.widgets.menus import Menus
from jsgui.formats.advice import without_advice
from jsgui.problem.errors import InputError
from jsgui.views.common.theme import Theme

NOTICE_MS = 8000


class Frame(QMainWindow):
    closing = Signal()  # end your threads and processes

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme = theme
        self.menus = Menus(self, theme)
        self.folder = Path()  # where file dialogs start
        self.toolbar = QToolBar("Toolbar", movable=False, iconSize=QSize(22, 22))
        self.toolbar.setObjectName("main")
        self.addToolBar(self.toolbar)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.statusBar().setSizeGripEnabled(False)
        self.setCentralWidget(centre := QWidget())
        self.column = QVBoxLayout(centre)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(0)
        theme.changed.connect(self._dress)

    def add_banner(self) -> Banner:
        """The banner is hidden until it has something to say."""
        self.column.insertWidget(0, banner := Banner())
        return banner

    def come_forward(self) -> None:
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()

    def notify(self, text: str) -> None:
        self.statusBar().showMessage(text, NOTICE_MS)

    def report(self, heading: str, text: str) -> None:
        """Show an error. It does not block."""
        self.message_box(QMessageBox.Icon.Warning, heading, f"{heading}.\n\n{text}").open()

    @contextmanager
    def reporting(self, heading: str) -> Iterator[None]:
        """An InputError ends the block, and is shown under `heading`."""
        try:
            yield
        except InputError as error:
            self.report(heading, without_advice(error))

    def message_box(self, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
        box = QMessageBox(icon, title, text, parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return box

    def showEvent(self, event: QShowEvent) -> None:
        styling.color_overflow_arrows(self, self.theme)  # also those added since it was dressed
        super().showEvent(event)

    def _dress(self) -> None:
        styling.dress(self, self.theme)

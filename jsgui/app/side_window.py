"""A further window beside the main one."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDialog, QWidget

from jsgui.app.export.asking import ask_to_export
from jsgui.app.help.menu import HelpMenu
from jsgui.app.shell.frame import Frame
from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.menus import full_screen_keys
from jsgui.views.common.theme import Theme


class SideWindow(Frame):
    """It closes with `owner`, and is deleted once closed. Its type has a scale of its own."""

    def __init__(self, owner: MainWindow, size: QSize) -> None:
        super().__init__(Theme(owner.theme.dark))
        self._owners_theme = owner.theme
        self.theme.set_animated(owner.theme.animated)
        owner.theme.changed.connect(self._follow_theme)
        self.folder = owner.folder
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowIcon(owner.windowIcon())
        self.resize(size.boundedTo(owner.size()))
        self.menus.add("quit", "&Close this window", self.close, ["Ctrl+W"])
        self.menus.add("quit", "&Quit", owner.close_requested.emit, ["Ctrl+Q"])
        HelpMenu(self)
        owner.closing.connect(self.close)
        self._dress()

    def offer_full_screen(self) -> None:
        keys = full_screen_keys()
        self.menus.add("present", "Full &screen", self._toggle_full_screen, keys, "fullscreen")

    def export(self, view: QWidget, stem: str) -> None:
        ask_to_export(self, view, "Export a picture", stem)

    def closeEvent(self, event: QCloseEvent) -> None:
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.closing.emit()
        super().closeEvent(event)

    def _follow_theme(self) -> None:
        self.theme.set_animated(self._owners_theme.animated)
        if self.theme.dark != self._owners_theme.dark:
            self.theme.set_dark(self._owners_theme.dark)

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

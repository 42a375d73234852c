"""The menu bar. Features add their actions to named sections."""

import sys
from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu

from jsgui.app.widgets import styling
from jsgui.views.common.actions import add_action
from jsgui.views.common.theme import Theme

# Each menu and its sections, in order. A menu shows once it has an action.
SECTIONS = {
    "&File": ("open", "new", "save", "export", "quit"),
    "&Edit": ("undo", "edit"),
    "&Search": ("play", "step", "until", "pace", "settings", "compare"),
    "&View": ("layouts", "panels", "layout", "present", "appearance", "motion"),
    "&Panels": ("panel actions",),
    "&Learn": ("lessons",),
    "&Help": ("help", "about"),
}


class Menus(QObject):
    def __init__(self, window: QMainWindow, theme: Theme) -> None:
        super().__init__(window)
        self._window, self._theme = window, theme
        self._icons: dict[QAction, str] = {}
        self._ends: dict[str, tuple[QMenu, QAction]] = {}
        self.top: list[QMenu] = []
        for title, sections in SECTIONS.items():
            menu = window.menuBar().addMenu(title)
            menu.setToolTipsVisible(True)
            menu.menuAction().setVisible(False)
            self.top.append(menu)
            # Qt hides the separators that have nothing on one side.
            self._ends |= {section: (menu, menu.addSeparator()) for section in sections}
        theme.changed.connect(self._color_icons)

    def add(
        self,
        place: str | QMenu,
        text: str,
        run: Callable[[], object],
        keys: Sequence[str] = (),
        icon: str = "",
        tip: str = "",
    ) -> QAction:
        """Add an action to a section or a submenu. Its keys work with the menu bar hidden too."""
        action = add_action(self._window, text, run, keys, tip, anywhere=True)
        if icon:
            self.set_icon(action, icon)
        self.insert(place, action)
        return action

    def add_switch(
        self, place: str | QMenu, text: str, on: bool, switch: Callable[[bool], object], tip: str
    ) -> QAction:
        action = self.add(place, text, lambda: switch(action.isChecked()), tip=tip)
        action.setCheckable(True)
        action.setChecked(on)
        return action

    def add_submenu(self, place: str | QMenu, title: str) -> QMenu:
        menu = QMenu(title, self._window)
        menu.setToolTipsVisible(True)
        self.insert(place, menu.menuAction())
        return menu

    def insert(self, place: str | QMenu, action: QAction) -> None:
        if isinstance(place, QMenu):
            place.addAction(action)
            return
        menu, end = self._ends[place]
        menu.insertAction(end, action)
        menu.menuAction().setVisible(True)

    def menu_of(self, section: str) -> QMenu:
        return self._ends[section][0]

    def set_icon(self, action: QAction, name: str) -> None:
        """The icon's colour follows the theme."""
        self._icons[action] = name
        action.setIcon(styling.icon(name, self._theme))

    def _color_icons(self) -> None:
        for action, name in list(self._icons.items()):
            self.set_icon(action, name)


def full_screen_keys() -> list[str]:
    """A Mac keeps F11 for showing the desktop. There, Qt's Ctrl is the Command key."""
    return ["Ctrl+Shift+P"] if sys.platform == "darwin" else ["F11", "Ctrl+Shift+P"]


def actions_in(menu: QMenu) -> list[QAction]:
    """Return the actions of a menu and of its submenus."""
    found = []
    for action in menu.actions():
        if isinstance(submenu := action.menu(), QMenu):
            found += actions_in(submenu)
        elif not action.isSeparator():
            found.append(action)
    return found

"""The files last opened or saved."""

from collections.abc import Callable
from html import escape
from pathlib import Path

from PySide6.QtCore import QObject

from jsgui.app.shell.window import MainWindow

KEY = "recent-files"
MOST = 10


def recent_files(window: MainWindow) -> list[Path]:
    names: list[object] = window.preferences.get(KEY, [])
    return [Path(name) for name in names if isinstance(name, str) and name][:MOST]


def remember(window: MainWindow, path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files(window)])
    window.preferences.set(KEY, [str(each) for each in paths][:MOST])


class RecentMenu(QObject):
    """The menu is filled as it opens, so it also has the files of other windows."""

    def __init__(self, window: MainWindow, open_path: Callable[[Path], object]) -> None:
        super().__init__(window)
        self._window, self._open_path = window, open_path
        self.menu = window.menus.add_submenu("open", "Open &recent")
        self.menu.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.menu.clear()
        paths = recent_files(self._window)
        for path in paths:
            text = " ".join(f"{path.name} ({path.parent.name})".replace("&", "&&").split())
            action = self.menu.addAction(text)
            action.setToolTip(f"<qt>{escape(str(path))}")
            action.triggered.connect(lambda _=False, path=path: self._open_path(path))
        self.menu.addSeparator()
        clear = self.menu.addAction("Clear this list" if paths else "No files yet")
        clear.setEnabled(bool(paths))
        clear.triggered.connect(lambda: self._window.preferences.set(KEY, []))

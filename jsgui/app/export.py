"""Any view as a picture: to a file, or to the clipboard."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from jsgui.app import pictures
from jsgui.app.file_dialogs import ask_to_save
from jsgui.app.window import MainWindow
from jsgui.views.common.panel import Panel

SHARPNESS = 2  # pixels of an exported image for each of the view's


class Export(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._offer("&Export", "…", self._save, "Ctrl+E")
        self._offer("&Copy", "", self._copy, "Ctrl+Shift+C")

    def _offer(self, verb: str, dots: str, take: Callable[[QWidget], None], key: str) -> None:
        menus, workspace = self._window.menus, self._window.workspace
        tip = "The panel that you last clicked in"
        menus.add(
            "export",
            f"{verb} view{dots}",
            lambda: take(workspace.active or self._window),
            [key],
            tip=tip,
        )
        others = menus.add_submenu("export", f"{verb.lstrip('&')} another view")
        for name, panel in workspace.panels.items():
            menus.add(others, panel.title + dots, partial(self._take_panel, take, name))
        others.addSeparator()
        menus.add(others, f"The whole window{dots}", partial(take, self._window))

    def _take_panel(self, take: Callable[[QWidget], None], name: str) -> None:
        self._window.workspace.set_open(name, True)
        pictures.settle()
        take(self._window.workspace.panels[name])

    def _save(self, view: QWidget) -> None:
        self._window.playback.pause()  # the picture is of what was in sight at the key press
        name = view.name if isinstance(view, Panel) else "window"
        ask_to_save(
            self._window,
            f"Export: {_title(view)}",
            f"{self._window.session.instance.name}-{name}",
            pictures.KINDS,
            lambda path: pictures.save_picture(view, path, SHARPNESS),
        )

    def _copy(self, view: QWidget) -> None:
        QGuiApplication.clipboard().setImage(pictures.image(view, SHARPNESS))
        self._window.notify(f"Copied as a picture: {_title(view)}")


def _title(view: QWidget) -> str:
    return view.title if isinstance(view, Panel) else "The whole window"

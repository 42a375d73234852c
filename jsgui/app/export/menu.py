"""Any view as a picture: to a file, or to the clipboard."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from jsgui.app.export import film, pictures
from jsgui.app.export.asking import ask_to_export
from jsgui.app.export.size_dialog import SHARPNESS
from jsgui.app.shell.file_dialogs import ask_where_to_save
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.window import MainWindow
from jsgui.views.common.panel import Panel
from jsgui.views.gantt.scene import Scene
from jsgui.views.search_map.panel import SearchMapPanel


class Export(QObject):
    def __init__(self, window: MainWindow, file_jobs: FileJobs) -> None:
        super().__init__(window)
        self._window, self._file_jobs = window, file_jobs
        self._offer("&Export", "…", self._save, "Ctrl+E")
        self._offer("&Copy", "", self._copy, "Ctrl+Shift+C")
        tip = "Each best schedule up to the cursor, one after another"
        window.menus.add("export", "Export the incumbents as a &GIF…", self._ask_for_film, tip=tip)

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
        if (
            isinstance(panel := self._window.workspace.panels[name], SearchMapPanel)
            and panel.folded
        ):
            panel.set_folded(False, by_user=True)
        pictures.settle()
        take(panel)

    def _save(self, view: QWidget) -> None:
        self._window.transport.pause()  # the picture is of what was in sight at the key press
        name = view.name if isinstance(view, Panel) else "window"
        stem = f"{self._window.session.instance.name}-{name}"
        ask_to_export(self._window, view, f"Export: {_title(view)}", stem)

    def _ask_for_film(self) -> None:
        self._window.transport.pause()
        run = self._window.transport.viewer.run
        if run.best_chart() is None:
            self._window.notify("There is no schedule yet. Press N to find one.")
            return
        stem, use = f"{run.instance.name}-incumbents", partial(self._film, film.scenes(run))
        ask_where_to_save(self._window, "Export the incumbents", stem, {"gif": "Animation"}, use)

    def _film(self, scenes: list[Scene], path: Path) -> None:
        window = self._window
        if not film.is_film(path):
            window.report("Nothing was saved", f"{path}: an animation's name ends in .gif")
            return
        frames, drawn = film.frames(scenes, window.theme), []

        def draw_next() -> None:  # one a turn, so that the window stays alive
            if not window.isVisible():
                return
            drawn.append(next(frames))
            if len(drawn) < len(scenes):
                window.notify(f"Drawing frame {len(drawn) + 1} of {len(scenes)}…")
                QTimer.singleShot(0, self, draw_next)
                return
            self._file_jobs.run(
                f"Saving {path.name}…",
                partial(film.save_film, drawn, path),
                lambda _: window.notify(f"Saved {path}"),
                "Nothing was saved",
            )

        draw_next()

    def _copy(self, view: QWidget) -> None:
        QGuiApplication.clipboard().setImage(pictures.image(view, SHARPNESS))
        self._window.notify(f"Copied as a picture: {_title(view)}")


def _title(view: QWidget) -> str:
    return view.title if isinstance(view, Panel) else "The whole window"

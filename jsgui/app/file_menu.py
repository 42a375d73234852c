"""Opening an instance, saving the best schedule, and quitting."""

from functools import partial

from PySide6.QtCore import QObject

from jsgui.app.file_dialogs import ask_to_open, ask_to_save
from jsgui.app.window import MainWindow
from jsgui.formats import write_schedule_csv


class FileMenu(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, add = window, window.menus.add
        ask = partial(ask_to_open, window, "Open an instance", window.open_source)
        add("open", "&Open…", ask, ["Ctrl+O"], "folder-open-outline")
        add("save", "&Save the best schedule…", self._save, ["Ctrl+S"], "content-save-outline")
        add("quit", "&Quit", window.close, ["Ctrl+Q"])

    def _save(self) -> None:
        incumbent = self._window.session.moment.incumbent
        if incumbent is None:
            self._window.notify("There is no schedule yet. Press N to find one.")
            return
        stem = f"{incumbent.schedule.instance.name}-schedule"
        write = partial(write_schedule_csv, incumbent.schedule)
        ask_to_save(self._window, "Save the best schedule", stem, {"csv": "Table"}, write)

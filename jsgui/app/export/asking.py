"""Exporting a view: its size, then its file."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

from jsgui.app.export import pictures
from jsgui.app.export.size_dialog import SHARPNESS, SizeDialog
from jsgui.app.shell.file_dialogs import ask_to_save
from jsgui.app.shell.frame import Frame


def ask_to_export(window: Frame, view: QWidget, title: str, stem: str) -> None:
    """A whole window is exported at its own size, so only its file is asked for."""

    def ask_for_file(size: QSize | None, sharpness: int) -> None:
        def write(path: Path) -> None:
            with pictures.resized(view, size):
                pictures.save_picture(view, path, sharpness)

        ask_to_save(window, title, stem, pictures.KINDS, write)

    if view.isWindow():
        ask_for_file(None, SHARPNESS)
    else:
        SizeDialog(window, pictures.body_of(view).size(), ask_for_file).open()

"""Asking for a file. All dialogs start in the folder of the last one."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from jsgui.app.shell.frame import Frame


def ask_to_open(window: Frame, title: str, use: Callable[[Path], object]) -> None:
    _ask(_dialog(window, title), QFileDialog.FileMode.ExistingFile, use)


def ask_for_files(
    window: Frame, title: str, kinds: str, use: Callable[[list[Path]], object]
) -> None:
    dialog = _dialog(window, title)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    dialog.setNameFilter(kinds)
    dialog.filesSelected.connect(lambda names: use([Path(name) for name in names]))
    dialog.open()


def ask_for_folder(window: Frame, title: str, use: Callable[[Path], object]) -> None:
    _ask(_dialog(window, title), QFileDialog.FileMode.Directory, use)


def ask_to_save(
    window: Frame,
    title: str,
    stem: str,
    kinds: Mapping[str, str],
    write: Callable[[Path], object],
) -> None:
    """`kinds` names each suffix, such as {"csv": "Table"}. An InputError from `write` is shown."""

    def save(path: Path) -> None:
        with window.reporting("Nothing was saved"):
            write(path)
            window.notify(f"Saved {path}")

    ask_where_to_save(window, title, stem, kinds, save)


def ask_where_to_save(
    window: Frame, title: str, stem: str, kinds: Mapping[str, str], use: Callable[[Path], object]
) -> None:
    suffixes = {f"{words} (*.{suffix})": suffix for suffix, words in kinds.items()}
    dialog = _dialog(window, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(suffixes[kind]))
    plain = "".join(letter if letter.isalnum() else "-" for letter in stem)
    dialog.selectFile(f"{plain[:100]}.{dialog.defaultSuffix()}")
    _ask(dialog, QFileDialog.FileMode.AnyFile, use)


def _ask(dialog: QFileDialog, mode: QFileDialog.FileMode, use: Callable[[Path], object]) -> None:
    dialog.setFileMode(mode)
    dialog.fileSelected.connect(lambda name: use(Path(name)))
    dialog.open()


def _dialog(window: Frame, title: str) -> QFileDialog:
    def remember(names: list[str]) -> None:
        window.folder = Path(names[0]).parent

    dialog = QFileDialog(window, title, str(window.folder))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.filesSelected.connect(remember)
    return dialog

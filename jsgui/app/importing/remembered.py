"""Remembers the sheet, header and columns that were chosen for each file."""

from pathlib import Path
from typing import Any, NamedTuple

from jsgui.app.shell.preferences import Preferences
from jsgui.formats.cells.choice import TableChoice
from jsgui.problem.errors import InputError

KEY = "table-choices"
MOST = 100


class Remembered(NamedTuple):
    """A remembered choice holds only while the file's header still has these `titles`."""

    choice: TableChoice
    titles: list[str]


def recall(preferences: Preferences, path: Path) -> Remembered | None:
    """Returns the choice made for a file, or None if there is none or it is damaged."""
    stored: dict[str, Any] = preferences.get(KEY, {})
    match stored.get(str(path.absolute())):
        case {
            "sheet": str() | None as sheet,
            "header_row": int() | None as header_row,
            "columns": dict(columns),
            "titles": list(titles),
        }:
            try:
                checked = TableChoice.of(sheet, columns)
            except InputError:
                return None
            return Remembered(TableChoice(sheet, checked.columns, header_row), titles)
    return None


def remember(preferences: Preferences, path: Path, what: Remembered) -> None:
    stored: dict[str, Any] = preferences.get(KEY, {})
    stored.pop(key := str(path.absolute()), None)
    stored[key] = {
        "sheet": what.choice.sheet,
        "header_row": what.choice.header_row,
        "columns": dict(what.choice.columns),
        "titles": what.titles,
    }
    preferences.set(KEY, dict(list(stored.items())[-MOST:]))

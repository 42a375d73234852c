"""From what the user named to an instance: find the file, and hand it to its reader."""

import os
from pathlib import Path

from jsgui.formats import standard
from jsgui.formats.decoding import decode
from jsgui.formats.errors import LineError, counted
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

MAX_MEGABYTES = 32


def read(source: str | os.PathLike[str], instance: str | int | None = None) -> Instance:
    """Read a file or a catalogue name; a file wins over a name.

    `instance` picks one of a file's instances, by name or by number from 1.
    """
    path = _locate(source)
    try:
        return _pick(_parse(_contents(path), path.stem), instance)
    except LineError as error:
        raise InputError(f"{os.fspath(source)}, {error}") from None
    except InputError as error:
        raise InputError(f"{os.fspath(source)}: {error}") from None


def _locate(source: str | os.PathLike[str]) -> Path:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a file or a catalogue name, not {type(source).__name__}")
    # Unlike Path.is_file, this answers False for a name that is too long to be a file's.
    if not isinstance(source, str) or os.path.isfile(source):  # noqa: PTH113
        return Path(source)
    if entry := catalogue.find(source):
        return entry.path
    if os.path.exists(source) or Path(source).parent != Path():  # noqa: PTH110
        return Path(source)
    close = catalogue.close_names(source)
    advice = f"Did you mean {' or '.join(close)}?" if close else "`jsgui list` shows the names."
    raise InputError(f"{source!r} is neither a file nor a name in the catalogue. {advice}")


def _contents(path: Path) -> bytes:
    limit = MAX_MEGABYTES * 2**20
    try:
        if path.is_dir():
            raise InputError("it is a folder, not a file")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file") from None
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror})") from None
    if len(data) > limit:
        raise InputError(f"it is larger than {MAX_MEGABYTES} MB, the limit")
    return data


def _parse(data: bytes, name: str) -> list[Instance]:
    """Every instance in a file's contents."""
    return [standard.parse(decode(data), name)]


def _pick(found: list[Instance], wanted: str | int | None) -> Instance:
    if wanted is None:
        return found[0]
    key = str(wanted).strip().casefold()
    by_number = {str(number): each for number, each in enumerate(found, 1)}
    by_name = {each.name.casefold(): each for each in found}
    if chosen := by_name.get(key) or by_number.get(key):
        return chosen
    raise InputError(
        f"there is no instance {wanted!r}; it holds {counted(len(found), 'instance')}, "
        f"numbered from 1: {', '.join(each.name for each in found)}"
    )

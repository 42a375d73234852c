"""Writes a file whole or not at all."""

import io
import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeVar

from jsgui.problem.errors import NO_MEMORY, InputError

_DRAFT = ".jsgui-{}.tmp"
_LOCKS_OPEN_FILES = os.name == "nt"
# On Windows, a virus scanner or a sync client holds a new file for a moment.
_PAUSES = (0.01, 0.04, 0.15, 0.3, 0)
_HELD = (
    "another program, such as Excel, seems to have it open. "
    "Close it there, or save under another name"
)

Result = TypeVar("Result")


def check_writable(destination: str | os.PathLike[str]) -> None:
    """Says now, before any long work, why saving there would fail."""
    with _explained(destination):
        path = _checked(destination)
        if _is_stream(path):
            return
        if path.exists():
            _patiently(lambda: path.open("r+b").close())
        # Only trying tells: on Windows, os.access calls every folder writable.
        with _draft_beside(path.resolve()):
            pass


def save(destination: str | os.PathLike[str], data: bytes | BinaryIO) -> None:
    """Saves bytes, or the rest of an open file. A failure leaves any earlier file as it was."""
    with saving(destination) as file:
        shutil.copyfileobj(io.BytesIO(data) if isinstance(data, bytes) else data, file)


@contextmanager
def saving(destination: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Opens a file that takes the destination's place once the block has succeeded."""
    with _explained(destination):
        path = _checked(destination)
        with path.open("wb") if _is_stream(path) else _replacing(path.resolve()) as file:
            yield file


def remove_drafts(folder: Path) -> None:
    """Removes what killed processes left. Nobody may be saving in the folder."""
    for draft in folder.glob(_DRAFT.format("?" * 12)):
        with suppress(OSError):
            draft.unlink()


def append(destination: str | os.PathLike[str], data: bytes) -> None:
    with _explained(destination):
        path = _checked(destination)
        with _patiently(lambda: path.open("ab")) as file:
            file.write(data)
            _write_through(file)


class _Obstacle(Exception):
    """An obstacle is a cause that the system's own words would not tell."""


@contextmanager
def _explained(destination: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise InputError(f"cannot write {os.fspath(destination)}: {NO_MEMORY}") from None
    except (OSError, ValueError, _Obstacle) as error:
        cause = getattr(error, "strerror", None) or error
        cause = "permission denied" if isinstance(error, PermissionError) else cause
        raise InputError(f"cannot write {os.fspath(destination)}: {cause}") from None


def _checked(destination: str | os.PathLike[str]) -> Path:
    path = Path(destination)
    if path.is_dir():
        raise _Obstacle("it is a folder")
    if not path.parent.is_dir():
        raise _Obstacle(f"there is no folder {path.parent}")
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError
    return path


def _is_stream(path: Path) -> bool:
    """Tells whether this is a pipe or a device, which must not be replaced."""
    return path.exists() and not path.is_file()


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    with _draft_beside(path) as (draft, file):
        if path.exists():
            with suppress(OSError):  # a memory stick has no modes
                shutil.copymode(path, draft)
        yield file
        _write_through(file)
        file.close()  # Windows moves no open file
        _patiently(lambda: draft.replace(path))


def _write_through(file: BinaryIO) -> None:
    file.flush()
    os.fsync(file.fileno())


@contextmanager
def _draft_beside(path: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """Opens a draft. Those of `tempfile` stay private, and on Windows it retries for ever."""
    draft = path.with_name(_DRAFT.format(secrets.token_hex(6)))
    file = draft.open("xb")
    try:
        with file:
            yield draft, file
    finally:
        with suppress(OSError):
            draft.unlink()


def _patiently(use_target: Callable[[], Result]) -> Result:
    """Retries on Windows, where a writable file is refused while another program holds it."""
    if not _LOCKS_OPEN_FILES:
        return use_target()
    for pause in _PAUSES:
        with suppress(PermissionError):
            return use_target()
        time.sleep(pause)
    raise _Obstacle(_HELD)

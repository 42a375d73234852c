"""Writing a file whole or not at all."""

import os
import shutil
import tempfile
from pathlib import Path

from jsgui.problem.errors import InputError


def check_writable(destination: str | os.PathLike[str]) -> None:
    """Say now, before any long work, why saving there would fail."""
    try:
        path = Path(destination)
        if path.is_dir():
            cause = "it is a folder"
        elif not path.parent.is_dir():
            cause = f"there is no folder {path.parent}"
        elif not os.access(path if path.exists() else path.parent, os.W_OK):
            cause = "permission denied"
        else:
            return
    except OSError as error:
        cause = str(error.strerror)
    raise InputError(f"cannot write {os.fspath(destination)}: {cause}")


def save(destination: str | os.PathLike[str], data: bytes) -> None:
    """A failure leaves any earlier file as it was."""
    check_writable(destination)
    path = Path(destination)
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A pipe or a device must not be replaced.
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(destination)}: {error.strerror}") from None


def _replace(path: Path, data: bytes) -> None:
    # A draft in a folder of its own gets the usual permissions; a temporary file's are private.
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".jsgui-") as folder:
        draft = Path(folder, path.name)
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)

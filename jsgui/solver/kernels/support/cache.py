"""Where compiled kernels are kept, and whether they are whole. Importing this loads no Numba."""

import hashlib
import json
import os
import pickletools
import platform
import secrets
import stat
import sys
import tempfile
import zlib
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from llvmlite import binding as llvm
from platformdirs import user_cache_path

_SOLVER = Path(__file__).parents[2]
_INDEX, _CODE = ".nbi", ".nbc"  # Numba's files
_TARGET_VARIABLES = ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_ENABLE_AVX")


def folder_name() -> str:
    """The name follows from all the kernels' sources, since Numba misses edits to a callee.

    It follows from the processor too, since the computers of a lab may share one home folder.
    """
    facts = sys.version, version("numba"), version("llvmlite"), _processor(), _SOLVER
    digest = hashlib.sha256(ascii(facts).encode())
    for source in _sources():
        digest.update(source.read_bytes())
    checked = "-checked" if os.environ.get("NUMBA_BOUNDSCHECK", "0") != "0" else ""
    return f"kernels-{digest.hexdigest()[:16]}{checked}"


@cache
def cache_folder() -> Path | None:
    """Give a folder that can be written, cleared of damaged files, or None if there is none."""
    for find_root in (_usual_root, _temporary_root):
        with suppress(OSError, RuntimeError):
            folder = find_root() / folder_name()
            folder.mkdir(parents=True, exist_ok=True)
            (probe := folder / secrets.token_hex(8)).touch()
            probe.unlink()
            for file in _damaged(folder):
                file.unlink(missing_ok=True)
            return folder
    return None


def is_warm() -> bool:
    """Whether the kernels will load from the cache instead of being compiled."""
    folder = cache_folder()
    if folder is None or not (sums := _marked_sums(folder)):
        return False
    return all((folder / name).exists() for name in sums) and not _damaged(folder)


def needs_filling() -> bool:
    """Whether compiling in another process would spare this one the work."""
    return cache_folder() is not None and not is_warm()


def mark_warm() -> None:
    """The marker lists each file with its checksum."""
    if needs_filling() and (folder := cache_folder()):
        with suppress(OSError):
            sums = {name: zlib.crc32(data) for name, data in _contents(folder).items()}
            _marker(folder).write_bytes(json.dumps(sums).encode())


def _usual_root() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("jsgui"))


def _temporary_root() -> Path:
    """This serves a read-only home. Code is loaded from it, so only its owner may write there."""
    if sys.platform == "win32":  # where each user has a temporary folder
        return Path(tempfile.gettempdir(), "jsgui")
    root = Path(tempfile.gettempdir(), f"jsgui-{os.getuid()}")
    root.mkdir(mode=0o700, exist_ok=True)
    found = root.lstat()
    if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.getuid() or found.st_mode & 0o022:
        raise PermissionError
    return root


def _processor() -> list[str | None]:
    facts = [platform.machine(), llvm.get_host_cpu_name(), *map(os.environ.get, _TARGET_VARIABLES)]
    with suppress(RuntimeError):  # LLVM cannot tell them on every system
        facts.append(llvm.get_host_cpu_features().flatten())
    return facts


def _damaged(folder: Path) -> list[Path]:
    """List the files that Numba would trust although, say, a power cut has left them empty."""
    sums = _marked_sums(folder)

    def is_whole(name: str, data: bytes) -> bool:
        if sums.get(name) == zlib.crc32(data):
            return True
        # An index grows when a kernel is called with other types.
        may_change = name not in sums or name.endswith(_INDEX)
        return may_change and _holds_pickles(data, 2 if name.endswith(_INDEX) else 1)

    return [folder / name for name, data in _contents(folder).items() if not is_whole(name, data)]


def _holds_pickles(data: bytes, count: int) -> bool:
    try:
        for _ in range(count):
            *_, (_, _, stop) = pickletools.genops(data)
            data = data[(stop or 0) + 1 :]
    except ValueError:
        return False
    return not data


def _contents(folder: Path) -> dict[str, bytes]:
    contents = {}
    for file in folder.glob("*/*"):
        if file.suffix in (_INDEX, _CODE):
            with suppress(OSError):  # another process is replacing it
                contents[file.relative_to(folder).as_posix()] = file.read_bytes()
    return contents


def _marked_sums(folder: Path) -> dict[str, int]:
    try:
        return dict(json.loads(_marker(folder).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _marker(folder: Path) -> Path:
    # Numba also compiles again when a source has a new date.
    stamps = str([source.stat().st_mtime for source in _sources()])
    return folder / f"warm-{hashlib.sha256(stamps.encode()).hexdigest()[:16]}"


def _sources() -> list[Path]:
    shared = _SOLVER / "codes.py", _SOLVER / "tables.py"
    return [*shared, *sorted(_SOLVER.glob("kernels/**/*.py"))]

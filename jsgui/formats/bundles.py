"""Lists the files in a zip, gzip or tar archive, as large benchmark sets come."""

import io
import re
import tarfile
from collections import Counter
from collections.abc import Container, Iterator
from pathlib import Path, PurePosixPath

from jsgui.formats import archives, decoding, limits
from jsgui.formats.archives import MAX_UNPACKED_MEGABYTES
from jsgui.formats.cells import workbook
from jsgui.formats.cells.sheet import Sheet
from jsgui.problem.errors import InputError


def is_bundle(data: bytes) -> bool:
    is_packed = archives.is_gzip(data) or archives.is_zip(data) or _is_tar(data)
    return is_packed and not workbook.is_workbook(data)


def files_in(data: bytes, name: str) -> dict[str, bytes]:
    """Unpacks the files in memory, and sorts them by name, with `ta2` before `ta10`."""
    if archives.is_gzip(data):
        data = archives.gunzip(data, MAX_UNPACKED_MEGABYTES)
        if not _is_tar(data):
            return {name.removesuffix(".gz"): data}
    files: dict[str, bytes] = {}
    uses: Counter[str] = Counter()
    order = {}
    total = 0
    for member, content in _from_tar(data) if _is_tar(data) else _from_zip(data):
        parts = PurePosixPath(member).parts
        if any(part.startswith(("._", ".DS_Store", ".git", "__MACOSX")) for part in parts):
            continue
        if archives.is_gzip(content):
            member = member.removesuffix(".gz")
            content = archives.gunzip(content, decoding.MAX_MEGABYTES)
        check_total(total := total + len(content))
        if files.get(member) != content:
            unused = _unused_name(member, files, uses)
            files[unused], order[unused] = content, _natural(member)
        limits.BUNDLED_FILES.check(len(files))
    if not files:
        raise InputError("it is an empty archive")
    return {member: files[member] for member in sorted(files, key=order.__getitem__)}


def sole_content(path: Path, noun: str) -> tuple[str, list[Sheet] | str]:
    """Returns the name, and the sheets or the text, of a file or of an archive's only file."""
    data = decoding.contents(path)
    if is_bundle(data):
        (member, data), *others = files_in(data, path.name).items()
        if others:
            raise InputError(f"it is an archive of several files; unpack the {noun}")
        path = Path(member)
    if workbook.is_workbook(data):
        return path.stem, workbook.read_sheets(data)
    return path.stem, decoding.decode(data).text


def check_total(size: int) -> None:
    archives.check_size(size, MAX_UNPACKED_MEGABYTES)


def unpacked_size(data: bytes) -> int:
    """Measures a file of an archive. A workbook is a zip itself, so its parts are counted."""
    if not archives.is_zip(data):
        return len(data)
    return sum(archives.Archive(io.BytesIO(data)).sizes.values())


def _unused_name(member: str, taken: Container[str], uses: Counter[str]) -> str:
    """Calls a second `shop.txt` `shop (2).txt`."""
    name, suffix = member, PurePosixPath(member).suffix
    while name in taken:
        uses[member] += 1
        name = f"{member.removesuffix(suffix)} ({uses[member] + 1}){suffix}"
    return name


def _is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:100]


def _from_zip(data: bytes) -> Iterator[tuple[str, bytes]]:
    archive = archives.Archive(io.BytesIO(data))
    archive.check_total(MAX_UNPACKED_MEGABYTES)
    return archive.read_all()


def _from_tar(data: bytes) -> Iterator[tuple[str, bytes]]:
    try:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
            for member in archive:
                if member.isfile() and (file := archive.extractfile(member)):
                    check_total(member.size)  # A sparse file is larger than its archive.
                    yield member.name.removeprefix("./"), file.read()
    except InputError:
        raise
    except (tarfile.TarError, ValueError, OverflowError, RecursionError) as error:
        raise archives.DamagedArchiveError(str(error)) from None


def _natural(name: str) -> list[tuple[str, int]]:
    return [
        (text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d{0,18})", name.casefold())
    ]

"""Unpacks zip and gzip files within a limit, whatever sizes they declare."""

import copy
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from jsgui.formats import limits
from jsgui.formats.errors import quoted
from jsgui.problem.errors import InputError

MAX_UNPACKED_MEGABYTES = 64
_CHUNK = 2**20
_ENCRYPTED = 0x1
_SMALLEST_DICTIONARY = 4096


class DamagedArchiveError(InputError):
    def __init__(self, cause: str) -> None:
        super().__init__(f"it is a cut or damaged archive ({cause})")
        self.cause = cause


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_gzip(data: bytes) -> bool:
    return data.startswith(b"\x1f\x8b")


class Archive:
    """Reads a zip file. No member is unpacked past its declared size, so `sizes` can be trusted.

    `zipfile` alone cuts a member to that size only after it has unpacked far more.
    """

    def __init__(self, file: IO[bytes]) -> None:
        with _reporting_damage():
            self._zip = zipfile.ZipFile(file)
        limits.ZIP_MEMBERS.check(len(self._zip.infolist()))
        self._members = [each for each in self._zip.infolist() if not each.filename.endswith("/")]
        self.sizes = {each.filename: each.file_size for each in self._members}

    def check_total(self, megabytes: int) -> None:
        check_size(sum(each.file_size for each in self._members), megabytes)

    def read(self, name: str) -> bytes:
        """Unpacks a member, so call `check_total` first. An unknown name is a KeyError."""
        return self._checked(self._zip.getinfo(name))

    def pieces(self, name: str, size: int) -> Iterator[bytes]:
        """Unpacks a member `size` bytes at a time, where its packing allows that."""
        member = self._zip.getinfo(name)
        if member.compress_type != zipfile.ZIP_DEFLATED or member.flag_bits & _ENCRYPTED:
            yield self._checked(member)
            return
        with _reporting_damage(), self._zip.open(member) as file:
            for first in range(0, member.file_size, size):
                if len(piece := file.read(size)) < min(size, member.file_size - first):
                    raise DamagedArchiveError(f"{quoted(name)} has not the size it declares")
                yield piece

    def read_all(self) -> Iterator[tuple[str, bytes]]:
        """Unpacks every member, also one whose name a later one has too."""
        return ((each.filename, self._checked(each)) for each in self._members)

    def _checked(self, member: zipfile.ZipInfo) -> bytes:
        name = member.filename
        if member.flag_bits & _ENCRYPTED:
            raise InputError(f"{quoted(name)} is protected by a password; unpack it first")
        with _reporting_damage():
            data = self._unpack(member)
        if len(data) != member.file_size or zlib.crc32(data) != member.CRC:
            raise DamagedArchiveError(f"{quoted(name)} has not the size or checksum it declares")
        return data

    def _unpack(self, member: zipfile.ZipInfo) -> bytes:
        # Opened as if stored, a member gives its packed bytes.
        packed = copy.copy(member)
        packed.compress_type, packed.file_size = zipfile.ZIP_STORED, member.compress_size
        del packed.CRC
        with self._zip.open(packed) as file:
            data = b"".join(iter(lambda: file.read(_CHUNK), b""))
        size = member.file_size + 1  # To zlib, a limit of 0 is none.
        match member.compress_type:
            case zipfile.ZIP_STORED:
                return data
            case zipfile.ZIP_DEFLATED:
                return zlib.decompressobj(-zlib.MAX_WBITS).decompress(data, size)
            case zipfile.ZIP_BZIP2:
                import bz2

                return bz2.BZ2Decompressor().decompress(data, size)
            case zipfile.ZIP_LZMA:
                return _from_lzma(data, member.file_size)
        raise InputError(f"{quoted(member.filename)} is packed in an unusual way; unpack it first")


def gunzip(data: bytes, megabytes: int) -> bytes:
    import gzip

    with _reporting_damage(), gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
        unpacked = file.read(megabytes * 2**20 + 1)
    check_size(len(unpacked), megabytes)
    return unpacked


def _from_lzma(data: bytes, size: int) -> bytes:
    """Zip has four bytes of its own before the header of a .lzma file, and leaves out the size."""
    import lzma

    # A dictionary larger than the data would only take memory.
    dictionary = min(int.from_bytes(data[5:9], "little"), max(size, _SMALLEST_DICTIONARY))
    header = data[4:5] + dictionary.to_bytes(4, "little") + b"\xff" * 8
    return lzma.LZMADecompressor(lzma.FORMAT_ALONE).decompress(header + data[9:], size)


def check_size(size: int, megabytes: int) -> None:
    if size > megabytes * 2**20:
        raise InputError(f"it unpacks to more than {megabytes:,} MB, the limit")


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Each decompressor has error types of its own.
        raise DamagedArchiveError(str(error) or type(error).__name__) from None

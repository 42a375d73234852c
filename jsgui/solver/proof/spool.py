"""Holds text that is made from its end to its beginning, on disk once it is long."""

from array import array
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile

IN_MEMORY = 2**24  # bytes


class Spool:
    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(IN_MEMORY)  # noqa: SIM115
        self._starts, self._lengths = array("q"), array("q")
        self.lines_written = 0  # also those that were dropped again

    def __len__(self) -> int:
        return len(self._starts)

    def prepend(self, last_to_first: list[str]) -> None:
        if last_to_first:
            self._starts.append(self._file.tell())
            text = "\n".join(reversed(last_to_first)) + "\n"
            self._lengths.append(self._file.write(text.encode()))
            self.lines_written += len(last_to_first)

    def drop(self, start: int, stop: int) -> None:
        """Drop what was added while the length went from `start` to `stop`."""
        del self._starts[start:stop], self._lengths[start:stop]

    def parts(self) -> Iterator[bytes]:
        for start, length in zip(reversed(self._starts), reversed(self._lengths), strict=True):
            self._file.seek(start)
            yield self._file.read(length)

    def close(self) -> None:
        self._file.close()

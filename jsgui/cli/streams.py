"""Standard streams that may fail, on a full disk or a closed pipe, without ending a command."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO


class TolerantStream:
    """It keeps the cause of a failed write, so that the command can still save its files."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream  # None if the command was started with it closed
        self.failure: str | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def write(self, text: str) -> int:
        if self._stream is not None:
            with self._tolerating():
                self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        if self._stream is not None:
            with self._tolerating():
                self._stream.flush()

    @contextmanager
    def _tolerating(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if not self._is_closed_pipe(error):  # whose reader has had enough, as `head` does
                self.failure = error.strerror or str(error)
            # Python would flush again on exit, and complain.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self.fileno())

    def _is_closed_pipe(self, error: OSError) -> bool:
        """Windows reports a closed pipe only as an invalid argument."""
        is_vague = sys.platform == "win32" and error.errno == errno.EINVAL
        return isinstance(error, BrokenPipeError) or (is_vague and not self.isatty())

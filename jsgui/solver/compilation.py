"""The process that fills the kernels' cache. While it is pending, they run uncompiled.

It outlives a short command, so that the next start is compiled. A lock lets only one compile.
"""

import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from jsgui.problem.instance import Instance
from jsgui.solver.children import start_module
from jsgui.solver.kernels.support import cache, jit

COMPILER = "jsgui.solver.warmup"
POLITELY = "--low-priority"
POLL_SECONDS = 0.2
# Uncompiled, a step of a larger shop takes so long that it is better to wait.
MOST_OPERATIONS_UNCOMPILED = 100

_LOCK, _SHARE = "compiling.lock", "compiling.share"


class Compilation:
    """A compilation starts a compiler, unless that of another command is at work."""

    def __init__(self, folder: Path, is_urgent: bool) -> None:
        self._folder, self._is_urgent = folder, is_urgent
        self.process: subprocess.Popen[bytes] | None = None
        self._polling = threading.Lock()
        self._polled_at, self._is_pending = time.monotonic(), self._poll()

    @property
    def is_pending(self) -> bool:
        """It ends with a warm cache, or else with a compiler that has failed."""
        with self._polling:
            if self._is_pending and time.monotonic() - self._polled_at >= POLL_SECONDS:
                self._polled_at, self._is_pending = time.monotonic(), self._poll()
            return self._is_pending

    @property
    def share(self) -> float:
        try:
            return float((self._folder / _SHARE).read_bytes())
        except (OSError, ValueError):
            return 0.0

    def _poll(self) -> bool:
        if self.process is not None:
            return self.process.poll() is None
        if _is_locked(self._folder):
            return True
        if not cache.is_warm():
            options = [] if self._is_urgent else [POLITELY]
            silent = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            with suppress(OSError):
                self.process = start_module(COMPILER, *options, **silent)  # type: ignore[arg-type]
        return self.process is not None


_current: Compilation | None = None
_has_begun = False  # to check the cache is to read all of it, so that is done once


def begin(is_urgent: bool = False) -> bool:
    """Have a cold cache filled in the background, and give whether that is pending."""
    global _has_begun
    if not _has_begun and cache.needs_filling() and (folder := cache.cache_folder()):
        run_uncompiled_during(Compilation(folder, is_urgent))
    _has_begun = True
    return is_pending()


def run_uncompiled_during(compilation: Compilation) -> None:
    from jsgui.solver.uncompiled.twins import uncompiled  # a warm start is spared this import

    def stand_in(kernel: Any) -> Callable[..., Any] | None:
        return uncompiled(kernel) if compilation.is_pending else None

    global _current
    _current, jit.stand_in = compilation, stand_in


def is_pending() -> bool:
    return _current is not None and _current.is_pending


def is_small(instance: Instance) -> bool:
    """Whether the shop is worth searching uncompiled."""
    return instance.operation_count <= MOST_OPERATIONS_UNCOMPILED


def share_done() -> float:
    return _current.share if _current else 0.0


@contextmanager
def as_only_compiler(folder: Path) -> Iterator[Callable[[float], None]]:
    """Wait for any other compiler. Yield a function that tells other processes the share done."""
    from filelock import FileLock

    def report(share: float) -> None:
        # Once someone has deleted the cache, this fails and so ends the compiler.
        with (folder / _SHARE).open("r+b") as file:
            file.write(b"%.2f" % share)

    with FileLock(folder / _LOCK):
        (folder / _SHARE).write_bytes(b"0.00")
        try:
            yield report
        finally:
            (folder / _SHARE).unlink(missing_ok=True)


def _is_locked(folder: Path) -> bool:
    from filelock import FileLock, Timeout  # a warm start is spared this import

    try:
        with FileLock(folder / _LOCK, timeout=0):
            return False
    except OSError as error:
        return isinstance(error, Timeout)

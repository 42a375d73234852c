"""Runs work off the GUI thread, and hands back its result or its error on the GUI thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Qt, Signal, Slot
from shiboken6 import isValid

Result = TypeVar("Result")


@dataclass(eq=False)
class Job(Generic[Result]):
    _owner: "Background"
    _future: Future[Result]
    _done: Callable[[Result], object] | None
    _failed: Callable[[BaseException], object] | None

    @property
    def pending(self) -> bool:
        """A job is pending until it is cancelled or its outcome is handed back."""
        return self in self._owner.jobs and isValid(self._owner)

    def cancel(self) -> None:
        """Work that has begun runs to its end, but its outcome is dropped."""
        if self.pending:
            self._owner.jobs.remove(self)
        self._future.cancel()

    def wait(self, seconds: float | None = None) -> bool:
        """Block for at most `seconds`, and return whether the job is over.

        If the work has ended, its outcome is handed back now, after those of earlier jobs.
        """
        if self.pending and wait([self._future], seconds).done:
            while self.pending:
                self._owner.jobs[0]._hand_back()
        return not self.pending

    def result(self) -> Result:
        """Block until the work ends, and return its result or raise its error."""
        return self._future.result()

    def error(self) -> BaseException | None:
        """Block until the work ends, and return its error, if it had one."""
        return self._future.exception()

    def _hand_back(self) -> None:
        self._owner.jobs.remove(self)
        if (error := self.error()) is None:
            if self._done:
                self._done(self._future.result())
        elif self._failed:
            self._failed(error)
        else:
            raise error


class Background(QObject):
    """One thread runs the jobs in order. Nothing is handed back once `receiver` is deleted."""

    def __init__(self, name: str, receiver: QObject) -> None:
        super().__init__(receiver)
        self.jobs: list[Job[Any]] = []  # the pending ones, oldest first
        self._pool = ThreadPoolExecutor(1, f"jsgui-{name}")
        _bell().rung.connect(self._collect, Qt.ConnectionType.QueuedConnection)

    def run(
        self,
        work: Callable[[], Result],
        done: Callable[[Result], object] | None = None,
        failed: Callable[[BaseException], object] | None = None,
    ) -> Job[Result]:
        """Without `failed`, an error of `work` is raised on the GUI thread."""
        future = self._pool.submit(work)
        self.jobs.append(job := Job(self, future, done, failed))
        future.add_done_callback(lambda _: _bell().rung.emit())
        return job

    def close(self) -> None:
        """Cancel every job, and block until the work that has begun ends."""
        self.jobs.clear()
        self._pool.shutdown(cancel_futures=True)
        if isValid(self):
            self.deleteLater()

    @Slot()
    def _collect(self) -> None:
        # Each job rings once, so an error in one cannot hold back the next.
        if self.jobs and self.jobs[0]._future.done():
            self.jobs[0]._hand_back()


class _Bell(QObject):
    rung = Signal()


@cache
def _bell() -> _Bell:
    """The sender is never deleted, as deleting it while another thread emits would crash."""
    return _Bell()

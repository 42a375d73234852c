"""Searches for one proof at a time, without holding up the window."""

from collections.abc import Callable, Iterator
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.proof.refuter import Refuter
from jsgui.state.background import Background, Job

PROGRESS_MS = 50


class ProofJob(QObject):
    advanced = Signal(int)  # the lines so far
    done = Signal(object)  # what `use` gave
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: tuple[Refuter, Background, Job[Any]] | None = None
        self._progress = QTimer(self, interval=PROGRESS_MS)
        self._progress.timeout.connect(self._report_progress)

    @property
    def busy(self) -> bool:
        return self._running is not None

    def start(self, instance: Instance, bound: int, use: Callable[[Iterator[bytes]], Any]) -> None:
        """`use` gets the refutation of `bound`, in ticks. It runs in the job's thread."""
        self.stop()
        refuter, background = Refuter(instance, bound), Background("proof", self)

        def work() -> Any:
            with refuter:
                return use(refuter.run())

        self._running = refuter, background, background.run(work, self._succeed, self._fail)
        self._progress.start()

    def stop(self) -> bool:
        """Return whether it succeeded all the same: a `use` that has begun is not cut short."""
        if self._running is None:
            return False
        (refuter, background, job), self._running = self._running, None
        self._progress.stop()
        refuter.halt()
        succeeded = job.error() is None
        background.close()
        return succeeded

    def finish(self) -> None:
        """Block until it is done or stopped."""
        while self._running and not self._running[-1].wait(PROGRESS_MS / 1000):
            self._report_progress()

    def _report_progress(self) -> None:
        assert self._running is not None
        self.advanced.emit(self._running[0].lines_written)

    def _succeed(self, result: object) -> None:
        self.stop()
        self.done.emit(result)

    def _fail(self, error: BaseException) -> None:
        self.stop()
        if not isinstance(error, InputError | OSError):
            raise error
        self.failed.emit(str(error))

"""Gets the solver's kernels ready while the window stays live."""

import sys
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, Signal

from jsgui.solver.children import import_path
from jsgui.solver.kernels.support import cache
from jsgui.solver.warmup import warm_up
from jsgui.state.background import Background

COMPILER = (sys.executable, "-P", "-m", "jsgui.solver.warmup")


class KernelLoader(QObject):
    """Compiling holds the GIL for long spells, so a child process fills the cache."""

    compiling = Signal(float)  # the share done
    ready = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._closed = False
        self._background = Background("load", self)
        self.compiler = QProcess(self)
        self.compiler.readyReadStandardOutput.connect(self._read_shares)
        self.compiler.finished.connect(self._compiled)
        self.compiler.errorOccurred.connect(self._check_start)

    def start(self) -> None:
        if not cache.needs_filling():
            if not cache.is_warm():  # there is no cache, so a child would compile in vain
                self.compiling.emit(0.0)
            self._load()
            return
        environment = QProcessEnvironment.systemEnvironment()
        environment.insert("PYTHONPATH", import_path())
        self.compiler.setProcessEnvironment(environment)
        self.compiling.emit(0.0)
        self.compiler.start(COMPILER[0], list(COMPILER[1:]))

    def close(self) -> None:
        """A load from the cache stops after the current kernel."""
        self._closed = True
        self.compiler.blockSignals(True)
        self.compiler.kill()
        self.compiler.waitForFinished()
        self._background.close()

    def _read_shares(self) -> None:
        while self.compiler.canReadLine():
            with suppress(ValueError):  # a line that some library printed
                self.compiling.emit(float(self.compiler.readLine().toStdString()))

    def _check_start(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self.failed.emit(f"{COMPILER[0]} could not be started: {self.compiler.errorString()}")

    def _compiled(self, code: int, status: QProcess.ExitStatus) -> None:
        if code == 0 and status == QProcess.ExitStatus.NormalExit:
            self._load()
            return
        output = bytes(self.compiler.readAllStandardError().data()).decode(errors="replace")
        last_lines = "\n".join(output.strip().splitlines()[-4:])
        self.failed.emit(last_lines or f"The compiler ended with status {code}.")

    def _load(self) -> None:
        self._background.run(
            partial(warm_up, self._give_up_if_closed),
            lambda _: self.ready.emit(),
            lambda error: self.failed.emit(f"{type(error).__name__}: {error}"),
        )

    def _give_up_if_closed(self, share: float) -> None:
        if self._closed:
            raise CancelledError

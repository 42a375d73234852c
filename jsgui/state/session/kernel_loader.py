"""Gets the solver's compiled kernels ready while the window stays live."""

from concurrent.futures import CancelledError
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from jsgui.solver import compilation
from jsgui.solver.kernels.support import cache
from jsgui.solver.warmup import warm_up
from jsgui.state.background import Background


class KernelLoader(QObject):
    """Compiling holds the GIL for long spells, so it waits for another process to do that."""

    compiling = Signal(float)  # the share done
    ready = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._closed, self._share = False, 0.0
        self._background = Background("load", self)
        self._ticker = QTimer(self, interval=round(1000 * compilation.POLL_SECONDS))
        self._ticker.timeout.connect(lambda: self.compiling.emit(self._share))

    def start(self) -> bool:
        """Give whether the kernels run uncompiled meanwhile."""
        is_pending = compilation.begin()
        if is_pending or cache.cache_folder() is None:
            self.compiling.emit(0.0)
            self._ticker.start()
        # Loading takes the GIL, which the window needs first, to be built and shown.
        QTimer.singleShot(0, self, self._load)
        return is_pending

    def close(self) -> None:
        """A load stops after the current kernel. The compiler goes on, for the next start."""
        self._closed = True
        self._ticker.stop()
        self._background.close()

    def _load(self) -> None:
        if not self._closed:
            self._background.run(partial(warm_up, self._note_share), self._succeed, self._fail)

    def _note_share(self, share: float) -> None:
        if self._closed:
            raise CancelledError
        self._share = max(self._share, share)

    def _succeed(self, _: None) -> None:
        self._ticker.stop()
        self.ready.emit()

    def _fail(self, error: BaseException) -> None:
        self._ticker.stop()
        self.failed.emit(f"{type(error).__name__}: {error}")

"""Runs a search in a thread of its own."""

from threading import Condition, Thread

from jsgui.solver.record import Record
from jsgui.solver.search import Search


class Worker:
    """Searches up to the step it is aimed at. The window polls `record`; nothing is signalled."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.record: Record = search.snapshot()
        self.error: Exception | None = None
        self._target = 0
        self._closing = False
        self._wake = Condition()
        self._thread = Thread(target=self._work, name="jsgui-search", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def aim(self, step: int) -> None:
        with self._wake:
            slows_down = step < self._target and self._has_work()
            self._target = step
            if slows_down:
                self.search.halt()
            self._wake.notify()

    def close(self) -> None:
        with self._wake:
            self._closing = True
            self.search.halt()
            self._wake.notify()
        if self._thread.is_alive():
            self._thread.join()

    def _has_work(self) -> bool:
        return not self.record.finished and self.record.last_step < self._target

    def _work(self) -> None:
        try:
            while True:
                with self._wake:
                    self._wake.wait_for(lambda: self._closing or self._has_work())
                    if self._closing:
                        return
                    target = self._target
                self.search.advance(target)
                self.record = self.search.snapshot()
        except Exception as error:  # reported by the thread that polls
            self.error = error

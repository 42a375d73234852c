"""Reads and writes files without holding up the window."""

import sys
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from jsgui.app.shell.frame import Frame
from jsgui.state.background import Background, Job, Result

WAIT_SECONDS = 0.1  # a small file is done within this, with no banner


class FileJobs(QObject):
    """Jobs run one after another. Closing the window waits for them, so no save is cut short."""

    def __init__(self, window: Frame) -> None:
        super().__init__(window)
        self._window = window
        self.banner = window.add_banner()
        self._background = Background("files", self)
        self._texts: dict[Job[Any], tuple[str, str]] = {}  # for the banner, and for a failure
        window.closing.connect(self._close)

    @property
    def busy(self) -> bool:
        return bool(self._texts)

    def run(
        self, words: str, work: Callable[[], Result], use: Callable[[Result], object], failure: str
    ) -> None:
        """`use` runs on the GUI thread. An InputError is shown under the heading `failure`."""

        def finish(_: object) -> None:
            del self._texts[job]
            try:
                with self._window.reporting(failure):
                    use(job.result())
            except MemoryError:
                self._window.report(failure, "There is not enough memory.")
            finally:
                self._show_banner()

        job = self._background.run(work, finish, finish)
        self._texts[job] = words, failure
        if not job.wait(WAIT_SECONDS):
            self._show_banner()

    def _show_banner(self) -> None:
        if self.busy:
            words, _ = next(iter(self._texts.values()))
            self.banner.say(words)
        else:
            self.banner.hide()

    def _close(self) -> None:
        for job, (_, failure) in self._texts.items():
            if error := job.error():  # there is no window left to say it in
                print(f"jsgui: {failure}: {error}", file=sys.stderr)
        self._texts.clear()
        self._background.close()

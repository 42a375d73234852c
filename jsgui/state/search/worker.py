"""Runs a search in a thread of its own."""

import os
import sys
from contextlib import suppress
from threading import Condition, Thread

from jsgui.solver.recording.record import Record
from jsgui.solver.search import SLICE_WORK, Search
from jsgui.state.you_choose.questions import Question, question_for

# Under half a frame: every frame must find a newer record to show.
WINDOW_SLICE_WORK = SLICE_WORK // 2
BACKGROUND_NICENESS = 5


class Worker:
    """The worker searches up to the step it is aimed at. It signals nothing: poll `record`."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.record: Record = search.snapshot()
        self.error: Exception | None = None
        self.asking = False  # it then goes step by step, and waits at each question
        self.question: Question | None = None
        self._chosen: int | None = None
        self.advancing = False  # if not, `record` is all there is until the next `aim`
        self._target = 0
        self._closing = False
        self._wake = Condition()
        self._thread = Thread(target=self._work, name="jsgui-search", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def give_way(self) -> None:
        """Let the window go first where cores are short. Only Linux has this for one thread."""
        if sys.platform == "linux" and (thread := self._thread.native_id) is not None:
            with suppress(OSError):  # it is nicer than that already, or has ended
                os.setpriority(os.PRIO_PROCESS, thread, BACKGROUND_NICENESS)

    def aim(self, step: int) -> None:
        with self._wake:
            slows_down = step < self._target and self._has_work()
            self._target = step
            if slows_down:
                self.search.halt()
            self._wake.notify()

    def set_asking(self, asking: bool) -> None:
        with self._wake:
            self.asking, self.question = asking, None
            self._wake.notify()

    def choose(self, node: int) -> None:
        """Answer `question`. The thread is idle while there is one."""
        with self._wake:
            self.search.choose(node)
            self._chosen, self.question = node, None
            self._wake.notify()

    def close(self) -> None:
        with self._wake:
            self._closing = True
            self.search.halt()
            self._wake.notify()
        if self._thread.is_alive():
            self._thread.join()

    def _has_work(self) -> bool:
        stuck = self.record.finished or self.question is not None
        return not stuck and self.record.last_step < self._target

    def _work(self) -> None:
        try:
            while True:
                with self._wake:
                    self._wake.wait_for(lambda: self._closing or self._has_work())
                    if self._closing:
                        return
                    target = self.record.last_step + 1 if self.asking else self._target
                    self.advancing = True
                self.search.advance(target, WINDOW_SLICE_WORK)
                record = self.search.snapshot()
                with self._wake:
                    if self.asking and record.last_step == target:
                        self._ask(record)
                    self.record, self.advancing = record, False
        except Exception as error:  # reported by the thread that polls
            self.error, self.advancing = error, False

    def _ask(self, record: Record) -> None:
        question = question_for(self.search, record)
        # A step of the hybrid beside its tree can come between a choice and its visit.
        if question is not None and question.nodes[0] != self._chosen:
            self.question = question

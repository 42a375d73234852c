"""Solving against the clock, for a shop whose proof is out of reach."""

import math
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QMenu

from jsgui.app.shell.window import MainWindow
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.search import Search
from jsgui.solver.settings import FASTEST_ALGORITHM
from jsgui.state.search.tree_goals import Expanded
from jsgui.state.words.links import SOLVE_SECONDS, SOLVE_WORDS

LONGEST_TIMER = 2**31 - 1  # milliseconds


class TimedSolve(QObject):
    def __init__(self, window: MainWindow, also_in: QMenu) -> None:
        super().__init__(window)
        self._window, self._session, self._playback = window, window.session, window.playback
        self.clock = QTimer(self, singleShot=True)
        self.clock.timeout.connect(self._stop)
        self._wanted, self._seconds = False, 0.0
        tip = f"Look for a short schedule with {FASTEST_ALGORITHM}, from the best so far"
        text = SOLVE_WORDS.capitalize()
        action = window.menus.add("play", text, self.start, ["Ctrl+End"], "timer-outline", tip)
        also_in.addSeparator()
        also_in.addAction(action)
        self._playback.changed.connect(self._watch)
        self._session.record_changed.connect(self._watch)
        self._session.became_ready.connect(self._watch)

    def start(self) -> None:
        session = self._session
        if session.record.finished:
            self._playback.jump(Cursor(session.record.last_step))
            self._window.notify("The search has ended: this schedule is optimal.")
            return
        if session.settings.algorithm != FASTEST_ALGORITHM:
            settings = replace(session.settings, algorithm=FASTEST_ALGORITHM)
            first = next((each.schedule for each in reversed(session.record.incumbents)), None)
            start = replace(session.record.start, incumbent=first)
            session.load_search(Search(start, settings, session.memory_cap))
        self._playback.run_to_end()
        self._start_clock(SOLVE_SECONDS)

    def run_within(self, seconds: float | None, nodes: int | None) -> None:
        """Run the present search at full speed, and pause it at either limit."""
        if nodes is None:
            self._playback.run_to_end()
        elif nodes > 0:
            self._playback.run_until(Expanded(self._session.search, nodes))
        if seconds is not None:
            self._start_clock(seconds)

    def _start_clock(self, seconds: float) -> None:
        self._wanted, self._seconds = True, seconds
        self.clock.stop()
        self.clock.setInterval(math.ceil(min(1000 * seconds, LONGEST_TIMER)))
        self._watch()

    def _watch(self) -> None:
        """The clock starts once the solver is compiled, and any stop ends it."""
        self._wanted &= self._playback.busy and not self._playback.playing
        if not self._wanted:
            self.clock.stop()
        elif self._session.compiled and not self.clock.isActive():
            self.clock.start()

    def _stop(self) -> None:
        self._wanted = False
        self._playback.jump(Cursor(self._session.record.last_step))
        moment = self._session.moment
        time = moment.instance.time_text
        best = "no schedule yet" if moment.best is None else f"best {time(moment.best)}"
        self._window.notify(
            f"After {self._seconds:g} s: {best}, and none is shorter than {time(moment.lower)}. "
            "End searches on."
        )

"""Moves a comparison's position, and drives both searches as far as that needs. It never blocks."""

import math
import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from jsgui.solver.search import UNLIMITED
from jsgui.state.compare.comparison import SIDES, Comparison
from jsgui.state.compare.first_difference import Cause, Parting, find_parting
from jsgui.state.compare.pace import Pace
from jsgui.state.playback.playback import DEFAULT_SPEED, FRAME_MS, FULL_SPEED, SLOW_SECONDS

SCAN_STEPS = 200  # compared in one frame


class Race(QObject):
    changed = Signal()  # `busy` or `speed`
    parted = Signal(object)  # the Parting that was asked for; the cursors are there
    noticed = Signal(str)

    def __init__(self, comparison: Comparison, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.comparison = comparison
        self.speed: float = DEFAULT_SPEED  # in the pace's units a second
        self._task: Callable[[], None] | None = None  # a frame's work
        self._asked_at = self._played_at = self._played_to = 0.0
        self._steps_owed = self._agreed = 0
        self._old_pins = [session.pinned for session in comparison.sessions]
        self._timer = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        comparison.runs_changed.connect(self.pause)
        comparison.taken_over.connect(self._follow_panel)
        for session in comparison.sessions:
            session.failed.connect(self.pause)

    @property
    def busy(self) -> bool:
        return self._task is not None

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.changed.emit()

    def set_pace(self, pace: Pace) -> None:
        self.pause()
        self.comparison.set_pace(pace)
        self.changed.emit()

    # Commands

    def play(self) -> None:
        """At the end of both searches, it starts over."""
        if self.comparison.finished:
            self.jump(0)
        self._played_to, self._played_at = self.comparison.position, time.perf_counter()
        self._start(self._play)

    def pause(self) -> None:
        self._task, self._steps_owed = None, 0
        self._timer.stop()
        for session in self.comparison.sessions:
            session.search.search_to(0)
        if any(session.full_speed for session in self.comparison.sessions):
            self.comparison.seek(self.comparison.position, keep_selection=True)
        self.changed.emit()

    def toggle(self) -> None:
        (self.pause if self.busy else self.play)()

    def jump(self, position: float) -> None:
        """To a place that both records have."""
        self.pause()
        self.comparison.seek(position)

    def forward(self) -> None:
        """To where either search next completes a step. Quick presses add up."""
        adds_up = self._task == self._step and not self._is_slow
        self._steps_owed = self._steps_owed + 1 if adds_up else 1
        self._start(self._step)

    def back(self) -> None:
        here, pace = self.comparison.position, self.comparison.pace
        just_before = math.nextafter(here, 0)
        records = self.comparison.records
        self.jump(max(pace.position(each, pace.step(each, just_before)) for each in records))

    def next_incumbent(self) -> None:
        """Of either search."""
        self._start(lambda: self._run_to(self._first_ahead(self._incumbents())))

    def previous_incumbent(self) -> None:
        here = self.comparison.position
        self.jump(max((place for place in self._incumbents() if place < here), default=0))

    def run_to(self, position: float = math.inf) -> None:
        """At full speed. A breakpoint or the end of both searches may come first."""
        self._start(lambda: self._run_to(position))

    def go_to_first_difference(self) -> None:
        self._agreed = 0
        self._start(self._look_for_parting)

    # Getting there

    @property
    def _is_slow(self) -> bool:
        return time.perf_counter() - self._asked_at > SLOW_SECONDS

    def _start(self, task: Callable[[], None]) -> None:
        if task != self._task:
            self._asked_at = time.perf_counter()
        self._task = task
        self._old_pins = [session.pinned for session in self.comparison.sessions]
        self._timer.start()
        self._tick()
        self.changed.emit()

    def _tick(self) -> None:
        for session in self.comparison.sessions:
            session.search.poll()
        if self._task is not None and self.comparison.sessions[0].ready:
            self._task()

    def _play(self) -> None:
        now, comparison = time.perf_counter(), self.comparison
        unit = comparison.pace.unit
        due = self._played_to + (now - self._played_at) * self.speed * unit
        # Time lost to a slow search is not made up for in a rush.
        lead = max(1, self.speed / 10) * unit
        self._played_to, self._played_at = min(due, comparison.covered + lead), now
        full_speed = self.speed >= FULL_SPEED or comparison.pace is Pace.TIME
        target = comparison.pace.snap(self._played_to)
        self._approach(target, full_speed, show_way=True)

    def _step(self) -> None:
        pace = self.comparison.pace
        while self._steps_owed:
            ends = (
                pace.position(session.record, session.cursor.step + 1)
                for session in self.comparison.sessions
                if session.cursor.step < session.record.last_step
            )
            if not self._approach(self._first_ahead(ends), full_speed=False, show_way=False):
                return
            self._steps_owed = max(0, self._steps_owed - 1)
        self.pause()

    def _run_to(self, target: float) -> None:
        if self._approach(target, self._is_slow, show_way=self._is_slow):
            self.pause()

    def _approach(self, target: float, full_speed: bool, show_way: bool) -> bool:
        """True once it is there. The end of both searches, or a breakpoint, pauses."""
        comparison = self.comparison
        stop, notice = min(self._breakpoints(), default=(math.inf, ""))
        target = min(target, stop)
        self._search_to(target)
        arrived = target <= comparison.covered
        if (arrived or show_way) and min(target, comparison.covered) > comparison.position:
            # A command goes back to following the searches, but a node picked on the way stays.
            keep = self._old_pins != [session.pinned for session in comparison.sessions]
            comparison.seek(target, full_speed=full_speed, on_timer=True, keep_selection=keep)
        if stop <= comparison.position:
            self.pause()
            self.noticed.emit(notice)
        elif comparison.finished:
            self.pause()
        return arrived

    def _search_to(self, position: float) -> None:
        # A search runs in whole slices and never step by step, which would distort its seconds.
        for session in self.comparison.sessions:
            behind = self.comparison.pace.covered(session.record) < position
            session.search.search_to(UNLIMITED if behind else 0)

    def _first_ahead(self, places: Iterator[float]) -> float:
        return min((each for each in places if each > self.comparison.position), default=math.inf)

    def _incumbents(self) -> Iterator[float]:
        for record in self.comparison.records:
            for each in record.incumbents:
                if each.step <= record.last_step:
                    yield self.comparison.pace.position(record, each.step)

    def _breakpoints(self) -> Iterator[tuple[float, str]]:
        for name, session in zip(SIDES, self.comparison.sessions, strict=True):
            for node in session.search.breakpoints:
                step = session.record.deciding_step(node)
                if session.cursor.step < step <= session.record.last_step:
                    place = self.comparison.pace.position(session.record, step)
                    yield place, f"Paused at the breakpoint on node {node:,} of {name}."

    def _look_for_parting(self) -> None:
        comparison = self.comparison
        covered = [Pace.VISITED.covered(record) for record in comparison.records]
        until = int(min(*covered, self._agreed + SCAN_STEPS))
        steps = range(self._agreed + 1, until + 1)
        parting = find_parting(comparison.records, steps, max(comparison.inherited))
        self._agreed = until
        if parting is None:
            for session, reach in zip(comparison.sessions, covered, strict=True):
                session.search.search_to(UNLIMITED if reach <= until else 0)
            return
        self.pause()
        if parting.cause not in (Cause.NEVER, Cause.UNRECORDED):
            self._go(comparison.locate(parting.shown_step), lambda: self._show(parting))
        else:
            self.parted.emit(parting)

    def _show(self, parting: Parting) -> None:
        self.comparison.select(*parting.nodes)
        self.parted.emit(parting)

    def _follow_panel(self, side: int, step: int) -> None:
        self.pause()
        self._go(self.comparison.locate(step, (side,)), lambda: None)

    def _go(self, position: float, then: Callable[[], None]) -> None:
        """Forwards or backwards, as soon as both records reach there."""

        def arrive() -> None:
            self._search_to(position)
            if position <= self.comparison.covered:
                self.jump(position)
                then()

        self._start(arrive)

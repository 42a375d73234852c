"""Moves a session's cursor, and drives its search as far as that needs. It never blocks."""

import time

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from jsgui.solver.recording.moment import Cursor, Stage, frontier
from jsgui.solver.search import Search
from jsgui.state.background import Job
from jsgui.state.playback import goals, stepping
from jsgui.state.playback.goals import Goal, Landing
from jsgui.state.playback.stepping import StepSize
from jsgui.state.session.session import Session
from jsgui.state.session.subject_loader import WAIT_SECONDS

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 15, 30, 100, 300, 1000)  # steps a second
DEFAULT_SPEED = 1
FULL_SPEED = 15  # from here on, an animation would not end before the next step
FRAME_MS, EAGER_MS, IDLE_MS = 24, 5, 250
SLOW_SECONDS = 0.15  # a goal that takes longer shows the search on its way there
SCAN_STEPS = 50_000  # of the record, in one frame


class Playback(QObject):
    changed = Signal()  # `playing`, `busy`, `size` or `speed`
    noticed = Signal(str)  # why it stopped where the user may not expect it

    def __init__(self, session: Session, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session = session
        self.size = StepSize.NODE
        self.speed: float = DEFAULT_SPEED
        self.playing = False
        self._goal: Goal | None = None
        self._scanned = 0  # the goal is not in the steps up to this one
        self._details = 0  # how many are still to be stepped; backwards if negative
        self._counted: tuple[int, Job[int]] | None = None  # a step, and its deductions
        self._asked_at = self._advanced_at = self._played_at = 0.0
        self._old_pin = session.pinned
        self._seeking = self._was_busy = self._search_failed = False
        self._timer = QTimer(self, interval=IDLE_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._timer.start()
        session.moment_changed.connect(self._yield_to_other_seek)
        session.run_changed.connect(self._forget_run)
        session.failed.connect(self._note_failure)

    @property
    def busy(self) -> bool:
        """Whether the cursor will move with no further command."""
        return self.playing or self._under_way

    def set_size(self, size: StepSize) -> None:
        self.size = size
        if self.playing:
            self.play()
        self.changed.emit()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.changed.emit()

    def close(self) -> None:
        self._drop()
        self._timer.stop()

    # Commands

    def play(self) -> None:
        """Step at `speed`. At the end of the search, it starts over."""
        if self.session.moment.finished:
            self.home()
        self._begin()
        self.playing, self._played_at = True, time.perf_counter() - 1 / self.speed
        self._tick()

    def pause(self) -> None:
        """Stop the cursor where it is, and the search with it."""
        self._drop()
        self._settle()

    def toggle(self) -> None:
        if self.busy:
            self.pause()
        else:
            self.play()

    def forward(self) -> None:
        """Presses that come faster than the search add up, unless it is far behind."""
        adds_up = not self.playing and not self._is_slow
        if self.size == StepSize.INCUMBENT:
            self.next_incumbent()
        elif self.size == StepSize.DETAIL:
            self._step_details(1 + (max(self._details, 0) if adds_up else 0))
        elif adds_up and isinstance(self._goal, goals.Step):
            self.run_until(goals.Step(self._goal.step + 1))
        else:
            self.run_until(goals.Step(stepping.complete_steps(self.session.cursor) + 1))

    def back(self) -> None:
        if self.size == StepSize.INCUMBENT:
            self.previous_incumbent()
        elif self.size == StepSize.DETAIL:
            self._step_details(-1)
        else:
            self.jump(Cursor(self.session.cursor.step - 1))

    def next_incumbent(self) -> None:
        index = len(self.session.moment.incumbents)
        if isinstance(self._goal, goals.NthIncumbent) and not (self.playing or self._is_slow):
            index = self._goal.index + 1
        self.run_until(goals.NthIncumbent(index))

    def previous_incumbent(self) -> None:
        self.jump(stepping.previous_incumbent(self.session.record, self.session.cursor))

    def home(self) -> None:
        self.jump(Cursor())

    def jump(self, cursor: Cursor) -> None:
        """To a place that the record already has."""
        self._begin()
        self._seek(cursor)
        self._settle()

    def restart(self) -> None:
        """Forget the record, unlike `home`. A schedule that was given to beat stays."""
        session = self.session
        session.load_search(Search(session.record.start, session.settings, session.memory_cap))

    def run_to_end(self) -> None:
        self.run_until(Goal())

    def finish_subtree(self) -> None:
        node = self.session.node
        if self.session.moment.is_closed(node):
            self.noticed.emit(f"Nothing is left to search at or below node {node:,}.")
        else:
            self.run_until(goals.SubtreeEnd(node))

    def run_until(self, goal: Goal) -> None:
        """At full speed. A breakpoint or the end of the search may come first."""
        self._begin(keep_searching=True)
        self._aim(goal)
        self._tick()

    # Getting there

    @property
    def _under_way(self) -> bool:
        return self._goal is not None or self._details != 0

    @property
    def _is_slow(self) -> bool:
        return time.perf_counter() - self._asked_at > SLOW_SECONDS

    @property
    def _plays_fast(self) -> bool:
        return self.playing and self.speed >= FULL_SPEED

    def _begin(self, keep_searching: bool = False) -> None:
        if not self._under_way:
            self._asked_at = time.perf_counter()
        self._drop(keep_searching)
        self._old_pin = self.session.pinned

    def _drop(self, keep_searching: bool = False) -> None:
        if self.busy and not keep_searching:
            self.session.search.search_to(0)
        self.playing, self._goal, self._details = False, None, 0

    def _aim(self, goal: Goal) -> None:
        self._goal, self._scanned = goal, stepping.complete_steps(self.session.cursor)
        self._advanced_at = time.perf_counter()

    def _step_details(self, count: int) -> None:
        self._begin(keep_searching=isinstance(self._goal, goals.Step) or self._details > 0)
        self._details = count
        self._tick()

    def _tick(self) -> None:
        self.session.search.poll()
        if self.session.ready:
            if self.playing and not self._under_way:
                self._play_what_is_due()
            if self._goal is not None:
                self._pursue(self._goal)
            elif self._details:
                self._walk_details()
        self._settle()

    def _settle(self) -> None:
        if self._was_busy and not self.busy and self.session.full_speed:
            self._seek(self.session.cursor)
        eager = self._under_way and not self.session.full_speed and not self._is_slow
        live = self.busy or self.session.search.news_due
        interval = EAGER_MS if eager else FRAME_MS if live else IDLE_MS
        if interval != self._timer.interval():
            self._timer.setInterval(interval)
        if self._was_busy != self.busy:
            self._was_busy = self.busy
            self.changed.emit()

    def _play_what_is_due(self) -> None:
        now = time.perf_counter()
        # Time lost to a slow step is not made up for in a rush.
        self._played_at = max(self._played_at, now - max(1.5 / self.speed, 0.1))
        due = int((now - self._played_at) * self.speed + 1e-6)
        if due == 0:
            return
        self._asked_at, self._played_at = now, self._played_at + due / self.speed
        if self.size == StepSize.DETAIL:
            self._details = due
        elif self.size == StepSize.NODE:
            self._aim(goals.Step(stepping.complete_steps(self.session.cursor) + due))
        else:
            self._aim(goals.NthIncumbent(len(self.session.moment.incumbents)))

    def _pursue(self, goal: Goal) -> None:
        record, after = self.session.record, self._scanned
        until = self._scanned = min(record.last_step, goal.horizon, after + SCAN_STEPS)
        landing = goal.find(record, after, until)
        if self._stops_at_breakpoint(after, landing.step if landing else until):
            return
        if landing:
            self._land(landing)
        elif record.finished and until == record.last_step:
            self._land(Landing(until), goal.missed)
        elif self._search_failed and until == record.last_step:
            self.playing = False
            self._land(Landing(until), "The search failed here, and cannot go on.")
        elif self.session.search.question and until == record.last_step:
            self.playing, waited = False, self.session.cursor == Cursor(until)
            self._land(Landing(until), "Pick the next successor first." if waited else "")
        elif goal.needs_tree and until > record.last_recorded_step:
            self._land(Landing(until), "Past the memory cap only better schedules are recorded.")
        else:
            self.session.search.search_to(goal.horizon)
            if until > after:
                self._advanced_at = time.perf_counter()
            if self._is_slow:
                # Of a step that takes long, the first half is better than nothing.
                stuck = time.perf_counter() - self._advanced_at > SLOW_SECONDS
                reached = frontier(record) if stuck else Cursor(until)
                self._seek(max(reached, self.session.cursor), full_speed=True)

    def _stops_at_breakpoint(self, after: int, until: int) -> bool:
        hit = goals.Breakpoint(self.session.search.breakpoints).find(
            self.session.record, after, until
        )
        if hit:
            self.playing = False
            self._land(hit, f"Paused at the breakpoint on node {hit.node:,}.")
        return hit is not None

    def _land(self, landing: Landing, notice: str = "") -> None:
        self.session.search.search_to(0)
        self._goal, self._details = None, 0
        if self.playing and self._is_slow:
            self._played_at = time.perf_counter()
        self._seek(Cursor(landing.step), self._plays_fast)
        if landing.node not in (None, self.session.node):
            self.session.select(landing.node)
        if self.session.moment.finished:
            self.playing = False
        if notice:
            self.noticed.emit(notice)

    def _walk_details(self) -> None:
        """As far as one step reaches; the rest is left for the next frame."""
        cursor, forwards = self.session.cursor, self._details > 0
        record = self.session.record
        stuck = record.finished or self._search_failed or self.session.search.question is not None
        at_end = stuck and cursor == frontier(record)
        if at_end if forwards else cursor == Cursor():
            self._drop()
            return
        if forwards:
            step = stepping.complete_steps(cursor) + 1
            self.session.search.search_to(step)
        else:
            first = cursor.stage == Stage.ARRIVED
            first |= stepping.visited_node(record, cursor.step) is None
            step = cursor.step - first
        stops = self._stops(step)
        if forwards:
            way = [stop for stop in stops if stop > cursor][: self._details]
        else:
            way = [stop for stop in stops if stop < cursor][-1:]
        if not way:
            return
        self._details -= len(way) if forwards else -1
        if self.playing and way[-1] == Cursor(step) and self._stops_at_breakpoint(step - 1, step):
            return
        self._seek(way[-1], self._plays_fast)

    def _stops(self, step: int) -> list[Cursor]:
        """Empty while the search or the replay is not yet there."""
        record = self.session.record
        if step > frontier(record).step:
            return []
        node = stepping.evaluated_node(record, step)
        if node is None:
            return stepping.details(record, step, 0)
        if self._counted is None or self._counted[0] != step:
            self._counted = step, self.session.search.count_deductions(node)
            self._counted[1].wait(WAIT_SECONDS)
        count = self._counted[1]
        return stepping.details(record, step, count.result()) if count.wait(0) else []

    def _seek(self, cursor: Cursor, full_speed: bool = False) -> None:
        # A command goes back to following the search, but a node picked on the way stays picked.
        keep = self.session.pinned is not self._old_pin
        self._seeking = True
        try:
            self.session.seek(cursor, full_speed=full_speed, on_timer=True, keep_selection=keep)
        finally:
            self._seeking = False

    def _yield_to_other_seek(self) -> None:
        if self.busy and not self._seeking:
            self._drop()
            self._was_busy = False
            self.changed.emit()

    def _note_failure(self) -> None:
        self._search_failed = True

    def _forget_run(self) -> None:
        self._counted, self._search_failed = None, False
        self.pause()

"""The commands and the clock that move the cursor of one run, or of two in a race."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from jsgui.state.run.goals import Ahead, Goal, Landing
from jsgui.state.session.viewer import Viewer

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 15, 30, 100, 300, 1000)  # steps a second
DEFAULT_SPEED = 1
FULL_SPEED = 15  # from here on, an animation would not end before the next step
FRAME_MS, EAGER_MS, IDLE_MS = 24, 5, 250
SLOW_SECONDS = 0.15  # a goal that takes longer shows the run on its way there


class Transport(QObject):
    """It never blocks: each frame asks the runs for more, and sees if they have reached the goal.

    A position is a complete step, unless a subclass measures its runs in another way.
    """

    changed = Signal()  # `playing`, `busy` or a setting
    noticed = Signal(str)  # why it stopped where the user may not expect it

    def __init__(self, viewers: Sequence[Viewer], parent: QObject | None) -> None:
        super().__init__(parent)
        self._viewers = viewers
        self.speed: float = DEFAULT_SPEED
        self.playing = False
        self._task: Goal | Callable[[], None] | None = None  # what each frame works on
        self._scanned: float = 0  # the goal is not at or before this position
        self._asked_at = self._advanced_at = self._played_at = 0.0
        self._old_pins = [viewer.pinned for viewer in viewers]
        self._was_busy = False
        self._missed_frame = False  # for want of news, so the next look comes sooner
        self._timer = QTimer(self, interval=IDLE_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._timer.start()

    @property
    def busy(self) -> bool:
        """A busy transport will move the cursor with no further command."""
        return self.playing or self._task is not None

    @property
    def at_start(self) -> bool:
        return self._position == 0 and all(viewer.cursor.step == 0 for viewer in self._viewers)

    @property
    def at_end(self) -> bool:
        return all(viewer.run.at_end for viewer in self._viewers)

    @property
    def speed_unit(self) -> str:
        return ""

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.changed.emit()

    def close(self) -> None:
        self._drop()
        self._timer.stop()

    # Commands

    def play(self) -> None:
        """Step at `speed`. At the end, it starts over."""
        if self.at_end:
            self.home()
        self._begin()
        self.playing = True
        self._start_clock()
        self._tick()

    def pause(self) -> None:
        """Stop the cursor where it is, and the run with it."""
        self._drop()
        self._settle()

    def toggle(self) -> None:
        if self.busy:
            self.pause()
        else:
            self.play()

    def forward(self) -> None:
        self._press(Ahead(self._step_after, self._position))

    def next_incumbent(self) -> None:
        self._press(Ahead(self._incumbent_after, self._position))

    def run_to_end(self) -> None:
        self.run_until(Goal())

    def run_until(self, goal: Goal) -> None:
        """Run at full speed. A breakpoint or the end may come before the goal."""
        self._begin(keep_running=True)
        self._aim(goal)
        self._tick()

    def home(self) -> None:
        self._begin()
        self._move(0)
        self._settle()

    # Positions

    @property
    def _position(self) -> float:
        return min(viewer.cursor.complete_steps for viewer in self._viewers)

    @property
    def _reach(self) -> float:
        """The runs are known up to this position."""
        return min(viewer.run.frontier.complete_steps for viewer in self._viewers)

    def _position_of(self, side: int, step: int) -> float:
        return step

    def _step_after(self, position: float) -> float:
        return position + 1

    def _incumbent_after(self, position: float) -> float:
        return min((each for each in self._incumbents() if each > position), default=math.inf)

    def _incumbents(self) -> Iterator[float]:
        for side, viewer in enumerate(self._viewers):
            yield from (self._position_of(side, step) for step in viewer.run.incumbent_steps)

    def _obstacle(self, goal: Goal) -> str | None:
        """Return what to say if the runs cannot pass `_reach`, or None if they can."""
        return goal.missed if all(viewer.run.finished for viewer in self._viewers) else None

    def _compute_to(self, position: float) -> None:
        for viewer in self._viewers:
            viewer.run.compute_to(position)

    def _next_breakpoint(self) -> Landing | None:
        raise NotImplementedError

    def _move(self, position: float | None, full_speed: bool = False) -> None:
        """Put the cursors at a position. None leaves them where they are."""
        raise NotImplementedError

    def _start_clock(self) -> None:
        raise NotImplementedError

    def _play_what_is_due(self) -> None:
        raise NotImplementedError

    # Getting there

    @property
    def _is_slow(self) -> bool:
        return time.perf_counter() - self._asked_at > SLOW_SECONDS

    @property
    def _adds_up(self) -> bool:
        """Presses that come faster than the run add up, unless it is far behind."""
        return not self.playing and not self._is_slow

    @property
    def _plays_fast(self) -> bool:
        return self.playing and self.speed >= FULL_SPEED

    @property
    def _keeps_selection(self) -> bool:
        """A command goes back to following the run, but a node picked on the way stays picked."""
        pins = zip(self._viewers, self._old_pins, strict=True)
        return any(viewer.pinned is not old for viewer, old in pins)

    def _press(self, goal: Ahead) -> None:
        earlier = self._task
        if isinstance(earlier, Ahead) and earlier.following == goal.following and self._adds_up:
            goal = replace(earlier, count=earlier.count + 1)
        self.run_until(goal)

    def _start(self, task: Callable[[], None], keep_running: bool = False) -> None:
        self._begin(keep_running)
        self._task = task
        self._tick()

    def _begin(self, keep_running: bool = False) -> None:
        if self._task is None:
            self._asked_at = time.perf_counter()
        self._drop(keep_running)
        self._old_pins = [viewer.pinned for viewer in self._viewers]

    def _drop(self, keep_running: bool = False) -> None:
        was_busy, self.playing, self._task = self.busy, False, None
        if was_busy and not keep_running:
            self._compute_to(0)

    def _aim(self, goal: Goal) -> None:
        self._task, self._scanned = goal, self._position
        self._advanced_at = time.perf_counter()

    def _tick(self) -> None:
        for viewer in self._viewers:
            viewer.run.poll()
        if all(viewer.ready for viewer in self._viewers):
            if self.playing and self._task is None:
                self._play_what_is_due()
            if isinstance(self._task, Goal):
                self._pursue(self._task)
            elif self._task is not None:
                self._task()
        self._settle()

    def _settle(self) -> None:
        full_speed = any(viewer.full_speed for viewer in self._viewers)
        if self._was_busy and not self.busy and full_speed:
            self._move(None)
        eager = self._task is not None and (self._missed_frame if full_speed else not self._is_slow)
        live = self.busy or any(viewer.run.news_due for viewer in self._viewers)
        interval = EAGER_MS if eager else FRAME_MS if live else IDLE_MS
        if interval != self._timer.interval():
            self._timer.setInterval(interval)
        if self._was_busy != self.busy:
            self._was_busy = self.busy
            self.changed.emit()

    def _pursue(self, goal: Goal) -> None:
        after = self._scanned
        until = self._scanned = min(self._reach, after + goal.stride)
        landing = goal.find(after, until) or Landing(math.inf)
        if self._stops_at_breakpoint(min(landing.position, until)):
            return
        if landing.position <= until:
            self._land(landing)
        elif until == self._reach and (notice := self._obstacle(goal)) is not None:
            self.playing = False
            self._land(Landing(until, notice=notice))
        else:
            self._compute_to(landing.position)
            if until > after:
                self._advanced_at = time.perf_counter()
            waited = time.perf_counter() - self._advanced_at
            self._missed_frame = until == after and waited < SLOW_SECONDS
            if self._is_slow:
                self._show_progress(until)

    def _show_progress(self, position: float) -> None:
        if position > self._position:
            self._move(position, full_speed=True)

    def _stops_at_breakpoint(self, until: float) -> bool:
        hit = self._next_breakpoint()
        if hit is None or hit.position > until:
            return False
        self.playing = False
        self._land(hit)
        return True

    def _land(self, landing: Landing) -> None:
        self._task = None
        self._compute_to(0)
        self._move(landing.position, self._plays_fast)
        if landing.node not in (None, self._viewers[0].node):
            self._viewers[0].select(landing.node)
        if self.at_end:
            self.playing = False
        if landing.notice:
            self.noticed.emit(landing.notice)

"""The transport of one run. It needs only a sequence of steps, and knows no search or tree."""

import time
from enum import StrEnum

from PySide6.QtCore import QObject

from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.playback.transport import SLOW_SECONDS, Transport
from jsgui.state.run.goals import Ahead, Goal, Landing, Position
from jsgui.state.session.viewer import Viewer

NO_BETTER = "There is no better schedule: the search has ended."


class StepSize(StrEnum):
    INCUMBENT = "incumbent"
    NODE = "node"
    DETAIL = "detail"


class Playback(Transport):
    """It adds the step sizes. Only details and `jump` put the cursor within a step."""

    def __init__(self, viewer: Viewer, parent: QObject | None = None) -> None:
        super().__init__([viewer], parent)
        self.viewer = viewer
        self.size = StepSize.NODE
        self.no_better = NO_BETTER
        self._details = 0  # how many are still to be stepped forwards
        self._seeking = False
        viewer.moment_changed.connect(self._yield_to_other_seek)
        viewer.run_changed.connect(self.pause)
        viewer.shown_changed.connect(self._yield_to_schedules)

    def set_size(self, size: StepSize) -> None:
        self.size = size
        if self.playing:
            self.play()
        self.changed.emit()

    def jump(self, cursor: Cursor) -> None:
        """Go to a cursor that the run has already reached."""
        self._begin()
        self._seek(cursor)
        self._settle()

    def forward(self) -> None:
        if self.size == StepSize.INCUMBENT:
            self.next_incumbent()
        elif self.size == StepSize.NODE:
            super().forward()
        else:
            adds_up = self._task == self._walk_forwards and self._adds_up
            self._details = self._details + 1 if adds_up else 1
            self._start(self._walk_forwards, keep_running=adds_up)

    def back(self) -> None:
        if self.size == StepSize.INCUMBENT:
            self.previous_incumbent()
        elif self.size == StepSize.NODE:
            self.jump(Cursor(self.viewer.cursor.step - 1))
        else:
            self._start(self._walk_back)

    def next_incumbent(self) -> None:
        self._press(self._incumbent_ahead())

    def previous_incumbent(self) -> None:
        here = self.viewer.cursor.step
        earlier = (step for step in self.viewer.run.incumbent_steps if step < here)
        self.jump(Cursor(max(earlier, default=0)))

    def _incumbent_ahead(self) -> Ahead:
        cursor = self.viewer.cursor
        seen = cursor.step if cursor.stage >= Stage.SCHEDULED else cursor.step - 1
        return Ahead(self._incumbent_after, seen, missed=self.no_better)

    def _next_breakpoint(self) -> Landing | None:
        if hit := self.viewer.run.next_breakpoint():
            step, node = hit
            return Landing(step, node, f"Paused at the breakpoint on node {node:,}.")
        return None

    def _obstacle(self, goal: Goal) -> str | None:
        return goal.missed if self.viewer.run.finished else self.viewer.run.obstacle

    def _move(self, position: float | None, full_speed: bool = False) -> None:
        self._seek(self.viewer.cursor if position is None else Cursor(int(position)), full_speed)

    def _show_progress(self, position: float) -> None:
        # Of a step that takes long, the first half is better than nothing.
        stuck = time.perf_counter() - self._advanced_at > SLOW_SECONDS
        reached = self.viewer.run.frontier if stuck else Cursor(int(position))
        self._seek(max(reached, self.viewer.cursor), full_speed=True)

    def _land(self, landing: Landing) -> None:
        if self.playing and self._is_slow:  # the step that took long gets its whole time on show
            self._played_at = time.perf_counter()
        super()._land(landing)

    def _start_clock(self) -> None:
        self._played_at = time.perf_counter() - 1 / self.speed

    def _play_what_is_due(self) -> None:
        now = time.perf_counter()
        # Time lost to a slow step is not made up for in a rush.
        self._played_at = max(self._played_at, now - max(1.5 / self.speed, 0.1))
        due = int((now - self._played_at) * self.speed + 1e-6)
        if due == 0:
            return
        self._asked_at, self._played_at = now, self._played_at + due / self.speed
        if self.size == StepSize.DETAIL:
            self._task, self._details = self._walk_forwards, due
        elif self.size == StepSize.NODE:
            self._aim(Position(self._position + due))
        else:
            self._aim(self._incumbent_ahead())

    def _walk_forwards(self) -> None:
        """Go as far as one step reaches, and leave the other details for the next frame."""
        run, step = self.viewer.run, self.viewer.cursor.complete_steps + 1
        if run.cursor == run.frontier and self._obstacle(Goal()) is not None:
            self._drop()
            return
        run.compute_to(step)
        way = [stop for stop in run.details(step) if stop > run.cursor][: self._details]
        if not way:
            return
        self._details -= len(way)
        if self._details == 0:
            self._task = None
        if not (self.playing and way[-1] == Cursor(step) and self._stops_at_breakpoint(step)):
            self._seek(way[-1], self._plays_fast)

    def _walk_back(self) -> None:
        cursor = self.viewer.cursor
        if stops := self.viewer.run.details(cursor.step):
            self._task = None
            earlier = (stop for stop in stops if stop < cursor)
            self._seek(max(earlier, default=Cursor(cursor.step - 1)))

    def _seek(self, cursor: Cursor, full_speed: bool = False) -> None:
        keep, self._seeking = self._keeps_selection, True
        try:
            self.viewer.seek(cursor, full_speed=full_speed, on_timer=True, keep_selection=keep)
        finally:
            self._seeking = False

    def _yield_to_schedules(self) -> None:
        if self.viewer.is_inspecting:
            self.pause()

    def _yield_to_other_seek(self) -> None:
        if self.busy and not self._seeking:
            self._drop()
            self._was_busy = False
            self.changed.emit()

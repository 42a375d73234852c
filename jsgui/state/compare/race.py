"""The transport of a comparison: it keeps two searches level by a pace."""

import math
import time
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from jsgui.state.compare.comparison import SIDES, Comparison
from jsgui.state.compare.first_difference import Cause, Parting, find_parting
from jsgui.state.compare.pace import Pace
from jsgui.state.playback.transport import Transport
from jsgui.state.run.goals import Landing, Position

SCAN_STEPS = 200  # compared in one frame


class Race(Transport):
    """A step goes to where either search next completes one. A speed is in the pace's units."""

    parted = Signal(object)  # the Parting that was asked for; the cursors are there

    def __init__(self, comparison: Comparison, parent: QObject | None = None) -> None:
        super().__init__(comparison.sessions, parent)
        self.comparison = comparison
        self._played_to = 0.0
        self._agreed = 0  # the searches are alike up to this step
        comparison.runs_changed.connect(self.pause)
        comparison.taken_over.connect(self._follow_panel)
        for session in comparison.sessions:
            session.failed.connect(self.pause)

    @property
    def speed_unit(self) -> str:
        return " ms" if self.comparison.pace is Pace.TIME else ""

    def set_pace(self, pace: Pace) -> None:
        self.pause()
        self.comparison.set_pace(pace)
        self.changed.emit()

    def jump(self, position: float) -> None:
        """Go to a position that both records have."""
        self.pause()
        self.comparison.seek(position)

    def back(self) -> None:
        just_before, pace = math.nextafter(self._position, 0), self.comparison.pace
        records = self.comparison.records
        self.jump(max(pace.position(each, pace.step(each, just_before)) for each in records))

    def previous_incumbent(self) -> None:
        self.jump(max((each for each in self._incumbents() if each < self._position), default=0))

    def go_to_first_difference(self) -> None:
        self._agreed = 0
        self._start(self._look_for_parting, keep_running=True)

    @property
    def _position(self) -> float:
        return self.comparison.position

    @property
    def _reach(self) -> float:
        return self.comparison.limit

    @property
    def _plays_fast(self) -> bool:
        return super()._plays_fast or (self.playing and self.comparison.pace is Pace.TIME)

    def _step_after(self, position: float) -> float:
        pace = self.comparison.pace
        ends = (
            pace.position(record, step)
            for record in self.comparison.records
            if (step := pace.step(record, position) + 1) <= record.last_step
        )
        return min(ends, default=math.inf)

    def _position_of(self, side: int, step: int) -> float:
        return self.comparison.pace.position(self.comparison.records[side], step)

    def _next_breakpoint(self) -> Landing | None:
        hits = []
        for side, session in enumerate(self.comparison.sessions):
            if hit := session.run.next_breakpoint():
                step, node = hit
                notice = f"Paused at the breakpoint on node {node:,} of {SIDES[side]}."
                hits.append(Landing(self._position_of(side, step), notice=notice))
        return min(hits, key=lambda landing: landing.position, default=None)

    def _compute_to(self, position: float) -> None:
        # A search runs in whole slices and never step by step, which would distort its seconds.
        wanted = self.comparison.pace.snap(self._played_to) if self.playing else position
        for session in self.comparison.sessions:
            behind = self.comparison.pace.covered(session.record) < wanted
            session.run.compute_to(math.inf if behind else 0)

    def _move(self, position: float | None, full_speed: bool = False) -> None:
        if position is None:
            self.comparison.seek(self._position, keep_selection=True)
        else:
            keep = self._keeps_selection
            self.comparison.seek(
                position, full_speed=full_speed, on_timer=True, keep_selection=keep
            )

    def _start_clock(self) -> None:
        self._played_to, self._played_at = self._position, time.perf_counter()

    def _play_what_is_due(self) -> None:
        now, pace, covered = time.perf_counter(), self.comparison.pace, self.comparison.covered
        due = self._played_to + (now - self._played_at) * self.speed * pace.unit
        # Time lost to a slow search is not made up for in a rush.
        lead = max(1, self.speed / 10) * pace.unit
        self._played_to, self._played_at = min(due, covered + lead), now
        self._compute_to(self._played_to)
        if (target := pace.snap(min(self._played_to, covered))) > self._position:
            self._aim(Position(target))

    def _look_for_parting(self) -> None:
        comparison = self.comparison
        covered = [Pace.VISITED.covered(record) for record in comparison.records]
        until = int(min(*covered, self._agreed + SCAN_STEPS))
        steps = range(self._agreed + 1, until + 1)
        parting = find_parting(comparison.records, steps, max(comparison.inherited))
        self._agreed = until
        if parting is None:
            for session, reach in zip(comparison.sessions, covered, strict=True):
                session.run.compute_to(math.inf if reach <= until else 0)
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
        """Go forwards or backwards, past any breakpoint, as soon as both records reach there."""

        def arrive() -> None:
            self._compute_to(position)
            if position <= self.comparison.covered:
                self.jump(position)
                then()

        self._start(arrive)

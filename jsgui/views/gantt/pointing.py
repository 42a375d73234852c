"""Fetches the schedule that the move under the pointer was found in."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from jsgui.problem.schedule import Schedule
from jsgui.state.background import Job
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.subject import Selection, Subject


class PointedMove(QObject):
    """It never waits for a replay. Until one is back, the move before stays on show."""

    changed = Signal()

    def __init__(self, viewer: Viewer, parent: QObject) -> None:
        super().__init__(parent)
        self._viewer = viewer
        self._watching = False
        self._node: int | None = None
        self.found: tuple[int, Schedule] | None = None  # a node, and its parent's schedule
        self._replay: Job[Subject] | None = None
        # A new run or a step lets go of the move without a signal from the focus.
        for signal in (viewer.focus.changed, viewer.run_changed, viewer.moment_changed):
            signal.connect(self._follow)

    def watch(self, watching: bool) -> None:
        """Nothing is replayed for a hidden chart."""
        self._watching = watching
        self._follow()

    def _follow(self) -> None:
        run, node = self._viewer.run, self._viewer.focus.pointed
        if not (self._watching and run.ready and 0 < (node or 0) < run.subject_count):
            node = None
        if node == self._node:
            return
        if self._replay is not None:
            self._replay.cancel()
        self._node = node
        schedule = None if node is None else self._at_hand(run.parent_of(node))
        if node is None or schedule is not None:
            self._show(schedule)
        else:
            replay = partial(run.finder(), Selection(node))
            self._replay = run.replays.run(replay, lambda done: self._show(done.parent_schedule))

    def _at_hand(self, parent: int | None) -> Schedule | None:
        subject = self._viewer.own_subject
        if subject is not None and subject.node == parent:
            return subject.schedule
        if subject is not None and subject.parent == parent:
            return subject.parent_schedule
        if self.found is not None and self._viewer.run.parent_of(self.found[0]) == parent:
            return self.found[1]
        return None

    def _show(self, schedule: Schedule | None) -> None:
        self.found = None if self._node is None or schedule is None else (self._node, schedule)
        self.changed.emit()

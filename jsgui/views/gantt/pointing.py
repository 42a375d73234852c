"""Fetches the schedule that the move under the pointer was found in."""

from concurrent.futures import Future

from PySide6.QtCore import QObject, QTimer, Signal

from jsgui.problem.schedule import Schedule
from jsgui.state.session.session import Session
from jsgui.state.subject.subject import Subject
from jsgui.state.tree.nodes import Node


class PointedMove(QObject):
    """It never waits for a replay. Until one is back, the move before stays on show."""

    changed = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self._watching = False
        self._node: int | None = None
        self.found: tuple[Node, Schedule] | None = None  # with its parent's schedule
        self._replay: Future[Subject] | None = None
        self._poll = QTimer(self, interval=10)
        self._poll.timeout.connect(self._collect)
        # A new run or a step lets go of the move without a signal from the focus.
        for signal in (session.focus.changed, session.run_changed, session.moment_changed):
            signal.connect(self._follow)

    def watch(self, watching: bool) -> None:
        """Nothing is replayed for a hidden chart."""
        self._watching = watching
        self._follow()

    def _follow(self) -> None:
        session, node = self._session, self._session.focus.pointed
        if not (self._watching and session.ready and 0 < (node or 0) < session.moment.node_count):
            node = None
        if node == self._node:
            return
        if self._replay is not None:
            self._replay.cancel()
        self._node, self._replay = node, None
        self._poll.stop()
        schedule = None if node is None else self._at_hand(node)
        if node is None or schedule is not None:
            self._show(schedule)
        else:
            self._replay = session.inspect_aside(node)
            self._poll.start()

    def _at_hand(self, node: int) -> Schedule | None:
        moment, subject = self._session.moment, self._session.subject
        parent = Node(moment, node).parent
        if subject is not None and subject.node == parent:
            return subject.schedule
        if subject is not None and Node(subject.moment, subject.node).parent == parent:
            return subject.parent_schedule
        if self.found is not None and self.found[0].parent == parent:
            return self.found[1]
        return None

    def _collect(self) -> None:
        if self._replay is not None and self._replay.done():
            replay, self._replay = self._replay, None
            self._poll.stop()
            # Closing the session cancels a replay, or halts it.
            failed = replay.cancelled() or replay.exception() is not None
            self._show(None if failed else replay.result().parent_schedule)

    def _show(self, schedule: Schedule | None) -> None:
        self.found = None
        if self._node is not None and schedule is not None:
            self.found = Node(self._session.moment, self._node), schedule
        self.changed.emit()

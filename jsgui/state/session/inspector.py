"""Replays the selected node without holding up the window."""

from concurrent.futures import Future, ThreadPoolExecutor, wait

from PySide6.QtCore import QObject, QTimer, Signal

from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.settings import Settings
from jsgui.state.subject.explanation import explain
from jsgui.state.subject.paths import long_path
from jsgui.state.subject.subject import Selection, Subject, inspect
from jsgui.state.why.essentials import Essentials, reduce_prune

# A small node is replayed within this, so that it is drawn in the same frame as its selection.
PATIENCE_SECONDS = 0.015
# After a click on a link, a frame without the answer would only delay the one that has it.
LINK_PATIENCE_SECONDS = 0.05

Reply = tuple[Subject, Essentials | None]


class Inspector(QObject):
    """Works on one request at a time. Of those that wait, only the latest is kept."""

    inspected = Signal(object, object)  # a Reply

    def __init__(self, instance: Instance, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self._replayer = Replayer(instance, settings)
        self._pool = ThreadPoolExecutor(1, "jsgui-replay")
        self._running: Future[Reply] | None = None
        self._running_in_haste = False
        self._reduced: tuple[tuple[Cursor, Selection], Essentials] | None = None
        self._waiting: tuple[Moment, Selection, bool] | None = None
        self._poll = QTimer(self, interval=10)
        self._poll.timeout.connect(self._collect)

    @property
    def busy(self) -> bool:
        return self._running is not None

    def request(self, moment: Moment, selection: Selection, patient: bool = True) -> None:
        """A `patient` one will be looked at closely, so its evidence is worked out too."""
        self._waiting = moment, selection, patient
        if self._running is None:
            job = self._start_waiting()
            if patient:
                is_link = selection.fact is not None or selection.reduced is not None
                wait([job], LINK_PATIENCE_SECONDS if is_link else PATIENCE_SECONDS)
                self._collect()

    def inspect_aside(self, moment: Moment, selection: Selection) -> Future[Subject]:
        """The answer is not signalled."""
        return self._pool.submit(inspect, self._replayer, moment, selection)

    def count_deductions(self, record: Record, node: int) -> Future[int]:
        """How many a visited node made on its visit."""
        upper = record.upper_when_visited(node)
        return self._pool.submit(
            lambda: self._replayer.evaluation(record, node, upper).deduction_count
        )

    def finish(self) -> None:
        """Block until every request has been answered."""
        while self._running is not None:
            wait([self._running])
            self._collect()

    def close(self) -> None:
        self._poll.stop()
        self._replayer.halt()
        self._pool.shutdown(cancel_futures=True)
        self._running = self._waiting = None

    def _answer(self, moment: Moment, selection: Selection, explained: bool) -> Reply:
        subject = inspect(self._replayer, moment, selection)
        if explained:
            explain(subject)  # both are kept, and take several frames on a large shop
            long_path(subject)
        return subject, self._reduce(moment, selection.reduced) if selection.reduced else None

    def _reduce(self, moment: Moment, prune: Selection) -> Essentials:
        """Kept while the user walks through its deductions."""
        if self._reduced is None or self._reduced[0] != (moment.cursor, prune):
            self._reduced = (moment.cursor, prune), reduce_prune(self._replayer, moment, prune)
        return self._reduced[1]

    def _start_waiting(self) -> Future[Reply]:
        assert self._waiting is not None
        self._running = self._pool.submit(self._answer, *self._waiting)
        self._running_in_haste, self._waiting = not self._waiting[2], None
        self._poll.start()
        return self._running

    def _collect(self) -> None:
        if self._running is None or not self._running.done():
            return
        done, self._running = self._running, None
        self._poll.stop()
        reply, in_haste = done.result(), self._running_in_haste
        if self._waiting is not None:
            self._start_waiting()
            if in_haste and not self._running_in_haste:
                return  # the views would now stop to explain a node that is about to go
        self.inspected.emit(*reply)

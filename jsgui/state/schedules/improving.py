"""The edits that make the schedule on show better, and steepest descent played step by step."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal

from jsgui.problem.resequence import Cycle, close_gaps, repair
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import Swap, swapped
from jsgui.state.editing.schedule_document import ScheduleDocument
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.words.moves import swap_words

# The first steps can be followed. A long descent then speeds up.
FIRST_STEP_MS, LEAST_STEP_MS, SPEEDING_UP = 1100, 60, 0.88


class Improving(QObject):
    """Each edit is one step to undo. Whatever else changes the subject ends a descent."""

    changed = Signal()  # `is_descending`

    def __init__(
        self,
        document: ScheduleDocument,
        subject: Callable[[], ScheduleSubject | None],
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document, self._subject = document, subject
        self.is_descending = self._is_stepping = False
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self._step)

    def swap(self, swap: Swap) -> None:
        if (subject := self._subject()) is not None and swap in subject.swaps:
            words = swap_words(subject.instance, swap)
            self._document.edit(swapped(subject.schedule, swap), words, swap)

    def close_gaps(self) -> None:
        if (subject := self._subject()) is not None:
            closed = close_gaps(subject.schedule)
            if not isinstance(closed, Cycle):
                self._edit(subject, closed, "close the gaps")

    def repair(self) -> None:
        if (subject := self._subject()) is not None:
            self._edit(subject, repair(subject.schedule), "repair")

    @property
    def can_descend(self) -> bool:
        subject = self._subject()
        return subject is not None and subject.can_be_shortened

    def toggle_descent(self) -> None:
        if self.is_descending:
            self.stop()
        elif self.can_descend:
            self.is_descending = True
            self.timer.setInterval(FIRST_STEP_MS)
            self._step()
            self.changed.emit()

    def stop(self) -> None:
        if self.is_descending and not self._is_stepping:
            self.is_descending = False
            self.timer.stop()
            self.changed.emit()

    def _step(self) -> None:
        subject = self._subject()
        assert subject is not None
        self._is_stepping = True
        try:
            if subject.gapless_makespan < subject.schedule.makespan:
                self.close_gaps()
            elif subject.best_swap is not None:
                self.swap(subject.best_swap)
        finally:
            self._is_stepping = False
        if self.can_descend:
            self.timer.start(max(LEAST_STEP_MS, int(SPEEDING_UP * self.timer.interval())))
        else:
            self.stop()

    def _edit(self, subject: ScheduleSubject, schedule: Schedule, words: str) -> None:
        if schedule != subject.schedule or subject.draft.violations:
            self._document.edit(schedule, words)

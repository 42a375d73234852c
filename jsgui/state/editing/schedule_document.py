"""A schedule that was loaded or edited by hand, apart from any search."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Violation
from jsgui.state.editing.change import Change
from jsgui.state.words.terms import counted

# Each step keeps a whole schedule.
UNDO_LIMIT = 500


@dataclass(frozen=True)
class Draft:
    schedule: Schedule
    violations: tuple[Violation, ...] = ()
    label: str = ""  # where it came from
    edited: bool = False
    original: Schedule | None = None  # the first feasible one that the edits started from

    def edited_to(self, schedule: Schedule) -> "Draft":
        original = None if self.violations else self.original or self.schedule
        return Draft(schedule, (), self.label, True, original)

    def narrate(self, lower: int) -> str:
        name = f"{self.label}, as edited," if self.edited else self.label
        if self.violations:
            fault = f"it breaks {counted(len(self.violations), 'rule')}"
            return f"{name} is not feasible: {fault}. Click one under the chart to see where."
        length, time = self.schedule.makespan, self.schedule.instance.time_text
        verdict = f"No schedule can be shorter than {time(lower)}."
        if length <= lower:
            verdict = "That is optimal: it equals the lower bound."
        return f"{name} is feasible, with makespan {time(length)}. {verdict}"


class ScheduleDocument(QObject):
    """Loads and edits can be undone alike.

    All is dropped when the session's instance changes, but an edited draft stays in `all_unsaved`.
    """

    changed = Signal()
    saved = Signal()  # or given up
    search_requested = Signal(object)  # a feasible Schedule to start a search from

    def __init__(self, instance: Instance, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.draft: Draft | None = None
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(UNDO_LIMIT)
        self._instance = instance
        self._safe: set[Schedule] = set()  # those that are in a file, or were given up
        self._displaced: tuple[Draft, ...] = ()

    @property
    def all_unsaved(self) -> tuple[Draft, ...]:
        drafts = filter(None, (self.draft, *self._displaced))
        return tuple(each for each in drafts if each.edited and each.schedule not in self._safe)

    @property
    def schedule(self) -> Schedule | None:
        return self.draft.schedule if self.draft else None

    @property
    def violations(self) -> tuple[Violation, ...]:
        return self.draft.violations if self.draft else ()

    def load(
        self, schedule: Schedule, violations: Iterable[Violation] = (), label: str = "schedule"
    ) -> None:
        if schedule.instance != self._instance:
            raise InputError(
                f"{label} is a schedule of {schedule.instance.name}, "
                f"which differs from the open instance, {self._instance.name}"
            )
        draft = Draft(schedule, tuple(violations), label)
        if self.draft in (None, draft):
            self.restore(draft)
        else:
            self.undo_stack.push(Change(self.restore, self.draft, draft, f"take up {label}"))

    def edit(self, schedule: Schedule, words: str) -> None:
        """Replace the draft by a feasible schedule made from it. `words` name the step."""
        assert self.draft is not None
        self._safe.discard(schedule)
        self.undo_stack.push(
            Change(self.restore, self.draft, self.draft.edited_to(schedule), words)
        )

    def mark_safe(self, schedule: Schedule) -> None:
        self._safe.add(schedule)
        self.saved.emit()

    def recover(self, drafts: Sequence[Draft]) -> None:
        """Take up the drafts that an earlier start left unsaved."""
        self._displaced = tuple(drafts)
        if drafts and drafts[0].schedule.instance == self._instance:
            self._displaced = self._displaced[1:]
            self.restore(drafts[0])

    def clear(self) -> None:
        self.undo_stack.clear()
        self.restore(None)

    def restore(self, draft: Draft | None) -> None:
        """Set the draft without adding a step to undo."""
        self.draft = draft
        self.changed.emit()

    def follow(self, instance: Instance) -> None:
        """Drop the draft if the session has begun to search another instance."""
        self._instance = instance
        old = self.draft.schedule.instance if self.draft else instance
        if old != instance or old.operation_names != instance.operation_names:
            self._displaced = self.all_unsaved
            self.clear()

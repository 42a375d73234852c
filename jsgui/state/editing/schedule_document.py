"""The schedules that were loaded or edited by hand, apart from any search."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import Swap
from jsgui.problem.violations import Violation
from jsgui.state.editing.carrying import carried
from jsgui.state.editing.change import Change
from jsgui.state.editing.draft import Draft
from jsgui.state.words.terms import counted

# Each step keeps a whole schedule.
UNDO_LIMIT = 500


class _Content(NamedTuple):
    drafts: tuple[Draft, ...] = ()
    place: int = 0


class ScheduleDocument(QObject):
    """It holds a series of schedules. Loads and edits can be undone alike, and show their result.

    The series follows its instance through edits. Another instance displaces it, but drafts that
    are unsaved stay in `all_unsaved`, and come back with their instance.
    """

    changed = Signal()  # but not for a move of `index` alone
    saved = Signal()  # or given up
    show_requested = Signal(bool)  # True for these schedules, and False for the search
    search_requested = Signal(object)  # a feasible Schedule to start a search from

    def __init__(self, instance: Instance, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.instance = instance
        self.drafts: tuple[Draft, ...] = ()
        self.index = 0  # the viewer of the series moves it
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(UNDO_LIMIT)
        self._safe: set[Schedule] = set()  # those that are in a file, or were given up
        self._displaced: tuple[Draft, ...] = ()
        self._versions = [instance]  # that edits have made of one instance

    @property
    def draft(self) -> Draft | None:
        return self.drafts[self.index] if self.drafts else None

    @property
    def all_unsaved(self) -> tuple[Draft, ...]:
        """The one at the cursor comes first."""
        drafts = (*self.drafts[self.index :], *self.drafts[: self.index], *self._displaced)
        return tuple(dict.fromkeys(filter(self._is_unsaved, drafts)))

    @property
    def schedule(self) -> Schedule | None:
        return self.draft.schedule if self.draft else None

    @property
    def violations(self) -> tuple[Violation, ...]:
        return self.draft.violations if self.draft else ()

    def load(
        self, schedule: Schedule, violations: Iterable[Violation] = (), label: str = "schedule"
    ) -> None:
        self.add([Draft(schedule, tuple(violations), label)])

    def add(self, drafts: Sequence[Draft]) -> None:
        """Append the drafts, and show the last. A single one is not repeated."""
        if len(drafts) == 1 and drafts[0] in self.drafts:
            self._restore(_Content(self.drafts, self.drafts.index(drafts[0])))
        elif drafts:
            self._take_up(drafts)

    def edit(self, schedule: Schedule, words: str, swap: Swap | None = None) -> None:
        """Replace the draft by a feasible schedule made from it. `words` name the step."""
        assert self.draft is not None
        self._safe.discard(schedule)
        drafts = list(self.drafts)
        drafts[self.index] = self.draft.edited_to(schedule, words, swap)
        self._change(_Content(tuple(drafts), self.index), words)

    def mark_safe(self, schedule: Schedule) -> None:
        self._safe.add(schedule)
        self.saved.emit()

    def recover(self, drafts: Sequence[Draft]) -> None:
        """Take up the drafts that an earlier start left unsaved."""
        self._displaced = tuple(each for each in drafts if each.schedule.instance != self.instance)
        if own := [each for each in drafts if each.schedule.instance == self.instance]:
            self.reset([*self.drafts, *own], len(self.drafts))

    def reset(self, drafts: Sequence[Draft] = (), index: int = 0) -> None:
        """Set the series, with nothing to undo."""
        self.undo_stack.clear()
        self._restore(_Content(tuple(drafts), index))

    def note_version(self, instance: Instance) -> None:
        """Note that edits have made this instance from the present one."""
        self._versions.append(instance)

    def follow(self, instance: Instance) -> None:
        """Take up the instance that the session has begun to search."""
        old, self.instance = self.instance, instance
        if old == instance and old.operation_names == instance.operation_names:
            return
        if instance in self._versions:
            drafts, index = carried(self.drafts, instance), self.index
            for before, after in zip(self.drafts, drafts, strict=True):
                if before.edited and not self._is_unsaved(before):
                    self._safe.add(after.schedule)
        else:
            unsaved, index = self.all_unsaved, 0
            drafts = [each for each in unsaved if each.schedule.instance == instance]
            self._displaced = tuple(each for each in unsaved if each not in drafts)
            self._versions = [instance]
        self.undo_stack.clear()
        self.drafts, self.index = tuple(drafts), index
        self.changed.emit()

    def _is_unsaved(self, draft: Draft) -> bool:
        return draft.edited and draft.schedule not in self._safe

    def _take_up(self, new: Sequence[Draft]) -> None:
        for draft in new:
            own = draft.schedule.instance
            if own is not self.instance and own != self.instance:
                raise InputError(
                    f"{draft.label} is a schedule of {own.name}, "
                    f"which differs from the open instance, {self.instance.name}"
                )
        content = _Content((*self.drafts, *new), -1)
        if self.drafts:
            what = new[0].label if len(new) == 1 else counted(len(new), "schedule")
            self._change(content, f"take up {what}")
        else:
            self._restore(content)

    def _change(self, content: _Content, words: str) -> None:
        old = _Content(self.drafts, self.index)
        self.undo_stack.push(Change(self._restore, old, content, words))

    def _restore(self, content: _Content) -> None:
        self.drafts, self.index = content.drafts, content.place % max(len(content.drafts), 1)
        self.changed.emit()
        self.show_requested.emit(True)

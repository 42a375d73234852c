"""Which subject of a run is on show, and the way back to the earlier ones."""

import time

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor
from jsgui.state.editing.schedule_document import ScheduleDocument
from jsgui.state.run.run import Run
from jsgui.state.schedules.reference import Reference
from jsgui.state.session.focus import Focus
from jsgui.state.session.history import History, Visit
from jsgui.state.session.lighting import light
from jsgui.state.session.repaint_queue import RepaintQueue
from jsgui.state.session.subject_loader import SubjectLoader
from jsgui.state.subject.facts import Fact
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.answers import where
from jsgui.state.why.essentials import Essentials

# At full speed the current subject changes far faster than anyone can read it.
FULL_SPEED_SUBJECT_SECONDS = 0.25


class Viewer(QObject):
    """It knows no search. All attributes are up to date before any signal is emitted."""

    run_changed = Signal()  # the other signals follow it
    moment_changed = Signal()  # the cursor has moved, or what is known there has changed
    shown_changed = Signal()  # between this run and the user's schedules
    schedule_part_changed = Signal()  # what is asked of the user's schedule, or done to it
    selection_changed = Signal()
    part_changed = Signal()  # within one pinned subject, so a tree need not repaint
    subject_changed = Signal()  # the subject may lag behind the cursor and the selection
    asked = Signal()  # the user asked why, in any view; the answer is being selected
    inference_requested = Signal(str)  # the user followed a link to another inference level

    focus: Focus
    schedule_document: ScheduleDocument
    reference: Reference
    run: Run
    pinned: Selection | None  # what the user has selected
    history: History
    own_subject: Subject | None  # of this run; None until the first one is worked out
    essentials: Essentials | None  # of the subject's `reduced` prune
    full_speed: bool  # views then skip their animations and their reasons

    def __init__(
        self,
        run: Run,
        parent: QObject | None = None,
        repaints: RepaintQueue | None = None,
        sharing: "Viewer | None" = None,
    ) -> None:
        """Viewers in one window share their `repaints`. `sharing` lends its focus and document."""
        super().__init__(parent)
        self.repaints = repaints or RepaintQueue(self)
        if sharing is None:
            self.focus, self.reference = Focus(self), Reference(self)
            self.schedule_document = ScheduleDocument(run.instance, self)
            # These are connected before any view is, so that the views find them done.
            self.run_changed.connect(lambda: self.schedule_document.follow(self.instance))
            self.run_changed.connect(lambda: self.reference.follow(self.instance))
            self.subject_changed.connect(lambda: self.shown.light_reasons())
            self.moment_changed.connect(self._dim_at_full_speed)
        else:
            self.focus, self.schedule_document = sharing.focus, sharing.schedule_document
            self.reference = sharing.reference
        self._requested_at, self._is_request_owed = 0.0, False
        self._begin(run)

    @property
    def shown(self) -> "Viewer":
        """Graph, Schedule, One machine, Why and the narration speak of this viewer's run."""
        return self

    @property
    def is_inspecting(self) -> bool:
        """The user's schedule may be on show in place of this run's subject."""
        return self.shown is not self

    @property
    def subject(self) -> Subject | None:
        return self.shown.own_subject

    @property
    def instance(self) -> Instance:
        return self.run.instance

    @property
    def cursor(self) -> Cursor:
        return self.run.cursor

    @property
    def ready(self) -> bool:
        return self.run.ready

    @property
    def selection(self) -> Selection:
        return self.pinned or Selection(self.run.followed)

    @property
    def node(self) -> int:
        return self.selection.node

    def show_run(self, run: Run) -> None:
        """Close the run on show, and show this one."""
        self._leave_schedules()
        self.close()
        self.focus.clear()
        self._begin(run)
        self.run_changed.emit()
        self.moment_changed.emit()
        self.selection_changed.emit()
        self.subject_changed.emit()

    def close(self) -> None:
        self.run.close()

    # The cursor

    def seek(
        self,
        cursor: Cursor,
        *,
        full_speed: bool = False,
        on_timer: bool = False,
        keep_selection: bool = False,
    ) -> None:
        """Move to `cursor`, or as near as the run reaches. A move clears the history."""
        before, was = self.selection, (self.cursor, self.full_speed)
        self.run.seek(cursor)
        self.full_speed, moved = full_speed, was != (self.cursor, full_speed)
        if self.pinned and not (keep_selection and self.pinned.node < self.run.subject_count):
            self.pinned = None
        if moved:
            self.history.clear()
            self._drop_question()
            self.focus.pointed = None  # it may not exist here, and the views are about to repaint
        if self.cursor != was[0]:
            self._leave_schedules()
        self.repaints.set_full_speed(full_speed)
        if moved:
            self.moment_changed.emit()
        if self.selection != before:
            self.selection_changed.emit()
        if moved:
            self.repaints.note_move(on_timer)
        self._is_request_owed |= moved or self.selection != before
        if self._is_request_owed and self._owes_subject_now():
            self._request_subject(with_reasons=not full_speed)

    def go_to(self, cursor: Cursor) -> None:
        """Seek, and block until the run and the subject are there. Scripts and tests use this."""
        self.run.reach(cursor.step)
        self.seek(cursor)
        self.wait_for_subject()

    def wait_for_subject(self) -> None:
        self._loader.finish()

    # The selection

    def select(
        self, node: int | None, probe: int | None = None, deduction: int | None = None
    ) -> None:
        """Pin a subject that exists at the cursor. With None, follow the cursor again."""
        self.show(None if node is None else Selection(int(node), probe, deduction))

    def show(self, selection: Selection | None) -> None:
        """Select any part of a subject."""
        exists = selection is None or 0 <= selection.node < self.run.subject_count
        if exists and selection is not None:
            self._leave_schedules()
        if exists and selection != self.pinned:
            self.history.leave(Visit(self.cursor, self.pinned))
            self._pin(selection)

    @property
    def can_ask(self) -> bool:
        """A subject can be asked about if it is of this cursor, and is not about to go."""
        subject = self.subject
        return subject is not None and not self.full_speed and subject.cursor == self.shown.cursor

    def ask(self, fact: Fact) -> None:
        """Select the reason for a fact of the subject on show."""
        if self.is_inspecting:
            self.shown.ask(fact)
        elif self.subject is not None and self.can_ask:
            self.show(where(self.subject, fact))
            self.asked.emit()

    def visit_step(self, step: int) -> None:
        """Follow a link to another step, keeping the way back."""
        self.history.leave(Visit(self.cursor, self.pinned))
        self._go(Visit(Cursor(step), None))

    def travel(self, forward: bool) -> None:
        """Go back or forward through what was selected since the cursor was last moved."""
        if visit := self.history.travel(Visit(self.cursor, self.pinned), forward):
            self._go(visit)

    def _go(self, visit: Visit) -> None:
        if visit.cursor != self.cursor:
            history, self.history = self.history, History()  # or else `seek` would clear it
            self.seek(visit.cursor)
            self.history = history
        self._pin(visit.pinned)

    def _pin(self, selection: Selection | None) -> None:
        before, was_pinned, self.pinned = self.selection, self.pinned, selection
        same_node = was_pinned and selection and was_pinned.node == selection.node
        (self.part_changed if same_node else self.selection_changed).emit()
        if self.selection != before:
            self._request_subject()

    def _leave_schedules(self) -> None:
        if self.is_inspecting:
            self.schedule_document.show_requested.emit(False)

    def _drop_question(self) -> None:
        """At another step the subject may have another evaluation, or none."""
        if (pin := self.pinned) and (
            pin.fact or pin.reduced or pin.scored or pin.block is not None
        ):
            self.pinned = Selection(pin.node, pin.probe)

    # The subject

    def _begin(self, run: Run) -> None:
        self.run, self.history, self.full_speed = run, History(), False
        self.pinned = self.own_subject = self.essentials = None
        self.repaints.set_full_speed(False)
        self._loader = SubjectLoader(run, self._show_subject)
        run.renewed.connect(self._renew)
        # Without reasons the request does not wait, so the views hear of the new run first.
        self._request_subject(with_reasons=False)

    def _renew(self) -> None:
        self.moment_changed.emit()
        self._request_subject()

    def _owes_subject_now(self) -> bool:
        waited = time.perf_counter() - self._requested_at
        return not self.full_speed or waited > FULL_SPEED_SUBJECT_SECONDS

    def _request_subject(self, with_reasons: bool = True) -> None:
        if self.ready:
            self._requested_at, self._is_request_owed = time.perf_counter(), False
            self._loader.request(self.selection, with_reasons)

    def _show_subject(self, subject: Subject, essentials: Essentials | None) -> None:
        self.own_subject, self.essentials = subject, essentials
        self.subject_changed.emit()

    def light_reasons(self) -> None:
        light(self.focus, None if self.full_speed else self.subject, self.pinned is not None)

    def _dim_at_full_speed(self) -> None:
        if self.full_speed:
            self.light_reasons()

"""One run, a cursor into its record, a selection, and the documents being edited."""

import time
from concurrent.futures import Future

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Cursor, Moment, Stage, frontier
from jsgui.solver.recording.record import Record
from jsgui.solver.search import MEMORY_CAP, Search
from jsgui.solver.settings import Settings
from jsgui.solver.traversal import traversal_of
from jsgui.state.editing.instance_document import InstanceDocument
from jsgui.state.editing.schedule_document import ScheduleDocument
from jsgui.state.proof.document import ProofDocument
from jsgui.state.session.focus import Focus
from jsgui.state.session.history import History, Visit
from jsgui.state.session.inspector import Inspector
from jsgui.state.session.lighting import light
from jsgui.state.session.repaint_queue import RepaintQueue
from jsgui.state.session.worker import Worker
from jsgui.state.subject.facts import Fact
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.tree.nodes import followed_node
from jsgui.state.why.answers import where
from jsgui.state.why.essentials import Essentials
from jsgui.state.you_choose.questions import ChoosingMoment, Question

# At full speed the current node changes far faster than anyone can read it.
HURRIED_INSPECTION_SECONDS = 0.25


class Session(QObject):
    """All attributes are up to date before any signal is emitted."""

    run_changed = Signal()  # another instance or settings, or a restart; the other signals follow
    record_changed = Signal()  # the search went on; the cursor may not have moved
    moment_changed = Signal()
    selection_changed = Signal()
    part_changed = Signal()  # instead, within one pinned node: views of the tree need not repaint
    subject_changed = Signal()  # it may lag behind the selection, and has its own `moment`
    asked = Signal()  # the user asked why, in any view; the answer is being selected
    breakpoints_changed = Signal()
    failed = Signal(object)  # the exception that ended the search

    record: Record
    moment: Moment
    pinned: Selection | None
    history: History
    breakpoints: frozenset[int]

    def __init__(
        self,
        instance: Instance,
        settings: Settings,
        *,
        ready: bool = True,
        memory_cap: int = MEMORY_CAP,
        threads: int = 1,
        parent: QObject | None = None,
        repaints: RepaintQueue | None = None,
    ) -> None:
        """With `ready` false, no kernel is called until `set_ready`.

        Sessions in one window share their `repaints`.
        """
        super().__init__(parent)
        self.focus = Focus(self)
        self.repaints = repaints or RepaintQueue(self)
        self.instance_document = InstanceDocument(instance, self)
        self.schedule_document = ScheduleDocument(instance, self)
        self.proof = ProofDocument(self)
        self.instance_document.search_requested.connect(self.load_instance)
        self.schedule_document.search_requested.connect(self._search_from)
        # Connected before any view is, so that the views find all this done.
        self.run_changed.connect(self._tell_documents)
        self.subject_changed.connect(self._light_evidence)
        self.moment_changed.connect(self._dim_if_hurried)
        self.ready = ready
        self.memory_cap, self.threads = memory_cap, threads
        self.full_speed = False  # the cursor is moving at full speed: views skip their animations
        self._inspected_at = 0.0
        self._inspection_owed = False
        self._begin(Search(instance, settings, memory_cap))

    @property
    def instance(self) -> Instance:
        return self.record.instance

    @property
    def settings(self) -> Settings:
        return self.record.settings

    @property
    def cursor(self) -> Cursor:
        return self.moment.cursor

    @property
    def selection(self) -> Selection:
        """What the user chose, or else the node that the moment is about."""
        return self.pinned or Selection(followed_node(self.moment))

    @property
    def node(self) -> int:
        return self.selection.node

    def load(self, instance: Instance, settings: Settings) -> None:
        self.load_search(Search(instance, settings, self.memory_cap))

    def load_instance(self, instance: Instance) -> None:
        self.load(instance, self.settings)

    def load_search(self, search: Search) -> None:
        """Such as one that is resumed, or starts from a schedule. The cursor is at step 0."""
        self.close()
        self._inspector.deleteLater()
        self.focus.clear()
        self._begin(search)
        self.run_changed.emit()
        self.record_changed.emit()
        self.moment_changed.emit()
        self.selection_changed.emit()
        self.subject_changed.emit()

    def set_ready(self) -> None:
        self.ready = True
        self._worker.start()
        self._inspect()

    def close(self) -> None:
        self._worker.close()
        self._inspector.close()
        self.proof.give(None)

    # The search

    @property
    def news_due(self) -> bool:
        """Whether `poll` will have more to take over, even if the worker was told to stop."""
        return self._worker.advancing or self._worker.record is not self.record

    def search_to(self, step: int) -> None:
        """Let the worker go on until `step` is complete. A step already reached stops it."""
        self._worker.aim(step)

    def poll(self) -> None:
        """Take over what the worker has done since."""
        if self._worker.record is not self.record:
            self.record = self._worker.record
            self.record_changed.emit()
        if self._worker.error is not None:
            error, self._worker.error = self._worker.error, None
            self.failed.emit(error)

    def go_to(self, cursor: Cursor) -> None:
        """Block until the search and the replay are there. For scripts, pictures and tests."""
        self.search_to(cursor.step)
        while self.record.last_step < cursor.step and not (self.record.finished or self.question):
            if self._worker.error is not None:
                raise self._worker.error
            time.sleep(0.001)
            self.poll()
        self.seek(cursor)
        self.wait_for_subject()

    # A person's choices. Another run ends them.

    @property
    def asking(self) -> bool:
        return self._worker.asking

    @property
    def question(self) -> Question | None:
        """What the search waits for at the end of the record."""
        question = self._worker.question
        return question if question and question.step == self.record.last_step else None

    def set_asking(self, asking: bool) -> None:
        self._worker.set_asking(asking)
        self._renew_moment()

    def set_bounds_hidden(self, hidden: bool) -> None:
        """Of waiting successors, and only while it is asking."""
        self.bounds_hidden = hidden
        self._renew_moment()

    def choose(self, node: int) -> None:
        if self.question is None:
            raise ValueError("the search is not waiting for a choice")
        self._worker.choose(node)
        self._renew_moment()

    def _moment_at(self, cursor: Cursor) -> Moment:
        if self.asking:
            return ChoosingMoment(self.record, cursor, self.question, self.bounds_hidden)
        return Moment(self.record, cursor)

    def _renew_moment(self) -> None:
        self.moment = self._moment_at(self.cursor)
        self.moment_changed.emit()
        self._inspect()

    # The cursor

    def seek(
        self,
        cursor: Cursor,
        *,
        full_speed: bool = False,
        on_timer: bool = False,
        keep_selection: bool = False,
    ) -> None:
        """Move to `cursor`, or as near as the record reaches. That ends the way back."""
        cursor = max(Cursor(), min(cursor, frontier(self.record)))
        if self.record.last_recorded_step < cursor.step <= self.record.last_step:
            cursor = Cursor(cursor.step, Stage.DONE)
        before, moved = self.selection, cursor != self.cursor or full_speed != self.full_speed
        self.moment, self.full_speed = self._moment_at(cursor), full_speed
        if self.pinned and not (keep_selection and self.pinned.node < self.moment.node_count):
            self.pinned = None
        if moved:
            self.history.clear()
            self._drop_question()
            self.focus.pointed = None  # it may not exist here, and the views are about to repaint
        self.repaints.set_full_speed(full_speed)
        if moved:
            self.moment_changed.emit()
        if self.selection != before:
            self.selection_changed.emit()
        if moved:
            self.repaints.note_move(on_timer)
        due = time.perf_counter() - self._inspected_at > HURRIED_INSPECTION_SECONDS
        self._inspection_owed |= moved or self.selection != before
        if self._inspection_owed and (due or not full_speed):
            self._inspect(patient=not full_speed)

    # The selection

    def select(
        self, node: int | None, probe: int | None = None, deduction: int | None = None
    ) -> None:
        """Pin a node that exists at the cursor. None follows the current node again."""
        self.show(None if node is None else Selection(int(node), probe, deduction))

    def show(self, selection: Selection | None) -> None:
        """Like `select`, for any part of the evidence."""
        exists = selection is None or 0 <= selection.node < self.moment.node_count
        if exists and selection != self.pinned:
            self.history.leave(Visit(self.cursor, self.pinned))
            self._pin(selection)

    @property
    def can_ask(self) -> bool:
        """Whether the node on show is of this moment, and stays long enough to be asked about."""
        seen = self.subject
        return seen is not None and not self.full_speed and seen.moment.cursor == self.cursor

    def ask(self, fact: Fact) -> None:
        """Select the reason for a fact of the node on show."""
        if self.subject is not None and self.can_ask:
            self.show(where(self.subject, fact))
            self.asked.emit()

    def visit_step(self, step: int) -> None:
        """Follow a link to another moment, from which there is a way back."""
        self.history.leave(Visit(self.cursor, self.pinned))
        self._go(Visit(Cursor(step), None))

    def travel(self, forward: bool) -> None:
        """Back or forward, through what was selected since the cursor was last moved."""
        if visit := self.history.travel(Visit(self.cursor, self.pinned), forward):
            self._go(visit)

    def _go(self, visit: Visit) -> None:
        if visit.cursor != self.cursor:
            history, self.history = self.history, History()  # out of the reach of `seek`
            self.seek(visit.cursor)
            self.history = history
        self._pin(visit.pinned)

    def _pin(self, selection: Selection | None) -> None:
        before, was_pinned, self.pinned = self.selection, self.pinned, selection
        same_node = was_pinned and selection and was_pinned.node == selection.node
        (self.part_changed if same_node else self.selection_changed).emit()
        if self.selection != before:
            self._inspect()

    def _drop_question(self) -> None:
        """At another moment the node may have another evaluation, or none."""
        if (pin := self.pinned) and (pin.fact or pin.reduced or pin.scored):
            self.pinned = Selection(pin.node, pin.probe)

    def toggle_breakpoint(self, node: int) -> None:
        """Playback pauses at the step that decides such a node."""
        self.breakpoints ^= {node}
        self.breakpoints_changed.emit()

    def inspect_now(self, node: int, moment: Moment | None = None) -> Subject:
        """Replay any node, without selecting it. It blocks, for long on a very large instance."""
        return self.inspect_aside(node, moment).result()

    def inspect_aside(self, node: int, moment: Moment | None = None) -> Future[Subject]:
        return self._inspector.inspect_aside(moment or self.moment, Selection(node))

    def count_deductions(self, node: int) -> Future[int]:
        return self._inspector.count_deductions(self.record, node)

    def wait_for_subject(self) -> None:
        self._inspector.finish()
        self.proof.job.finish()

    def _begin(self, search: Search) -> None:
        search.use_threads(self.threads)
        self._worker = Worker(search)
        self.record = self._worker.record
        self.moment = Moment(self.record, Cursor())
        self.traversal = traversal_of(self.record)
        self.pinned = None
        self.history = History()
        self.breakpoints = frozenset()
        self.bounds_hidden = False
        self.full_speed = False
        self.repaints.set_full_speed(False)
        self.subject: Subject | None = None  # until the first replay is back
        self.essentials: Essentials | None = None  # of its selection's `reduced`
        self._inspector = Inspector(search.instance, search.settings, self)
        self._inspector.inspected.connect(self._show_inspection)
        if self.ready:
            self._worker.start()
            # Not patient: the views must hear of the new run before they hear of its nodes.
            self._inspect(patient=False)

    def _search_from(self, schedule: Schedule) -> None:
        self.load_search(Search(self.instance, self.settings, self.memory_cap, schedule))

    def _tell_documents(self) -> None:
        self.schedule_document.follow(self.instance)
        self.instance_document.follow(self.instance)

    def _light_evidence(self) -> None:
        light(self.focus, None if self.full_speed else self.subject, self.pinned is not None)

    def _dim_if_hurried(self) -> None:
        if self.full_speed:
            self._light_evidence()

    def _inspect(self, patient: bool = True) -> None:
        if self.ready:
            self._inspected_at, self._inspection_owed = time.perf_counter(), False
            self._inspector.request(self.moment, self.selection, patient)

    def _show_inspection(self, subject: Subject, essentials: Essentials | None) -> None:
        self.subject, self.essentials = subject, essentials
        self.subject_changed.emit()

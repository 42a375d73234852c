"""The viewer of the user's schedules, beside the viewer of the search."""

from itertools import pairwise

from jsgui.solver.recording.moment import Cursor
from jsgui.state.schedules.improving import Improving
from jsgui.state.schedules.series import Series
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.why.page import Question, schedule_page
from jsgui.state.session.focus import About, Spotlight
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.facts import Durations, Fact, Order, Time
from jsgui.state.subject.subject import Selection
from jsgui.state.why.questions import operation_of
from jsgui.state.words.text import Text


class SeriesViewer(Viewer):
    """It shares the focus and the documents of `owner`, and a `Playback` can move its cursor.

    Its subject never lags. A question picks the operation, and Why says why it starts there.
    """

    run: Series
    own_subject: ScheduleSubject | None

    def __init__(self, owner: Viewer) -> None:
        self._owner = owner
        self.violation: int | None = None  # the index of the one that is lit
        run = Series(owner.schedule_document, lambda: owner.run.bounds)
        super().__init__(run, owner, owner.repaints, sharing=owner)
        self._picked = self.focus.picked
        self.improving = Improving(self.schedule_document, self._subject_on_show, self)
        self.improving.changed.connect(self._follow_descent)
        self.subject_changed.connect(self.improving.stop)
        owner.shown_changed.connect(self.improving.stop)
        self.focus.changed.connect(self._follow_pick)

    def follow_document(self) -> None:
        self.run.follow_document()
        self.pinned = None
        self._renew()

    def show(self, selection: Selection | None) -> None:
        """Go to a schedule of the series, and perhaps to a block of it."""
        if selection is not None and selection.node != self.cursor.step:
            self.seek(Cursor(selection.node))
        block = None if selection is None else selection.block
        if block is not None:
            self.focus.pick(None)
        self._pin(None if block is None else Selection(self.cursor.step, block=block))

    def ask(self, fact: Fact) -> None:
        if isinstance(fact, Time | Order | Durations):
            self.focus.pick(operation_of(fact))
            self.asked.emit()

    def light_violation(self, index: int | None = None) -> None:
        """With no index, light the next one."""
        if faults := self.schedule_document.violations:
            if index is None:
                index = 0 if self.violation is None else self.violation + 1
            self.violation = index % len(faults)
            fault = faults[self.violation]
            self.focus.shine(Spotlight(fault.operations, fault.arcs), About.SCHEDULE)
            self.part_changed.emit()

    def page(self) -> Text:
        subject = self.own_subject
        assert subject is not None
        other = self.reference.other(subject.previous, subject.bounds)
        question = Question(self.focus.picked, self.violation, other, self.improving.is_descending)
        return schedule_page(subject, question)

    def light_reasons(self) -> None:
        if self.own_subject is not None and self.focus.about != About.SCHEDULE:
            self.focus.shine(_of_answer(self.own_subject, self.focus.picked), About.NODE)

    def _subject_on_show(self) -> ScheduleSubject | None:
        return self.own_subject if self._owner.shown is self else None

    def _follow_descent(self) -> None:
        if self.improving.is_descending:
            self.focus.pick(None)  # so that Why shows the moves
        self.part_changed.emit()

    def _follow_pick(self) -> None:
        if self._picked != self.focus.picked:
            self._picked = self.focus.picked
            if self._owner.shown is self:
                if self._picked is not None and self.pinned is not None:
                    self._pin(None)
                self.light_reasons()
                self.part_changed.emit()

    def _owes_subject_now(self) -> bool:
        return True

    def _request_subject(self, with_reasons: bool = True) -> None:
        self._is_request_owed, self.violation = False, None
        self._picked, self.focus.pointed_swap = self.focus.picked, None
        self.own_subject = self.run.finder()(self.selection) if self.run.subject_count else None
        if self.focus.about == About.SCHEDULE and self._owner.is_inspecting:
            self.focus.shine(Spotlight())
        self.subject_changed.emit()


def _of_answer(subject: ScheduleSubject, picked: int | None) -> Spotlight:
    """Light the selected block, or else the chain that holds up the picked operation."""
    if subject.block is not None:
        return Spotlight(subject.block.operations)
    if picked is None or subject.draft.violations:
        return Spotlight()
    chain = subject.schedule.chain_to(picked)
    return Spotlight(chain, tuple(pairwise(chain)))

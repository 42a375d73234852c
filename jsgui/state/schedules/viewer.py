"""The viewer of the user's schedules, beside the viewer of the search."""

from jsgui.solver.recording.moment import Cursor
from jsgui.state.schedules.series import Series
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.facts import Fact, Order, Time
from jsgui.state.subject.subject import Selection


class SeriesViewer(Viewer):
    """It shares the focus and the document of `owner`, and a `Playback` can move its cursor.

    Its subject never lags, and has no parts to pin: a question picks the operation.
    """

    run: Series

    def __init__(self, owner: Viewer) -> None:
        run = Series(owner.schedule_document, lambda: owner.run.bounds)
        super().__init__(run, owner, owner.repaints, sharing=owner)

    def follow_document(self) -> None:
        self.run.follow_document()
        self._renew()

    def show(self, selection: Selection | None) -> None:
        if selection is not None:
            self.seek(Cursor(selection.node))

    def ask(self, fact: Fact) -> None:
        if isinstance(fact, Time | Order):
            self.focus.pick(fact.operation if isinstance(fact, Time) else fact.after)
            self.asked.emit()

    def _owes_subject_now(self) -> bool:
        return True

    def _request_subject(self, with_reasons: bool = True) -> None:
        self._is_request_owed = False
        self.own_subject = self.run.finder()(self.selection) if self.run.subject_count else None
        self.subject_changed.emit()

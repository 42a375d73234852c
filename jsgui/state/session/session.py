"""What one window works on: a search, the viewer of its nodes, and the documents."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver import compilation
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Record
from jsgui.solver.search import MEMORY_CAP, Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.state.editing.instance_document import InstanceDocument
from jsgui.state.proof.document import ProofDocument
from jsgui.state.search.search_run import SearchRun
from jsgui.state.session.bookmarks import Bookmark
from jsgui.state.session.focus import Spotlight
from jsgui.state.session.repaint_queue import RepaintQueue
from jsgui.state.session.series_viewer import SeriesViewer
from jsgui.state.session.viewer import Viewer


class Session(Viewer):
    """A viewer that starts searches. It passes on the signals of the present one.

    Its cursor, selection and node are always the search's. Only `subject` and `shown` switch to
    the user's schedules, whose cursor is that of `series`.
    """

    leaving = Signal()  # a search that the user may want back is about to be replaced
    became_ready = Signal()
    record_changed = Signal()
    breakpoints_changed = Signal()
    failed = Signal(object)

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
        """With `ready` false, no kernel is called until `set_ready`."""
        self.memory_cap, self.threads = memory_cap, threads
        self.compiled = self._searches_small_shops = ready
        self.search = SearchRun(Search(instance, settings, memory_cap), threads, ready)
        self._is_inspecting = False
        super().__init__(self.search, parent, repaints)
        self.series = SeriesViewer(self)
        self.schedule_document.changed.connect(self._follow_document)
        self.schedule_document.show_requested.connect(self._set_inspecting)
        self.series.subject_changed.connect(self._follow_series)
        self.series.part_changed.connect(self.schedule_part_changed)
        self.series.asked.connect(self.asked)
        self.instance_document = InstanceDocument(instance, self)
        self.proof = ProofDocument(self)
        self.instance_document.search_requested.connect(self._apply_edits)
        self.schedule_document.search_requested.connect(self._search_from)
        self.inference_requested.connect(self._search_with)
        self.run_changed.connect(lambda: self.instance_document.follow(self.instance))
        self._pass_on_signals()

    @property
    def record(self) -> Record:
        return self.search.record

    @property
    def moment(self) -> Moment:
        return self.search.moment

    @property
    def settings(self) -> Settings:
        return self.record.settings

    @property
    def bookmark(self) -> Bookmark:
        return Bookmark(self.record, self.cursor, self.pinned, self.search.breakpoints)

    def return_to(self, bookmark: Bookmark) -> None:
        self.load_search(Search.resume(bookmark.record, self.memory_cap), undoable=False)
        self.seek(self.search.nearest_stop(bookmark.cursor))
        for node in bookmark.breakpoints:
            self.search.toggle_breakpoint(node)
        self.show(bookmark.pinned)

    @property
    def shown(self) -> Viewer:
        return self.series if self._is_inspecting else self

    def show_schedules(self) -> None:
        """Show the user's schedules, if there are any. The search stays where it is."""
        self._set_inspecting(True)

    def show_search(self) -> None:
        self._set_inspecting(False)

    def load(self, instance: Instance, settings: Settings) -> None:
        self.load_search(Search(instance, settings, self.memory_cap))

    def load_instance(self, instance: Instance) -> None:
        self.load(instance, self.settings)

    def load_search(self, search: Search, undoable: bool = True) -> None:
        """Show a search from its step 0, even one that is resumed."""
        self.show_search()
        if undoable:
            self.leaving.emit()
        self.search = SearchRun(search, self.threads, self.can_search(search.instance))
        self._pass_on_signals()
        self.show_run(self.search)
        self.record_changed.emit()

    def change_settings(self, settings: Settings) -> None:
        """Search anew in another way. A schedule that was given to beat stays."""
        self.load_search(Search(self.record.start, settings, self.memory_cap))

    def restart(self) -> None:
        """Forget the record and search anew. A schedule that was given to beat stays."""
        self.change_settings(self.settings)

    def can_search(self, instance: Instance) -> bool:
        return self.compiled or (self._searches_small_shops and compilation.is_small(instance))

    def set_ready(self, compiled: bool = True) -> None:
        """Until the kernels are `compiled`, only small shops are searched."""
        self.compiled, self._searches_small_shops = compiled, True
        if not self.search.ready and self.can_search(self.search.instance):
            self.search.start()
            self._request_subject()
        self.became_ready.emit()

    def wait_for_subject(self) -> None:
        super().wait_for_subject()
        self.search.jackson_bounds.finish()
        self.proof.job.finish()

    def close(self) -> None:
        super().close()
        self.proof.give(None)

    def _set_inspecting(self, wanted: bool) -> None:
        is_inspecting = wanted and bool(self.schedule_document.drafts)
        if is_inspecting == self._is_inspecting:
            return
        if is_inspecting:
            self.series.follow_document()  # the search may know better bounds by now
        self._is_inspecting = is_inspecting
        self.focus.point_at_swap(None)
        self.focus.shine(Spotlight())
        self.shown_changed.emit()
        self.subject_changed.emit()

    def _follow_document(self) -> None:
        if not self.schedule_document.drafts:
            self.show_search()
        self.series.follow_document()

    def _follow_series(self) -> None:
        if self._is_inspecting:
            self.subject_changed.emit()

    def _pass_on_signals(self) -> None:
        self.search.record_changed.connect(self.record_changed)
        self.search.breakpoints_changed.connect(self.breakpoints_changed)
        self.search.failed.connect(self.failed)

    def _apply_edits(self, instance: Instance) -> None:
        was_inspecting = self._is_inspecting
        self.schedule_document.note_version(instance)
        self.load_instance(instance)
        self._set_inspecting(was_inspecting)

    def _search_from(self, schedule: Schedule) -> None:
        start = Start(self.instance, incumbent=schedule)
        self.load_search(Search(start, self.settings, self.memory_cap))

    def _search_with(self, inference: str) -> None:
        self.change_settings(replace(self.settings, inference=inference))

"""Sets the session and the panels up for a slide, and puts back what the user had before."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from jsgui.app.shell.arrangement import SEARCH
from jsgui.app.shell.window import MainWindow
from jsgui.solver.recording.record import Record
from jsgui.solver.search import Search
from jsgui.state.editing.draft import Draft
from jsgui.state.lesson.slides import Slide
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.gantt.sources import Source
from jsgui.views.machine.panel import MachinePanel
from jsgui.views.successors.panel import SuccessorPanel


class LessonStage(QObject):
    """One stage lasts for as long as lessons follow one another."""

    strayed = Signal(bool)  # whether the user has moved away from the slide's place

    def __init__(self, window: MainWindow, gantt: GanttPanel) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._gantt, self._document = gantt, window.session.schedule_document
        self._slide: Slide | None = None
        self._loaded: Record | None = None  # what the session's search was resumed from
        window.playback.pause()
        self._own_run = self._session.bookmark
        self._own_series = self._document.drafts, self._document.index
        self._own_source, self._was_inspecting = gantt.chosen_source, self._session.is_inspecting
        self._own_layout = window.workspace.layout_name
        window.workspace.switch(SEARCH)
        self._own_options = {
            name: each.isChecked() for name, each in gantt.commands.toggles.items()
        }
        self._machine = window.workspace.panel(MachinePanel)
        self._own_machine_parts = self._machine.parts.wanted
        self._successors = window.workspace.panel(SuccessorPanel)
        self._own_arrangement = self._successors.canvas.chosen
        self._session.run_changed.connect(self._forget_run)
        self._session.subject_changed.connect(self._follow)

    def show(self, slide: Slide) -> None:
        session, self._slide = self._session, None
        self._window.playback.pause()
        if slide.record is not self._loaded:
            self._resume(slide.record)
        session.focus.pick(None)
        session.seek(slide.cursor)
        if slide.pinned:
            session.show(slide.pinned)
        session.focus.choose_machine(slide.machine)
        self._machine.parts.want([self._machine.chart])  # a page speaks of the windows
        self._successors.arrange(slide.arrangement)
        session.proof.give(slide.proof, slide.proof_row)
        if self._window.workspace.only != list(slide.views):
            self._window.workspace.show_only(slide.views)
        options = {"by_job": slide.by_job, "shows_slack": slide.with_slack, "shows_usage": False}
        self._set_chart(Source.BEST if slide.shows_best else Source.NODE, options)
        if slide.draft is not None:
            self._set_series([slide.draft])
        for name in slide.views:
            self._window.workspace.panels[name].fit()
        self._slide = slide
        self._follow()

    def leave(self) -> None:
        """An instance that the user opened during the lesson stays."""
        session, slide, self._slide = self._session, self._slide, None
        self._window.workspace.restore()
        self._machine.parts.want(self._own_machine_parts)
        self._successors.arrange(self._own_arrangement)
        if slide is not None and session.instance == slide.record.instance:
            session.return_to(self._own_run)
            self._set_chart(self._own_source, self._own_options)
            self._set_series(*self._own_series)
            if not self._was_inspecting:
                session.show_search()
            self._window.workspace.switch(self._own_layout)
        else:
            self._set_chart(Source.NODE, self._own_options)
        session.run_changed.disconnect(self._forget_run)
        session.subject_changed.disconnect(self._follow)
        self.deleteLater()

    def _resume(self, record: Record) -> None:
        self._session.load_search(Search.resume(record, self._session.memory_cap), undoable=False)
        self._loaded = record

    def _forget_run(self) -> None:
        self._loaded = None

    def _set_chart(self, source: Source, options: dict[str, bool]) -> None:
        for name, toggle in self._gantt.commands.toggles.items():
            if toggle.isChecked() != options.get(name, toggle.isChecked()):
                toggle.trigger()
        self._document.reset()
        self._gantt.show_source(source)

    def _set_series(self, drafts: Sequence[Draft], index: int = 0) -> None:
        for draft in drafts:
            if draft.edited:
                self._document.mark_safe(draft.schedule)  # the user has been asked about it
        self._document.reset(drafts, index)

    def _follow(self) -> None:
        """This runs after the session has lit the node's own evidence."""
        session, slide = self._session, self._slide
        if slide is None:
            return
        there = self._loaded is not None and session.cursor == slide.cursor
        there = there and session.pinned == slide.pinned
        if there and slide.spotlight is not None:
            session.focus.shine(slide.spotlight)
        self.strayed.emit(not there)

"""Keeps the Inspect layout and the user's schedules together."""

from PySide6.QtCore import QObject, QTimer

from jsgui.app.shell.arrangement import SEARCH
from jsgui.app.shell.window import MainWindow
from jsgui.problem.violations import Kind
from jsgui.state.editing.draft import Draft
from jsgui.state.playback.transport import SPEEDS
from jsgui.state.session.schedule_loading import load_best
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.graph.panel import GraphPanel
from jsgui.views.jobs.panel import JobsPanel
from jsgui.views.search_map.series_scrubber import SeriesScrubber

HOW_TO_BEGIN = "There is no schedule yet. Drop one here, paste it with Ctrl+V, or use File > Open."
PLAYING_SECONDS = 20  # at most, for a whole series at the speed that it starts with


class Inspecting(QObject):
    """The layout shows the schedules. Whatever turns to the search brings the Search layout."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session, self._workspace = window, window.session, window.workspace
        self._document = window.session.schedule_document
        self._count, self._has_times = 0, True
        self._borrowed: Draft | None = None  # the search's best schedule
        self.hint = window.add_banner()
        self.scrubber = SeriesScrubber(window.session.series, window.theme)
        window.column.addWidget(self.scrubber)
        self._workspace.switched.connect(self._follow_layout)
        self._workspace.arranged.connect(self._show_strips)
        self._document.changed.connect(self._follow_document)
        self._document.search_requested.connect(lambda: self._workspace.switch(SEARCH))
        window.series_playback.noticed.connect(window.notify)
        # Applying edits to the instance leaves the schedules only for a moment.
        soon = QTimer(self, singleShot=True, interval=0)
        soon.timeout.connect(self._yield_to_search)
        session = self._session
        for change in (window.playback.changed, session.shown_changed, session.moment_changed):
            change.connect(soon.start)
        self._show_strips()

    def _follow_layout(self) -> None:
        self._window.series_playback.pause()
        self._workspace.panel(GanttPanel).offer_sources(not self._workspace.is_inspecting)
        if not self._workspace.is_inspecting:
            self._session.show_search()
            if self._document.drafts == (self._borrowed,) and not self._document.undo_stack.count():
                self._document.reset()  # by the next visit, the search may have a better one
            return
        self._window.playback.pause()
        self._borrowed = None if self._session.is_inspecting else load_best(self._session)
        self._session.show_schedules()
        self._follow_document()

    def _yield_to_search(self) -> None:
        session = self._session
        if not self._workspace.is_inspecting or session.is_inspecting:
            return
        if self._document.drafts or self._window.playback.busy or session.cursor.step > 0:
            self._workspace.switch(SEARCH)

    def _follow_document(self) -> None:
        count, workspace = len(self._document.drafts), self._workspace
        if count != self._count:
            self._count = count
            fitting = (each for each in SPEEDS if each >= max(count / PLAYING_SECONDS, 1))
            self._window.series_playback.set_speed(next(fitting, SPEEDS[-1]))
        has_times = count > 0 and all(each.kind != Kind.CYCLE for each in self._document.violations)
        if workspace.is_inspecting and self._has_times != has_times:
            self._has_times = has_times
            front = (JobsPanel if has_times else GraphPanel).name  # the table would be empty
            if workspace.in_front_of(front):
                workspace.set_open(front, True)
        self._show_strips()

    def _show_strips(self) -> None:
        is_shown = self._workspace.is_inspecting and self._workspace.only is None
        self.scrubber.setVisible(is_shown and len(self._document.drafts) > 1)
        if is_shown and not self._document.drafts:
            self.hint.say(HOW_TO_BEGIN)
        else:
            self.hint.hide()

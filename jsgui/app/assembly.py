"""The map of the main window: every feature, and what it is handed."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication

from jsgui.app.compare.feature import Comparing
from jsgui.app.display.layouts import Layouts
from jsgui.app.display.panel_presenter import PanelPresenter
from jsgui.app.display.view_menu import ViewMenu
from jsgui.app.display.why_on_prune import WhyOnPrune
from jsgui.app.editing.instance_actions import InstanceActions
from jsgui.app.editing.recovery import Recovery
from jsgui.app.editing.undo import main_undo
from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.export.menu import Export
from jsgui.app.export.proof import ProofExport
from jsgui.app.files.menu import FileMenu
from jsgui.app.files.opening import Opening
from jsgui.app.files.saved_runs import SavedRuns
from jsgui.app.help.menu import HelpMenu
from jsgui.app.inspect.controls import ScheduleControls
from jsgui.app.inspect.feature import Inspecting
from jsgui.app.lesson.lessons import Lessons
from jsgui.app.search.playback_controls import PlaybackControls
from jsgui.app.search.run_controls import RunControls
from jsgui.app.search.scoreboard import Scoreboard
from jsgui.app.search.startup import Startup
from jsgui.app.search.status import Status
from jsgui.app.search.timed_solve import TimedSolve
from jsgui.app.shell.application import running_application
from jsgui.app.shell.file_jobs import FileJobs
from jsgui.app.shell.preferences import Preferences
from jsgui.app.shell.window import MainWindow
from jsgui.app.study.window import Studies
from jsgui.app.widgets import styling
from jsgui.app.you_choose.feature import YouChoose
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme
from jsgui.views.common.typeface import use_shipped_font
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.panel import EditorPanel
from jsgui.views.jobs.panel import JobsPanel
from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.successors.panel import SuccessorPanel
from jsgui.views.tree.panel import TreePanel


class AppWindow(MainWindow):
    """Each feature gets what it works with. It sees a MainWindow, so it can reach no other."""

    def __init__(
        self, session: Session, theme: Theme, preferences: Preferences, loads_solver: bool = True
    ) -> None:
        super().__init__(session, theme, preferences)
        panel = self.workspace.panel
        gantt, editor = panel(GanttPanel), panel(EditorPanel)

        # What several features need
        self.file_jobs = file_jobs = FileJobs(self)
        self.edits = edits = UnsavedEdits(self, editor)
        self.startup = Startup(self)
        if loads_solver:
            self.startup.begin()

        # The search
        self.playback_controls = PlaybackControls(self, self._step_out)
        self.timed_solve = TimedSolve(self, self.playback_controls.until)
        panel(NarrationPanel).solve_requested.connect(self.timed_solve.start)
        self.scoreboard = Scoreboard(self)
        self.status = Status(self)
        self.comparing = Comparing(self)

        # What is on show
        self.presenter = PanelPresenter(self)
        self.view_menu = ViewMenu(self)
        self.layouts = Layouts(self, self.view_menu, self.presenter)
        self.why_on_prune = WhyOnPrune(self)

        # Learning
        self.lessons = Lessons(self, gantt, self.presenter, edits)
        self.you_choose = YouChoose(self, panel(TreePanel), panel(SuccessorPanel))
        self.help_menu = HelpMenu(self)

        # Files and edits
        self.saved_runs = SavedRuns(self, file_jobs, edits)
        self.opening = Opening(self, editor, file_jobs, edits, self.saved_runs, self.lessons)
        self.run_controls = RunControls(self, self.opening.open_instance)
        self.studies = Studies(self, self.comparing)
        self.instance_actions = InstanceActions(self, editor, edits)
        self.recovery = Recovery(self, edits)
        self.undo = main_undo(self, editor, gantt, edits)
        self.file_menu = FileMenu(self, gantt, edits, self.saved_runs)
        self.export = Export(self, file_jobs)
        self.proof_export = ProofExport(self)

        # The user's schedules
        self.inspecting = Inspecting(self)
        self.schedule_controls = ScheduleControls(
            self, edits, self.opening.schedules_action, gantt.commands.search
        )
        panel(JobsPanel).canvas.job_picked.connect(gantt.pick_out)

        self.presenter.offer([*self.run_controls.choices, *self.undo.actions.values()])
        self._fill_toolbar()
        self.workspace.switched.connect(self._fit_toolbar)
        session.schedule_document.changed.connect(self._fit_toolbar)
        self.setWindowIcon(styling.window_icon())
        panel(TreePanel).setFocus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_toolbar()
        super().resizeEvent(event)

    def _fit_toolbar(self) -> None:
        """Each layout has its own controls. In a narrow window, some give way to the scoreboard."""
        styles, layout = Qt.ToolButtonStyle, self.toolbar.layout()
        assert layout is not None
        is_search, steps = not self.workspace.is_inspecting, self.playback_controls
        can_step = is_search or len(self.session.schedule_document.drafts) > 1
        steps.offer(is_search, can_step)
        self.schedule_controls.offer()
        for handle in (*self.run_controls.handles, self._lessons_handle):
            handle.setVisible(is_search)
        for line in self._lines:
            line.setVisible(can_step)
        own = self.schedule_controls
        worded = self.lessons.button, own.open_button, own.search_button
        for button in worded:
            button.setToolButtonStyle(styles.ToolButtonTextBesideIcon)
        for button in worded:
            layout.invalidate()
            if layout.sizeHint().width() > self.width():
                button.setToolButtonStyle(styles.ToolButtonIconOnly)
        spare = [steps.speed_handle, steps.size_handle, self.run_controls.inference_handle]
        for handle in [each for each in spare if each.isVisible()]:
            layout.invalidate()
            handle.setVisible(layout.sizeHint().width() <= self.width())

    def _step_out(self) -> bool:
        if self.workspace.maximised:
            self.workspace.toggle_maximised(self.workspace.maximised)
        elif self.presenter.presenting:
            self.presenter.set_presenting(False)
        else:
            return False
        return True

    def _fill_toolbar(self) -> None:
        toolbar = self.toolbar
        self.run_controls.fill(toolbar)
        self.schedule_controls.fill_start(toolbar)
        self._lines = [toolbar.addSeparator()]
        self.playback_controls.fill(toolbar)
        self._lines.append(toolbar.addSeparator())
        self._lessons_handle = toolbar.addWidget(self.lessons.button)
        self.schedule_controls.fill_end(toolbar)
        toolbar.addWidget(self.scoreboard)
        self._fit_toolbar()


def application() -> QApplication:
    app = running_application()
    app.setApplicationName("jsgui")
    app.setStyle("Fusion")
    use_shipped_font()
    return app


def build_window(
    session: Session, theme: Theme, preferences: Preferences | None = None
) -> AppWindow:
    """Closing the window closes the session. With no `preferences`, it remembers nothing."""
    return AppWindow(session, theme, preferences or Preferences())

"""Saving the shown schedule, searching from it, and quitting."""

from PySide6.QtCore import QObject

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.files.saved_runs import SavedRuns
from jsgui.app.shell.window import MainWindow
from jsgui.problem.schedule import Schedule
from jsgui.views.gantt.panel import GanttPanel


class FileMenu(QObject):
    def __init__(
        self, window: MainWindow, gantt: GanttPanel, edits: UnsavedEdits, runs: SavedRuns
    ) -> None:
        super().__init__(window)
        self._window, self._gantt, self._edits, self._runs = window, gantt, edits, runs
        tip, add = "The one in the Schedule panel, as CSV, workbook or JSON", window.menus.add
        add("save", "Save the schedule…", self._save_schedule, ["Ctrl+Shift+S"], tip=tip)
        add("quit", "&Quit", self.quit, ["Ctrl+Q"])
        window.close_requested.connect(self.quit)
        window.session.schedule_document.search_requested.connect(self._run_search)

    def quit(self) -> None:
        self._edits.guard(self._window.close)

    def save_work(self) -> None:
        """Ask where to save the edits that a run does not hold, and then the run."""
        edits = self._edits.unsaved
        if tables := [table for table in edits.tables if table != edits.searched]:
            self._edits.save(tables[0], then=self.save_work)
        elif edits.drafts:
            self._edits.save_schedule(edits.drafts[0].schedule, then=self.save_work)
        else:
            self._runs.save()

    def _save_schedule(self) -> None:
        scene = self._gantt.scene
        if scene is None or scene.jobs_only:
            self._window.notify("There is no schedule yet. Press N to find one.")
        elif scene.missing.any():
            self._window.report(
                "This schedule cannot be saved",
                "Some operations have no start time. “Repair”, in Why, gives them one.",
            )
        else:
            title = f"Save the {'' if scene.feasible else 'infeasible '}schedule"
            self._edits.save_schedule(scene.schedule, title=title)

    def _run_search(self, schedule: Schedule) -> None:
        length = schedule.instance.time_text(schedule.makespan)
        self._window.notify(f"This search must beat {length}. Space pauses it.")
        self._window.playback.run_to_end()

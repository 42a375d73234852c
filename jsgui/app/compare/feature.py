"""Opens comparisons from the main window."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject

from jsgui.app.compare.window import CompareWindow
from jsgui.app.shell.file_dialogs import ask_for_files
from jsgui.app.shell.window import MainWindow
from jsgui.formats.run import read_run
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.settings import DEFAULT_ALGORITHM, Settings
from jsgui.solver.start import Start
from jsgui.state.compare.comparison import Comparison, Entrant, check_same_instance
from jsgui.state.compare.pace import Pace

BASELINE = "brucker"


class Comparing(QObject):
    """There is one window for comparisons. A new one takes the place of the old."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._main = window
        self.window: CompareWindow | None = None
        tip = "Run two settings on this instance, side by side"
        add = window.menus.add
        add("compare", "&Compare two searches", self.open_current, ["Ctrl+D"], "compare", tip)
        tip = "Pick two saved runs, or one to compare with the open search's settings"
        add("compare", "Compare saved runs…", self._ask_for_runs, tip=tip)
        window.session.became_ready.connect(self._set_ready)

    def open(
        self, instance: Instance, a: Entrant, b: Entrant, *, start: Start | None = None
    ) -> CompareWindow:
        """Each of `a` and `b` is Settings to begin with from `start`, or a Record to take up."""
        check_same_instance(instance, a, b)
        session, window = self._main.session, self.window
        if window is None:
            first, second = (run if isinstance(run, Settings) else run.settings for run in (a, b))
            comparison = Comparison(
                instance, first, second, ready=session.compiled, memory_cap=session.memory_cap
            )
            self.window = window = CompareWindow(self._main, comparison)
            window.closing.connect(self._forget)
            if session.ready:
                self._set_ready()
        window.comparison.load(instance, a, b, start=start)
        window.race.set_pace(Pace.EXPANDED)
        window.come_forward()
        if self._main.workspace.stage is not None:  # it was opened in the middle of a lecture
            window.presenter.set_presenting(True)
        return window

    def open_saved(self, paths: Sequence[Path]) -> None:
        with self._main.reporting("These runs cannot be compared"):
            if len(paths) > 2:
                raise InputError(f"Pick one run or two, not {len(paths)}.")
            records = [read_run(path).record for path in paths]
            second = records[1] if len(records) == 2 else self._main.session.settings
            self.open(records[0].instance, records[0], second, start=records[0].start)

    def open_current(self) -> None:
        session = self._main.session
        self._main.playback.pause()  # two searches are enough for most computers
        start = session.record.start
        if self.window is not None and self.window.comparison.instance == session.instance:
            given = self.window.comparison.records[1].start.incumbent
            if start.incumbent is None or start.incumbent is given:
                self.window.come_forward()
                return
        own = session.settings
        rival = replace(own, algorithm=DEFAULT_ALGORITHM) if own.algorithm == BASELINE else own
        self.open(session.instance, replace(own, algorithm=BASELINE), rival, start=start)

    def _ask_for_runs(self) -> None:
        kinds = "Saved runs (*.jsrun);;All files (*)"
        ask_for_files(self._main, "Pick one saved run or two", kinds, self.open_saved)

    def _set_ready(self) -> None:
        if self.window is not None:
            self.window.comparison.set_ready(self._main.session.compiled)

    def _forget(self) -> None:
        self.window = None

"""The window of a comparison."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QUndoStack
from PySide6.QtWidgets import QSplitter, QWidget

from jsgui.app.compare.controls import RaceControls
from jsgui.app.compare.presenter import ComparePresenter
from jsgui.app.compare.side import Side
from jsgui.app.editing.undo import Undo
from jsgui.app.shell.application import running_application
from jsgui.app.shell.file_dialogs import ask_to_open
from jsgui.app.shell.window import SIZE, MainWindow
from jsgui.app.side_window import SideWindow
from jsgui.app.widgets.instance_picker import InstancePicker
from jsgui.app.widgets.setting_picker import Captioned
from jsgui.formats.dispatch import read_one
from jsgui.formats.run import read_run
from jsgui.state.compare.bookmark import ComparisonBookmark
from jsgui.state.compare.comparison import SIDES, Comparison, Entrant
from jsgui.state.compare.first_difference import Cause, Parting
from jsgui.state.compare.race import Race
from jsgui.state.compare.wording import parting_words
from jsgui.state.session.bookmarks import SearchHistory
from jsgui.views.compare.chart import RaceChart
from jsgui.views.compare.table import RaceTable

# What shows best why two searches part.
TELLING_PANELS = {
    Cause.ORDER: "successors",
    Cause.END: "successors",
    Cause.SCHEDULE: "successors",
    Cause.FATE: "why",
    Cause.OFF_TREE: "gantt",
}
LOW_HEIGHT = 800  # below it, the Gantt charts' own controls give way


class CompareWindow(SideWindow):
    """Closing the window closes the comparison."""

    def __init__(self, owner: MainWindow, comparison: Comparison) -> None:
        super().__init__(owner, SIZE)
        self.comparison, self.race = comparison, Race(comparison, self)
        comparison.setParent(self)
        self._parted_at: float | None = None
        self.picker = InstancePicker()
        self.picker.picked.connect(lambda entry: self.open_instance(entry.path))
        self.toolbar.addWidget(Captioned("Instance", self.picker))
        self.toolbar.addSeparator()
        self.controls = RaceControls(self, self.race, self._stop_presenting)
        self.sides = [Side(self, each, number) for number, each in enumerate(comparison.sessions)]
        self.chart = RaceChart(comparison, self.theme)
        self.table = RaceTable(comparison, self.theme)
        self._lay_out()
        self.banner = self.add_banner()
        self.presenter = ComparePresenter(self, comparison, self.sides, self.chart, self.table)
        self._add_actions()
        self._add_undo()
        self._connect()
        self._show_runs()
        self.activate(self.sides[0])

    def activate(self, side: Side) -> None:
        """Give this side the arrow keys."""
        for each in self.sides:
            each.set_active(each is side)
        if not side.isAncestorOf(self.focusWidget() or self):
            side.tree.setFocus()

    def show_panel(self, name: str) -> None:
        """Bring `gantt`, `successors` or `why` to the front under both trees."""
        self.sides[0].show_panel(name)

    def open_instance(self, source: str | Path) -> None:
        with self.reporting("This file cannot be opened"):
            reading = read_one(source, None, None)
            self.comparison.load(reading.instance, *(r.settings for r in self.comparison.records))
            if reading.warnings:
                self._parted_at = self.comparison.position  # it stays until the searches move
                self.banner.say(f"{Path(source).name}: {'; '.join(reading.warnings)}.")

    def open_run(self, number: int, path: Path) -> None:
        """Replace one side. If the run is bad, or of another instance, both stay as they are."""
        with self.reporting("This run cannot be compared"):
            self._replace(number, read_run(path).record)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_controls()
        super().resizeEvent(event)

    def _fit_controls(self) -> None:
        has_room = self.height() >= LOW_HEIGHT and not self.presenter.presenting
        for side in self.sides:
            side.gantt.show_controls(has_room)

    def _stop_presenting(self) -> bool:
        was_presenting = self.presenter.presenting
        self.presenter.set_presenting(False)
        return was_presenting

    def _scale_banner(self) -> None:
        self.banner.label.setFont(self.theme.font(13))

    def _add_undo(self) -> None:
        comparison = self.comparison
        here = partial(ComparisonBookmark.of, comparison)
        self._searches = SearchHistory(here, self._return_to, self)
        documents: dict[QWidget, QUndoStack] = {
            side.gantt: side.session.schedule_document.undo_stack for side in self.sides
        }
        self.undo = Undo(self, self._searches, documents)
        self.presenter.offer(self.undo.actions.values())
        comparison.leaving.connect(self._keep_for_undo)

    def _keep_for_undo(self) -> None:
        if self.isVisible():  # the first runs replace none that the user has seen
            self._searches.leave()

    def _return_to(self, bookmark: ComparisonBookmark) -> None:
        bookmark.restore(self.comparison)
        self.race.set_pace(bookmark.pace)

    def _lay_out(self) -> None:
        def split(orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
            splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=3)
            for widget, _ in parts:
                splitter.addWidget(widget)
            splitter.setSizes([100 * share for _, share in parts])
            return splitter

        across = Qt.Orientation.Horizontal
        searches = split(across, (self.sides[0], 50), (self.sides[1], 50))
        figures = split(across, (self.chart, 50), (self.table, 50))
        self.column.addWidget(split(Qt.Orientation.Vertical, (searches, 79), (figures, 21)), 1)

    def _add_actions(self) -> None:
        add = self.menus.add
        ask = partial(ask_to_open, self, "Open an instance", self.open_instance)
        add("open", "&Open an instance…", ask, ["Ctrl+O"], "folder-open-outline")
        pick = add("open", "Pick an &instance…", self.picker.showPopup, ["Ctrl+I"], "magnify")
        settings = (each for side in self.sides for each in (side.algorithm, side.inference))
        self.presenter.offer([pick, *(each.entry for each in settings)])
        for number, letter in enumerate(SIDES):
            ask = partial(ask_to_open, self, "Open a saved run", partial(self.open_run, number))
            add("open", f"Open a saved run as &{letter}…", ask)
        add(
            "export",
            "&Export both searches…",
            partial(self._export, self.centralWidget() or self),
            ["Ctrl+E"],
        )
        add("export", "Export the c&hart…", partial(self._export, self.chart))
        for panel in self.sides[0].tabbed:
            add("panels", panel.title, partial(self.show_panel, panel.name), tip="Under both trees")
        add("layout", "&Fit every view", self._fit, ["Z"], "fit-to-screen-outline")
        tip = "The arrow keys walk one of the two trees"
        add("layout", "Go to the &other search", self._switch_sides, ["X"], tip=tip)

    def _connect(self) -> None:
        comparison, race = self.comparison, self.race
        for number, (side, other) in enumerate(zip(self.sides, self.sides[::-1], strict=True)):
            side.tabs.currentChanged.connect(other.tabs.setCurrentIndex)
            side.successors.arranged.connect(other.successors.arrange)
            side.splitterMoved.connect(lambda *_, a=side, b=other: b.setSizes(a.sizes()))
            side.settings_chosen.connect(partial(self._replace, number))
            side.session.failed.connect(partial(self._report_failure, side.letter))
        self.sides[0].gantt.share_axis(self.sides[1].gantt)
        self.presenter.changed.connect(self._fit_controls)
        self.theme.changed.connect(self._scale_banner)
        self.chart.sought.connect(race.jump)
        comparison.noticed.connect(self.notify)
        comparison.runs_changed.connect(self._show_runs)
        comparison.moved.connect(self._drop_stale_banner)
        race.noticed.connect(self.notify)
        race.parted.connect(self._show_parting)
        self.closing.connect(race.close)
        self.closing.connect(comparison.close)
        running_application().focusChanged.connect(self._follow_focus)

    def _replace(self, number: int, run: Entrant) -> None:
        a, b = (run, None) if number == 0 else (None, run)
        start = self.comparison.records[1 - number].start  # so that the race stays fair
        self.comparison.load(self.comparison.instance, a, b, start=start)

    def _show_runs(self) -> None:
        instance = self.comparison.instance
        a, b = (record.settings for record in self.comparison.records)
        names = [
            f"{each.algorithm} (inference {each.inference})"
            if a.inference != b.inference
            else each.algorithm
            for each in (a, b)
        ]
        self.setWindowTitle(f"{instance.name}: {names[0]} against {names[1]} – jsgui")
        self.picker.show_instance(instance)
        self.banner.hide()
        if not self.presenter.presenting:
            self.statusBar().showMessage("Press D for the first difference, or “?” for the keys.")

    def _show_parting(self, parting: Parting) -> None:
        self._parted_at = self.comparison.position
        self.banner.say(parting_words(self.comparison.records, parting))
        if parting.cause in TELLING_PANELS:
            self.show_panel(TELLING_PANELS[parting.cause])

    def _drop_stale_banner(self) -> None:
        if self.comparison.position != self._parted_at:
            self.banner.hide()

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        for side in self.sides:
            if new is not None and not side.active and side.isAncestorOf(new):
                self.activate(side)

    def _switch_sides(self) -> None:
        self.activate(next(side for side in self.sides if not side.active))

    def _fit(self) -> None:
        for side in self.sides:
            for panel in side.panels:
                panel.fit()

    def _export(self, view: QWidget) -> None:
        self.race.pause()
        self.export(view, f"{self.comparison.instance.name}-comparison")

    def _report_failure(self, letter: str, error: Exception) -> None:
        self.report(f"Search {letter} failed", f"{type(error).__name__}: {error}")

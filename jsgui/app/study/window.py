"""A study's folder in a window. A click on a run compares it with a rival."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QComboBox, QLabel, QSplitter, QTabWidget

from jsgui.app.compare.feature import Comparing
from jsgui.app.shell.file_dialogs import ask_for_folder
from jsgui.app.shell.window import SIZE, MainWindow
from jsgui.app.side_window import SideWindow
from jsgui.app.widgets.setting_picker import Captioned
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.compare.pace import Pace
from jsgui.state.run.goals import Goal, Position
from jsgui.state.words.terms import counted
from jsgui.study.folder import Study, load_study
from jsgui.study.series import gap_over_time, proved_over_time
from jsgui.views.study.plot import StudyPlot
from jsgui.views.study.sheets import contest_sheet, family_sheet, run_sheet
from jsgui.views.study.table import SheetTable

SHEETS = {"Runs": run_sheet, "By family": family_sheet, "Wins, ties and losses": contest_sheet}


class Studies(QObject):
    def __init__(self, window: MainWindow, comparing: Comparing) -> None:
        super().__init__(window)
        self._main, self._comparing = window, comparing
        self.window: StudyWindow | None = None
        ask = partial(ask_for_folder, window, "Open the folder of a study", self.open)
        tip = "The folder that `jsgui study` wrote"
        window.menus.add("open", "Open s&tudy…", ask, icon="table-large", tip=tip)

    def open(self, path: str | Path) -> "StudyWindow | None":
        """A bad study is reported, and one that is open stays."""
        with self._main.reporting("This study cannot be opened"):
            study = load_study(path)
            if self.window is None:
                self.window = StudyWindow(self._main, self._comparing)
                self.window.closing.connect(self._forget)
            self.window.show_study(study)
            self.window.come_forward()
            return self.window
        return None

    def _forget(self) -> None:
        self.window = None


class StudyWindow(SideWindow):
    study: Study

    def __init__(self, main: MainWindow, comparing: Comparing) -> None:
        super().__init__(main, SIZE)
        self.offer_full_screen()
        self._comparing = comparing
        self.tables = {title: SheetTable(self.theme, title) for title in SHEETS}
        self.tables["Runs"].row_clicked.connect(self._compare)
        self.tables["Runs"].row_activated.connect(self._compare)
        self.gap = StudyPlot(self.theme, "Gap over time", "{:g}%".format, 0.01)
        self.proved = StudyPlot(self.theme, "Instances proved over time", "{:g}".format, 1)
        self._fill_toolbar()
        self._lay_out()
        self.banner = self.add_banner()
        for text, stem, plot in (("gaps", "gap", self.gap), ("proofs", "proved", self.proved)):
            export = partial(self.export, plot, f"{stem}-over-time")
            self.menus.add("export", f"Export the plot of {text}…", export)
        self.statusBar().showMessage(
            "Click a run to watch it race its rival, or a heading to sort."
        )

    def show_study(self, study: Study) -> None:
        self.study, plan, rival = study, study.plan, self.rival.currentText()
        self.setWindowTitle(f"Study {study.folder.resolve().name} – jsgui")
        self.rival.clear()
        self.rival.addItems(plan.algorithms)
        self.rival.setCurrentText(rival)
        self.summary.setText(_summary(study))
        self.banner.say(study.warning)
        self.banner.setVisible(bool(study.warning))
        for title, sheet in SHEETS.items():
            self.tables[title].show_rows(*sheet(study))
        count = len(study.complete_members)
        instances = counted(count, "instance")
        self.gap.show_curves(f"Gap to the best known, mean of {instances}", gap_over_time(study))
        self.proved.show_curves(f"Proved optimal, of {instances}", proved_over_time(study), count)

    def _fill_toolbar(self) -> None:
        self.rival = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.rival.setToolTip("A clicked run races this algorithm on the same instance")
        self.summary = QLabel(textFormat=Qt.TextFormat.PlainText, indent=4)
        tip = "Read the folder again, for a study that is still running"
        self.toolbar.addWidget(Captioned("Compare against", self.rival))
        self.toolbar.addSeparator()
        self.toolbar.addAction(
            self.menus.add("open", "&Read again", self._read_again, ["F5"], "refresh", tip)
        )
        self.toolbar.addWidget(self.summary)

    def _lay_out(self) -> None:
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setObjectName("tabs")
        self.tabs.tabBar().setExpanding(False)
        for title, table in self.tables.items():
            self.tabs.addTab(table, title)
            self.menus.add("panels", title, partial(self.tabs.setCurrentWidget, table))
        plots = QSplitter(Qt.Orientation.Vertical, handleWidth=3)
        plots.addWidget(self.gap)
        plots.addWidget(self.proved)
        whole = QSplitter(Qt.Orientation.Horizontal, handleWidth=3)
        whole.addWidget(self.tabs)
        whole.addWidget(plots)
        whole.setSizes([6000, 4000])
        self.column.addWidget(whole, 1)
        self.tables["Runs"].setFocus()

    def _read_again(self) -> None:
        with self.reporting("This study cannot be read again"):
            self.show_study(load_study(self.study.folder))

    def _compare(self, line: tuple[Any, ...]) -> None:
        """Race for as long as the study's two runs took, or to the end if both were proofs."""
        study, (name, algorithm, *_) = self.study, line
        pair = self._pair(algorithm)
        rows = [row for each in pair if (row := study.row(name, each)) and not row.failed]
        proved = len(rows) == 2 and all(row.proved for row in rows)
        longest = max((row.seconds for row in rows), default=0)
        with self.reporting("This comparison cannot be run"):
            window = self._comparing.open(study.instance(name), *map(study.plan.settings, pair))
            window.race.set_pace(Pace.TIME)
            window.race.run_until(Goal() if proved else Position(longest))

    def _pair(self, algorithm: str) -> tuple[str, str]:
        """A click on the rival's own run compares it with the last of the others."""
        rival = self.rival.currentText()
        if algorithm != rival:
            return rival, algorithm
        spare = next(each for each in ALGORITHMS if each != rival)
        return rival, [spare, *(each for each in self.study.plan.algorithms if each != rival)][-1]


def _summary(study: Study) -> str:
    plan, failed = study.plan, sum(row.failed for row in study.rows)
    facts = [
        counted(len(study.members), "instance"),
        f"{len(study.rows):,} of {counted(study.run_count, 'run')} done",
        f"{failed:,} failed" if failed else "",
        f"at most {plan.time_limit:g} s a run" if plan.time_limit else "",
        f"at most {plan.node_limit:,} nodes a run" if plan.node_limit else "",
        f"inference {plan.inference}",
    ]
    return "  ·  ".join(filter(None, facts))

"""The field that finds a job by its name."""

from PySide6.QtCore import QEvent, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QToolTip

from jsgui.formats import names
from jsgui.problem.instance import Instance
from jsgui.views.gantt.canvas import GanttCanvas
from jsgui.views.gantt.model import ChartModel


def job_named(instance: Instance, text: str) -> int | None:
    """Find a job by its name, its number, one of its operations, or a unique part of a name."""
    if text in instance.job_names:
        return instance.job_names.index(text)
    wanted, keys = names.key(text), [*map(names.key, instance.job_names)]
    for each in (wanted, f"j{wanted}", wanted.rpartition(".")[0]):
        if each and each in keys:
            return keys.index(each)
    containing = [job for job, key in enumerate(keys) if wanted and wanted in key]
    return containing[0] if len(containing) == 1 else None


class JobFinder(QLineEdit):
    def __init__(self, model: ChartModel, canvas: GanttCanvas) -> None:
        super().__init__(placeholderText="Find job")
        self._model, self._canvas = model, canvas
        self._shown: int | None = None
        self._names = QStringListModel(self)
        self.setAccessibleName("Find a job")
        self.setToolTip("Type a job's name to pick it out. Enter keeps it, and Esc lets it go.")
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("Find job") + 24)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setCompleter(completer)
        self.textChanged.connect(self._find)
        self.returnPressed.connect(self._finish)
        model.changed.connect(self._follow)
        model.viewer.run_changed.connect(self._list_jobs)
        self._list_jobs()

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            if event.type() == QEvent.Type.KeyPress:
                self.clear()
                self._canvas.setFocus()
            event.accept()  # or it would stop the search
            return True
        return super().event(event)

    def _list_jobs(self) -> None:
        self._names.setStringList(list(self._model.viewer.instance.job_names))

    def _find(self, text: str) -> None:
        job = job_named(self._model.viewer.instance, text)
        if job != self._shown:
            self._shown = job
            self._model.set_options(found_job=job)
            self._canvas.reveal_job(job)

    def _finish(self) -> None:
        if self._shown is None and self.text().strip():
            corner = self.mapToGlobal(self.rect().bottomLeft())
            QToolTip.showText(corner, "No single job has this name.", self)
        else:
            self._canvas.setFocus()

    def _follow(self) -> None:
        """A job can be picked out on the chart too."""
        if (job := self._model.options.found_job) != self._shown:
            self._shown = job
            self.blockSignals(True)
            self.setText("" if job is None else self._model.viewer.instance.job_names[job])
            self.blockSignals(False)
            if job is None:
                self._canvas.reveal_job(None)

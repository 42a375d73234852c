"""The rules that a loaded schedule breaks."""

from PySide6.QtCore import QModelIndex, QStringListModel, Qt, Signal
from PySide6.QtWidgets import QListView

from jsgui.problem.violations import Violation
from jsgui.state.session.focus import About, Focus, Spotlight
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.painting.marks import violation_arcs

MOST_LINES = 4


class ViolationList(QListView):
    """The list is hidden while it is empty. Its current violation is lit in every view."""

    chosen = Signal(int)  # an operation of the violation

    def __init__(self, focus: Focus, theme: Theme) -> None:
        super().__init__()
        self._focus, self._theme = focus, theme
        self._violations: tuple[Violation, ...] = ()
        self._lit: Spotlight | None = None
        self._texts = QStringListModel(self)
        self.setModel(self._texts)
        self.setAccessibleName("Violations")
        self.setToolTip("The rules that this schedule breaks. Click one to light it.")
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.selectionModel().currentChanged.connect(self._light)
        self.clicked.connect(self._light)
        theme.changed.connect(self._fit_lines)
        self.hide()

    def list_violations(self, violations: tuple[Violation, ...]) -> None:
        if violations is self._violations:
            return
        self._violations = violations
        self._texts.setStringList([f"{v.kind.capitalize()}: {v.text}" for v in violations])
        if self._lit == self._focus.spotlight:
            self._focus.shine(Spotlight())
        self._lit = None
        self._fit_lines()
        self.setVisible(bool(violations))

    def choose_next(self) -> None:
        if self._violations:
            row = (self.currentIndex().row() + 1) % len(self._violations)
            self.setCurrentIndex(self._texts.index(row))

    def _fit_lines(self) -> None:
        self.setFont(self._theme.font(12))
        lines = min(len(self._violations), MOST_LINES)
        self.setMaximumHeight(lines * self.sizeHintForRow(0) + 2 * self.frameWidth())

    def _light(self, index: QModelIndex) -> None:
        if index.isValid():
            violation = self._violations[index.row()]
            self._lit = Spotlight(violation.operations, violation_arcs(violation))
            self._focus.shine(self._lit, About.SCHEDULE)
            self.chosen.emit(violation.operations[0])

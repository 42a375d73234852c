"""The deductions of an evaluation, one a row. A row is worded only when it is seen."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from jsgui.problem.instance import Instance
from jsgui.state.subject import Rule
from jsgui.state.subject.subject import Subject
from jsgui.state.why.essentials import Essentials
from jsgui.state.why.questions import kept_words, short_rule
from jsgui.state.words.claims import SIDE_WORDS, Wording
from jsgui.state.words.terms import counted
from jsgui.views.common.theme import Theme

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()


def summary(subject: Subject, row: int) -> str:
    words, deduction = Wording(subject), subject.evaluation.deduction(row)
    name, time = words.name, words.time
    if deduction.rises:
        rise = deduction.rises[0]
        side = SIDE_WORDS[rise.side]
        return f"{side} of {name(rise.operation)}: {time(rise.old)} to {time(rise.new)}"
    is_given = deduction.rule == Rule.MOVE and not words.has_move
    return f"{'given' if is_given else short_rule(deduction.rule)}: {words.arcs(deduction.arcs, 3)}"


class Rows(NamedTuple):
    title: str = ""
    length: int = 0
    words: Callable[[int], str] = str


def all_rows(subject: Subject) -> Rows:
    count = subject.known_deductions
    return Rows(counted(count, "deduction"), count, partial(summary, subject))


def kept_rows(instance: Instance, essentials: Essentials) -> Rows:
    kept = essentials.kept
    title = f"The {len(kept):,} that {essentials.name} needs"
    return Rows(title, len(kept), lambda row: kept_words(instance, kept[row]))


class _Deductions(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self._rows = Rows()
        self._texts: dict[int, str] = {}

    def show(self, rows: Rows) -> None:
        self.beginResetModel()
        self._rows, self._texts = rows, {}
        self.endResetModel()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._rows.length

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 1

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._text(index.row())
        if role == Qt.ItemDataRole.ToolTipRole:
            return f"<qt>{escape(self._text(index.row()))}"
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        return self._rows.title

    def _text(self, row: int) -> str:
        if row not in self._texts:
            self._texts[row] = f"{row + 1}.  {self._rows.words(row)}"
        return self._texts[row]


class DeductionList(QTableView):
    """It is a table, since a list view would lay out every row."""

    chosen = Signal(int)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme, self._model = theme, _Deductions(self)
        self.setModel(self._model)
        self.setAccessibleName("Deductions")
        self.setToolTip("Click a deduction to see the node just after it, in every view")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.clicked.connect(lambda index: self.chosen.emit(index.row()))

    def restyle(self) -> None:
        colors = self._theme.colors
        self.setStyleSheet(
            f"QTableView {{ background: {colors.panel.name()}; color: {colors.text.name()};"
            f" selection-background-color: {colors.accent.name()};"
            f" selection-color: {colors.background.name()}; }}"
            f"QHeaderView::section {{ background: {colors.panel.name()};"
            f" color: {colors.muted.name()}; border: none; padding: 3px;"
            f" font-size: {self._theme.font(12).pixelSize()}px; }}"
        )
        self.setFont(self._theme.font(12))
        self.verticalHeader().setDefaultSectionSize(round(19 * self._theme.scale))

    def show_rows(self, rows: Rows, row: int | None) -> None:
        """Show the rows and mark `row`. Marking another row of the same list does not scroll."""
        scrolled = self.verticalScrollBar().value()
        self._model.show(rows)
        self.setVisible(rows.length > 0)
        self.updateGeometries()
        self.verticalScrollBar().setValue(0 if row is None else scrolled)
        if row is not None:
            self.setCurrentIndex(self._model.index(row, 0))
            self.scrollTo(self.currentIndex())

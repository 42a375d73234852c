"""The table, with the keys of a spreadsheet."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QSize, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from jsgui.problem.errors import InputError
from jsgui.state.editing import table_cells
from jsgui.state.editing.table_cells import Column
from jsgui.views.common.theme import Theme
from jsgui.views.instance_editor.model import TableModel

WIDTHS = (150, 60, 150, 90, 150)
_KEY = Qt.Key
_ENTERING = {_KEY.Key_Up, _KEY.Key_Down, _KEY.Key_PageUp, _KEY.Key_PageDown}
_MOVES = {_KEY.Key_Home, _KEY.Key_End, _KEY.Key_Left, _KEY.Key_Right}
_COPY, _PASTE = QKeySequence.StandardKey.Copy, QKeySequence.StandardKey.Paste


class TableView(QTableView):
    """Letters and digits type into a selected cell. With none selected, they are the window's."""

    instance_pasted = Signal(str)  # text that is more than some cells

    def __init__(self, model: TableModel, theme: Theme) -> None:
        super().__init__()
        self._model, self._theme = model, theme
        self.setModel(model)
        self.setAccessibleName("The operations of the instance")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWordWrap(False)
        self.setMinimumSize(160, 60)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        # Qt would ask every row whether it is selected, on each paint of a heading.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(model, self))
        self.horizontalHeader().setSectionsClickable(False)
        theme.changed.connect(self._dress)
        model.dataChanged.connect(self._show_names)
        self._dress()
        self._show_names()

    @property
    def row(self) -> int:
        return max(0, self.currentIndex().row())

    def selected(self) -> tuple[range, range]:
        """Give the selected rows and columns, or else those of the current cell."""
        selection = self.selectionModel().selection()
        spans = [selection.at(index) for index in range(selection.count())]
        if not spans:
            column = max(0, self.currentIndex().column())
            return range(self.row, self.row + 1), range(column, column + 1)
        last = table_cells.columns_of(self._model.table)[-1]
        left, right = min(s.left() for s in spans), max(s.right() for s in spans)
        return (
            range(min(s.top() for s in spans), max(s.bottom() for s in spans) + 1),
            range(min(left, last), min(right, last) + 1),
        )

    def go_to(self, row: int, column: int = Column.JOB) -> None:
        index = self._model.index(min(row, self._model.rowCount() - 1), column)
        flag = self.selectionModel().SelectionFlag.ClearAndSelect
        self.selectionModel().setCurrentIndex(index, flag)

    def commit(self) -> None:
        """Take over what is being typed."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, self.itemDelegate().EndEditHint.NoHint)

    def copy(self) -> None:
        QGuiApplication.clipboard().setText(table_cells.copied(self._model.table, *self.selected()))

    def paste(self) -> None:
        text, (rows, columns) = QGuiApplication.clipboard().text(), self.selected()
        try:
            grid = table_cells.grid_of(text)
        except InputError:
            grid = []
        if not grid or table_cells.is_whole_instance(self._model.table, grid):
            self.instance_pasted.emit(text)
            return
        if len(grid) == 1:
            grid *= len(rows)
        self._model.attempt(
            "paste", lambda table: table_cells.pasted(table, grid, rows[0], columns[0])
        )

    def event(self, event: QEvent) -> bool:
        is_override = event.type() == QEvent.Type.ShortcutOverride
        if is_override and isinstance(event, QKeyEvent) and self._is_for_table(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (_KEY.Key_Return, _KEY.Key_Enter)
        if event.matches(_COPY):
            self.copy()
        elif event.matches(_PASTE):
            self.paste()
        elif is_enter and self.state() != QTableView.State.EditingState:
            self.go_to(self.row, self.selected()[1][0])
            self.edit(self.currentIndex())
        elif _is_character(event) and not self._is_for_table(event):
            event.ignore()  # even while the window has no use for it
        else:
            super().keyPressEvent(event)

    def _is_for_table(self, event: QKeyEvent) -> bool:
        if event.key() in _ENTERING or event.matches(_COPY) or event.matches(_PASTE):
            return True
        types = _is_character(event) and event.text().isalnum()
        return self.selectionModel().hasSelection() and (types or event.key() in _MOVES)

    def _show_names(self) -> None:
        self.setColumnHidden(Column.NAME, not self._model.table.names_operations)

    def _dress(self) -> None:
        scale = self._theme.scale
        self.setFont(self._theme.font())
        for part in (self.horizontalHeader(), self.horizontalHeader().viewport()):
            part.setFont(self._theme.font(bold=True))  # under a style sheet, each keeps its own
        self.setIconSize(QSize(10, 10) * scale)
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(round(22 * scale))
        for column, width in enumerate(WIDTHS):
            self.setColumnWidth(column, round(width * scale))


def _is_character(event: QKeyEvent) -> bool:
    commands = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    return bool(event.text()) and event.text().isprintable() and not event.modifiers() & commands

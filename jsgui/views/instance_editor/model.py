"""The edited instance as a Qt table."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal

from jsgui.problem.errors import InputError
from jsgui.state.editing.instance_document import InstanceDocument
from jsgui.state.editing.instance_table import InstanceTable
from jsgui.state.editing.table_cells import Column, cell_text
from jsgui.views.common.table.model import ROOT, Index, Role
from jsgui.views.common.theme import Theme, job_color

HEADINGS = tuple(column.name.capitalize() for column in Column)
TIPS = (
    "The job's name. Type to rename the whole job.",
    "The operation's place in its job. Type another to move it there.",
    "Type a machine's name. A new name adds a machine.",
    "A whole or decimal number, 0 or more.",
    "The operation's own name, which follows the job's. With none, it goes by its step.",
)


def alignment(column: int) -> Qt.AlignmentFlag:
    flag = Qt.AlignmentFlag
    others: dict[int, Qt.AlignmentFlag] = {
        Column.STEP: flag.AlignHCenter,
        Column.DURATION: flag.AlignRight,
    }
    return others.get(column, flag.AlignLeft) | flag.AlignVCenter


class TableModel(QAbstractTableModel):
    refused = Signal(str)

    def __init__(self, document: InstanceDocument, theme: Theme) -> None:
        super().__init__(document)
        self._document, self._theme = document, theme
        self._show(document.table)
        document.changed.connect(self._follow)

    def attempt(self, words: str, edit: Callable[[InstanceTable], InstanceTable]) -> bool:
        """Make the edit, or say why not. `words` complete both "Undo …" and "Cannot …"."""
        try:
            self._document.edit(edit(self.table), words)
        except InputError as error:
            self.refused.emit(f"Cannot {words}: {error}.")
            return False
        return True

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(Column)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        answers: dict[int, Any] = {
            Role.DisplayRole: HEADINGS[section],
            Role.ToolTipRole: TIPS[section],
            Role.TextAlignmentRole: alignment(section),
        }
        return answers.get(role)

    def data(self, index: Index, role: int = 0) -> Any:
        row, column = index.row(), index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return cell_text(self.table, row, column)
        if role == Role.TextAlignmentRole:
            return alignment(column)
        if role == Role.DecorationRole and column == Column.JOB:
            return job_color(self.job_number(row))
        if role == Role.BackgroundRole and self.job_number(row) % 2:
            return self._theme.colors.panel
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        row, text, name = index.row(), str(value), self.table.operation_name(index.row())
        if text == cell_text(self.table, row, index.column()):
            return True
        job = self.table.rows[row].job
        edits: tuple[tuple[str, Callable[[InstanceTable], InstanceTable]], ...] = (
            (f"rename {job}", lambda table: table.with_job_renamed(job, text)),
            (f"move {name}", lambda table: table.with_step(row, text)),
            (f"change the machine of {name}", lambda table: table.with_machine(row, text)),
            (f"change the duration of {name}", lambda table: table.with_duration(row, text)),
            (f"rename {name}", lambda table: table.with_operation_renamed(row, text)),
        )
        return self.attempt(*edits[index.column()])

    def job_number(self, row: int) -> int:
        return self._job_numbers[self.table.rows[row].job]

    def _show(self, table: InstanceTable) -> None:
        self.table = table
        self._job_numbers = {job: number for number, job in enumerate(table.jobs)}

    def _follow(self) -> None:
        """Show the new table with no reset, which would lose the current cell and the scrolling."""
        table = self._document.table
        before, after = len(self.table.rows), len(table.rows)
        if table is self.table:
            return
        if after > before:
            self.beginInsertRows(ROOT, before, after - 1)
            self._show(table)
            self.endInsertRows()
        elif after < before:
            self.beginRemoveRows(ROOT, after, before - 1)
            self._show(table)
            self.endRemoveRows()
        else:
            self._show(table)
        self.dataChanged.emit(self.index(0, 0), self.index(after - 1, len(Column) - 1))

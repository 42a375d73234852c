"""The instance as it is being edited. The search sees edits only once they are applied."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from jsgui.problem.instance import Instance
from jsgui.state.editing.change import Change
from jsgui.state.editing.instance_table import InstanceTable

UNDO_LIMIT = 200  # each step keeps a whole table


class InstanceDocument(QObject):
    """Edits that another instance displaces stay `unsaved`, and undo returns to them."""

    changed = Signal()
    search_requested = Signal(object)  # the edited Instance
    displaced = Signal(str)  # the name of the instance with the edits

    def __init__(self, instance: Instance, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(UNDO_LIMIT)
        self.notes: tuple[str, ...] = ()  # how the instance was read
        self._instance = instance
        self.table = self.searched = InstanceTable.of(instance)
        self._safe = [self.table]  # those that are in a file, or were given up
        self._displaced: list[InstanceTable] = []

    @property
    def applied(self) -> bool:
        """Tell whether the other panels show this very instance."""
        return self.table == self.searched

    @property
    def unsaved(self) -> InstanceTable | None:
        return next(iter(self.all_unsaved), None)

    @property
    def all_unsaved(self) -> tuple[InstanceTable, ...]:
        displaced = (table for table in self._displaced if table is not self.table)
        return tuple(table for table in (self.table, *displaced) if table not in self._safe)

    def recover(self, tables: Sequence[InstanceTable]) -> None:
        """Take up the tables that an earlier start left unsaved."""
        self._safe = [table for table in self._safe if table not in tables]
        self._displaced += tables[1:]
        for table in reversed(tables):
            self.edit(table, f"restore the edits to {table.name}")
        self.changed.emit()

    def edit(self, table: InstanceTable, words: str) -> None:
        if table != self.table:
            self.undo_stack.push(Change(self.restore, self.table, table, words))

    def apply(self) -> None:
        """Start a new search of the edited instance."""
        instance = self.table.instance()
        self._instance, self.searched, self.notes = instance, self.table, ()
        self.search_requested.emit(instance)
        self.changed.emit()

    def mark_safe(self, table: InstanceTable) -> None:
        self._safe.append(table)
        self.changed.emit()

    def revert(self) -> None:
        self.edit(self.searched, "go back to the searched instance")

    def set_notes(self, notes: tuple[str, ...]) -> None:
        self.notes = notes
        self.changed.emit()

    def restore(self, table: InstanceTable) -> None:
        """Set the table without adding a step to undo."""
        self.table = table
        self.changed.emit()

    def follow(self, instance: Instance) -> None:
        """Take up the instance that the session has begun to search."""
        if instance is self._instance:
            return
        unsaved, self._instance, self.notes = self.unsaved, instance, ()
        self.searched = InstanceTable.of(self._instance)
        if unsaved is None:
            self._safe, self._displaced = [self.searched], []
            self.undo_stack.clear()
            self.restore(self.searched)
            return
        self._displaced.append(self.table)
        self.mark_safe(self.searched)
        self.edit(self.searched, f"open {self._instance.name}")
        self.displaced.emit(unsaved.name)

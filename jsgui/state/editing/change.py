"""One step of a document that can be undone."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtGui import QUndoCommand

Content = TypeVar("Content")


class Change(QUndoCommand, Generic[Content]):
    def __init__(
        self, restore: Callable[[Content], None], old: Content, new: Content, words: str
    ) -> None:
        super().__init__(words.replace("&", "&&"))  # a menu would take & for a mnemonic
        self._restore, self._old, self._new = restore, old, new

    def redo(self) -> None:
        self._restore(self._new)

    def undo(self) -> None:
        self._restore(self._old)

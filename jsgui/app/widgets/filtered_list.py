"""A list that narrows while one types in its search box."""

from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QTreeWidget, QTreeWidgetItem

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class FilteredList(QTreeWidget):
    """Its owner lays out `query`, from which the arrow keys move through the list."""

    narrowed = Signal(int)  # how many rows are left

    def __init__(self, headings: Sequence[str], matches: Callable[[str, str], bool]) -> None:
        """`matches` says whether the text of a row has a word of the query."""
        super().__init__()
        self._matches = matches
        self._rows: list[tuple[QTreeWidgetItem, str]] = []
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setHeaderLabels(list(headings))
        self.query = _SearchBox(self)
        self.query.textChanged.connect(self.narrow)

    def fill(self, rows: Iterable[Sequence[str]], padding: int) -> None:
        self._rows = [(QTreeWidgetItem(self, list(row)), _plain(" ".join(row))) for row in rows]
        for column in range(self.columnCount() - 1):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + padding)

    def narrow(self, query: str) -> None:
        words = _plain(query).split()
        for item, text in self._rows:
            item.setHidden(not all(self._matches(text, word) for word in words))
        shown = [item for item, _ in self._rows if not item.isHidden()]
        if shown:
            self.setCurrentItem(shown[0])
        self.narrowed.emit(len(shown))


class _SearchBox(QLineEdit):
    def __init__(self, rows: QTreeWidget) -> None:
        super().__init__()
        self._rows = rows

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _LIST_KEYS:
            QApplication.sendEvent(self._rows, event)
        else:
            super().keyPressEvent(event)


def _plain(text: str) -> str:
    return text.casefold().replace("×", "x")

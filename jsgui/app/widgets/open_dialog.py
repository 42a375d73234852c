"""A dialog that offers a list of things to open."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QVBoxLayout, QWidget

from jsgui.app.widgets.filtered_list import FilteredList

SEARCHABLE_FROM = 6  # options


class Option(NamedTuple):
    cells: tuple[str, ...]
    take: Callable[[], object]


class OpenDialog(QDialog):
    def __init__(
        self, parent: QWidget, question: str, headings: Sequence[str], options: Sequence[Option]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Choose what to open")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._options = options
        self.question = QLabel(question, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.table = FilteredList(headings, str.__contains__)
        self.table.setAccessibleName("Choices")
        self.table.fill((option.cells for option in options), padding=16)
        self.query = self.table.query
        self.query.setPlaceholderText("Search by name or size (10x10)")
        self.query.setAccessibleName("Search")
        self.table.itemDoubleClicked.connect(self.accept)
        button = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(button.Open | button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._open = buttons.button(button.Open)
        self.table.narrowed.connect(lambda count: self._open.setEnabled(count > 0))
        column = QVBoxLayout(self)
        for widget in (self.question, self.query, self.table, buttons):
            column.addWidget(widget)
        many = len(options) >= SEARCHABLE_FROM
        self.query.setVisible(many)
        (self.query if many else self.table).setFocus()
        self.resize(*((460, 460) if many else (860, 280)))
        self.table.narrow("")

    def accept(self) -> None:
        if self._open.isEnabled():
            option = self._options[self.table.currentIndex().row()]
            super().accept()
            option.take()

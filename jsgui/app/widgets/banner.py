"""A strip above the panels, for what must not be overlooked."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLabel,
    QMenu,
    QProgressBar,
    QPushButton,
    QSizePolicy,
)

MOST_BUTTONS = 2


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.label = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.progress = QProgressBar(maximum=100)
        self.progress.setAccessibleName("Progress")
        self.progress.setFixedWidth(240)
        self.row = row = QHBoxLayout(self)
        row.setContentsMargins(12, 6, 12, 6)
        row.addWidget(self.label, 1)
        row.addWidget(self.progress)
        self.offers: list[QPushButton] = []
        self.hide()

    def offer(self, offers: Sequence[tuple[str, Callable[[], object]]], heading: str) -> None:
        """Put a button for each offer after the text. Many go in a menu under `heading`."""
        for button in self.offers:
            button.hide()
            button.deleteLater()
        labelled = [(text.replace("&", "&&"), run) for text, run in offers]
        if len(offers) > MOST_BUTTONS:
            self.offers = [button := QPushButton(heading)]
            button.setMenu(menu := QMenu(button))
            for text, run in labelled:
                menu.addAction(text, run)
        else:
            self.offers = [QPushButton(text) for text, _ in labelled]
            for button, (_, run) in zip(self.offers, labelled, strict=True):
                button.clicked.connect(lambda _=False, run=run: run())
        for place, button in enumerate(self.offers, 1):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            self.row.insertWidget(place, button)

    def say(self, text: str, share: float | None = None) -> None:
        self.label.setText(text)
        self.progress.setVisible(share is not None)
        self.progress.setValue(round(100 * (share or 0)))
        self.show()

"""A passing message that floats over the panels, so that no status bar takes their room."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

MARGIN, WIDEST = 10, 760  # pixels


class Notice(QLabel):
    def __init__(self, over: QWidget) -> None:
        super().__init__(over.window())
        self._over = over
        self.setObjectName("notice")
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def say(self, text: str) -> None:
        """No text hides it."""
        room = min(WIDEST, self.window().width() - 2 * MARGIN)
        self.setText(text)
        self.setWordWrap(False)
        width = min(self.sizeHint().width(), room)
        self.setWordWrap(width == room)
        self.resize(width, max(self.heightForWidth(width), 0) or self.sizeHint().height())
        top = self._over.mapTo(self.window(), self._over.rect().topLeft()).y()
        self.move((self.window().width() - width) // 2, top + 3 * MARGIN)
        self.setVisible(bool(text))
        self.raise_()

"""The page on screen. It says what a link asks, and knows the side buttons of a mouse."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QTextBrowser, QToolTip

SIDE_BUTTONS = {Qt.MouseButton.BackButton: False, Qt.MouseButton.ForwardButton: True}


class Browser(QTextBrowser):
    travelled = Signal(bool)  # by a side button of the mouse; True for forward

    def __init__(self, tip_for: Callable[[str], str]) -> None:
        """`tip_for` turns a link's address into plain text."""
        super().__init__()
        self._tip_for = tip_for
        self.setOpenLinks(False)
        self.setAccessibleName("Why")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QTextBrowser.Shape.NoFrame)

    def scroll_to(self, offset: int) -> None:
        self.document().size()  # lays all of it out, so that the bar has its range
        self.verticalScrollBar().setValue(offset)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in SIDE_BUTTONS:
            self.travelled.emit(SIDE_BUTTONS[event.button()])
        else:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """A quick second click is the next step of a chain, and selects no word."""
        self.mousePressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:  # Qt lets go of a link only at a move within the page
            away, none = QPointF(-100, -100), Qt.MouseButton.NoButton
            plain = Qt.KeyboardModifier.NoModifier
            self.mouseMoveEvent(QMouseEvent(QEvent.Type.MouseMove, away, away, none, none, plain))
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            tip = escape(self._tip_for(self.anchorAt(event.pos())))
            QToolTip.showText(event.globalPos() if tip else QPoint(), tip and f"<qt>{tip}", self)
            return True
        return super().viewportEvent(event)

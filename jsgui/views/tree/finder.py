"""The box that finds a node by its number, move, depth or bound."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QLineEdit

from jsgui.problem.errors import InputError
from jsgui.state.tree.finding import EXAMPLES, find_nodes
from jsgui.views.tree.canvas import TreeCanvas

WIDTH = 130


class Finder(QLineEdit):
    def __init__(self, canvas: TreeCanvas) -> None:
        super().__init__(placeholderText="Find…")
        self._canvas = canvas
        self.setFixedWidth(WIDTH)
        self.setAccessibleName("Find node")
        self.setToolTip(f"Type {EXAMPLES}; then press Enter (Ctrl+F)")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.hide()
        self.returnPressed.connect(self._find)

    def begin(self) -> None:
        """Take the keyboard, even from behind another tab or in a closed dock."""
        holder = self.parentWidget()
        while holder is not None and not holder.isWindow():
            if isinstance(holder, QDockWidget):
                holder.show()
                holder.raise_()
            holder = holder.parentWidget()
        self.show()
        self.setFocus()
        self.selectAll()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._canvas.say("Find a number, J3.4, M3 front, depth 5 or cycle.")
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._canvas.say("")
        if event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.ActiveWindowFocusReason,
        ):
            self.hide()
        super().focusOutEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            # Accepting it also keeps the window's Esc from stopping the search.
            event.accept()
            if event.type() == QEvent.Type.KeyPress:
                self._leave()
            return True
        return super().event(event)

    def _find(self) -> None:
        """Enter goes on to the next match, and Shift+Enter back."""
        canvas, session = self._canvas, self._canvas.session
        try:
            found = find_nodes(session.moment, self.text())
        except InputError as error:
            canvas.say(str(error))
            return
        index = 0
        if session.pinned and session.node in found:
            backwards = QApplication.keyboardModifiers() & Qt.KeyboardModifier.ShiftModifier
            index = (int(found.searchsorted(session.node)) + (-1 if backwards else 1)) % len(found)
        session.select(int(found[index]))
        canvas.follow(True)
        if len(found) == 1:
            self._leave()
        else:
            canvas.say(
                f"Match {index + 1:,} of {len(found):,}. Enter goes to the next, Esc leaves."
            )

    def _leave(self) -> None:
        self.clear()
        self._canvas.setFocus()

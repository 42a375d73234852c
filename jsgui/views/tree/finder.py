"""The box that finds a node by its number."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDockWidget, QLineEdit

from jsgui.views.tree.canvas import TreeCanvas

MOST_DIGITS = 18


class Finder(QLineEdit):
    def __init__(self, canvas: TreeCanvas) -> None:
        super().__init__(placeholderText="Find node")
        self._canvas = canvas
        self.setMaximumWidth(100)
        self.setAccessibleName("Find node")
        self.setToolTip("Type a node's number and press Enter (Ctrl+F)")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.returnPressed.connect(self._find)

    def begin(self) -> None:
        """Take the keyboard, even from behind another tab or in a closed dock."""
        holder = self.parentWidget()
        while holder is not None and not holder.isWindow():
            if isinstance(holder, QDockWidget):
                holder.show()
                holder.raise_()
            elif holder is self.parentWidget():
                holder.show()
            holder = holder.parentWidget()
        self.setFocus()
        self.selectAll()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            # Accepting it also keeps the window's Esc from stopping the search.
            event.accept()
            if event.type() == QEvent.Type.KeyPress:
                self._leave()
            return True
        return super().event(event)

    def _find(self) -> None:
        canvas, text = self._canvas, self.text().strip().lstrip("#").replace(",", "")
        last = canvas.session.moment.node_count - 1
        if not text.isdecimal() or len(text) > MOST_DIGITS:
            canvas.say(f"Type a node's number, from 0 to {last:,}.")
        elif int(text) > last:
            canvas.say(f"There is no node {text} at this step: the last is {last:,}.")
        else:
            canvas.session.select(int(text))
            canvas.follow(True)
            self._leave()

    def _leave(self) -> None:
        self.clear()
        self._canvas.setFocus()

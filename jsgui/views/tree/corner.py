"""Controls that lie over the top right corner of a widget."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QHBoxLayout, QWidget


class Corner(QWidget):
    """It is a sibling of the widget and not a child, so the widget's keys leave it alone."""

    def __init__(self, below: QWidget, *controls: QWidget) -> None:
        super().__init__(below.parentWidget())
        self._below = below
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSizeConstraint(QHBoxLayout.SizeConstraint.SetFixedSize)
        for control in controls:
            row.addWidget(control)
        below.installEventFilter(self)
        self.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move):
            box = self._below.geometry()
            self.move(box.right() - self.width() - 10, box.top() + 2)
        return False

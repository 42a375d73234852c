"""The windows and the pairs of one machine: side by side if there is room, or else one of them."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from jsgui.views.common.canvas import Canvas

ROOM_FOR_BOTH = 800  # pixels
PAIRS_SHARE = 0.42  # of the width, at most


class MachineBody(QWidget):
    arranged = Signal()

    def __init__(self, windows: Canvas, pairs: Canvas) -> None:
        super().__init__()
        self._windows, self._pairs = windows, pairs
        self.wanted = [windows, pairs]  # the first is the one for a narrow panel
        for part in self.wanted:
            part.setParent(self)
        self.setMinimumSize(windows.minimumSize())
        windows.theme.changed.connect(self.arrange)

    @property
    def shown(self) -> list[Canvas]:
        has_room = self.width() >= ROOM_FOR_BOTH * self._windows.theme.scale
        return self.wanted if has_room else self.wanted[:1]

    def toggle(self, part: Canvas) -> None:
        """The last part on show stays."""
        others = [each for each in self.wanted if each is not part]
        if part not in self.shown:
            self.want([part, *others])
        else:
            self.want(others if len(self.shown) > 1 else self.wanted)

    def want(self, parts: list[Canvas]) -> None:
        self.wanted = parts
        self.arrange()

    def arrange(self) -> None:
        shown, width, height = self.shown, self.width(), self.height()
        border = width if self._windows in shown else 0
        if len(shown) > 1:
            border -= round(min(PAIRS_SHARE * width, 1.7 * height))
        self.setFocusProxy(shown[0])
        for part, left, right in (self._windows, 0, border), (self._pairs, border, width):
            if part in shown:
                part.setGeometry(left, 0, right - left, height)
            part.setVisible(part in shown)
        self.arranged.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.arrange()

"""At full speed, the lower levels of the tree change faster than their labels can be read."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from jsgui.state.session.session import Session

LEAP = 8  # steps from one picture to the next
STEADY_LEVELS = 3
SETTLE_MS = 150


class Blur:
    def __init__(self, canvas: QWidget, step: int) -> None:
        self._step = step
        self._settling = QTimer(canvas, singleShot=True, interval=SETTLE_MS)
        self._settling.timeout.connect(canvas.update)

    @property
    def deepest(self) -> int | None:
        """Deeper levels get no labels. None means that all do."""
        return STEADY_LEVELS if self._settling.isActive() else None

    def follow(self, session: Session) -> None:
        before, self._step = self._step, session.cursor.step
        if not session.full_speed:
            self._settling.stop()
        elif abs(self._step - before) >= LEAP:
            self._settling.start()

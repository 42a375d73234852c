"""Spreads costly repaints over several frames while the cursor moves at full speed."""

import time
from collections.abc import Callable
from typing import Protocol

from PySide6.QtCore import QObject, Qt, QTimer
from shiboken6 import isValid

LONGEST_WAIT_MS = 40  # if the cursor stands still for so long, the next turn comes anyway
OWN_FRAME_MS = 1  # after a move, so that its frame is on screen before the costly repaint
REST_SECONDS = 0.2  # after its turn: nobody reads faster, and painting slows the search


class View(Protocol):
    def isVisible(self) -> bool: ...


class RepaintQueue(QObject):
    """At full speed, each move of the cursor repaints the one view that has waited longest."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._full_speed = False
        self._waiting: dict[View, Callable[[], None]] = {}
        self._preparations: dict[View, Callable[[], None] | None] = {}  # None once it is made
        self._followers: dict[View, Callable[[], None]] = {}
        self._rested_at: dict[int, float] = {}  # by the view's id
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._give_turn)

    def ask(
        self, view: View, repaint: Callable[[], None], prepare: Callable[[], None] | None = None
    ) -> None:
        """Call `repaint` at once or, at full speed, in the view's turn.

        At full speed `prepare` gets a turn of its own first, for work too long for one frame.
        """
        if not (self._full_speed and view.isVisible()):
            repaint()
            return
        self._waiting[view] = repaint
        self._preparations.setdefault(view, prepare)
        if not self._timer.isActive():
            self._timer.start(LONGEST_WAIT_MS)

    def ask_often(self, view: View, repaint: Callable[[], None]) -> None:
        """Repaint at every move, except those moves of a drag that repaint another view."""
        if self._full_speed:
            self._followers[view] = repaint
            if not self._timer.isActive():
                self._timer.start(LONGEST_WAIT_MS)
        else:
            repaint()

    def set_full_speed(self, full_speed: bool) -> None:
        self._full_speed = full_speed

    def note_move(self, on_timer: bool = False) -> None:
        """Give out the turns of a move. A timer, unlike a drag, leaves time between moves."""
        if self._full_speed and on_timer:
            self._follow()
            self._timer.start(OWN_FRAME_MS)
        else:
            self._give_turn()
        while (self._waiting or self._followers) and not self._full_speed:
            self._give_turn()

    def _follow(self) -> None:
        while self._followers:
            view, repaint = self._followers.popitem()
            if isValid(view):
                repaint()

    def _give_turn(self) -> None:
        now = time.perf_counter()
        due = (
            v for v in self._waiting if not self._full_speed or now >= self._rested_at.get(id(v), 0)
        )
        if (view := next(due, None)) is None:
            self._follow()
        elif (prepare := self._preparations.pop(view)) and self._full_speed and isValid(view):
            self._preparations[view] = None
            prepare()
        else:
            repaint, self._rested_at[id(view)] = self._waiting.pop(view), now + REST_SECONDS
            if isValid(view):
                repaint()
        if self._waiting or self._followers:
            self._timer.start(LONGEST_WAIT_MS)
        else:
            self._timer.stop()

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
    """Each move of a full_speed cursor repaints one of the views that wait, the earliest first."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._hurried = False
        self._waiting: dict[View, Callable[[], None]] = {}
        self._preparations: dict[View, Callable[[], None] | None] = {}  # None once it is made
        self._followers: dict[View, Callable[[], None]] = {}
        self._rested_at: dict[int, float] = {}  # by the view's id
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._give_turn)

    def ask(
        self, view: View, repaint: Callable[[], None], prepare: Callable[[], None] | None = None
    ) -> None:
        """`repaint` is called at once, unless the cursor is full_speed.

        Only in a hurry, `prepare` has the turn before it: for work that is too much for one frame.
        """
        if not (self._hurried and view.isVisible()):
            repaint()
            return
        self._waiting[view] = repaint
        self._preparations.setdefault(view, prepare)
        if not self._timer.isActive():
            self._timer.start(LONGEST_WAIT_MS)

    def ask_often(self, view: View, repaint: Callable[[], None]) -> None:
        """For a view that follows every move. In a drag it skips those that another view has."""
        if self._hurried:
            self._followers[view] = repaint
            if not self._timer.isActive():
                self._timer.start(LONGEST_WAIT_MS)
        else:
            repaint()

    def set_full_speed(self, full_speed: bool) -> None:
        self._hurried = full_speed

    def note_move(self, on_timer: bool = False) -> None:
        """Once all views have heard of it. Unlike a drag's, `on_timer` moves have time between."""
        if self._hurried and on_timer:
            self._follow()
            self._timer.start(OWN_FRAME_MS)
        else:
            self._give_turn()
        while (self._waiting or self._followers) and not self._hurried:
            self._give_turn()

    def _follow(self) -> None:
        while self._followers:
            view, repaint = self._followers.popitem()
            if isValid(view):
                repaint()

    def _give_turn(self) -> None:
        now = time.perf_counter()
        due = (
            v for v in self._waiting if not self._hurried or now >= self._rested_at.get(id(v), 0)
        )
        if (view := next(due, None)) is None:
            self._follow()
        elif (prepare := self._preparations.pop(view)) and self._hurried and isValid(view):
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

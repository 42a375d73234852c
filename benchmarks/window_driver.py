"""Works a real window with keys and the mouse, and notes when it paints."""

import math
import time
from collections.abc import Callable, Iterable
from itertools import pairwise

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from jsgui.app.assembly import AppWindow
from jsgui.solver.settings import Settings
from jsgui.views.search_map.panel import SearchMapPanel

MOUSE_MS = 8  # a common mouse reports 125 times a second
STILL_SECONDS = 0.4  # longer than any timer of the window
WAIT_SECONDS = 120

now = time.perf_counter


class Frames(QObject):
    """A frame is over when the window has painted all that was due, and sent it to the display."""

    def __init__(self, window: QWidget, bodies: Iterable[QWidget]) -> None:
        super().__init__(window)
        self.ends: list[float] = []
        self.painted: list[set[QObject]] = []  # the panels' bodies, frame by frame
        self._window = window
        self._bodies: set[QObject] = set()
        window.installEventFilter(self)
        for body in bodies:
            body.installEventFilter(self)

    def gaps(self, body: QWidget | None, since: float) -> list[float]:
        """Between the frames that painted `body` (None: anything), and from the last until now."""
        frames = zip(self.ends, self.painted, strict=True)
        ends = [end for end, bodies in frames if end > since and (body is None or body in bodies)]
        return [later - earlier for earlier, later in pairwise([*(ends or [since]), now()])]

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is self._window and event.type() == QEvent.Type.UpdateRequest:
            self._bodies = set()
            watched.event(event)
            self.ends.append(now())
            self.painted.append(self._bodies)
            return True
        if event.type() == QEvent.Type.Paint:
            self._bodies.add(watched)
        return False


class Driver:
    def __init__(self, window: AppWindow) -> None:
        self.window, self.session, self.playback = window, window.session, window.playback
        self.map = window.workspace.panel(SearchMapPanel)
        bodies = {panel.body for panel in window.workspace.panels.values()}
        self.frames = Frames(window, bodies | {self.map.canvas, self.map.scrubber})
        self._searched_at = 0.0
        self.session.record_changed.connect(self._note_search)

    def body(self, panel: str) -> QWidget:
        return self.window.workspace.panels[panel].body

    def wait_until(self, done: Callable[[], bool], every_ms: int = 4) -> None:
        loop, deadline = QEventLoop(), now() + WAIT_SECONDS
        timer = QTimer(interval=every_ms, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(lambda: loop.quit() if done() or now() > deadline else None)
        timer.start()
        loop.exec()
        timer.stop()
        if now() > deadline:
            raise TimeoutError(f"the window did not get there in {WAIT_SECONDS} s")

    def wait(self, seconds: float) -> None:
        end = now() + seconds
        self.wait_until(lambda: now() >= end)

    def wait_until_still(self) -> float:
        """Gives the time of the last frame, or of the last news from the search if later."""
        began = now()

        def latest() -> float:
            return max(began, self._searched_at, *self.frames.ends[-1:])

        self.wait_until(lambda: now() > latest() + STILL_SECONDS, every_ms=20)
        return latest()

    def search(self, enough: Callable[[], bool], panel: str | None = "tree") -> list[float]:
        """Run at full speed, and leave it running. Gives the gaps between frames of the panel."""
        began = now()
        self.playback.run_to_end()
        self.wait_until(lambda: enough() or not self.playback.busy, every_ms=20)
        return self.frames.gaps(self.body(panel) if panel else None, began)

    def race(self, a: Settings, b: Settings, nodes: int) -> list[float]:
        """Until a side in Compare has so many nodes. Gives the gaps between frames of a tree."""
        window = self.window.comparing.open(self.session.instance, a, b)
        frames, sessions = Frames(window, [window.sides[0].tree.body]), window.comparison.sessions
        try:
            self.wait(STILL_SECONDS)
            window.race.run_to_end()
            self.wait_until(lambda: sessions[0].full_speed or not window.race.busy)
            began = now()  # until then it shows nothing, in case it is soon over
            self.wait_until(
                lambda: (
                    max(each.moment.node_count for each in sessions) >= nodes
                    or not window.race.busy
                ),
                every_ms=20,
            )
            return frames.gaps(window.sides[0].tree.body, began)
        finally:
            window.close()

    def pause(self, after: float) -> float:
        """Counted from when the key is due, as a busy window hears of it late."""
        due = now() + after
        self.wait_until(lambda: now() >= due, every_ms=1)
        self.playback.pause()
        return self.wait_until_still() - due

    def select(self, node: int) -> float:
        """Until the end of the first frame that has the node's replay."""
        began, shown_at, session = now(), math.inf, self.session

        def note() -> None:
            nonlocal shown_at
            if session.subject and session.subject.node == node:
                shown_at = min(shown_at, now())

        session.subject_changed.connect(note)
        session.select(node)
        note()
        self.window.workspace.visible[0].body.update()  # in case it was selected already
        self.wait_until(lambda: self.frames.ends[-1] > shown_at, every_ms=1)
        session.subject_changed.disconnect(note)
        return next(end for end in self.frames.ends if end > shown_at) - began

    def drag(self, panel: str, way: Callable[[float], QPointF], seconds: float) -> list[float]:
        """`way` gives the pointer's place by the second, as shares of the panel's size."""
        body, began = self.body(panel), now()

        def send(kind: QEvent.Type, button: Qt.MouseButton, held: Qt.MouseButton) -> None:
            share = way(now() - began)
            at = QPointF(share.x() * body.width(), share.y() * body.height())
            keys = Qt.KeyboardModifier.NoModifier
            QCoreApplication.sendEvent(
                body, QMouseEvent(kind, at, body.mapToGlobal(at), button, held, keys)
            )

        def move() -> bool:
            send(QEvent.Type.MouseMove, none, left)
            return now() > began + seconds

        left, none = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
        send(QEvent.Type.MouseButtonPress, left, left)
        self.wait_until(move, MOUSE_MS)
        gaps = self.frames.gaps(body, began)
        send(QEvent.Type.MouseButtonRelease, left, none)
        if not self.playback.busy:
            self.wait_until_still()
        return gaps

    def pan(self, seconds: float) -> list[float]:
        """The tree, in circles."""
        return self.drag(
            "tree",
            lambda t: QPointF(0.45 + 0.3 * math.sin(4 * t), 0.45 + 0.3 * math.cos(4 * t)),
            seconds,
        )

    def scrub(self, seconds: float) -> list[float]:
        """The cursor, to and fro at an even pace, one way in a second and a half."""
        first, last = 0.1, 0.78
        if self.map.folded:
            scrubber, steps = self.map.scrubber, self.session.record.last_step
            first, last = (scrubber.x_of(step) / scrubber.width() for step in (0, steps))
        return self.drag(
            "timeline",
            lambda t: QPointF(first + (last - first) * abs(t / 1.5 % 2 - 1), 0.5),
            seconds,
        )

    def pan_map(self, seconds: float) -> list[float]:
        """The large map, to and fro, with an eighth of the search in view."""
        body = self.body("timeline")
        body.zoom(8, QPointF(body.rect().center()))
        self.wait_until_still()
        return self.drag("timeline", lambda t: QPointF(0.45 + 0.3 * math.sin(4 * t), 0.5), seconds)

    def _note_search(self) -> None:
        self._searched_at = now()

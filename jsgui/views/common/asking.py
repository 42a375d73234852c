"""A click on a head, a tail or an arc asks why. This finds it, and shows that it can be clicked."""

import math
import time
from collections.abc import Callable, Iterable
from html import escape
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath
from PySide6.QtWidgets import QApplication

from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.facts import Fact, Order
from jsgui.state.subject.subject import Subject
from jsgui.state.why.questions import question_at
from jsgui.views.common.canvas import Canvas

REACH = 4  # pixels beside a line


class Spot(NamedTuple):
    fact: Fact
    shape: QRectF | QPainterPath


def box_at(boxes: Iterable[tuple[Fact, QRectF]], at: QPointF) -> Spot | None:
    return next((Spot(fact, box) for fact, box in boxes if box.contains(at)), None)


def arc_at(
    lines: Iterable[tuple[tuple[int, int], QPainterPath]], at: QPointF, scale: float
) -> Spot | None:
    """Find the nearest arc within reach. Of lines that run together, the first is taken."""
    nearest, reach = None, REACH * scale
    for arc, line in lines:
        is_near = line.controlPointRect().adjusted(-reach, -reach, reach, reach).contains(at)
        if is_near and (distance := _distance(line, at)) < reach:
            nearest, reach = Spot(Order(*arc), line), distance - 0.25
    return nearest


def _distance(line: QPainterPath, at: QPointF) -> float:
    least = math.inf
    for polygon in line.toSubpathPolygons():
        for start, end in pairwise(polygon.toList()):
            along, offset = end - start, at - start
            share = QPointF.dotProduct(offset, along) / (QPointF.dotProduct(along, along) or 1)
            aside = offset - along * min(max(share, 0), 1)
            least = min(least, math.hypot(aside.x(), aside.y()))
    return least


class Pointer:
    """The pointer lights up what can be asked about, and asks on a click."""

    def __init__(
        self, canvas: Canvas, viewer: Viewer, spot_at: Callable[[QPointF], Spot | None]
    ) -> None:
        self._canvas, self._viewer, self._spot_at = canvas, viewer, spot_at
        self._over: tuple[Spot, Subject | None] | None = None
        self._asked_at = -math.inf

    @property
    def has_just_asked(self) -> bool:
        """A double click just after a question is the same click, on a changed picture."""
        return time.monotonic() - self._asked_at < QApplication.doubleClickInterval() / 1000

    def move_to(self, at: QPointF | None) -> Spot | None:
        spot = None if at is None else self._find(at)
        if spot is None:
            self._canvas.unsetCursor()
        else:
            self._canvas.setCursor(Qt.CursorShape.PointingHandCursor)
        if (over := (spot, self._viewer.subject) if spot else None) != self._over:
            self._over = over
            self._canvas.update()
        return spot

    def let_go(self) -> None:
        """Forget what is lit, since the picture is about to move under the pointer."""
        self._over = None

    def ask(self, at: QPointF) -> bool:
        """Ask about what is at the point, and tell whether anything was there."""
        if (spot := self._find(at)) is None:
            return False
        self._asked_at, self._over = time.monotonic(), None
        self._viewer.focus.hover(None)
        self._viewer.ask(spot.fact)
        return True

    def tooltip(self, at: QPointF) -> str:
        spot, subject = self._find(at), self._viewer.subject
        if spot is None or subject is None:
            return ""
        return f"<nobr><b>{escape(question_at(subject, spot.fact))}</b></nobr><br>Click to see."

    def draw(self, painter: QPainter, subject: Subject | None) -> None:
        """Draw the glow, if the picture under it shows that subject."""
        if self._over is None or self._over[1] is not subject:
            return
        shape, theme = self._over[0].shape, self._canvas.theme
        glow = QColor(theme.colors.accent)
        glow.setAlphaF(0.35)
        if isinstance(shape, QRectF):
            painter.fillRect(shape, glow)
        else:
            painter.strokePath(shape, theme.pen(glow, 7))

    def _find(self, at: QPointF) -> Spot | None:
        return self._spot_at(at) if self._viewer.can_ask else None

"""The base of every drawn view."""

import math
import re

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QHelpEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from jsgui.views.common.theme import Theme
from jsgui.views.common.trackpad import NOTCH, PIXELS_PER_NOTCH, Trackpad

ZOOM_PER_NOTCH = 1.25
ADVICE = ("Press", "Step", "Click", "Pause", "Select")


def show_tooltip(widget: QWidget, event: QHelpEvent, text: str) -> None:
    """Empty text hides the tooltip."""
    QToolTip.showText(event.globalPos() if text else QPoint(), text and f"<qt>{text}", widget)


class Canvas(QWidget):
    """A canvas draws in pixels, and turns mouse and trackpad into pan, zoom, hover and click.

    `draw` takes any painter, so the same code makes the screen, a PNG, an SVG and a PDF.
    """

    maximise_requested = Signal()

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__()
        self.theme = theme
        self.is_figure = False  # it is being exported: no hint, hover or control is drawn
        self.stands_alone = False  # and without the rest of the window
        self._pressed_at: QPointF | None = None
        self._dragging = False
        self._trackpad = Trackpad()
        self.setAccessibleName(name)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(160, 80)
        theme.changed.connect(self.update)

    # What a view fills in

    def draw(self, painter: QPainter) -> None:
        raise NotImplementedError

    def fit(self) -> None:
        """Show everything."""

    def pan(self, by: QPointF) -> None:
        """The pointer dragged the picture this far."""

    def zoom(self, factor: float, around: QPointF) -> None:
        """The wheel turned, or two fingers pinched."""

    def hover(self, at: QPointF | None) -> None:
        """The pointer has moved. `at` is None when it leaves."""

    def click(self, at: QPointF) -> None:
        """The button was pressed and released with no drag between."""

    def double_click(self, at: QPointF) -> None:
        self.maximise_requested.emit()

    def tooltip(self, at: QPointF) -> str:
        """Give rich text, in which names must be escaped, or an empty text for no tooltip."""
        return ""

    # What it gets

    def paint(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), self.theme.colors.background)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.theme.font())
        self.draw(painter)

    def paint_as_figure(self, painter: QPainter) -> None:
        self.is_figure = self.stands_alone = True
        try:
            self.paint(painter)
        finally:
            self.is_figure = self.stands_alone = False

    def draw_hint(self, painter: QPainter, text: str) -> None:
        """Say what to do, in a view with nothing to show."""
        if self.is_figure:  # it says what is missing, but not which key to press
            text = " ".join(s for s in re.split(r"(?<=\.) ", text) if not s.startswith(ADVICE))
        painter.setPen(self.theme.colors.muted)
        painter.setFont(self.theme.font(14))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(QRectF(self.rect()).adjusted(24, 8, -24, -8), flags, text)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at, self._dragging = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            self.hover(event.position())
            return
        by = event.position() - self._pressed_at
        if self._dragging or by.manhattanLength() >= QApplication.startDragDistance():
            self._pressed_at, self._dragging = event.position(), True
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self.pan(by)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed_at is not None and not self._dragging
        self._pressed_at, self._dragging = None, False
        self.unsetCursor()
        if clicked:
            self.click(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.double_click(event.position())

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = QPointF(event.angleDelta()) / NOTCH
        if notches.y():
            self.zoom(ZOOM_PER_NOTCH ** notches.y(), event.position())
        elif notches.x():
            self.pan(QPointF(PIXELS_PER_NOTCH * notches.x(), 0))

    def leaveEvent(self, event: QEvent) -> None:
        self.hover(None)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            show_tooltip(self, event, self.tooltip(QPointF(event.pos())))
            return True
        if isinstance(event, QWheelEvent) and (by := self._trackpad.swipe(event)) is not None:
            self._swipe(by, event)
            return True
        if isinstance(event, QNativeGestureEvent):
            self._gesture(event)
            return True
        return super().event(event)

    def _swipe(self, by: QPointF, event: QWheelEvent) -> None:
        """On Windows, a pinch arrives as a swipe with Ctrl."""
        event.accept()
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            if not by.isNull():
                self.pan(by)
        elif by.y():
            self.zoom(ZOOM_PER_NOTCH ** (by.y() / PIXELS_PER_NOTCH), event.position())

    def _gesture(self, event: QNativeGestureEvent) -> None:
        event.accept()
        if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture and event.value():
            self.zoom(math.exp(event.value()), self.mapFromGlobal(event.globalPosition()))
        elif event.gestureType() == Qt.NativeGestureType.SmartZoomNativeGesture:
            self.fit()

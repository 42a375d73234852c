"""How a trackpad's swipe is told from a turn of the wheel. Qt gives both as wheel events."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication, QInputDevice, QWheelEvent

NOTCH = 120
PIXELS_PER_NOTCH = 60
SWIPE_GAP_MS = 300  # between two events of one swipe


class Trackpad:
    def __init__(self) -> None:
        self._swiped_at: int | None = None

    def swipe(self, event: QWheelEvent) -> QPointF | None:
        """Give how many pixels the fingers moved the picture, or None for a wheel."""
        angle, platform = event.angleDelta(), QGuiApplication.platformName()
        if event.phase() != Qt.ScrollPhase.NoScrollPhase:  # macOS and Wayland
            pixels = event.pixelDelta()
            return QPointF(angle) / NOTCH * PIXELS_PER_NOTCH if pixels.isNull() else QPointF(pixels)
        is_pad = event.deviceType() == QInputDevice.DeviceType.TouchPad
        # Windows does not name the device, but a wheel there turns by whole notches.
        in_parts = bool(angle.x() % NOTCH or angle.y() % NOTCH) or self._goes_on(event)
        if not {"xcb": is_pad, "windows": in_parts}.get(platform):
            return None
        self._swiped_at = event.timestamp()
        return QPointF(angle) / NOTCH * PIXELS_PER_NOTCH

    def _goes_on(self, event: QWheelEvent) -> bool:
        return self._swiped_at is not None and event.timestamp() - self._swiped_at < SWIPE_GAP_MS

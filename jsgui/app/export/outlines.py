"""An icon is a letter of a font that a drawing's reader lacks, so it is exported as a shape."""

from PySide6.QtCore import QRect
from PySide6.QtGui import (
    QBrush,
    QIcon,
    QImage,
    QPaintDevice,
    QPaintEngine,
    QPaintEngineState,
    QPainter,
    QPainterPath,
)


def draw_outline(painter: QPainter, icon: QIcon, place: QRect, mode: QIcon.Mode) -> None:
    device = _Device()
    with QPainter(device) as recorder:
        icon.paint(recorder, place, mode=mode)
    for path, brush in device.engine.shapes:
        painter.fillPath(path, brush)


class _Engine(QPaintEngine):
    """Qt hands text as paths to an engine that does not draw text itself."""

    def __init__(self) -> None:
        super().__init__(QPaintEngine.PaintEngineFeature.AllFeatures)
        self.shapes: list[tuple[QPainterPath, QBrush]] = []

    def drawPath(self, path: QPainterPath) -> None:
        painter = self.painter()
        self.shapes.append((painter.transform().map(path), QBrush(painter.brush())))

    def begin(self, device: QPaintDevice) -> bool:
        return True

    def end(self) -> bool:
        return True

    def updateState(self, state: QPaintEngineState) -> None:
        pass

    def type(self) -> QPaintEngine.Type:
        return QPaintEngine.Type.User


class _Device(QImage):
    def __init__(self) -> None:
        super().__init__(1, 1, QImage.Format.Format_ARGB32_Premultiplied)
        self.engine = _Engine()

    def paintEngine(self) -> QPaintEngine:
        return self.engine

"""In a family of several lines, a pale plate joins a node to the name that stands below it."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from jsgui.views.common.theme import Theme
from jsgui.views.tree.painting.lettering import Label
from jsgui.views.tree.painting.scene import Scene

OPACITY = 0.17


def plate_of(scene: Scene, name: Label) -> QPainterPath:
    size, at = scene.size, scene.point(name.place)
    width, top = scene.column_width(name.place) + 3 * size, at.y() - scene.radius - 2 * size
    spare = 0 if name.words.is_tag else 1.5 * size
    box = name.box.adjusted(-spare, -size, spare, size)
    column, foot = QPainterPath(), QPainterPath()
    column.addRoundedRect(
        QRectF(at.x() - width / 2, top, width, box.bottom() - top), 3 * size, 3 * size
    )
    foot.addRoundedRect(box, 3 * size, 3 * size)
    return column.subtracted(foot) if name.words.is_tag else column.united(foot)


def draw_plates(painter: QPainter, theme: Theme, scene: Scene, labels: list[Label]) -> None:
    layout = scene.layout
    for label in labels:
        if label.words.is_name and not (layout.is_tidy or layout.beside[label.place]):
            color = QColor(getattr(theme.colors, label.words.color))
            color.setAlphaF(OPACITY)
            painter.fillPath(plate_of(scene, label), color)

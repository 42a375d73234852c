"""How each kind of arc looks. Kinds differ in dash, weight and arrowhead, not only in colour."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from jsgui.views.common.theme import Theme, blend
from jsgui.views.graph.routes import Route
from jsgui.views.graph.scene import Kind


@dataclass(frozen=True)
class Stroke:
    color: str  # its name in the theme
    width: float
    dashes: tuple[float, ...]  # in line widths
    head: Literal["none", "filled", "hollow", "chevrons"]
    head_length: float = 0
    fade: float = 0  # the share of the way to the background


STROKES = {
    Kind.OPEN: Stroke("faint", 1, (2, 3), "none"),
    Kind.JOB: Stroke("faint", 1, (), "filled", 6),
    Kind.EARLIER: Stroke("muted", 1, (), "filled", 7, fade=0.25),
    Kind.NEXT: Stroke("text", 1.5, (), "filled", 8, fade=0.15),
    Kind.CRITICAL_JOB: Stroke("critical", 1, (), "filled", 8, fade=0.1),
    Kind.FOCUSED_JOB: Stroke("accent", 1.6, (), "filled", 8),
    Kind.DEDUCED: Stroke("deduced", 1.5, (), "chevrons", 6),
    Kind.INHERITED: Stroke("inherited", 1.8, (4, 2), "hollow", 8),
    Kind.MOVE: Stroke("move", 2.8, (), "filled", 10),
    Kind.WANTED: Stroke("move", 2.6, (1, 1), "hollow", 9),
    Kind.SUPPOSED: Stroke("spotlight", 2.6, (2.5, 1.2), "filled", 10),
    Kind.EVIDENCE: Stroke("spotlight", 2.8, (), "filled", 10),
}
RECEDED = 0.7
TRAY_ON_WHITE = QColor("#fff3da")
FEW_OPEN = 16  # so few can be dark enough for a projector, and still make no hairball


def draw_arcs(
    painter: QPainter,
    theme: Theme,
    kind: Kind,
    routes: Sequence[Route],
    size: float = 1.0,
    receded: bool = False,
) -> None:
    """`size` below 1 thins lines and arrowheads for a crowded grid."""
    stroke, paper = STROKES[kind], theme.colors.background
    if kind == Kind.OPEN and len(routes) <= FEW_OPEN and not receded:
        stroke = replace(stroke, color="muted", fade=0.15)
    color = blend(getattr(theme.colors, stroke.color), paper, RECEDED if receded else stroke.fade)
    pen = QPen(color, max(1.0, stroke.width * size * theme.scale), c=Qt.PenCapStyle.FlatCap)
    outline = QPen(color, min(pen.widthF(), 1.5 * theme.scale), j=Qt.PenJoinStyle.MiterJoin)
    if stroke.dashes:
        pen.setDashPattern(stroke.dashes)
    for route in routes:
        painter.strokePath(route.path, pen)
    if stroke.head == "none":
        return
    length = stroke.head_length * size * theme.scale
    painter.setPen(Qt.PenStyle.NoPen if stroke.head == "filled" else outline)
    painter.setBrush(color if stroke.head == "filled" else paper)
    for route in routes:
        corners = route.head(length)
        if stroke.head == "chevrons":
            painter.drawPolyline(corners)
            painter.drawPolyline(corners.translated(route.heading * (-0.65 * length)))
        else:
            painter.drawPolygon(corners)


def draw_band(
    painter: QPainter, theme: Theme, paths: Sequence[QPainterPath], color: QColor, size: float = 1.0
) -> None:
    """Draw a highlighter's stroke, to go under the arcs."""
    pen = QPen(color, max(2.0, 7 * size * theme.scale), c=Qt.PenCapStyle.FlatCap)
    for path in paths:
        painter.strokePath(path, pen)


def draw_arches(
    painter: QPainter,
    theme: Theme,
    paths: Sequence[QPainterPath],
    width: float = 1,
    fade: float = 0,
) -> None:
    """Draw open pairs as arches, in rows by machine."""
    pen = theme.pen(blend(theme.colors.bound, theme.colors.background, fade), width)
    for path in paths:
        painter.strokePath(path, pen)


def draw_trays(painter: QPainter, theme: Theme, trays: Sequence[QRectF]) -> None:
    """Draw a tray behind each group of operations whose order is not yet decided."""
    color, paper = theme.colors.bound, theme.colors.background
    edge, fill = (
        blend(color, paper, 0.55),
        blend(color, paper, 0.87) if theme.dark else TRAY_ON_WHITE,
    )
    for tray in map(QRectF.toRect, trays):
        painter.fillRect(tray, edge)
        painter.fillRect(tray.adjusted(1, 1, -1, -1), fill)


def critical_band(theme: Theme, receded: bool = False, size: float = 1.0) -> QColor:
    """A thin band gets a stronger colour, so that it stays as easy to see."""
    share = 0.92 if receded else 0.74 * size
    return blend(theme.colors.critical, theme.colors.background, share)


def fresh_band(theme: Theme) -> QColor:
    return blend(theme.colors.bound, theme.colors.background, 0.55)

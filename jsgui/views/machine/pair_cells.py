"""How a pair looks in the matrix. Its colour and arrowhead are those of its arc in the graph."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from jsgui.state.subject.precedence import Cause
from jsgui.views.common.theme import Theme, blend

LEAST_SIGN = 7  # pixels: a smaller cell has only its colour
_COLORS = {
    Cause.MOVE: "move",
    Cause.INHERITED: "inherited",
    Cause.DEDUCED: "deduced",
    Cause.JOB: "muted",
    Cause.IMPLIED: "muted",
}


def fill_of(theme: Theme, cause: Cause, is_new: bool, has_sign: bool = True) -> QColor:
    """Without signs, every decided pair is darker than an open one."""
    paleness = 0.8 if has_sign else 0.4
    if cause == Cause.OPEN:
        return blend(theme.colors.background, QColor("#ffb000"), 0.14 if theme.dark else 0.16)
    color = getattr(theme.colors, _COLORS[cause])
    return blend(color, theme.colors.background, 0 if is_new else paleness)


def draw_cells(
    painter: QPainter,
    theme: Theme,
    cause: Cause,
    is_new: bool,
    boxes: Sequence[QRectF],
    is_reversed: bool = False,
) -> None:
    """The boxes are equally tall. One that is too low for a sign may span several cells."""
    size = boxes[0].height()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill_of(theme, cause, is_new, size >= LEAST_SIGN))
    painter.drawRects(boxes)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if size < LEAST_SIGN or cause == Cause.OPEN:
        return
    ink = theme.colors.background if is_new else getattr(theme.colors, _COLORS[cause])
    painter.setPen(theme.pen(ink, min(max(size / 14, 1), 2.4) / theme.scale))
    painter.setBrush(Qt.BrushStyle.NoBrush if cause == Cause.INHERITED else ink)
    for box in boxes:
        _draw_sign(painter, cause, box, -1 if is_reversed else 1)


def _draw_sign(painter: QPainter, cause: Cause, box: QRectF, heading: int) -> None:
    middle, reach = box.center(), 0.22 * box.height()

    def arrowhead(back: float, tip: float) -> QPolygonF:
        corners = (back, -1), (tip, 0), (back, 1)
        return QPolygonF([middle + QPointF(heading * x, y) * reach for x, y in corners])

    match cause:
        case Cause.MOVE | Cause.INHERITED:
            painter.drawPolygon(arrowhead(-0.9, 1.1))
        case Cause.DEDUCED:
            painter.drawPolyline(arrowhead(-1, 0))
            painter.drawPolyline(arrowhead(0.1, 1.1))
        case Cause.JOB:
            painter.drawLine(QLineF(middle - QPointF(reach, 0), middle + QPointF(reach, 0)))
        case Cause.IMPLIED:
            painter.drawEllipse(middle, reach / 5, reach / 5)

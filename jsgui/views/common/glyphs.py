"""The shape of a search node, after Gecode's Gist.

A circle is expanded, a hollow circle waits, a square is pruned and marked by its reason, a diamond
found a new best schedule, and a triangle is a collapsed subtree.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QPainter,
    QPainterPath,
    QPainterPathStroker,
    QPen,
    QPolygonF,
    QTransform,
)

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.views.common.theme import Theme, blend

LEAST_MARKED_RADIUS = 3.5  # pixels; below it a mark is only a smudge

# The strokes of each mark, in units of the glyph's radius. A cycle's mark is a ring.
_STROKES: dict[Outcome, list[tuple[float, float, float, float]]] = {
    Outcome.SOLVED: [(-0.45, 0.05, -0.12, 0.4), (-0.12, 0.4, 0.45, -0.35)],
    Outcome.LONG_PATH: [(-0.55, 0, 0.5, 0), (0.12, -0.4, 0.55, 0), (0.12, 0.4, 0.55, 0)],
    Outcome.OVERLOADED: [(-0.42, -0.42, 0.42, 0.42), (-0.42, 0.42, 0.42, -0.42)],
    Outcome.OVERTAKEN: [(-0.48, 0, 0.48, 0)],
}


def draw_glyph(
    painter: QPainter,
    theme: Theme,
    center: QPointF,
    radius: float,
    outcome: int,
    incumbent: bool = False,
    color: QColor | None = None,
) -> None:
    """A diamond reaches 1.25 radii from `center`. The painter's pen and brush are changed."""
    paper = theme.colors.background
    if color is None:
        color = theme.colors.best if incumbent else theme.outcome_color(outcome)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(color)
    if incumbent:
        painter.drawPolygon(_diamond(center, 1.25 * radius))
        return
    if outcome == Outcome.WAITING:
        width = max(1.0, radius / 5)
        painter.setPen(QPen(color, width))
        painter.setBrush(paper)
        painter.drawEllipse(center, radius - width / 2, radius - width / 2)
    elif outcome in PRUNES:
        half = 0.9 * radius
        square = QRectF(center.x() - half, center.y() - half, 2 * half, 2 * half)
        painter.drawRoundedRect(square, radius / 5, radius / 5)
    else:
        painter.drawEllipse(center, radius, radius)
    if radius >= LEAST_MARKED_RADIUS:
        _draw_mark(painter, center, radius, Outcome(outcome), paper)


@cache
def prune_shape(reason: Outcome) -> QPainterPath:
    """Return a pruned node's glyph for a plot: one unit wide, with its mark cut out."""
    radius = 50  # Qt flattens curves to about a unit, so the shape is made large
    square, mark = QPainterPath(), QPainterPath()
    square.addRoundedRect(QRectF(-45, -45, 90, 90), 10, 10)
    if reason == Outcome.CYCLE:
        mark.addEllipse(QPointF(), 0.45 * radius, 0.45 * radius)
    for x1, y1, x2, y2 in _STROKES.get(reason, ()):
        mark.moveTo(radius * x1, radius * y1)
        mark.lineTo(radius * x2, radius * y2)
    stroke = QPainterPathStroker(QPen(QColor(), radius / 4, c=Qt.PenCapStyle.RoundCap))
    cut = square.subtracted(stroke.createStroke(mark).simplified())
    return QTransform.fromScale(0.5 / radius, 0.5 / radius).map(cut)


def glyph_icon(theme: Theme, outcome: int, incumbent: bool) -> Callable[[QPainter, QPointF], None]:
    """Give a function that draws the glyph at the size of a table's icon."""
    return lambda painter, at: draw_glyph(painter, theme, at, 6 * theme.scale, outcome, incumbent)


def draw_collapsed(
    painter: QPainter,
    theme: Theme,
    box: QRectF,
    holds_incumbent: bool = False,
    color: QColor | None = None,
) -> None:
    """Draw a triangle that fills `box`. A diamond in it says that a new best schedule is below."""
    if color is None:
        color = theme.colors.best if holds_incumbent else theme.colors.muted
    painter.setPen(QPen(color, max(1.0, box.width() / 24)))
    painter.setBrush(blend(color, theme.colors.background, 0.75))
    apex = QPointF(box.center().x(), box.top())
    painter.drawPolygon(QPolygonF([apex, box.bottomRight(), box.bottomLeft()]))
    if holds_incumbent:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(color)
        center = QPointF(apex.x(), box.top() + 0.68 * box.height())
        painter.drawPolygon(_diamond(center, 0.24 * min(box.width(), box.height())))


def tally_parts(counts: Sequence[int], width: int, scale: float) -> Iterator[tuple[int, int, int]]:
    """Split a bar of pruned nodes by reason, and give each its first pixel and its length."""
    reasons = [reason for reason in PRUNES if counts[reason]]
    least = min(3 * scale, width / len(reasons))  # so that a single node shows
    each, left = (width - least * len(reasons)) / sum(counts), 0.0
    for reason in reasons:
        right = left + least + each * counts[reason]
        yield reason, round(left), round(right) - round(left) - 1
        left = right


def draw_tally_part(painter: QPainter, theme: Theme, box: QRectF, reason: Outcome) -> None:
    painter.fillRect(box, theme.outcome_color(reason))
    if box.width() >= 0.7 * box.height() >= 1.4 * LEAST_MARKED_RADIUS:
        _draw_mark(painter, box.center(), box.height() / 2, reason, theme.colors.background)


def _draw_mark(
    painter: QPainter, center: QPointF, radius: float, outcome: Outcome, ink: QColor
) -> None:
    painter.setPen(QPen(ink, max(1.1, radius / 4.5), c=Qt.PenCapStyle.RoundCap))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if outcome == Outcome.CYCLE:
        painter.drawEllipse(center, 0.45 * radius, 0.45 * radius)
    for stroke in _STROKES.get(outcome, ()):
        painter.drawLine(QLineF(*(radius * part for part in stroke)).translated(center))


def _diamond(center: QPointF, reach: float) -> QPolygonF:
    corners = ((0, -reach), (reach, 0), (0, reach), (-reach, 0))
    return QPolygonF([center + QPointF(x, y) for x, y in corners])

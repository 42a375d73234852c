"""Curved arrows that stay readable over bars."""

import math
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from jsgui.views.gantt.painting.layout import Layout


class Course(NamedTuple):
    """The course of an arrow. Its middle hangs `sag` pixels below the straight line."""

    line: QLineF
    sag: float = 0

    @property
    def handles(self) -> tuple[QPointF, QPointF]:
        start, tip, drop = self.line.p1(), self.line.p2(), QPointF(0, self.sag * 4 / 3)
        lean = (tip - start) * (0.15 if self.sag else 0.4)
        return start + lean + drop, tip - lean + drop

    def curve(self, short_by: QPointF | None = None) -> QPainterPath:
        curve = QPainterPath(self.line.p1())
        curve.cubicTo(*self.handles, self.line.p2() + (short_by or QPointF()))
        return curve


def draw_arrow(
    painter: QPainter, layout: Layout, course: Course, color: QColor, width: float = 2
) -> None:
    theme, tip = layout.theme, course.line.p2()
    last = QLineF(course.handles[1], tip)
    if last.length() == 0:
        return
    size = (3 + 2.2 * width) * layout.scale
    back = (last.p1() - tip) * (size / last.length())
    across = QPointF(back.y(), -back.x()) * 0.5
    head = QPolygonF([tip, tip + back + across, tip + back - across])
    curve = course.curve(back * 0.7)
    for ink, halo in ((theme.colors.background, 2), (color, 0)):
        painter.strokePath(curve, theme.pen(ink, width + halo))
        painter.setPen(theme.pen(ink, halo) if halo else Qt.PenStyle.NoPen)
        painter.setBrush(ink)
        painter.drawPolygon(head)


def along_row(layout: Layout, bar: QRectF, to: QPointF) -> Course:
    """Go from the foot of a bar to a point, hanging below the row so as to hide no label."""
    lift = min(3 * layout.scale, bar.height() / 6)
    line = QLineF(bar.center().x(), bar.bottom() - lift, to.x(), to.y() - lift)
    sag = min(4 + math.sqrt(abs(line.dx())), 13) * layout.scale
    # Under the last row it runs flatter, clear of the labels there.
    return Course(line, max(min(sag, layout.plot.bottom() + 4 * layout.scale - line.y1()), 2))


def arc_course(layout: Layout, source: int, target: int) -> Course:
    first, second = layout.bars([source, target])
    if layout.scene.rows[source] == layout.scene.rows[target]:
        return along_row(layout, first, QPointF(second.center().x(), second.bottom()))
    down = second.top() > first.top()
    line = QLineF(
        first.right() - min(first.width() / 4, 10),
        first.bottom() if down else first.top(),
        second.left() + min(second.width() / 4, 10),
        second.top() if down else second.bottom(),
    )
    return Course(line)


def draw_arc(painter: QPainter, layout: Layout, source: int, target: int, color: QColor) -> None:
    draw_arrow(painter, layout, arc_course(layout, source, target), color)

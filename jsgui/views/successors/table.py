"""The table of successors, with a heading for each set, and rows that can be lit."""

from collections.abc import Collection

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from jsgui.problem.instance import Instance
from jsgui.state.successors.sets import MoveSet
from jsgui.views.common.table.header import Span
from jsgui.views.common.text import RIGHT, write
from jsgui.views.successors.gliding import GlidingTable

Entry = int | MoveSet  # a successor's number, or the heading of a set


class SuccessorTable(GlidingTable[Entry]):
    instance: Instance
    lit: Collection[Entry] = ()

    def draw_row(self, painter: QPainter, band: QRectF, row: Entry, spans: list[Span]) -> None:
        colors = self.theme.colors
        if row in self.lit:
            painter.fillRect(band, _wash(colors.move, 0.14))
            painter.fillRect(QRectF(0, band.top(), 4, band.height()), colors.move)
        if isinstance(row, MoveSet):
            self._draw_heading(painter, band, row)
        else:
            super().draw_row(painter, band, row, spans)

    def _draw_heading(self, painter: QPainter, band: QRectF, moves: MoveSet) -> None:
        theme, colors, scale = self.theme, self.theme.colors, self.theme.scale
        painter.fillRect(band, _wash(colors.muted, 0.13))
        box = QRectF(7 * scale, band.top(), self.room(0) - 7 * scale, band.height())
        titles, bequests = moves.titles(self.instance), moves.bequests(self.instance)
        # All headings take the same wording, so the choice does not measure this one's.
        usual = theme.measure(12, bold=True)("To the front of B0 on M00  later sets keep J0.0 last")
        taken = write(painter, theme, box, *titles[box.width() < usual :], bold=True)
        box.setLeft(box.left() + taken + 10 * scale)
        color = colors.muted if moves.is_last else colors.inherited
        write(painter, theme, box, *bequests, color=color, align=RIGHT)


def _wash(color: QColor, opacity: float) -> QColor:
    return QColor.fromRgbF(color.redF(), color.greenF(), color.blueF(), opacity)

"""The foot of a canvas that shows nodes: a line of facts, and a legend of glyphs that wraps."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.views.common.theme import Theme


class Entry(NamedTuple):
    text: str
    draw: Callable[[QPainter, QPointF, float], None]  # takes the centre and the radius
    outcome: int | None = None


class GlyphLegend:
    def __init__(self, theme: Theme, entries: Sequence[Entry], area: QRectF) -> None:
        self.theme, self._font = theme, theme.font(11)
        metrics, scale = QFontMetricsF(self._font), theme.scale
        self._cells: list[tuple[Entry, QRectF]] = []
        line, margin = 17 * scale, 6 * scale
        widths = [14 * scale + metrics.horizontalAdvance(entry.text) for entry in entries]
        spare = (area.width() - 2 * margin - sum(widths)) / max(len(entries) - 1, 1)
        gap = min(spare, 14 * scale) if spare >= 4 * scale else 10 * scale
        x, y = margin, 0.0
        for entry, width in zip(entries, widths, strict=True):
            if x > margin and x + width > area.width() - margin + 0.01:
                x, y = margin, y + line
            self._cells.append((entry, QRectF(x, y, width, line)))
            x += width + gap
        self.top = area.bottom() - y - line - 2 * scale
        for _, cell in self._cells:
            cell.translate(area.left(), self.top)

    def draw(self, painter: QPainter) -> None:
        scale = self.theme.scale
        painter.setFont(self._font)
        for entry, cell in self._cells:
            entry.draw(painter, QPointF(cell.left() + 5.5 * scale, cell.center().y()), 5.5 * scale)
            painter.setPen(self.theme.colors.muted)
            flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
            painter.drawText(cell.adjusted(14 * scale, 0, 0, 0), flags, entry.text)

    def outcome_at(self, point: QPointF) -> int | None:
        return next((entry.outcome for entry, cell in self._cells if cell.contains(point)), None)


def draw_facts(painter: QPainter, theme: Theme, line: QRectF, text: str) -> None:
    """Facts are joined by " · ". The last ones are left off whole where the line is short."""
    painter.fillRect(line, theme.colors.panel)
    painter.setFont(theme.font(12))
    painter.setPen(theme.colors.text)
    line, metrics = line.adjusted(6 * theme.scale, 0, -6 * theme.scale, 0), painter.fontMetrics()
    fitting = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(line.width()))
    if fitting != text and " · " in fitting:
        fitting = fitting.rpartition(" · ")[0] + " …"
    painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, fitting)

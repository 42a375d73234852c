"""The foot of a canvas that shows nodes: a line of facts, and a legend of glyphs that wraps."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPaintEngine, QPainter, QPixmap

from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme


class Entry(NamedTuple):
    text: str
    draw: Callable[[QPainter, QPointF, float], None] | None  # takes the centre and the radius
    outcome: int | None = None


class Layer:
    """A layer of a picture is drawn once and then copied. Vector devices get its shapes."""

    def __init__(self, box: QRect, paper: QColor) -> None:
        self._box, self._paper = box, paper
        self._pixmap: QPixmap | None = None

    def draw(self, painter: QPainter, draw: Callable[[QPainter], None]) -> None:
        if painter.paintEngine().type() != QPaintEngine.Type.Raster:
            draw(painter)
            return
        ratio = painter.deviceTransform().m11()
        if self._pixmap is None or self._pixmap.devicePixelRatio() != ratio:
            self._pixmap = QPixmap(self._box.size() * ratio)
            self._pixmap.setDevicePixelRatio(ratio)
            self._pixmap.fill(self._paper)
            with QPainter(self._pixmap) as inner:
                inner.setRenderHint(QPainter.RenderHint.Antialiasing)
                inner.translate(-self._box.topLeft())
                draw(inner)
        painter.drawPixmap(self._box.topLeft(), self._pixmap)


class GlyphLegend:
    def __init__(self, theme: Theme, entries: Sequence[Entry], area: QRectF) -> None:
        self.theme, scale = theme, theme.scale
        self._cells: list[tuple[Entry, QRectF]] = []
        line, margin = 16 * scale, 6 * scale
        for pixels in (11, 10, 11):  # smaller type only if that saves wrapping
            self._font = theme.font(pixels)
            widths = [self._indent(each) + theme.measure(pixels)(each.text) for each in entries]
            gap = (area.width() - 2 * margin - sum(widths)) / max(len(entries) - 1, 1)
            if gap >= 3 * scale:
                break
        wraps = gap < 3 * scale
        gap = 10 * scale if wraps else min(gap, 14 * scale)
        x, y = margin, 0.0
        for entry, width in zip(entries, widths, strict=True):
            overflows = x + width > area.width() - margin + 0.01
            if x > margin and overflows:
                x, y = margin, y + line
            self._cells.append((entry, QRectF(x, y, width, line)))
            x += width + gap
        self.top = area.bottom() - y - line - 2 * scale
        for _, cell in self._cells:
            cell.translate(area.left(), self.top)
        box = area.adjusted(0, self.top - area.top(), 0, 0)
        self._layer = Layer(box.toRect(), theme.colors.background)

    @property
    def texts(self) -> list[str]:
        return [entry.text for entry, _ in self._cells]

    def draw(self, painter: QPainter) -> None:
        self._layer.draw(painter, self._draw)

    def _draw(self, painter: QPainter) -> None:
        scale = self.theme.scale
        painter.setFont(self._font)
        for entry, cell in self._cells:
            if entry.draw is not None:
                centre = QPointF(cell.left() + 5.5 * scale, cell.center().y())
                entry.draw(painter, centre, 5.5 * scale)
            painter.setPen(self.theme.colors.muted)
            flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
            painter.drawText(cell.adjusted(self._indent(entry), 0, 0, 0), flags, entry.text)

    def _indent(self, entry: Entry) -> float:
        return 0 if entry.draw is None else 15 * self.theme.scale

    def outcome_at(self, point: QPointF) -> int | None:
        return next((entry.outcome for entry, cell in self._cells if cell.contains(point)), None)


def draw_facts(painter: QPainter, theme: Theme, line: QRectF, text: str) -> None:
    """Facts are joined by " · ". The last ones are left off whole where the line is short."""
    painter.fillRect(line, theme.colors.panel)
    facts, margin = text.split(" · "), 6 * theme.scale
    fewer = [" · ".join(facts[:count]) + " …" for count in range(len(facts) - 1, 0, -1)]
    write(painter, theme, line.adjusted(margin, 0, -margin, 0), text, *fewer)

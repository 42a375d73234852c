"""A plot's marks, and the key that says what they mean."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter, QPainterPath, QPen, QTransform

from jsgui.views.common.theme import Theme

DISC = QPainterPath()
DISC.addEllipse(QPointF(), 0.5, 0.5)
SMALLEST_TYPE = 9


class Mark(NamedTuple):
    shape: QPainterPath  # about one unit wide, around the origin
    size: float
    fill: QColor | None
    outline: QColor | None = None
    stroke: float = 1

    def draw(self, painter: QPainter, center: QPointF) -> None:
        painter.setPen(QPen(self.outline, self.stroke) if self.outline else Qt.PenStyle.NoPen)
        painter.setBrush(self.fill or Qt.BrushStyle.NoBrush)
        place = QTransform(self.size, 0, 0, self.size, center.x(), center.y())
        painter.drawPath(place.map(self.shape))


class KeyEntry(NamedTuple):
    sample: Mark | QPen | QBrush | None
    text: str
    bold: bool = False


def draw_key(painter: QPainter, theme: Theme, row: QRectF, *choices: Sequence[KeyEntry]) -> None:
    """Draw the first choice that fits in the row. The last shrinks, and then loses its end."""
    tries = [(entries, 12) for entries in choices]
    tries += [(choices[-1], size) for size in range(11, SMALLEST_TYPE - 1, -1)]
    for entries, pixels in tries:
        widths = [entry_width(theme, entry, pixels) for entry in entries]
        gap = 1.25 * pixels * theme.scale
        if sum(widths) + gap * (len(entries) - 1) <= row.width():
            break
    x = row.left()
    for entry, width in zip(entries, widths, strict=True):
        if x + width > row.right() + 1:
            break
        draw_entry(painter, theme, entry, QPointF(x, row.center().y()), pixels)
        x += width + gap


def entry_width(theme: Theme, entry: KeyEntry, pixels: float) -> float:
    return _indent(theme, entry) + theme.measure(pixels, entry.bold)(entry.text)


def draw_entry(
    painter: QPainter, theme: Theme, entry: KeyEntry, at: QPointF, pixels: float
) -> None:
    """`at` is the middle of the entry's left edge."""
    sample, scale, indent = entry.sample, theme.scale, _indent(theme, entry)
    if isinstance(sample, QPen):
        painter.setPen(sample)
        painter.drawLine(QLineF(at, at + QPointF(indent - 6 * scale, 0)))
    elif isinstance(sample, QBrush):
        painter.fillRect(QRectF(at.x(), at.y() - 5 * scale, 10 * scale, 10 * scale), sample)
    elif sample is not None:
        sample.draw(painter, at + QPointF(5 * scale, 0))
    painter.setFont(font := theme.font(pixels, entry.bold))
    painter.setPen(theme.colors.text)
    painter.drawText(at + QPointF(indent, QFontMetricsF(font).capHeight() / 2), entry.text)


def _indent(theme: Theme, entry: KeyEntry) -> float:
    if entry.sample is None:
        return 0
    return (30 if isinstance(entry.sample, QPen) else 15) * theme.scale

"""Single lines of text that never outgrow their room."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

_LINE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip
LEFT = Qt.AlignmentFlag.AlignLeft | _LINE
CENTRE = Qt.AlignmentFlag.AlignHCenter | _LINE
RIGHT = Qt.AlignmentFlag.AlignRight | _LINE


def write(painter: QPainter, box: QRectF, text: str, color: QColor, flags: int = LEFT) -> float:
    """Write the text, cut short to fit, and return its width."""
    metrics = painter.fontMetrics()
    if (width := metrics.horizontalAdvance(text)) > box.width():
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, math.ceil(box.width()))
        width = metrics.horizontalAdvance(text)
    painter.setPen(color)
    painter.drawText(box, flags, text)
    return width

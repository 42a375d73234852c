"""Single lines of text that never outgrow their box."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.views.common.theme import Theme

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0  # the share of the spare room that lies before the text
MIDDLE = Qt.TextElideMode.ElideMiddle  # for names, whose ends tell them apart
CAP_HEIGHT = 0.73  # of the shipped font, in sizes of the type


def write(
    painter: QPainter,
    theme: Theme,
    box: QRectF,
    *wordings: str,
    pixels: float = 12,
    bold: bool = False,
    color: QColor | None = None,
    align: float = LEFT,
    elide: Qt.TextElideMode = Qt.TextElideMode.ElideRight,
) -> float:
    """Write the first wording that fits, or else cut the last one short. Return its width."""
    font, measure, room = theme.font(pixels, bold), theme.measure(pixels, bold), box.width()
    painter.setFont(font)
    painter.setPen(theme.colors.text if color is None else color)
    text = next((each for each in wordings if measure(each) <= room + 1), None)
    if text is None:
        text = painter.fontMetrics().elidedText(wordings[-1], elide, int(room))
    baseline = box.center().y() + CAP_HEIGHT * font.pixelSize() / 2
    painter.drawText(QPointF(box.left() + align * (room - measure(text)), baseline), text)
    return measure(text)

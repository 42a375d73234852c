"""Single lines of text that never outgrow their box."""

from functools import lru_cache
from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QStaticText

from jsgui.views.common.theme import Theme

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0  # the share of the spare room that lies before the text
ROUNDING = 0.5  # pixels by which a box that was made for a text may fall short of it
MIDDLE = Qt.TextElideMode.ElideMiddle  # for names, whose ends tell them apart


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
    room = box.width()
    font, text, width, rise = _fit(theme, theme.scale, wordings, ceil(room), pixels, bold, elide)
    painter.setFont(font)
    painter.setPen(theme.colors.text if color is None else color)
    corner = QPointF(box.left() + align * (room - width), box.center().y() - rise)
    painter.drawStaticText(corner, text)
    return width


@lru_cache(4096)
def _fit(
    theme: Theme,
    scale: float,  # a new scale must miss the cache
    wordings: tuple[str, ...],
    room: int,
    pixels: float,
    bold: bool,
    elide: Qt.TextElideMode,
) -> tuple[QFont, QStaticText, float, float]:
    """Give the font, the text laid out, its width, and how far its top is above its middle."""
    font, measure = theme.font(pixels, bold), theme.measure(pixels, bold)
    metrics = QFontMetricsF(font)
    text = next((each for each in wordings if measure(each) <= room + ROUNDING), None)
    if text is None:
        text = metrics.elidedText(wordings[-1], elide, room)
    laid_out = QStaticText(text)
    laid_out.setTextFormat(Qt.TextFormat.PlainText)
    return font, laid_out, measure(text), metrics.ascent() - metrics.capHeight() / 2

"""The tree's labels, and the type that they are set in."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.views.common.theme import Theme
from jsgui.views.tree.layout.sizes import LINE, PAD

TYPE_SIZE = 11


class Words(NamedTuple):
    text: str
    color: str  # a name in the theme's colours
    bold: bool = False
    is_tag: bool = False  # it stands on a plate of that colour
    is_move: bool = False
    is_name: bool = False  # of a node


class Label(NamedTuple):
    words: Words
    place: int
    left: float
    middle: float
    width: float
    height: float

    @property
    def box(self) -> QRectF:
        return QRectF(self.left, self.middle - self.height / 2, self.width, self.height)


class Lettering:
    """It measures and writes at one size of the tree."""

    def __init__(self, theme: Theme, size: float) -> None:
        self._theme, self.size = theme, size
        self._pixels = int(TYPE_SIZE * size + 0.01) / theme.scale
        self.height = (LINE - 1) * size
        self.width = lru_cache(4096)(self._width)

    def label(self, words: Words, place: int, left: float, middle: float) -> Label:
        return Label(words, place, left, middle, self.width(words), self.height)

    def draw(self, painter: QPainter, labels: list[Label]) -> None:
        colors, size, inks = self._theme.colors, self.size, defaultdict(list)
        painter.setPen(Qt.PenStyle.NoPen)
        for label in labels:
            words = label.words
            inks["background" if words.is_tag else words.color, words.bold].append(label)
            if words.is_tag:
                painter.setBrush(getattr(colors, words.color))
                painter.drawRoundedRect(label.box.adjusted(0, -size, 0, size), 3 * size, 3 * size)
            else:
                painter.fillRect(label.box, colors.background)  # an edge may run behind a bound
        for (color, bold), written in inks.items():
            font = self._theme.font(self._pixels, bold)
            drop = QFontMetricsF(font).capHeight() / 2 + 0.5
            painter.setFont(font)
            painter.setPen(getattr(colors, color))
            for label in written:
                left = label.left + (PAD * size if label.words.is_tag else 0)
                painter.drawText(round(left), int(label.middle + drop), label.words.text)

    def _width(self, words: Words) -> float:
        width = self._theme.measure(self._pixels, words.bold)(words.text)
        return width + 2 * PAD * self.size if words.is_tag else width

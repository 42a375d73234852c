"""The key below the graph. Its height never depends on the node, so the grid stays still."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.views.common.theme import Theme
from jsgui.views.graph.routes import straight
from jsgui.views.graph.scene import Kind, Scene
from jsgui.views.graph.strokes import critical_band, draw_arcs, draw_band

_ENTRIES = (
    (Kind.MOVE, "move"),
    (Kind.INHERITED, "inherited"),
    (Kind.DEDUCED, "deduced"),
    (Kind.EARLIER, "fixed earlier"),
    (Kind.OPEN, "open"),
    (None, "critical path"),
)
_WANTED = {True: "refused", False: "to make"}
TIMES_KEY = "head r + duration + tail q"
MEANINGS = (
    "<b>Move</b>: the arcs that set this node apart from its parent.<br>"
    "<b>Inherited</b>: they rule out the moves of earlier sets, so siblings share no schedule.<br>"
    "<b>Deduced</b>: the other order could not beat the best schedule.<br>"
    "<b>Fixed earlier</b>: at an ancestor. Arcs that others imply are not drawn.<br>"
    "<b>Open</b>: two operations on one machine whose order is undecided.<br>"
    "<b>Critical path</b>: of the schedule built at this node. B1, B2, … are its blocks."
)
SAMPLE, LINE = 22, 17  # pixels


class Legend:
    def __init__(self, theme: Theme, width: float) -> None:
        self._theme = theme
        metrics, scale = QFontMetricsF(theme.font(11)), theme.scale
        labels = [max(_WANTED.values(), key=len), *(label for _, label in _ENTRIES[1:])]
        self._places: list[QPointF] = []
        x, y = 8 * scale, 0.0
        for label in labels:
            length = (SAMPLE + 4) * scale + metrics.horizontalAdvance(label)
            if x + length > width and self._places:
                x, y = 8 * scale, y + LINE * scale
            self._places.append(QPointF(x, y))
            x += length + 10 * scale
        has_room = x + metrics.horizontalAdvance(TIMES_KEY) + 8 * scale <= width
        self._key_place = QPointF(x, y) if has_room else None
        self.height = y + (LINE + 3) * scale

    def draw(self, painter: QPainter, top: float, scene: Scene, shows_times: bool) -> None:
        theme = self._theme
        painter.setFont(theme.font(11))
        middle = QPointF(0, top + (LINE / 2 + 1) * theme.scale)
        baseline = QPointF(0, QFontMetricsF(painter.font()).capHeight() / 2)
        for (kind, label), place in zip(_ENTRIES, self._places, strict=True):
            if kind == Kind.MOVE and Kind.WANTED in scene.move_arcs.values():
                kind, label = Kind.WANTED, _WANTED[scene.refused]
            sample = straight(place + middle, place + middle + QPointF(SAMPLE * theme.scale, 0))
            if kind is None:
                draw_band(painter, theme, [sample.path], critical_band(theme))
            else:
                draw_arcs(painter, theme, kind, [sample])
            painter.setPen(theme.colors.muted)
            painter.drawText(sample.tip + baseline + QPointF(4 * theme.scale, 0), label)
        if shows_times and self._key_place is not None:
            painter.drawText(self._key_place + middle + baseline, TIMES_KEY)

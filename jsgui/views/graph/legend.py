"""The key below the graph. Its height never depends on the node, so the grid stays still."""

from collections.abc import Set

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter, QPainterPath

from jsgui.views.common.theme import Theme
from jsgui.views.graph.labels import ENDS_KEY, SUM_KEY
from jsgui.views.graph.routes import straight
from jsgui.views.graph.scene import Kind, Scene
from jsgui.views.graph.strokes import critical_band, draw_arches, draw_arcs, draw_band, draw_trays

_ENTRIES = {
    Kind.MOVE: "move",
    Kind.INHERITED: "inherited",
    Kind.DEDUCED: "deduced",
    Kind.EARLIER: "fixed earlier",
    Kind.OPEN: "open",
    None: "critical path",
    Kind.EVIDENCE: "the reason",
}
_WANTED = {True: "refused", False: "to make"}
MEANINGS = (
    "<b>Move</b>: the arcs that set this node apart from its parent.<br>"
    "<b>Inherited</b>: they rule out the moves of earlier sets, so siblings share no schedule.<br>"
    "<b>Deduced</b>: the other order could not beat the best schedule.<br>"
    "<b>Fixed earlier</b>: at an ancestor. Arcs that others imply are not drawn.<br>"
    "<b>Open</b>: two operations on one machine whose order is undecided.<br>"
    "<b>Critical path</b>: of the schedule built at this node. B1, B2, … are its blocks.<br>"
    "Click an arc, a head or a tail to ask why."
)
TRAY_MEANING = (
    "<br><b>A frame</b> holds operations that open pairs tie together. "
    "All of them come after what is left of it, and before what is right of it."
)
STALE_KEY = "dotted: stale, not yet updated"
LINE = 17  # pixels
_STYLES = ((11, 22, 10), (10, 15, 6))  # type, sample and gap: the first that makes one line
_PRESENTED_TIGHT = (8, 12, 5)  # legible only when scaled up


class Legend:
    def __init__(self, theme: Theme, width: float, by_machine: bool) -> None:
        self._theme, self._by_machine = theme, by_machine
        for style in _STYLES:
            end = self._lay_out(width, *style)
            key = max(map(QFontMetricsF(self._font).horizontalAdvance, (SUM_KEY, ENDS_KEY)))
            if end.y() == 0 and end.x() + key <= width:
                break
        if self.height > (LINE + 3) * theme.scale and theme.scale > 1:
            self._lay_out(width, *_PRESENTED_TIGHT)

    def _lay_out(self, width: float, pixels: int, sample: int, gap: int) -> QPointF:
        self._font, scale = self._theme.font(pixels), self._theme.scale
        self._width, self._sample, self._gap = width, sample * scale, gap * scale
        # Room is kept for every entry at once.
        _, end = self._flow(["to make", *list(_ENTRIES.values())[1:]])
        self.height = end.y() + (LINE + 3) * scale
        return end

    def _flow(self, labels: list[str]) -> tuple[list[QPointF], QPointF]:
        """Return where each entry starts, and where a further one would."""
        scale, measure = self._theme.scale, QFontMetricsF(self._font).horizontalAdvance
        places: list[QPointF] = []
        x, y = 6 * scale, 0.0
        for label in labels:
            length = self._sample + 3 * scale + measure(label)
            if x + length > self._width and places:
                x, y = 6 * scale, y + LINE * scale
            places.append(QPointF(x, y))
            x += length + self._gap
        return places, QPointF(x, y)

    def _entries(self, scene: Scene) -> list[tuple[Kind | None, str]]:
        entries = list(_ENTRIES.items())
        if Kind.WANTED in scene.move_arcs.values() or (scene.subject and scene.subject.named_move):
            entries[0] = Kind.WANTED, _WANTED[scene.refused]
        elif scene.move is None:
            entries[0] = Kind.MOVE, "given"
        if scene.subject and scene.subject.is_sequenced:
            entries[list(_ENTRIES).index(Kind.EARLIER)] = Kind.EARLIER, "machine order"
        return entries

    def draw(
        self,
        painter: QPainter,
        top: float,
        scene: Scene,
        key: str,
        drawn: Set[Kind | None],
        stale: bool,
    ) -> None:
        """It lists only the kinds of arc that are `drawn`."""
        theme, metrics = self._theme, QFontMetricsF(self._font)
        painter.setFont(self._font)
        middle = QPointF(0, top + (LINE / 2 + 1) * theme.scale)
        baseline = QPointF(0, metrics.capHeight() / 2)
        entries = [entry for entry in self._entries(scene) if entry[0] in drawn]
        places, end = self._flow([label for _, label in entries])
        for (kind, label), place in zip(entries, places, strict=True):
            self._draw_sample(painter, kind, place + middle)
            painter.setPen(theme.colors.muted)
            beside = QPointF(self._sample + 3 * theme.scale, 0)
            painter.drawText(place + middle + baseline + beside, label)
        keys = (f"{key} · {STALE_KEY}", STALE_KEY, "dotted: stale") if stale else (key,)
        room = QRectF(end.x(), middle.y() + end.y(), self._width - 6 * theme.scale - end.x(), 0)
        key = next((each for each in keys if metrics.horizontalAdvance(each) <= room.width()), "")
        painter.setPen(theme.colors.muted)
        start = room.topRight() - QPointF(metrics.horizontalAdvance(key), 0)
        painter.drawText(start + baseline, key)

    def _draw_sample(self, painter: QPainter, kind: Kind | None, start: QPointF) -> None:
        theme, length = self._theme, self._sample
        sample = straight(start, start + QPointF(length, 0))
        if kind is None:
            draw_band(painter, theme, [sample.path], critical_band(theme))
        elif kind == Kind.OPEN and self._by_machine:
            half = 6 * theme.scale
            draw_trays(painter, theme, [QRectF(start.x(), start.y() - half, length, 2 * half)])
            arch = QPainterPath(start + QPointF(2, half - 1))
            arch.quadTo(start + QPointF(length / 2, -2 * half), sample.tip + QPointF(-2, half - 1))
            draw_arches(painter, theme, [arch])
        else:
            is_next = kind == Kind.EARLIER and self._by_machine
            draw_arcs(painter, theme, Kind.NEXT if is_next else kind, [sample])

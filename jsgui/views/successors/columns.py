"""The columns of the successor table, and how a row is written in them."""

from functools import lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.solver.codes import PRUNES
from jsgui.state.successors import NEXT, Listing, Row
from jsgui.state.words.glossary import meaning
from jsgui.state.words.moves import sample_wordings
from jsgui.state.words.strategy import branching
from jsgui.views.common.glyphs import draw_glyph
from jsgui.views.common.theme import Theme

GAP, GLYPH_ROOM = 6, 17  # pixels
NUMERIC = ("visit", "number", "bound", "brucker")
MEANINGS = {
    "visit": "Its place in the visiting order. Successors pruned at once stand last.",
    "number": "The node's number, as the narration and the other panels give it.",
    "move": meaning("move"),
    "bound": meaning("bound"),
    "brucker": "Its place in the order in which the successors were generated.",
    "key": meaning("key"),
    "fate": "What has become of it so far.",
}


class Columns:
    """Widths depend on the run and the room, not on the rows, so that columns stand still."""

    def __init__(self, theme: Theme, listing: Listing, width: float) -> None:
        self._theme = theme
        instance, method = listing.moment.instance, branching(listing.moment.record.settings)
        self._font, self._title_font = theme.font(12), theme.font(11)
        self._metrics = QFontMetricsF(self._font)
        measure, gap = self._metrics.horizontalAdvance, GAP * theme.scale
        self._fitting = lru_cache(1024)(self._fit)
        self._titles = {
            "visit": "Visit",
            "number": "Node",
            "move": "Move in its block" if method.has_keys else "Move",
            "bound": "Bound",
            "brucker": method.order_title,
            "key": "Key",
            "fate": "Fate",
        }
        digits = "0" * (len(str(instance.duration.sum())) + bool(instance.decimals))
        samples = {
            "visit": "000",
            "number": f"{10 ** len(str(listing.moment.node_count)) // 9 * 8:,}",
            "move": "",
            "bound": digits,
            "brucker": "000th",
            "key": f"head {digits}",
        }
        title = QFontMetricsF(self._title_font).horizontalAdvance
        widths = {
            column: max(measure(sample), title(self._titles[column]))
            for column, sample in samples.items()
        }
        moves = sample_wordings(instance, listing.moment.record.settings)
        fate = GLYPH_ROOM * theme.scale + measure("long path")

        def room_for_moves() -> float:
            return width - gap * (len(widths) + 1.5) - sum(widths.values()) + widths["move"] - fate

        # The key gives way first, then the wording of the move, then the fate's, then Brucker.
        if not method.has_keys or room_for_moves() < measure(moves[1]):
            del widths["key"]
        if room_for_moves() < measure(moves[2]):
            fate = GLYPH_ROOM * theme.scale
        if room_for_moves() < measure(moves[2]):
            del widths["brucker"]
        needs = measure(moves[0]) + measure("0" * 14), measure(moves[1])
        self._wording = sum(need > room_for_moves() for need in needs)
        wanted = max(measure(moves[self._wording]), widths["move"])
        widths["move"] = max(0.0, min(wanted, room_for_moves()))
        widths["fate"] = width - gap * (len(widths) + 1.5) - sum(widths.values())
        spare = min(max(0.0, widths["fate"] - measure("0" * 24)) / 6, 3 * gap)
        self._spans: dict[str, tuple[float, float]] = {}
        left = 0.75 * gap
        for column, length in widths.items():
            self._spans[column] = left, max(0.0, min(length, width - left))
            left += length + gap + spare

    def at(self, x: float) -> str:
        return next((c for c, (left, _) in reversed(self._spans.items()) if x >= left), "visit")

    def draw_titles(self, painter: QPainter, middle: float) -> None:
        painter.setFont(self._title_font)
        painter.setPen(self._theme.colors.muted)
        metrics = QFontMetricsF(self._title_font)
        for column, (left, width) in self._spans.items():
            title = self._titles[column]
            if metrics.horizontalAdvance(title) > width + 1:
                title = title.split()[0]
            spare = width - metrics.horizontalAdvance(title)
            if spare >= -1:
                x = left + spare * (column in NUMERIC)
                painter.drawText(QPointF(x, middle + metrics.capHeight() / 2), title)

    def draw_row(self, painter: QPainter, row: Row, middle: float) -> None:
        theme, baseline = self._theme, middle + self._metrics.capHeight() / 2
        painter.setFont(self._font)
        for column, (left, width) in self._spans.items():
            wordings: tuple[str, ...] = (
                row.move[self._wording :] if column == "move" else (getattr(row, column),)
            )
            if column == "fate":
                center = QPointF(left + 7 * theme.scale, middle)
                draw_glyph(painter, theme, center, 6 * theme.scale, row.outcome, row.incumbent)
                left, width = left + GLYPH_ROOM * theme.scale, width - GLYPH_ROOM * theme.scale
                wordings = _fate_wordings(row.fate)
            text, spare = self._fitting(wordings, width)
            recedes = column == "key" or (row.outcome in PRUNES and column != "fate")
            painter.setPen(theme.colors.muted if recedes else theme.colors.text)
            if column == "fate" and row.fate == NEXT:
                painter.setPen(theme.colors.accent)
            painter.drawText(QPointF(left + spare * (column in NUMERIC), baseline), text)

    def _fit(self, wordings: tuple[str, ...], width: float) -> tuple[str, float]:
        """The first wording that fits, and the room that it leaves."""
        for text in wordings:
            if (spare := width - self._metrics.horizontalAdvance(text)) >= -1:
                return text, spare
        return self._metrics.elidedText(wordings[-1], Qt.TextElideMode.ElideMiddle, width), 0.0


def _fate_wordings(fate: str) -> tuple[str, ...]:
    """From the fullest to none, where the glyph must do."""
    short = fate.removeprefix("pruned: ").partition(",")[0]
    if fate.endswith(" nodes"):
        return fate, fate.partition(", ")[2], short, ""
    return fate, short, short.replace("overloaded machine", "overload").removeprefix("new "), ""

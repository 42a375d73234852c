"""The columns of the successor table, and how a row is written in them."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.solver.codes import PRUNES
from jsgui.views.common.glyphs import draw_glyph
from jsgui.views.common.theme import Theme
from jsgui.views.successors.listing import Listing, Row

GAP, GLYPH_ROOM = 12, 20  # pixels
MEANINGS = {
    "visit": "Its place in the visiting order. Successors pruned at once stand last.",
    "move": "What the successor changes in its parent's schedule.",
    "bound": "No schedule below the successor is shorter than this.",
    "brucker": "Its place in the order in which the successors were generated.",
    "key": "Brucker's order is by this: the head of an operation moved before its block, "
    "or the tail of one moved after it.",
    "fate": "What has become of it so far.",
}


class Columns:
    """Widths depend on the run and the room, never on the rows, so that columns stand still."""

    def __init__(self, theme: Theme, listing: Listing, width: float) -> None:
        self._theme = theme
        instance, hybrid = listing.moment.instance, listing.moment.record.settings.hybrid
        self._font, self._title_font = theme.font(13), theme.font(11)
        self._metrics = QFontMetricsF(self._font)
        measure, gap = self._metrics.horizontalAdvance, GAP * theme.scale
        self._titles = {
            "visit": "Visit",
            "move": "Move",
            "bound": "Bound f",
            "brucker": "Made" if hybrid else "Brucker",
            "key": "Key",
            "fate": "Fate",
        }
        name = f"{max(instance.job_names, key=len)[:24]}.00"
        digits = "0" * (len(str(instance.duration.sum())) + bool(instance.decimals))
        samples = {
            "visit": "000",
            "move": f"{name} before {name if hybrid else 'B0'}",
            "bound": digits,
            "brucker": "000th",
            "key": f"head {digits}",
        }
        title = QFontMetricsF(self._title_font).horizontalAdvance
        widths = {
            column: max(measure(sample), title(self._titles[column]))
            for column, sample in samples.items()
        }
        room = width - gap * (len(widths) + 1.5)
        short_fate = GLYPH_ROOM * theme.scale + measure("overloaded")
        if hybrid or sum(widths.values()) + short_fate > room:
            del widths["key"]
            room += gap
        # The move gives way last, when the fate is down to its glyph.
        widths["move"] -= max(0.0, sum(widths.values()) + title("Fate") + 2 - room)
        widths["fate"] = room - sum(widths.values())
        spare = min(max(0.0, widths["fate"] - measure("0" * 30)) / 5, 3 * gap)
        self._spans: dict[str, tuple[float, float]] = {}
        left = 0.75 * gap
        for column, length in widths.items():
            self._spans[column] = left, max(0.0, min(length, width - left))
            left += length + gap + spare

    def at(self, x: float) -> str:
        return next((c for c, (left, _) in reversed(self._spans.items()) if x >= left), "visit")

    def draw_titles(self, painter: QPainter, band: QRectF) -> None:
        painter.setFont(self._title_font)
        painter.setPen(self._theme.colors.muted)
        for column in self._spans:
            painter.drawText(self._cell(column, band), _alignment(column), self._titles[column])

    def draw_row(self, painter: QPainter, row: Row, band: QRectF) -> None:
        theme = self._theme
        painter.setFont(self._font)
        for column in self._spans:
            cell, text = self._cell(column, band), getattr(row, column)
            wordings: Sequence[str] = (text,)
            if column == "fate":
                center = QPointF(cell.left() + 7 * theme.scale, cell.center().y())
                draw_glyph(painter, theme, center, 6.5 * theme.scale, row.outcome, row.incumbent)
                cell.setLeft(cell.left() + GLYPH_ROOM * theme.scale)
                short = text.removeprefix("pruned: ").partition(",")[0]
                wordings = text, short, short.removesuffix(" machine"), ""
            recedes = column == "key" or (row.outcome in PRUNES and column != "fate")
            painter.setPen(theme.colors.muted if recedes else theme.colors.text)
            painter.drawText(cell, _alignment(column), self._fitting(wordings, cell.width()))

    def _cell(self, column: str, band: QRectF) -> QRectF:
        left, width = self._spans[column]
        return QRectF(left, band.top(), width, band.height())

    def _fitting(self, wordings: Sequence[str], width: float) -> str:
        for text in wordings:
            if self._metrics.horizontalAdvance(text) <= width + 1:
                return text
        return self._metrics.elidedText(wordings[-1], Qt.TextElideMode.ElideMiddle, width)


def _alignment(column: str) -> int:
    numeric = column in ("visit", "bound", "brucker")
    side = Qt.AlignmentFlag.AlignRight if numeric else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip

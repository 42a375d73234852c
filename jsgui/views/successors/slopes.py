"""The picture that joins the orders: a line for each survivor, through its place in each."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from jsgui.state.successors.listing import Listing
from jsgui.state.successors.orders import BoundOrder, Tie, broken_tie
from jsgui.state.words.moves import move_wordings
from jsgui.views.common.text import CENTRE, LEFT, MIDDLE, RIGHT, write
from jsgui.views.common.theme import Theme, blend

# In pixels, before the theme's scale.
MARGIN, TITLE, FOOT, LINE, WIDEST_ROW = 7, 22, 18, 12, 60
LEAST_SLOPE, WIDEST_SLOPE = 50, 260


class Slopes:
    """Where rows are too close for all their labels, the marked ones are written first."""

    def __init__(
        self, theme: Theme, area: QRectF, listing: Listing, orders: Sequence[BoundOrder]
    ) -> None:
        self._theme, self._listing, self._orders, scale = theme, listing, orders, theme.scale
        self._area = area = area.adjusted(MARGIN * scale, 0, -MARGIN * scale, 0)
        self._nodes = nodes = sorted(orders[0].nodes)
        columns = nodes, *(order.nodes for order in orders)
        self._places = [{node: place for place, node in enumerate(each)} for each in columns]
        self._tie = broken_tie(orders)
        # The amber lines are those of the tie that the caption tells of, or else those that rise.
        self._amber = self._tie.nodes if self._tie else [n for n in nodes if self._rise(n) > 0]
        self._top = area.top() + TITLE * scale
        room = area.height() - (TITLE + FOOT) * scale
        self._pitch = max(min(room / len(nodes), WIDEST_ROW * scale), 0.01)
        self._pixels = 12 if self._pitch >= 15 * scale else 10
        self._share_width()

    def node_at(self, at: QPointF) -> int | None:
        """Return the survivor in that row of the nearest order."""
        place = int((at.y() - self._top) // self._pitch)
        if not 0 <= place < len(self._nodes):
            return None
        borders = [(one[1] + other[0]) / 2 for one, other in pairwise(self._spans)]
        return list(self._places[sum(at.x() > border for border in borders)])[place]

    def draw(self, painter: QPainter, marked: Collection[int]) -> None:
        self._draw_titles(painter)
        for node in sorted(self._nodes, key=lambda node: (node in marked, node in self._amber)):
            self._draw_line(painter, node, node in marked)
        for column, order in enumerate(self._orders, 1):
            labelled = self._with_room(column, marked)
            for tie in order.ties:
                self._draw_tie(painter, column, tie, labelled, marked)
        for node in self._with_room(0, marked):
            self._write_move(painter, node, node in marked)
        for node in self._with_room(-1, marked):
            self._write_rise(painter, node, node in marked)

    def _share_width(self) -> None:
        moment, scale, area = self._listing.moment, self._theme.scale, self._area
        measure, count = self._theme.measure(self._pixels, bold=True), len(self._orders)
        moves = {node: moment.record.move(node) for node in self._nodes}
        wordings = {n: move_wordings(moment.instance, move) for n, move in moves.items() if move}
        largest = moment.instance.time_text(max(self._orders[-1].bounds.values()))
        box = max(measure(largest), measure("00 tie")) + 6 * scale
        self._number = measure(f"{self._nodes[-1]:,}")
        end = self._number + measure(" ▲00") + 10 * scale
        spare = area.width() - self._number - 12 * scale - count * box - end
        plain = self._theme.measure(self._pixels)
        for wording in range(3):
            self._moves = {node: each[wording] for node, each in wordings.items()}
            label = max(map(plain, self._moves.values()))
            if spare - label >= 2 * count * LEAST_SLOPE * scale:
                break
        label = max(min(label, spare - count * LEAST_SLOPE * scale), 0)
        slope = min((spare - label) / count, WIDEST_SLOPE * scale)
        left = area.left() + (spare - label - count * slope) / 2
        self._spans = [(left, left + self._number + label + 12 * scale)]  # of the columns
        for _ in self._orders:
            left = self._spans[-1][1] + slope
            self._spans.append((left, left + box))
        self._end = left + box + end

    def _row(self, column: int, node: int) -> QRectF:
        left, right = self._spans[column]
        top = self._top + self._places[column][node] * self._pitch
        return QRectF(left, top, right - left, self._pitch)

    def _rise(self, node: int) -> int:
        return self._places[-2][node] - self._places[-1][node]

    def _with_room(self, column: int, marked: Collection[int]) -> list[int]:
        places, least = self._places[column], LINE * self._theme.scale / self._pitch
        chosen: list[int] = []
        for node in sorted(places, key=lambda node: node not in marked):
            if all(abs(places[node] - places[other]) >= least for other in chosen):
                chosen.append(node)
        return chosen

    def _draw_titles(self, painter: QPainter) -> None:
        theme, area, scale = self._theme, self._area, self._theme.scale
        left, right = self._spans[0]
        box = QRectF(left, area.top(), right - left, TITLE * scale)
        write(painter, theme, box, "Brucker's order", "Brucker", bold=True)
        for order, (left, right) in zip(self._orders, self._spans[1:], strict=True):
            box = QRectF(left - 20 * scale, area.top(), right - left + 40 * scale, TITLE * scale)
            write(painter, theme, box, f"by {order.name}", bold=True, align=CENTRE)
        notes = [f"▲▼ places moved by {self._orders[-1].name}."]
        if pruned := len(self._listing.nodes) - len(self._nodes):
            notes.insert(0, f"{notes[0]} Not drawn: {pruned:,} pruned at once.")
        left, top = self._spans[0][0], self._top + len(self._nodes) * self._pitch
        box = QRectF(left, top, area.right() - left, FOOT * scale)
        write(painter, theme, box, *notes, pixels=11, color=theme.colors.muted)

    def _color(self, node: int, is_marked: bool) -> QColor | None:
        colors = self._theme.colors
        return colors.accent if is_marked else colors.bound if node in self._amber else None

    def _draw_line(self, painter: QPainter, node: int, is_marked: bool) -> None:
        theme = self._theme
        path, rows = QPainterPath(), [self._row(c, node) for c in range(len(self._spans))]
        for one, other in pairwise(rows):
            start = QPointF(one.right(), one.center().y())
            end = QPointF(other.left(), other.center().y())
            bend = QPointF((end.x() - start.x()) / 4, 0)
            path.moveTo(start)
            path.cubicTo(start + bend, end - bend, end)
        color = self._color(node, is_marked)
        pen = (
            theme.pen(color, 3.5 if is_marked else 2.2)
            if color
            else theme.pen(theme.colors.faint, 1.3)
        )
        painter.strokePath(path, pen)

    def _draw_tie(
        self, painter: QPainter, column: int, tie: Tie, labelled: list[int], marked: Collection[int]
    ) -> None:
        """Equal bounds share one box, which has the bound once."""
        theme, colors, scale = self._theme, self._theme.colors, self._theme.scale
        inset = max(0.0, (self._pitch - 20 * scale) / 2) + min(scale, self._pitch / 8)
        box = self._row(column, tie.nodes[0]).united(self._row(column, tie.nodes[-1]))
        box.adjust(0, inset, 0, -inset)
        is_tie, is_marked = len(tie.nodes) > 1, any(node in marked for node in tie.nodes)
        is_spread = column == 1 and tie == self._tie
        edge = colors.bound if is_spread else colors.muted if is_tie else colors.faint
        painter.setPen(theme.pen(colors.accent, 2) if is_marked else theme.pen(edge))
        painter.setBrush(
            blend(colors.bound, colors.background, 0.86) if is_spread else colors.panel
        )
        if self._pitch < LINE * scale:  # the labels then reach over their neighbours' boxes
            painter.setPen(Qt.PenStyle.NoPen)
        painter.drawRoundedRect(box, 3 * scale, 3 * scale)
        bound = self._listing.moment.instance.time_text(tie.bound)
        if is_tie and box.height() >= 2.2 * LINE * scale:
            half = 0.55 * self._pixels * scale
            self._write(painter, box.translated(0, -half), bound, True, CENTRE)
            tied = f"{len(tie.nodes)} tie"
            self._write(painter, box.translated(0, half), tied, False, CENTRE, edge)
        elif written := [node for node in tie.nodes if node in labelled]:
            row = self._row(column, written[0]) if self._pitch < LINE * scale else box
            self._write(painter, row, bound, True, CENTRE)

    def _write_move(self, painter: QPainter, node: int, is_marked: bool) -> None:
        row, color = self._row(0, node), self._color(node, is_marked)
        number = QRectF(row.left(), row.top(), self._number, row.height())
        self._write(painter, number, f"{node:,}", True, RIGHT, color)
        row.setLeft(number.right() + 7 * self._theme.scale)
        self._write(painter, row, self._moves[node], False, LEFT, color)

    def _write_rise(self, painter: QPainter, node: int, is_marked: bool) -> None:
        row, colors, gap = self._row(-1, node), self._theme.colors, 5 * self._theme.scale
        number = QRectF(row.right() + gap, row.top(), self._number, row.height())
        self._write(painter, number, f"{node:,}", True, RIGHT, self._color(node, is_marked))
        if rise := self._rise(node):
            box = QRectF(number.topRight() + QPointF(gap, 0), QPointF(self._end, row.bottom()))
            text, color = (f"▲{rise}", colors.best) if rise > 0 else (f"▼{-rise}", colors.muted)
            self._write(painter, box, text, False, LEFT, color)

    def _write(
        self,
        painter: QPainter,
        box: QRectF,
        text: str,
        bold: bool,
        align: float,
        color: QColor | None = None,
    ) -> None:
        theme, pixels = self._theme, self._pixels
        write(
            painter,
            theme,
            box,
            text,
            pixels=pixels,
            bold=bold,
            color=color,
            align=align,
            elide=MIDDLE,
        )

"""A row for each incumbent, the best first, with the rank of each move on the way to it."""

from functools import cache
from html import escape

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor
from jsgui.state.session.session import Session
from jsgui.state.tree.incumbents import order_titles, summary, way_to
from jsgui.state.tree.wording import node_facts
from jsgui.state.words.strategy import origin_words
from jsgui.state.words.terms import counted, ordinal
from jsgui.views.common.glyphs import glyph_icon
from jsgui.views.common.table import REST, Cell, Column, Table, TableCanvas
from jsgui.views.common.text import CENTRE, write
from jsgui.views.common.theme import Theme, blend

LINE, ORDER_TITLES, WIDEST_CELL, LEAST_CELL = 15, 48, 24, 15  # pixels; cells narrow with depth
RANKS_TIP = "Ranks count all siblings. By bound, those pruned at once stand last."


class IncumbentCanvas(TableCanvas[int]):
    """A row of its table is an index into the moment's incumbents."""

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, Table(theme, "Best schedules"))
        self._lit: int | None = None  # the row of the selected node
        self._take_moment()
        self.table.row_height, self.table.gap = 2 * LINE + 4, 8
        self.table.row_tip = self._tip
        self.table.picked.connect(self._select)
        self.table.row_clicked.connect(self._select_move)
        self.table.row_activated.connect(lambda row: session.seek(Cursor(self._step(row))))
        self.table.pointed.connect(self._point_at)
        session.moment_changed.connect(self._follow)
        session.selection_changed.connect(self._follow)

    def fill(self) -> None:
        self._take_moment()
        theme, incumbents = self.theme, self._moment.incumbents
        time = self._moment.instance.time_text
        diamond = glyph_icon(theme, Outcome.EXPANDED, incumbent=True)

        def makespan(row: int) -> Cell:
            return Cell(time(incumbents[row].makespan), (), theme.colors.best, True, diamond)

        def depth(row: int) -> str:
            return str(len(self.way(row).nodes)) if incumbents[row].node >= 0 else "–"

        columns = [
            Column("Makespan", makespan, sort_key=lambda row: incumbents[row].makespan),
            Column("Step", lambda row: f"{self._step(row):,}", numeric=True, width=0),
            Column("Depth", depth, "Of the node that built it.", True, theme.measure(11)("Depth")),
            Column("Ranks on the way", self._ranks, RANKS_TIP, width=REST, draw=self._draw_ranks),
        ]
        self.place_table(self.below_caption() if incumbents else None)
        self.table.show_rows(columns, range(len(incumbents))[::-1])
        if (lit := self._row_of_selection()) != self._lit:
            self._lit = lit
            self.table.mark(lit)

    def draw(self, painter: QPainter) -> None:
        if not (count := len(self._moment.incumbents)):
            self.draw_hint(painter, "No schedule yet. Press N to find one.")
            return
        title = counted(count, "schedule")
        titles = f"{title}, and the rank of each move in each order", title
        self.draw_caption(painter, titles, summary(self._moment, self.way(count - 1)))

    def _take_moment(self) -> None:
        self._moment = moment = self.session.moment
        self.way = cache(lambda row: way_to(moment, moment.incumbents[row]))

    def _step(self, row: int) -> int:
        return self._moment.incumbents[row].step

    def _ranks(self, row: int) -> str:
        way, found = self.way(row), self._moment.incumbents[row]
        if found.node == 0:
            return "built at the root"
        if not way.nodes:
            return f"{origin_words(found) or 'found'} at step {found.step:,}"
        orders = zip(order_titles(self._moment), way.ranks, strict=True)
        return "; ".join(f"{title} {' '.join(map(str, ranks))}" for title, ranks in orders)

    def _cells(self, row: int, room: float) -> tuple[float, int]:
        """Give the width of a rank's cell, and how many are shown before an ellipsis."""
        scale, depth = self.theme.scale, len(self.way(row).nodes)
        room -= ORDER_TITLES * scale
        width = min(max(room / max(depth, 1), LEAST_CELL * scale), WIDEST_CELL * scale)
        fitting = int(room / width + 1e-6)
        return width, depth if fitting >= depth else max(fitting - 1, 0)

    def _draw_ranks(self, painter: QPainter, box: QRectF, row: int) -> None:
        theme, way, line = self.theme, self.way(row), LINE * self.theme.scale
        muted, tint = theme.colors.muted, blend(theme.colors.best, theme.colors.background, 0.75)
        if not way.nodes:
            write(
                painter,
                theme,
                box,
                self._ranks(row),
                f"step {self._step(row):,}",
                pixels=11,
                color=muted,
            )
            return
        width, shown = self._cells(row, box.width())
        pixels = 11 if width > 16 * theme.scale else 10
        top = box.center().y() - len(way.ranks) * line / 2
        for title, ranks in zip(order_titles(self._moment), way.ranks, strict=True):
            cell = QRectF(box.left(), top, ORDER_TITLES * theme.scale, line - 1)
            write(painter, theme, cell, title, pixels=11, color=muted)
            cell = QRectF(cell.right(), top, width - 1, line - 1)
            for index, rank in enumerate(ranks[: shown + 1]):
                text = "…" if index == shown else str(rank) if rank < 100 else "+"
                if text == "1":
                    painter.fillRect(cell, tint)
                write(painter, theme, cell, text, pixels=pixels, bold=text == "1", align=CENTRE)
                cell.translate(width, 0)
            top += line

    def _move_at(self, row: int, at: QPointF) -> int | None:
        """Give the index on the way of the move whose ranks are under the point."""
        _, left, room = self.table.header.spans()[-1]
        width, shown = self._cells(row, room)
        index = int((at.x() - left - ORDER_TITLES * self.theme.scale) // width)
        return index if 0 <= index < shown else None

    def _tip(self, row: int, at: QPointF) -> str:
        moment, way = self._moment, self.way(row)
        if (index := self._move_at(row, at)) is not None:
            ranks = zip(order_titles(moment), way.ranks, strict=True)
            places = [f"{title.capitalize()}: {ordinal(each[index])}" for title, each in ranks]
            name = escape(node_facts(moment, way.nodes[index])[0])
            return "<br>".join([f"<b>{name}</b>", f"Depth {index + 1}", *places])
        found = way.incumbent
        return (
            f"<b>Makespan {moment.instance.time_text(found.makespan)}</b>, at step {found.step:,}"
            f"<br>{origin_words(found).capitalize()}<br>Double-click to go to that step."
        )

    def _point_at(self, row: int | None, at: QPointF) -> None:
        index = None if row is None else self._move_at(row, at)
        self.session.focus.point_at(None if index is None else self.way(row).nodes[index])

    def _select(self, row: int) -> None:
        if (node := self._moment.incumbents[row].node) >= 0:
            self.session.select(node)  # which unfolds the whole way

    def _select_move(self, row: int, at: QPointF) -> None:
        if (index := self._move_at(row, at)) is not None:
            self.session.select(self.way(row).nodes[index])

    def _row_of_selection(self) -> int | None:
        nodes = [each.node for each in self.session.moment.incumbents]
        return nodes.index(self.session.node) if self.session.node in nodes else None

    def _follow(self) -> None:
        """Most steps find no schedule, and change nothing here."""
        has_news = len(self.session.moment.incumbents) != len(self._moment.incumbents)
        if has_news or self._row_of_selection() != self._lit:
            self.refresh_in_turn()

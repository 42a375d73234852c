"""A row for each incumbent, the best first, with the rank of each move on the way to it."""

import math
from html import escape

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QWheelEvent
from PySide6.QtWidgets import QScrollBar

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor
from jsgui.state.session.session import Session
from jsgui.state.tree.incumbents import Way, order_titles, summary, way_to
from jsgui.state.tree.wording import node_facts
from jsgui.state.words.strategy import origin_words
from jsgui.state.words.terms import ordinal
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.glyphs import draw_glyph
from jsgui.views.common.theme import Theme, blend

# In pixels. A rank's cell narrows with the depth.
HEADING, ROW, MARGIN = 36, 35, 8
TITLES_LEFT, CELLS_LEFT, WIDEST_CELL, LEAST_CELL = 84, 132, 24, 15
TITLE = "The rank of each move on the way, in each order"


class IncumbentTable(Canvas):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Best schedules")
        self._session = session
        self._cells: list[tuple[QRectF, Way, int]] = []  # as last drawn, each with its depth - 1
        self._was_lit = self._lit()
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.setAccessibleName("Scroll the best schedules")
        self.scroll_bar.hide()
        self.scroll_bar.valueChanged.connect(lambda _: self.update())
        session.moment_changed.connect(self._refresh)
        session.selection_changed.connect(self._follow_selection)

    def way(self, row: int) -> Way:
        moment = self._session.moment
        return way_to(moment, moment.incumbents[-1 - row])

    def row_band(self, row: int) -> QRectF:
        scale = self.theme.scale
        top = (HEADING + row * ROW) * scale - self.scroll_bar.value()
        return QRectF(0, top, self.width() - self.scroll_bar.sizeHint().width(), ROW * scale)

    def draw(self, painter: QPainter) -> None:
        count, scale, self._cells = len(self._session.moment.incumbents), self.theme.scale, []
        self._fit_scroll_bar(count)
        if count == 0:
            self.draw_hint(painter, "No schedule yet. Press N to find one.")
            return
        first = int(self.scroll_bar.value() / (ROW * scale))
        for row in range(first, min(count, first + math.ceil(self.height() / (ROW * scale)))):
            self._draw_row(painter, self.way(row), self.row_band(row))
        colors, width = self.theme.colors, self.width() - 2 * MARGIN * scale
        painter.fillRect(QRectF(0, 0, self.width(), HEADING * scale), colors.panel)
        line = QRectF(MARGIN * scale, 2 * scale, width, 17 * scale)
        if self.is_figure and self.scroll_bar.maximum():  # a figure has no scroll bar to say so
            words = (f"{count:,} in all",)
            line.setWidth(width - self.theme.measure(11)(words[0]) - 1)
            self._write(painter, line.translated(line.width(), 0), words, colors.muted, 11)
        self._write(painter, line, (TITLE, "The rank of each move"), colors.text, 12, bold=True)
        facts = summary(self._session.moment, self.way(0))
        line.setWidth(width)
        self._write(painter, line.translated(0, 15 * scale), facts, colors.muted, 11)

    def hover(self, at: QPointF | None) -> None:
        cell = None if at is None else self._cell_at(at)
        self._session.focus.point_at(cell[0].nodes[cell[1]] if cell else None)

    def click(self, at: QPointF) -> None:
        if cell := self._cell_at(at):
            self._session.select(cell[0].incumbent.node)  # which unfolds the whole way
            self._session.select(cell[0].nodes[cell[1]])
        elif (way := self._way_at(at)) and way.incumbent.node >= 0:
            self._session.select(way.incumbent.node)

    def double_click(self, at: QPointF) -> None:
        if way := self._way_at(at):
            self._session.seek(Cursor(way.incumbent.step))
        else:
            super().double_click(at)

    def tooltip(self, at: QPointF) -> str:
        moment = self._session.moment
        if cell := self._cell_at(at):
            way, index = cell
            ranks = zip(order_titles(moment), way.ranks, strict=True)
            places = [f"{title.capitalize()}: {ordinal(each[index])}" for title, each in ranks]
            name = escape(node_facts(moment, way.nodes[index])[0])
            return "<br>".join([f"<b>{name}</b>", f"Depth {index + 1}", *places])
        if row := self._way_at(at):
            found = row.incumbent
            length = moment.instance.time_text(found.makespan)
            return (
                f"<b>Makespan {length}</b>, at step {found.step:,}"
                f"<br>{origin_words(found).capitalize()}<br>Double-click to go to that step."
            )
        return "Ranks count all siblings. By bound, those pruned at once stand last."

    def pan(self, by: QPointF) -> None:
        self.scroll_bar.setValue(self.scroll_bar.value() - round(by.y()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.pan(QPointF(0, event.angleDelta().y() / 80 * ROW * self.theme.scale))

    def _draw_row(self, painter: QPainter, way: Way, band: QRectF) -> None:
        theme, scale, colors, found = self.theme, self.theme.scale, self.theme.colors, way.incumbent
        moment = self._session.moment
        if found.node == self._session.node:
            painter.fillRect(band, blend(colors.accent, colors.background, 0.86))
        painter.fillRect(QRectF(0, round(band.bottom()) - 1, self.width(), 1), colors.grid)
        line = QRectF(MARGIN * scale, band.top() + 2 * scale, TITLES_LEFT * scale, 15 * scale)
        centre = QPointF(line.left() + 5 * scale, line.center().y())
        draw_glyph(painter, theme, centre, 5 * scale, Outcome.EXPANDED, incumbent=True)
        length = (moment.instance.time_text(found.makespan),)
        self._write(painter, line.adjusted(15 * scale, 0, 0, 0), length, colors.best, 13, bold=True)
        depth = f"depth {len(way.nodes)}" if found.node >= 0 else f"step {found.step:,}"
        self._write(painter, line.translated(0, 15 * scale), (depth,), colors.muted, 11)
        line.moveLeft(TITLES_LEFT * scale)
        line.setRight(band.right())
        if not way.nodes:
            words = "built at the root" if found.node == 0 else origin_words(found)
            self._write(painter, line.translated(0, 7 * scale), (words,), colors.muted, 11)
            return
        for title in order_titles(moment):
            self._write(painter, line, (title,), colors.muted, 11)
            line.translate(0, 15 * scale)
        self._draw_ranks(painter, way, band)

    def _draw_ranks(self, painter: QPainter, way: Way, band: QRectF) -> None:
        scale, colors = self.theme.scale, self.theme.colors
        room = band.width() - CELLS_LEFT * scale
        width = min(max(room / len(way.nodes), LEAST_CELL * scale), WIDEST_CELL * scale)
        fitting = int(room / width + 1e-6)
        shown = len(way.nodes) if fitting >= len(way.nodes) else max(fitting - 1, 0)
        fonts = [self.theme.font(11 if width > 16 * scale else 10, bold) for bold in (False, True)]
        tint, centred = blend(colors.best, colors.background, 0.75), Qt.AlignmentFlag.AlignCenter
        painter.setPen(colors.text)
        for index in range(min(shown + 1, len(way.nodes))):
            cell = QRectF(CELLS_LEFT * scale + index * width, band.top(), width, band.height())
            box = QRectF(cell.left(), band.top() + 2.5 * scale, width - 1, 14 * scale)
            for ranks in way.ranks:
                is_first = index < shown and ranks[index] == 1
                if is_first:
                    painter.fillRect(box, tint)
                painter.setFont(fonts[is_first])
                text = str(ranks[index]) if index < shown else "…"
                painter.drawText(box, centred, text if len(text) < 3 else "+")
                box.translate(0, 15 * scale)
            if index < shown:
                self._cells.append((cell, way, index))

    def _write(
        self,
        painter: QPainter,
        box: QRectF,
        wordings: tuple[str, ...],
        color: QColor,
        pixels: int,
        bold: bool = False,
    ) -> None:
        painter.setFont(self.theme.font(pixels, bold))
        painter.setPen(color)
        measure, room = self.theme.measure(pixels, bold), int(box.width())
        text = next((each for each in wordings if measure(each) <= room), None)
        if text is None:
            text = painter.fontMetrics().elidedText(wordings[-1], Qt.TextElideMode.ElideRight, room)
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)

    def _cell_at(self, at: QPointF) -> tuple[Way, int] | None:
        hits = ((way, index) for cell, way, index in self._cells if cell.contains(at))
        return next(hits, None) if at.y() > HEADING * self.theme.scale else None

    def _way_at(self, at: QPointF) -> Way | None:
        row = int((at.y() - self.row_band(0).top()) // (ROW * self.theme.scale))
        listed = at.y() > HEADING * self.theme.scale and row < len(self._session.moment.incumbents)
        return self.way(row) if listed else None

    def _fit_scroll_bar(self, count: int) -> None:
        bar, scale = self.scroll_bar, self.theme.scale
        top, width = int(HEADING * scale), bar.sizeHint().width()
        bar.setRange(0, max(0, math.ceil(count * ROW * scale - self.height() + top)))
        bar.setPageStep(self.height() - top)
        bar.setSingleStep(int(ROW * scale))
        bar.setGeometry(self.width() - width, top, width, self.height() - top)
        bar.setVisible(bar.maximum() > 0)

    def _follow_selection(self) -> None:
        if self._lit() != self._was_lit:
            self._refresh()

    def _lit(self) -> int | None:
        found = (each.node for each in self._session.moment.incumbents)
        return self._session.node if self._session.node in found else None

    def _refresh(self) -> None:
        self._cells, self._was_lit = [], self._lit()
        self._session.repaints.ask(self, self.update)

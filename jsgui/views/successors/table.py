"""The drawn table: scrolling, the pointer, the keys, and rows that glide into bound order."""

import math
import time
from collections.abc import Sequence

from PySide6.QtCore import QEasingCurve, QEvent, QPointF, QRectF, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QFontMetricsF, QKeyEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar

from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.session.session import Session
from jsgui.state.successors import Listing
from jsgui.state.words.strategy import branching
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme, blend
from jsgui.views.successors.columns import MEANINGS, Columns

HEADING, ORDER, TITLES, ROW = 19, 13, 17, 19  # heights in pixels
SORT_MILLISECONDS = 750
STILL_SHARE = 0.3  # of that time, in which Brucker's order can be read
_STEPS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class SuccessorTable(Canvas):
    activated = Signal(int)

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Successors")
        self._session = session
        self._bounds_hidden = False
        self._held: int | None = None  # a row that was selected here keeps its list on show
        self._hovered: int | None = None
        self._listing: Listing | None = None
        self._drawn: Listing | None = None
        self._revealed: tuple[int, int, int] | None = None
        self._columns: tuple[object, Columns] | None = None
        self._cursor, self._stepped_at = session.cursor, -math.inf
        self._sorted_parent = -1
        self.sorting = QVariantAnimation(self)
        self.sorting.setStartValue(0.0)
        self.sorting.setEndValue(1.0)
        self.sorting.setDuration(SORT_MILLISECONDS)
        self.sorting.valueChanged.connect(lambda _: self.update())
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.setAccessibleName("Scroll the successors")
        self.scroll_bar.hide()
        self.scroll_bar.valueChanged.connect(lambda _: self.update())
        session.run_changed.connect(self._start_run)
        session.moment_changed.connect(self._follow_moment)
        session.selection_changed.connect(self._refresh)

    @property
    def listing(self) -> Listing:
        session = self._session
        if self._drawn is not None and session.full_speed:
            return self._drawn  # until its next turn, or each paint would ask for another
        if self._listing is None or self._listing.node != session.node:
            held = session.pinned is not None and self._held == session.node
            self._listing = Listing(session.moment, session.node, held, self._bounds_hidden)
        return self._listing

    def set_bounds_hidden(self, hidden: bool) -> None:
        self._bounds_hidden = hidden
        self.sorting.stop()
        self._refresh()

    def row_band(self, node: int) -> QRectF:
        """Where a listed node's row is now."""
        return self._band(self._place(self.listing.nodes.index(node), node))

    def select_neighbour(self, by: int) -> None:
        nodes, node = self.listing.nodes, self._session.node
        if nodes:
            place = nodes.index(node) + by if node in nodes else 0
            self._select(nodes[min(max(place, 0), len(nodes) - 1)], hold=True)

    def enter(self) -> None:
        if self._session.node in self.listing.nodes:
            self._activate(self._session.node)

    def leave(self) -> None:
        """Back to the list that the listed nodes' parent stands in."""
        self._select(self.listing.parent, hold=True)

    def draw(self, painter: QPainter) -> None:
        listing, theme = self.listing, self.theme
        if not listing.nodes:
            ended = listing.moment.is_closed(0)
            hint = branching(self._session.settings).how_to_begin
            self.draw_hint(painter, "The search ended at the root." if ended else hint)
            return
        self._fit_scroll_bar()
        columns, top = self._laid_out_columns(), self._top
        painter.save()
        painter.setClipRect(
            QRectF(self.rect()).adjusted(0, top, 0, 0), Qt.ClipOperation.IntersectClip
        )
        first = int(self.scroll_bar.value() / self._row_height)
        last = first + (self.height() - top) / self._row_height + 1
        places: Sequence[float] = range(len(listing.nodes))
        if self.sorting.state() == QVariantAnimation.State.Running:
            places = [self._place(index, node) for index, node in enumerate(listing.nodes)]
        # Backwards, so that the rows on their way to the top pass over the others.
        for place, node in zip(places[::-1], listing.nodes[::-1], strict=True):
            if first - 1 < place < last:
                self._draw_row(painter, columns, node, self._band(place))
        painter.restore()
        painter.fillRect(QRectF(0, 0, self.width(), top), theme.colors.panel)
        columns.draw_titles(painter, (HEADING + ORDER + TITLES / 2) * theme.scale)
        painter.setFont(theme.font(12, bold=True))
        painter.setPen(theme.colors.text)
        line = QRectF(9 * theme.scale, 1, self.width() - 14 * theme.scale, HEADING * theme.scale)
        metrics = QFontMetricsF(painter.font())
        heading = metrics.elidedText(listing.heading, Qt.TextElideMode.ElideRight, line.width())
        painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, heading)
        painter.setFont(theme.font(11))
        painter.setPen(theme.colors.muted)
        width = painter.fontMetrics().horizontalAdvance
        order = next((each for each in listing.order_words if width(each) <= line.width()), "")
        painter.drawText(
            line.translated(0, (ORDER + 2) * theme.scale), Qt.AlignmentFlag.AlignVCenter, order
        )

    def pan(self, by: QPointF) -> None:
        self.scroll_bar.setValue(self.scroll_bar.value() - round(by.y()))

    def hover(self, at: QPointF | None) -> None:
        node = None if at is None else self._node_at(at)
        if node != self._hovered:
            self._hovered = node
            self._session.focus.hover(None if node is None else self.listing.row(node).operation)
            self._session.focus.point_at(node)
            self.update()

    def click(self, at: QPointF) -> None:
        if (node := self._node_at(at)) is not None:
            self._select(node, hold=True)
        elif at.y() < HEADING * self.theme.scale:
            self.leave()

    def double_click(self, at: QPointF) -> None:
        if (node := self._node_at(at)) is not None:
            self._activate(node)
        else:
            super().double_click(at)

    def tooltip(self, at: QPointF) -> str:
        if (node := self._node_at(at)) is not None:
            return self.listing.tooltip(node)
        if not self.listing.nodes or at.y() > self._top:
            return ""
        if at.y() < HEADING * self.theme.scale:
            return f"{self.listing.heading}.<br>Click here to go up. Double-click a row to go down."
        return MEANINGS[self._laid_out_columns().at(at.x())]

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.pan(QPointF(0, event.angleDelta().y() / 40 * self._row_height))
        self.hover(event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self.select_neighbour(_STEPS[Qt.Key(event.key())])
        elif event.key() in _ENTER:
            self.enter()
        elif event.key() == Qt.Key.Key_Backspace:
            self.leave()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._revealed = None

    def event(self, event: QEvent) -> bool:
        # While the table has the focus, these keys walk its rows instead of the tree.
        overrides = isinstance(event, QKeyEvent) and event.key() in (*_STEPS, *_ENTER)
        if overrides and event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)

    @property
    def _top(self) -> float:
        return (HEADING + ORDER + TITLES) * self.theme.scale

    @property
    def _row_height(self) -> float:
        return ROW * self.theme.scale

    def _band(self, place: float) -> QRectF:
        top = self._top + place * self._row_height - self.scroll_bar.value()
        return QRectF(0, top, self.width(), self._row_height)

    def _place(self, index: int, node: int) -> float:
        if self.sorting.state() != QVariantAnimation.State.Running:
            return index
        share = max(0.0, (self.sorting.currentValue() - STILL_SHARE) / (1 - STILL_SHARE))
        start = self.listing.brucker_place(node)
        eased = QEasingCurve(QEasingCurve.Type.InOutCubic).valueForProgress(share)
        return start + (index - start) * eased

    def _node_at(self, at: QPointF) -> int | None:
        if at.y() < self._top:
            return None
        y = (at.y() - self._band(0).top()) / self._row_height
        rows = enumerate(self.listing.nodes)
        return next((node for index, node in rows if 0 <= y - self._place(index, node) < 1), None)

    def _draw_row(self, painter: QPainter, columns: Columns, node: int, band: QRectF) -> None:
        colors = self.theme.colors
        selected = node == self._session.node
        fill = colors.panel if node == self._hovered and not self.is_figure else colors.background
        painter.fillRect(band, blend(colors.accent, fill, 0.82) if selected else fill)
        painter.fillRect(QRectF(0, round(band.bottom()) - 1, band.width(), 1), colors.grid)
        if selected:
            painter.fillRect(QRectF(0, band.top(), 4, band.height()), colors.accent)
        columns.draw_row(painter, self.listing.row(node), band.center().y())

    def _laid_out_columns(self) -> Columns:
        key = self.width(), self.theme.scale, len(str(self.listing.moment.node_count))
        if self._columns is None or self._columns[0] != key:
            room = self.width() - self.scroll_bar.sizeHint().width()
            self._columns = key, Columns(self.theme, self.listing, room)
        return self._columns[1]

    def _fit_scroll_bar(self) -> None:
        """Scroll to the selected row, or to the newest, when it is another than before."""
        listing, bar, room = self.listing, self.scroll_bar, self.height() - self._top
        bar.setRange(0, max(0, math.ceil(len(listing.nodes) * self._row_height - room)))
        bar.setPageStep(int(room))
        bar.setSingleStep(int(self._row_height))
        width = bar.sizeHint().width()
        bar.setGeometry(self.width() - width, int(self._top), width, int(room))
        moment = listing.moment
        generating = listing.parent == moment.current and moment.stage == Stage.GENERATING
        place = len(listing.nodes) - 1 if generating else 0
        if listing.node != listing.parent:
            place = listing.nodes.index(listing.node)
        if self._revealed != (listing.parent, listing.node, place):
            self._revealed = listing.parent, listing.node, place
            least = math.ceil((place + 1) * self._row_height - room)
            bar.setValue(min(max(bar.value(), least), int(place * self._row_height)))
        bar.setVisible(bar.maximum() > 0)

    def _repaint(self) -> None:
        self._drawn = None
        if self._session.full_speed and self.isVisible():
            self._drawn = self.listing
        # Fitted only while painting, a changed scroll bar would ask for a second paint.
        if self.isVisible() and self.listing.nodes:
            self._fit_scroll_bar()
        self.update()

    def _select(self, node: int, hold: bool) -> None:
        self._held = node if hold else None
        self._session.select(node)
        self._refresh()

    def _activate(self, node: int) -> None:
        self.hover(None)
        self._select(node, hold=False)
        self.activated.emit(node)

    def _start_run(self) -> None:
        self._drawn = self._held = self._hovered = self._columns = self._revealed = None
        self._cursor = self._session.cursor
        self.sorting.stop()
        self._refresh()

    def _refresh(self) -> None:
        self._listing = None
        if self._held != self._session.node:
            self._held = None
        if self._hovered is not None and self._hovered not in self.listing.nodes:
            self.hover(None)
        running = self.sorting.state() == QVariantAnimation.State.Running
        if running and self.listing.parent != self._sorted_parent:
            self.sorting.stop()
        if self.isVisible() and not self.listing.nodes:
            self.scroll_bar.hide()
        self._session.repaints.ask(self, self._repaint)

    def _follow_moment(self) -> None:
        session, before = self._session, self._cursor
        self._cursor = cursor = session.cursor
        self._refresh()
        sorted_at = Cursor(cursor.step, Stage.SORTED)
        if session.full_speed or cursor < sorted_at:
            self.sorting.stop()
        elif Cursor(cursor.step - 1) <= before < sorted_at and self._has_a_sort_to_show():
            # In fast playback the next step would cut it short, and the order be never seen.
            since, self._stepped_at = time.perf_counter() - self._stepped_at, time.perf_counter()
            if before.step == cursor.step or 1000 * since > SORT_MILLISECONDS:
                self._sorted_parent = self.listing.parent
                self.sorting.start()

    def _has_a_sort_to_show(self) -> bool:
        moment = self._session.moment
        if (
            not (self.theme.animated and self.isVisible() and moment.recorded)
            or moment.off_tree_result
        ):
            return False
        listing = self.listing
        return listing.parent == moment.current and listing.nodes != sorted(listing.nodes)

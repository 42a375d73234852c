"""The successors of the selected node, under a caption that names their order."""

import math
import time

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QResizeEvent

from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.session.session import Session
from jsgui.state.successors import Listing
from jsgui.state.words.strategy import branching
from jsgui.views.common.table import TableCanvas
from jsgui.views.common.theme import Theme
from jsgui.views.successors.columns import show_listing
from jsgui.views.successors.gliding import GLIDE_MILLISECONDS, GlidingTable


class SuccessorCanvas(TableCanvas[int]):
    """The rows of its table are node numbers."""

    table: GlidingTable

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, GlidingTable(theme, "Successors"))
        self.listing = Listing(session.moment, session.node)
        self._bounds_hidden = False
        self._held: int | None = None  # a row that was selected here keeps its list on show
        self._revealed: object = None
        self._cursor, self._stepped_at = session.cursor, -math.inf
        self.table.row_tip = lambda node, at: self.listing.tooltip(node)
        self.table.picked.connect(self._select)
        self.table.row_activated.connect(self._go_into)
        self.table.pointed.connect(self._point_at)
        session.run_changed.connect(self._start_run)
        session.moment_changed.connect(self._follow_moment)
        session.selection_changed.connect(self._follow_selection)

    def set_bounds_hidden(self, hidden: bool) -> None:
        self._bounds_hidden = hidden
        self.refresh()

    def leave(self) -> None:
        """Go back to the list in which the parent of these rows stands."""
        self._select(self.listing.parent)

    def fill(self) -> None:
        session, table = self.session, self.table
        held = session.pinned is not None and self._held == session.node
        self.listing = Listing(session.moment, session.node, held, self._bounds_hidden)
        self.place_table(self.below_caption() if self.listing.nodes else None)
        show_listing(table, self.listing)
        table.mark(session.node)
        if self.listing.nodes:
            self._reveal()

    def draw(self, painter: QPainter) -> None:
        if self.listing.nodes:
            self.draw_caption(painter, [self.listing.heading], self.listing.order_words)
        elif self.listing.moment.is_closed(0):
            self.draw_hint(painter, "The search ended at the root.")
        else:
            self.draw_hint(painter, branching(self.session.settings).how_to_begin)

    def click(self, at: QPointF) -> None:
        if at.y() < self.table.y():
            self.leave()

    def tooltip(self, at: QPointF) -> str:
        if at.y() >= self.table.y():
            return ""
        return f"{self.listing.heading}.<br>Click here to go up. Double-click a row to go down."

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._revealed = None
        self.table.scrollToTop()  # or it would stay scrolled after a moment with little room
        super().resizeEvent(event)

    def _reveal(self) -> None:
        """Scroll to the selected row, or to the newest, when it is another than before."""
        listing, moment, node = self.listing, self.listing.moment, self.table.rows[0]
        if listing.node != listing.parent:
            node = listing.node
        elif listing.parent == moment.current and moment.stage == Stage.GENERATING:
            node = listing.nodes[-1]
        if self._revealed != (wanted := (listing.node, node)):
            self._revealed = wanted
            self.table.reveal(node)

    def _point_at(self, node: int | None) -> None:
        self.session.focus.hover(None if node is None else self.listing.row(node).operation)
        self.session.focus.point_at(node)

    def _select(self, node: int, hold: bool = True) -> None:
        self._held = node if hold else None
        self.session.select(node)
        self.refresh()  # the list may change, though the selection does not

    def _go_into(self, node: int) -> None:
        self.table.point_at(None)
        self._select(node, hold=False)

    def _start_run(self) -> None:
        self._held = self._revealed = self.table.hovered = None
        self._cursor = self.session.cursor
        self.table.glide.stop()

    def _follow_selection(self) -> None:
        session, listing, was_held = self.session, self.listing, self._held is not None
        if self._held != session.node:
            self._held = None
        # A step changes the moment and the selection, and one new list serves for both.
        if was_held or listing.moment is not session.moment or listing.node != session.node:
            self.refresh_in_turn()

    def _follow_moment(self) -> None:
        session, before = self.session, self._cursor
        self._cursor = cursor = session.cursor
        self._follow_selection()
        sorted_at = Cursor(cursor.step, Stage.SORTED)
        if session.full_speed or cursor < sorted_at:
            self.table.glide.stop()
        elif Cursor(cursor.step - 1) <= before < sorted_at and self._has_a_sort_to_show():
            # In fast playback the next step would cut it short, and the order be never seen.
            since, self._stepped_at = time.perf_counter() - self._stepped_at, time.perf_counter()
            if before.step == cursor.step or 1000 * since > GLIDE_MILLISECONDS:
                self.table.glide_from([self.listing.brucker_place(n) for n in self.table.rows])

    def _has_a_sort_to_show(self) -> bool:
        moment, listing = self.session.moment, self.listing
        if not (self.theme.animated and self.isVisible()) or self.table.source.sorted_by >= 0:
            return False
        is_sort = (
            moment.recorded and not moment.off_tree_result and listing.parent == moment.current
        )
        return is_sort and listing.nodes != sorted(listing.nodes)

"""The successors of the selected node, under a caption that names their order."""

import math
import time

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QResizeEvent

from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.state.session.session import Session
from jsgui.state.subject.subject import Selection
from jsgui.state.successors.arrangement import Arrangement
from jsgui.state.successors.listing import Listing
from jsgui.state.successors.orders import gain_wordings
from jsgui.state.successors.sets import MoveSet, move_sets
from jsgui.state.words.strategy import branching
from jsgui.views.common.table import TableCanvas
from jsgui.views.common.theme import Theme
from jsgui.views.successors.columns import show_listing
from jsgui.views.successors.gliding import GLIDE_MILLISECONDS
from jsgui.views.successors.slopes import Slopes
from jsgui.views.successors.table import Entry, SuccessorTable

LOWEST_ROW = 14  # pixels
SET_WORDS = (
    "Each set rules out the moves of the sets above it, so no two share a schedule.",
    "Each set rules out the moves of the sets above it.",
)


class SuccessorCanvas(TableCanvas[Entry]):
    """Under the picture of the orders the table has no size, and still takes the keys."""

    table: SuccessorTable

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, SuccessorTable(theme, "Successors"))
        self.listing = Listing(session.moment, session.node)
        self.slopes: Slopes | None = None
        self.chosen = Arrangement.VISITS
        self._bounds_hidden = False
        self._held: int | None = None  # a row that was selected here keeps its list on show
        self._revealed: object = None
        self._cursor, self._stepped_at = session.cursor, -math.inf
        self.table.row_tip = lambda entry, at: self._tooltip_of(entry)
        self.table.picked.connect(self._select)
        self.table.row_activated.connect(self._go_into)
        self.table.pointed.connect(self._point_at)
        session.run_changed.connect(self._start_run)
        session.moment_changed.connect(self._follow_moment)
        session.selection_changed.connect(self._follow_selection)
        session.part_changed.connect(self._follow_selection)
        session.focus.changed.connect(self._follow_pointer)
        session.search.jackson_bounds.found.connect(self.refresh)

    @property
    def arrangement(self) -> Arrangement:
        """The chosen one is kept while an algorithm has no use for it."""
        suits = self.chosen.suits(self.session.settings.strategy)
        return self.chosen if suits else Arrangement.VISITS

    def arrange(self, arrangement: Arrangement) -> None:
        self.chosen, self._revealed = arrangement, None
        self.table.header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.refresh()

    def set_bounds_hidden(self, hidden: bool) -> None:
        self._bounds_hidden = hidden
        self.refresh()

    def leave(self) -> None:
        """Go back to the list in which the parent of these rows stands."""
        self._select(self.listing.parent)

    def fill(self) -> None:
        session, table, arrangement = self.session, self.table, self.arrangement
        held = session.pinned is not None and self._held == session.node
        self.listing = listing = Listing(
            session.moment, session.node, held, self._bounds_hidden, session.selection.block
        )
        if listing.has_probes and not session.full_speed:
            self._fetch_bounds()
        entries: list[Entry] = [*listing.nodes]
        self.slopes, is_picture = None, arrangement is Arrangement.ORDERS
        if arrangement is Arrangement.SETS:
            entries = []
            for moves in move_sets(listing.moment.record, listing.nodes):
                entries += [moves, *moves.nodes]
        elif is_picture and (orders := listing.bound_orders()):
            self.slopes = Slopes(self.theme, QRectF(self.below_caption()), listing, orders)
            entries = [*orders[-1].nodes]
        table.header.setSectionsClickable(arrangement is Arrangement.VISITS)
        self.place_table(self.below_caption() if entries and not is_picture else None)
        table.lit = listing.of_block
        table.row_height = self._row_height(len(entries))
        show_listing(table, listing, entries)
        # The heading that has selected the block stays current, so that the keys go on from it.
        if not (isinstance(table.current, MoveSet) and table.current.block.number == listing.block):
            table.mark(session.node)
        if entries:
            self._reveal()

    def draw(self, painter: QPainter) -> None:
        listing, arrangement = self.listing, self.arrangement
        if not listing.nodes:
            ended = "The search ended at the root."
            how = branching(self.session.settings).how_to_begin
            self.draw_hint(painter, ended if listing.moment.is_closed(0) else how)
        elif self.slopes is not None:
            gain = gain_wordings(listing.bound_orders(), listing.moment.instance.time_text)
            self.draw_caption(painter, [listing.heading], listing.block_words or gain)
            pointed = None if self.is_figure else self.session.focus.pointed
            marked = [each for each in listing.survivors if each in (pointed, self.session.node)]
            self.slopes.draw(painter, [*marked, *listing.of_block])
        elif arrangement is Arrangement.ORDERS:
            self.draw_caption(painter, [listing.heading], [""])
            self.draw_hint(painter, self._why_no_picture())
        else:
            notes = SET_WORDS if arrangement is Arrangement.SETS else listing.order_words
            self.draw_caption(painter, [listing.heading], listing.block_words or notes)

    def hover(self, at: QPointF | None) -> None:
        if self.slopes is not None:
            self._point_at(None if at is None else self.slopes.node_at(at))

    def click(self, at: QPointF) -> None:
        if at.y() < self.below_caption().top():
            self.leave()
        elif self.slopes and (node := self.slopes.node_at(at)):
            self._select(node)

    def double_click(self, at: QPointF) -> None:
        if self.slopes and (node := self.slopes.node_at(at)):
            self.table.row_activated.emit(node)
        else:
            super().double_click(at)

    def tooltip(self, at: QPointF) -> str:
        if at.y() < self.below_caption().top():
            return f"{self.listing.heading}.<br>Click here to go up. Double-click a row to go down."
        node = self.slopes and self.slopes.node_at(at)
        return self.listing.tooltip(node) if node else ""

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._revealed = None
        self.table.scrollToTop()  # or it would stay scrolled after a moment with little room
        super().resizeEvent(event)

    def _row_height(self, rows: int) -> float:
        """A block's rows lie scattered in the visiting order, so then all rows are made to fit."""
        fitting = (self.table.height() / self.theme.scale - self.table.title_height) // max(rows, 1)
        is_scattered = self.listing.of_block and self.arrangement is Arrangement.VISITS
        usual = SuccessorTable.row_height
        return min(fitting, usual) if is_scattered and fitting >= LOWEST_ROW else usual

    def _fetch_bounds(self) -> None:
        listing, bounds = self.listing, self.session.search.jackson_bounds
        listing.jackson_bounds = bounds.ask(listing.moment.record, listing.survivors)
        if self.is_figure and len(listing.jackson_bounds) < len(listing.survivors):
            bounds.finish()
            self.listing = listing  # `found` has made another
            self._fetch_bounds()

    def _why_no_picture(self) -> str:
        if self.listing.bounds_hidden:
            return "The bounds are hidden."
        if not self.listing.survivors:
            return "None survives, so there is nothing to sort."
        return "Pause to see the orders." if self.session.full_speed else ""

    def _tooltip_of(self, entry: Entry) -> str:
        if isinstance(entry, MoveSet):
            return entry.tooltip(self.session.instance)
        return self.listing.tooltip(entry)

    def _reveal(self) -> None:
        """Scroll to the selected row, or to the newest, when it is another than before."""
        listing, moment, entry = self.listing, self.listing.moment, self.table.rows[0]
        if listing.of_block:
            self._reveal_block()
            return
        if listing.node != listing.parent:
            entry = listing.node
        elif listing.parent == moment.current and moment.stage == Stage.GENERATING:
            entry = listing.nodes[-1]
        if self._revealed != (wanted := (listing.node, entry)) and entry in self.table.rows:
            self._revealed = wanted
            self.table.reveal(entry)

    def _reveal_block(self) -> None:
        """As many of its rows as fit come into view, unless one of its headings was clicked."""
        listing, table = self.listing, self.table
        places = [place for place, entry in enumerate(table.rows) if entry in listing.of_block]
        wanted = listing.node, listing.block, self.arrangement
        if self._revealed != wanted and places and table.current is None:
            table.reveal(table.rows[places[-1]])
            table.reveal(table.rows[places[0] - (self.arrangement is Arrangement.SETS)])
        self._revealed = wanted

    def _point_at(self, entry: Entry | None) -> None:
        node = entry if isinstance(entry, int) else None
        self.session.focus.hover(None if node is None else self.listing.row(node).operation)
        self.session.focus.point_at(node)

    def _follow_pointer(self) -> None:
        if self.slopes is not None:
            self.update()

    def _select(self, entry: Entry, hold: bool = True) -> None:
        if isinstance(entry, MoveSet):
            self._held = None
            self.session.show(Selection(self.listing.parent, block=entry.block.number))
        else:
            self._held = entry if hold else None
            self.session.select(entry)
        self.refresh()  # the list may change, though the selection does not

    def _go_into(self, entry: Entry) -> None:
        self.table.point_at(None)
        self._select(entry, hold=False)

    def _start_run(self) -> None:
        self._held = self._revealed = self.table.hovered = None
        self._cursor = self.session.cursor
        self.table.glide.stop()
        self.session.search.jackson_bounds.found.connect(self.refresh)

    def _follow_selection(self) -> None:
        session, listing, was_held = self.session, self.listing, self._held is not None
        if self._held != session.node or session.selection.block is not None:
            self._held = None
        # A step changes the moment and the selection, and one new list serves for both.
        is_other = (listing.node, listing.block) != (session.node, session.selection.block)
        if was_held or is_other or listing.moment is not session.moment:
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
                self.table.glide_from([self.listing.brucker_place(n) for n in self.listing.nodes])

    def _has_a_sort_to_show(self) -> bool:
        moment, listing = self.session.moment, self.listing
        as_visited = self.arrangement is Arrangement.VISITS and self.table.source.sorted_by < 0
        if not (self.theme.animated and self.isVisible() and as_visited):
            return False
        is_sort = (
            moment.recorded and not moment.off_tree_result and listing.parent == moment.current
        )
        return is_sort and listing.nodes != sorted(listing.nodes)

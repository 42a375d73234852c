"""The map on its canvas, and its response to the pointer."""

from copy import copy
from functools import partial

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QHideEvent, QMouseEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QApplication

from jsgui.solver.recording.moment import Cursor, frontier
from jsgui.state.search_map.density import Density
from jsgui.state.search_map.viewport import Viewport
from jsgui.state.session.session import Session
from jsgui.views.common.glyph_legend import Layer
from jsgui.views.common.plot_canvas import PlotCanvas, can_plot_at_once
from jsgui.views.common.theme import Theme
from jsgui.views.search_map.layout import MapLayout
from jsgui.views.search_map.legend import draw_legend
from jsgui.views.search_map.lettering import Lettering
from jsgui.views.search_map.plotting import plot_cycles, plot_nodes
from jsgui.views.search_map.tooltips import tooltip

DRAG_DISTANCE = 3  # pixels


class SearchMapCanvas(PlotCanvas):
    view_changed = Signal()

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Search map")
        self._session = session
        self.viewport = Viewport(session.record)
        self._density = Density()
        self._shown: tuple[object, MapLayout, Layer] | None = None  # and what it was made from
        self._surveyed: tuple[MapLayout, int] | None = None  # a frame ago, with the node then
        self._hovered: int | None = None
        self._held_at: QPointF | None = None  # while the button is down on the track
        self._scrubbing = False
        self._before_click = session.cursor, session.pinned
        self.setMinimumHeight(64)
        session.run_changed.connect(self._start_over)
        session.record_changed.connect(self._follow_record)
        session.moment_changed.connect(self._follow_cursor)
        session.selection_changed.connect(self._repaint_in_turn)

    def sizeHint(self) -> QSize:
        return QSize(600, round(150 * self.theme.scale))

    @property
    def is_blank(self) -> bool:
        return frontier(self._session.record).step == 0

    def map(self) -> MapLayout:
        return self._prepare()[0]

    def draw(self, painter: QPainter) -> None:
        session, colors = self._session, self.theme.colors
        if self.is_blank:
            if not self.is_figure:
                self.draw_hint(painter, "Step or play: every node appears here, by step and bound.")
            return
        if not (session.ready or self.is_figure or can_plot_at_once()):
            return  # the window has only just opened, and must not wait for pyqtgraph
        surveyed, self._surveyed = self._surveyed, None
        if not (surveyed and session.full_speed) or self.is_figure:
            surveyed = self.map(), session.node
        layout, node = surveyed
        if self.is_figure or session.full_speed:  # this picture will not be needed again
            self._draw_map(layout, painter)
        else:
            self._prepare()[1].draw(painter, partial(self._draw_map, layout))
        lettering = Lettering(painter, self.theme, layout)
        if self._hovered is not None and not self.is_figure:
            lettering.draw_ring(self._hovered, colors.text, named=False)
        lettering.draw_ring(node, colors.accent, named=layout.is_large)

    def show_seconds(self, in_seconds: bool) -> None:
        self.viewport.show_seconds(in_seconds)
        self._show_view()

    def fit(self) -> None:
        self.viewport.fit()
        self._show_view()

    def pan(self, by: QPointF) -> None:
        frame = self.map().frame
        self.viewport.pan(frame.position(0) - frame.position(by.x()))
        self._show_view()

    def zoom(self, factor: float, around: QPointF) -> None:
        layout = self.map()
        if layout.is_large and around.x() < layout.frame.area.left():
            self.viewport.zoom_bounds(factor)
        else:
            self.viewport.zoom(factor, layout.frame.position(around.x()))
        self._show_view()

    def hover(self, at: QPointF | None) -> None:
        node = None
        if at is not None and not self.is_blank:
            on_track = self.map().is_on_track(at)
            node = None if self._session.full_speed else self.map().pick(at)
            shapes = Qt.CursorShape
            self.setCursor(shapes.PointingHandCursor if on_track else shapes.ArrowCursor)
        if node != self._hovered:
            self._hovered = node
            self.update()

    def click(self, at: QPointF) -> None:
        if not self.is_blank and (node := self.map().pick(at)) is not None:
            self._session.select(node)

    def double_click(self, at: QPointF) -> None:
        """Undo the first click, which moved the cursor or the selection."""
        session, (cursor, pinned) = self._session, self._before_click
        if session.cursor != cursor and not session.full_speed:
            session.seek(cursor)
        if session.pinned != pinned:
            session.select(pinned.node if pinned else None)
        super().double_click(at)

    def tooltip(self, at: QPointF) -> str:
        return "" if self.is_blank else tooltip(self.map(), self._session.search.traversal, at)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._before_click = self._session.cursor, self._session.pinned
        at = event.position()
        if event.button() != Qt.MouseButton.LeftButton or self.is_blank:
            return
        # With all steps in view there is nothing to pan, so any drag moves the cursor.
        if self.map().is_on_track(at) or not self.viewport.is_zoomed:
            self._held_at, self._scrubbing = at, False
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held_at is None:
            super().mouseMoveEvent(event)
            return
        x = event.position().x()
        layout = self._shown[1] if self._shown else self.map()  # its steps are where they were
        least = (
            DRAG_DISTANCE if layout.is_on_track(self._held_at) else QApplication.startDragDistance()
        )
        if self._scrubbing or abs(x - self._held_at.x()) >= least:
            self._scrubbing, area = True, layout.frame.area
            # Dragging past the edge of a zoomed view pulls more steps in.
            if beyond := min(max(x, area.left()), area.right()) - x:
                self.pan(QPointF(beyond / 4, 0))
            self._session.seek(Cursor(layout.step_at(x)), full_speed=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held_at is None:
            super().mouseReleaseEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            at, layout, scrubbed = event.position(), self.map(), self._scrubbing
            found = None if scrubbed else layout.incumbent_at(at)
            step = found.step if found else layout.step_at(at.x())
            self._let_go()
            if scrubbed or layout.is_on_track(at):
                self._session.seek(Cursor(step))
            else:
                self.click(at)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._surveyed = None

    def hideEvent(self, event: QHideEvent) -> None:
        if self._scrubbing:  # no release will come
            self._session.seek(self._session.cursor)
        self._shown = self._surveyed = None  # they would keep tables that the record outgrows
        self._let_go()

    def _let_go(self) -> None:
        self._held_at, self._scrubbing = None, False
        self._follow_record()

    def _prepare(self) -> tuple[MapLayout, Layer]:
        theme, viewport, moment = self.theme, self.viewport, self._session.moment
        view = viewport.record, viewport.span, viewport.in_seconds, viewport.headroom
        source = moment, view, self.size(), theme.dark, theme.scale
        if self._shown is None or self._shown[0] != source:
            layout = MapLayout(theme, self.size(), moment, copy(viewport), self._density)
            self._shown = source, layout, Layer(self.rect(), theme.colors.background)
        return self._shown[1:]

    def _survey(self) -> None:
        if not self.is_blank:
            self._surveyed = self.map(), self._session.node

    def _draw_map(self, layout: MapLayout, painter: QPainter) -> None:
        theme = self.theme
        lettering, plot, lane = Lettering(painter, theme, layout), self.scene(), self.scene("lane")
        lettering.draw_ground()
        gap = layout.track + 2 * theme.scale - layout.frame.area.bottom()
        plot.begin(painter, layout.frame, lettering.step_label_ends, gap)
        plot_nodes(plot, theme, layout)
        plot.render()
        lane.begin(painter, layout.lane)
        plot_cycles(lane, theme, layout)
        lane.render()
        lettering.draw_track()
        lettering.draw_bounds()
        if layout.is_large:
            lettering.draw_lanes()
            tally = self._session.search.traversal.tally(layout.moment, 0)
            draw_legend(painter, theme, layout, tally)

    def _start_over(self) -> None:
        self._density, self._shown = Density(), None
        self._held_at, self._scrubbing, self._hovered = None, False, None
        self.viewport.record = self._session.record
        self.fit()

    def _follow_record(self) -> None:
        if self._held_at is None:  # the axis must not stretch under a dragging pointer
            self.viewport.record = self._session.record
            self._repaint_in_turn()

    def _follow_cursor(self) -> None:
        self._hovered = None
        if self._held_at is None and self.viewport.is_zoomed:
            self.viewport.reveal(self._session.cursor.step)
        self._repaint_in_turn()

    def _repaint_in_turn(self) -> None:
        if self._scrubbing:
            self._surveyed = None
            self.update()
        else:
            self._session.repaints.ask(self, self.update, self._survey)

    def _show_view(self) -> None:
        self._surveyed = None
        self.view_changed.emit()
        self.update()

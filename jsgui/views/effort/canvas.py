"""The icicle on screen."""

import math
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QTimer, Signal
from PySide6.QtGui import QHideEvent, QPainter

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.state.session.session import Session
from jsgui.state.tree.nodes import Node, incumbent_nodes
from jsgui.state.tree.wording import node_name, node_tooltip, outcome_word
from jsgui.state.words.terms import counted, percent
from jsgui.views.common.canvas import ZOOM_PER_NOTCH, Canvas
from jsgui.views.common.glyph_legend import Entry, GlyphLegend, Layer, draw_facts
from jsgui.views.common.glyphs import draw_glyph
from jsgui.views.common.theme import Theme
from jsgui.views.effort.drawing import Picture, draw_boxes, draw_marks
from jsgui.views.effort.icicle import build_icicle

LEAST_BOX = 2  # pixels
HURRIED_MILLISECONDS = 300  # between pictures at full speed


class EffortCanvas(Canvas):
    top_changed = Signal()

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Where the effort went")
        self.session, self.by_depth = session, False
        self._turned = 1.0
        self._picture: Picture | None = None
        self._size = self.size()
        self._rest = QTimer(self, singleShot=True, interval=HURRIED_MILLISECONDS)
        self._rest.timeout.connect(self.update)
        self.fit()
        theme.changed.connect(self._forget)
        session.run_changed.connect(self.fit)
        session.moment_changed.connect(self._follow)
        session.selection_changed.connect(self._follow)

    @property
    def top(self) -> int:
        """The top is the node zoomed into, or its nearest ancestor that has successors by now."""
        moment = self.session.moment
        line = reversed(moment.record.ancestry(self._top))
        return next((n for n in line if n < moment.node_count and len(moment.children(n))), 0)

    def zoom_to(self, node: int) -> None:
        self._top = node
        self._forget()
        self.top_changed.emit()

    def zoom_out(self) -> None:
        self.zoom_to(Node(self.session.moment, self.top).parent or 0)

    def colour_by_depth(self, by_depth: bool) -> None:
        self.by_depth = by_depth
        self._forget()

    def picture(self) -> Picture:
        moment, picture = self.session.moment, self._picture
        # A picture of an earlier moment may linger at full speed. One of a later moment never does.
        lingers = self.session.full_speed and self._rest.isActive()
        if picture and self._size == self.size():
            shown = picture.moment.cursor
            if shown == moment.cursor or (lingers and shown < moment.cursor):
                return picture
        top, scale = self.top, self.theme.scale
        self.totals = self.session.search.traversal.tally(moment, top)
        self._legend = GlyphLegend(self.theme, self._entries(), QRectF(self.rect()))
        area = QRectF(6, 4, self.width() - 12, max(self._legend.top - 30 * scale - 4, 8))
        least = math.ceil(LEAST_BOX * int(self.totals.sum()) / area.width())
        self._picture = Picture(
            moment, build_icicle(moment, self.session.search.traversal, top, least), area, scale
        )
        self._layer, self._size = Layer(self.rect(), self.theme.colors.background), self.size()
        if self.session.full_speed:
            self._rest.start()
        return self._picture

    def caption(self) -> str:
        picture = self.picture()
        top = int(picture.icicle.nodes[0])
        facts = [f"{node_name(top)} and below" if top else "The whole search"]
        if not picture.moment.recorded:
            facts = [f"{facts[0]}, up to the memory cap"]
        facts.append(counted(int(self.totals.sum()), "node"))
        facts.append("width is nodes, down is depth")
        facts.append("colour is depth" if self.by_depth else "colour is the commonest prune")
        return " · ".join(facts)

    def hideEvent(self, event: QHideEvent) -> None:
        self._forget()  # the picture would keep an outgrown copy of the record alive

    def _forget(self) -> None:
        self._picture = None
        self.update()

    def _follow(self) -> None:
        session, picture = self.session, self._picture
        later = picture is not None and picture.moment.cursor < session.cursor
        if not (later and session.full_speed and self._rest.isActive()):
            self.update()

    def _entries(self) -> list[Entry]:
        def glyph(outcome: int, found: bool, painter: QPainter, at: QPointF, radius: float) -> None:
            draw_glyph(painter, self.theme, at, radius, outcome, found)

        def path(painter: QPainter, at: QPointF, radius: float) -> None:
            line = QRectF(at.x() - radius, at.y() - radius / 4, 2 * radius, radius / 2)
            painter.fillRect(line, self.theme.colors.accent)

        entries, total = [], int(self.totals[list(PRUNES)].sum())
        for outcome in (*PRUNES, Outcome.EXPANDED, Outcome.SOLVED, Outcome.WAITING):
            count = int(self.totals[outcome])
            share = f" ({percent(count, total)})" if outcome in PRUNES else ""
            if outcome == Outcome.EXPANDED:  # as everywhere else, the solved ones count too
                count += int(self.totals[Outcome.SOLVED])
            if count:
                lead = "of them " if outcome == Outcome.SOLVED else ""
                text = f"{lead}{outcome_word(self.session.moment, outcome)} {count:,}{share}"
                entries.append(Entry(text, partial(glyph, outcome, False)))
        if len(incumbent_nodes(self.session.moment)):
            entries.append(Entry("new best", partial(glyph, Outcome.EXPANDED, True)))
        way = "way to the optimum" if self.session.moment.finished else "current path"
        return [*entries, Entry(way, path)]

    def draw(self, painter: QPainter) -> None:
        if self.session.moment.node_count == 1:
            finished = self.session.moment.finished
            hint = "Step or play. Each subtree becomes a box as wide as the nodes that it took."
            self.draw_hint(painter, "The search ended at the root." if finished else hint)
            return
        picture = self.picture()
        self._layer.draw(painter, partial(self._draw_layer, picture))
        node, moment = self.session.node, picture.moment
        selected = node if node < moment.node_count else moment.current
        draw_marks(painter, self.theme, picture, selected)

    def _draw_layer(self, picture: Picture, painter: QPainter) -> None:
        draw_boxes(painter, self.theme, picture, self.by_depth)
        scale = self.theme.scale
        line = QRectF(0, self._legend.top - 20 * scale, self.width(), 19 * scale)
        draw_facts(painter, self.theme, line, self.caption())
        self._legend.draw(painter)

    def fit(self) -> None:
        self.zoom_to(0)

    def zoom(self, factor: float, around: QPointF) -> None:
        """Zoom by a level at a time. A touchpad's many small turns add up to one."""
        self._turned *= factor
        if abs(math.log(self._turned)) < math.log(ZOOM_PER_NOTCH) - 1e-6:
            return
        closer, self._turned = self._turned > 1, 1.0
        picture = self.picture()
        if not closer:
            self.zoom_out()
        elif node := picture.node_at(QPointF(around.x(), picture.area.top() + 1.5 * picture.level)):
            self.zoom_to(node)

    def click(self, at: QPointF) -> None:
        self.session.select(self.picture().node_at(at))

    def double_click(self, at: QPointF) -> None:
        node = self.picture().node_at(at)
        if node is None:
            super().double_click(at)
        elif node == self.top:
            self.zoom_out()
        else:
            self.zoom_to(node)

    def tooltip(self, at: QPointF) -> str:
        if (node := self.picture().node_at(at)) is None:
            return ""
        facts = node_tooltip(self.session.moment, self.session.search.traversal, node)
        return f"{facts}<br>Double-click to zoom."

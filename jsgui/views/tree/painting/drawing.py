"""Paints the visible part of a scene: its lines and glyphs."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from jsgui.problem.arrays import Ints, among
from jsgui.solver.codes import Outcome
from jsgui.state.tree.nodes import incumbent_nodes
from jsgui.views.common.glyphs import draw_collapsed, draw_glyph, draw_tally_part, tally_parts
from jsgui.views.common.theme import Theme, blend
from jsgui.views.tree.layout.members import Role
from jsgui.views.tree.layout.sizes import BAR_HEIGHT
from jsgui.views.tree.lens import Lens, tint_color
from jsgui.views.tree.painting import edges
from jsgui.views.tree.painting.scene import Scene
from jsgui.views.tree.painting.stamps import Stamps

# A shape is an Outcome or one of these.
DIAMOND, NOT_NEEDED, TRIANGLE, TRIANGLE_WITH_DIAMOND = range(len(Outcome), len(Outcome) + 4)
PALE = 0.6  # the opacity of a bar of pruned siblings, which must not draw the eye
LEAST_GLYPH_RADIUS = 2.5  # pixels; smaller nodes are dots


@dataclass(frozen=True)
class Marks:
    """These places are picked out."""

    selected: int
    current: int | None
    hovered: int | None
    compared: int | None
    breakpoints: list[int]
    lit: list[int]  # the successors of the selected block


class _Look(NamedTuple):
    shape: int
    tint: int
    width: int
    height: int
    radius: float


class TreePainter:
    def __init__(self, theme: Theme, stamps: Stamps) -> None:
        self.theme, self._stamps = theme, stamps

    def draw_lines(self, painter: QPainter, scene: Scene, marks: Marks) -> None:
        colors = self.theme.colors
        edges.draw_families(painter, scene, QPen(blend(colors.faint, colors.background, 0.3), 1))
        if marks.current not in (None, marks.selected):
            edges.draw_line_to(painter, scene, marks.current or 0, QPen(colors.accent, 1))
        width = 2 * round(scene.size) + 1 if scene.radius >= 4 else 2
        edges.draw_line_to(painter, scene, marks.selected, QPen(colors.accent, width))

    def draw_glyphs(self, painter: QPainter, scene: Scene, lens: Lens, marks: Marks) -> None:
        self._draw_halos(painter, scene, marks)
        is_node = (scene.members.is_node | scene.members.is_triangle)[scene.visible]
        self._draw_nodes(painter, scene, scene.visible[is_node], lens)
        self._draw_bars(scene, scene.visible[~is_node])
        self._draw_flags(painter, scene, marks)

    def _draw_halos(self, painter: QPainter, scene: Scene, marks: Marks) -> None:
        theme, colors = self.theme, self.theme.colors
        glow = blend(colors.accent, colors.background, 0.72)
        for place, pen, fill in (
            *((each, theme.pen(colors.spotlight, 2), colors.background) for each in marks.lit),
            (marks.hovered, theme.pen(colors.faint), colors.panel),
            (marks.current, theme.pen(colors.accent), glow),
            (marks.selected, theme.pen(colors.text, 1.5), glow),
        ):
            if place is not None:
                painter.setPen(pen)
                painter.setBrush(fill)
                pad = max(2 * scene.size, 2)
                box = glyph_box(scene, place).adjusted(-pad, -pad, pad, pad)
                corner = scene.radius + pad if scene.members.sizes[place] == 0 else 2 * pad
                painter.drawRoundedRect(box, corner, corner)

    def _draw_nodes(self, painter: QPainter, scene: Scene, places: Ints, lens: Lens) -> None:
        moment, members = scene.moment, scene.members
        nodes, folded = members.nodes[places], members.sizes[places] > 0
        found = incumbent_nodes(moment)
        shapes = np.where(among(nodes, found), DIAMOND, members.outcomes[places])
        if moment.finished:
            shapes[shapes == Outcome.WAITING] = NOT_NEEDED
        shapes[folded] = np.where(
            members.holds_best[places[folded]], TRIANGLE_WITH_DIAMOND, TRIANGLE
        )
        sizes = (each[places].astype(int) for each in scene.glyphs)
        looks: dict[tuple[int, ...], list[tuple[int, int]]] = {}
        columns = (scene.x[places], scene.y[places], shapes, lens.tints(moment, nodes), *sizes)
        for x, y, *traits in np.floor(np.array(columns)).astype(int).T.tolist():
            looks.setdefault(tuple(traits), []).append((x, y))
        for (shape, tint, width, height), centres in looks.items():
            look = _Look(shape, tint, width, height, scene.radius)
            if scene.radius >= LEAST_GLYPH_RADIUS:
                draw = partial(self._draw_shape, look)
                self._stamps.put(look, QSizeF(1.4 * width, 2 * height), draw, centres)
            else:
                self._draw_dots(painter, look, centres)

    def _draw_shape(self, look: _Look, painter: QPainter, at: QPointF) -> None:
        shape, color, radius = look.shape, tint_color(self.theme, look.tint), look.radius
        if shape >= TRIANGLE:
            box = QRectF(at.x() - look.width / 2, at.y() - radius, look.width, look.height)
            draw_collapsed(painter, self.theme, box, shape == TRIANGLE_WITH_DIAMOND, color)
        elif shape == NOT_NEEDED:
            draw_not_needed(self.theme, painter, at, radius)
        else:
            outcome = Outcome.EXPANDED if shape == DIAMOND else shape
            draw_glyph(painter, self.theme, at, radius, outcome, shape == DIAMOND, color)

    def _draw_dots(self, painter: QPainter, look: _Look, centres: list[tuple[int, int]]) -> None:
        shape, color = look.shape, tint_color(self.theme, look.tint)
        notable = shape in (DIAMOND, TRIANGLE_WITH_DIAMOND)
        plain = self.theme.outcome_color(shape if shape < DIAMOND else Outcome.WAITING)
        color = color or (self.theme.colors.best if notable else plain)
        painter.setPen(QPen(color, 4 if notable else max(1, round(2 * look.radius))))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.drawPointsNp(*np.array(centres, float).T.copy())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _draw_bars(self, scene: Scene, places: Ints) -> None:
        members, height = scene.members, max(1, round(BAR_HEIGHT * scene.size))
        widths = np.maximum(scene.glyphs[0][places], 3)
        lefts = np.round(scene.x[places] // 1 + 0.5 - widths / 2)
        columns = np.array([places, members.roles[places], lefts, scene.y[places] // 1, widths])
        for place, role, left, y, width in columns.astype(int).T.tolist():
            if role != Role.PRUNED_BAR:
                size = QSizeF(width, height)
                draw = partial(self._draw_handle, size, scene.size)
                if role == Role.WAITING_BAR:
                    draw = partial(self._draw_stack, size, scene.moment.finished)
                look = "bar", role, width, scene.size, scene.moment.finished
                self._stamps.put(look, size, draw, [(left + width // 2, y)])
                continue
            counts = members.tallies[place].tolist()
            for reason, start, length in tally_parts(counts, width, self.theme.scale):
                size = QSizeF(length, height)
                draw = partial(self._draw_tally_part, reason, size)
                key = "tally", reason, length, scene.size
                self._stamps.put(key, size, draw, [(left + start + length // 2, y)])

    def _draw_tally_part(self, reason: int, size: QSizeF, painter: QPainter, at: QPointF) -> None:
        painter.setOpacity(PALE)
        draw_tally_part(painter, self.theme, _whole_pixels(at, size), Outcome(reason))
        painter.setOpacity(1)

    def _draw_stack(self, size: QSizeF, is_over: bool, painter: QPainter, at: QPointF) -> None:
        radius = size.height() / 2
        for side in (1, 0, -1):
            centre = at + QPointF(side * (size.width() / 2 - radius), 0)
            if is_over:
                draw_not_needed(self.theme, painter, centre, radius)
            else:
                draw_glyph(painter, self.theme, centre, radius, Outcome.WAITING)

    def _draw_handle(self, size: QSizeF, zoom: float, painter: QPainter, at: QPointF) -> None:
        colors, box = self.theme.colors, _whole_pixels(at, size)
        painter.setPen(QPen(colors.muted, 1.2 * zoom))
        painter.setBrush(colors.background)
        painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
        reach, corners = box.height() / 4, ((0.5, -1), (-0.7, 0), (0.5, 1))
        painter.drawPolyline(QPolygonF([box.center() + QPointF(*c) * reach for c in corners]))

    def _draw_flags(self, painter: QPainter, scene: Scene, marks: Marks) -> None:
        """A dot at the shoulder is a breakpoint. A dashed frame is marked for comparison."""
        colors, reach = self.theme.colors, max(scene.radius, 4)
        for place in marks.breakpoints:
            painter.setPen(self.theme.pen(colors.background, 1.5))
            painter.setBrush(colors.spotlight)
            at = scene.point(place) + QPointF(-reach, -reach / 2)
            painter.drawEllipse(at, 0.35 * reach + 2, 0.35 * reach + 2)
        if marks.compared is not None:
            painter.setPen(self.theme.pen(colors.spotlight, 1.5, Qt.PenStyle.DashLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(glyph_box(scene, marks.compared).adjusted(-4, -4, 4, 4))


def draw_not_needed(theme: Theme, painter: QPainter, at: QPointF, radius: float) -> None:
    """Draw a node that was still waiting when the optimum was proved."""
    pen = QPen(theme.colors.muted, max(1.0, radius / 6))
    pen.setDashPattern([1, 2])
    painter.setPen(pen)
    painter.setBrush(theme.colors.background)
    painter.drawEllipse(at, radius - 0.5, radius - 0.5)


def _whole_pixels(middle: QPointF, size: QSizeF) -> QRectF:
    corner = int(middle.x()) - size.width() // 2, int(middle.y()) - size.height() // 2
    return QRectF(QPointF(*corner), size)


def glyph_box(scene: Scene, place: int) -> QRectF:
    at, (width, height) = scene.point(place), (each[place] for each in scene.glyphs)
    if scene.members.is_node[place]:
        return QRectF(at.x() - width / 2, at.y() - scene.radius, width, height)
    height = max(1, round(BAR_HEIGHT * scene.size))
    return QRectF(round(at.x() - width / 2), round(at.y() - height / 2), max(width, 3), height)

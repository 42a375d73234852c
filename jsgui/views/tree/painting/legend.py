"""The key to the glyphs that are on screen."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.problem.arrays import among
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.state.tree.nodes import incumbent_nodes
from jsgui.state.tree.wording import outcome_word
from jsgui.state.words.terms import SHORT_OUTCOME_WORDS
from jsgui.views.common.glyph_legend import Entry, GlyphLegend
from jsgui.views.common.glyphs import draw_collapsed, draw_glyph
from jsgui.views.common.theme import Theme
from jsgui.views.tree.layout.members import Role
from jsgui.views.tree.lens import RECEDED, SHADES, Lens, bound_range, tint_color
from jsgui.views.tree.painting.drawing import DIAMOND, NOT_NEEDED, TRIANGLE, draw_not_needed
from jsgui.views.tree.painting.scene import Scene

ONE_LINE_FROM = 780  # pixels of width, at theme scale 1
LINE_HEIGHT = 16
ORDER = (Outcome.EXPANDED, Outcome.WAITING, NOT_NEEDED, DIAMOND, Outcome.SOLVED, TRIANGLE, *PRUNES)


def legend_height(theme: Theme, width: float) -> float:
    """This much is kept free whatever the legend lists, so that the tree does not move."""
    lines = 1 if width >= ONE_LINE_FROM * theme.scale else 2
    return (lines * LINE_HEIGHT + 2) * theme.scale


class TreeLegend:
    """The legend is laid out again only when something in it changes."""

    def __init__(self, theme: Theme) -> None:
        self._theme = theme
        self._shapes: set[int] = set()
        self._made: tuple[object, GlyphLegend] | None = None

    def of(self, scene: Scene, lens: Lens, box: QRectF, full_speed: bool) -> GlyphLegend:
        """At full speed it only gains entries, or it would flicker."""
        theme, moment, shapes = self._theme, scene.moment, _shapes_in(scene)
        if lens.only.outcome is not None:  # its entry also ends the filter
            shapes.add(lens.only.outcome)
        self._shapes = self._shapes | shapes if full_speed else shapes
        ends = tuple(map(moment.instance.time_text, bound_range(moment))) if lens.by_bound else ()
        key = lens, box, self._shapes, ends, theme.dark, theme.scale
        if self._made is None or self._made[0] != key:
            entries = [self._entry(scene, lens, each) for each in ORDER if each in self._shapes]
            if entries:
                entries.insert(0, Entry("bound", self._draw_number))
            for text, shade in zip(ends, (0, SHADES - 1), strict=False):
                entries.append(Entry(f"bound {text}", partial(_swatch, tint_color(theme, shade))))
            self._made = key, GlyphLegend(theme, entries, box)
        return self._made[1]

    def _entry(self, scene: Scene, lens: Lens, shape: int) -> Entry:
        theme = self._theme
        if shape == TRIANGLE:
            return Entry("subtree", self._draw_triangle)
        if shape == NOT_NEEDED:
            word = outcome_word(scene.moment, Outcome.WAITING)
            return Entry(word, partial(draw_not_needed, theme), Outcome.WAITING)
        outcome = Outcome.EXPANDED if shape == DIAMOND else Outcome(shape)
        color = theme.colors.muted if lens.by_bound else None
        if lens.only.outcome not in (None, outcome):
            color = tint_color(theme, RECEDED)

        def draw(painter: QPainter, at: QPointF, radius: float) -> None:
            draw_glyph(painter, theme, at, radius, outcome, shape == DIAMOND, color)

        if shape == DIAMOND:
            return Entry("new best", draw)
        return Entry(SHORT_OUTCOME_WORDS[outcome], draw, outcome)

    def _draw_triangle(self, painter: QPainter, at: QPointF, radius: float) -> None:
        draw_collapsed(painter, self._theme, _square(at, radius))

    def _draw_number(self, painter: QPainter, at: QPointF, radius: float) -> None:
        painter.setPen(self._theme.colors.bound)
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        painter.drawText(_square(at, radius), flags, "99")


def _shapes_in(scene: Scene) -> set[int]:
    """A lone root needs no key, as its labels say what it is."""
    members, places = scene.members, scene.visible
    if len(members.nodes) == 1 and not members.is_decided[0]:
        return set()
    shapes = np.where(
        among(members.nodes[places], incumbent_nodes(scene.moment)),
        DIAMOND,
        members.outcomes[places],
    )
    shapes[members.is_triangle[places]] = TRIANGLE
    found = set(shapes[(members.is_node | members.is_triangle)[places]].tolist())
    for bar in places[among(members.roles[places], (Role.WAITING_BAR, Role.PRUNED_BAR))].tolist():
        found.update(np.flatnonzero(members.tallies[bar]).tolist())
    if scene.moment.finished and Outcome.WAITING in found:
        return found - {Outcome.WAITING} | {NOT_NEEDED}
    return found


def _square(at: QPointF, radius: float) -> QRectF:
    return QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius)


def _swatch(color: QColor | None, painter: QPainter, at: QPointF, radius: float) -> None:
    painter.fillRect(_square(at, radius).adjusted(0, radius / 2, 0, -radius / 2), color or QColor())

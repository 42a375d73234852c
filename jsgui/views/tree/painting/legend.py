"""The key to the tree's glyphs, with each reason's share of the prunes."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import Traversal
from jsgui.state.words.terms import SHORT_OUTCOME_WORDS, percent
from jsgui.views.common.glyph_legend import Entry, GlyphLegend
from jsgui.views.common.glyphs import draw_collapsed, draw_glyph
from jsgui.views.common.theme import Theme
from jsgui.views.tree.lens import RECEDED, SHADES, Lens, bound_range, tint_color

TERSE_BELOW = 500  # pixels of width, at theme scale 1


class TreeLegend:
    """The legend is laid out again only when something in it changes."""

    def __init__(self, theme: Theme) -> None:
        self._theme = theme
        self._made: tuple[object, GlyphLegend] | None = None

    def of(self, moment: Moment, traversal: Traversal, lens: Lens, box: QRectF) -> GlyphLegend:
        theme = self._theme
        terse = box.width() < TERSE_BELOW * theme.scale
        shares = ("",) * (1 + len(PRUNES)) if terse else _shares(moment, traversal)
        ends = tuple(map(moment.instance.time_text, bound_range(moment))) if lens.by_bound else ()
        key = lens, box, shares, ends, theme.dark, theme.scale
        if self._made is None or self._made[0] != key:
            self._made = key, GlyphLegend(theme, self._entries(lens, shares, ends, terse), box)
        return self._made[1]

    def _entries(
        self, lens: Lens, shares: tuple[str, ...], ends: tuple[str, ...], terse: bool
    ) -> list[Entry]:
        theme = self._theme

        def glyph(outcome: Outcome, share: str = "", incumbent: bool = False) -> Entry:
            color = theme.colors.muted if lens.by_bound else None
            if lens.only.outcome not in (None, outcome):
                color = tint_color(theme, RECEDED)

            def draw(painter: QPainter, at: QPointF, radius: float) -> None:
                draw_glyph(painter, theme, at, radius, outcome, incumbent, color)

            if incumbent:
                return Entry("new best", draw)
            return Entry(SHORT_OUTCOME_WORDS[outcome] + share, draw, outcome)

        entries = [
            glyph(Outcome.EXPANDED),
            glyph(Outcome.WAITING),
            glyph(Outcome.EXPANDED, incumbent=True),
            glyph(Outcome.SOLVED),
            Entry("subtree" if terse else "subtree, its nodes", self._draw_triangle),
            Entry("bound", self._draw_number),
        ]
        prunes = list(map(glyph, PRUNES, shares[1:]))
        if not terse:
            prunes.insert(0, Entry(f"{shares[0].strip()} are pruned:", None, starts_group=True))
        for text, shade in zip(ends, (0, SHADES - 1), strict=False):
            prunes.append(Entry(f"bound {text}", partial(_swatch, tint_color(theme, shade))))
        return entries + prunes

    def _draw_triangle(self, painter: QPainter, at: QPointF, radius: float) -> None:
        draw_collapsed(painter, self._theme, _square(at, radius))

    def _draw_number(self, painter: QPainter, at: QPointF, radius: float) -> None:
        painter.setPen(self._theme.colors.bound)
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        painter.drawText(_square(at, radius), flags, "99")


def _shares(moment: Moment, traversal: Traversal) -> tuple[str, ...]:
    """Word the share of pruned nodes among all, then that of each reason among the pruned."""
    tally = traversal.tally(moment, 0)
    pruned = tally[list(PRUNES)]
    parts = (pruned.sum(), tally.sum()), *((count, pruned.sum()) for count in pruned)
    return tuple(f" {percent(int(part), int(whole))}" for part, whole in parts)


def _square(at: QPointF, radius: float) -> QRectF:
    return QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius)


def _swatch(color: QColor | None, painter: QPainter, at: QPointF, radius: float) -> None:
    painter.fillRect(_square(at, radius).adjusted(0, radius / 2, 0, -radius / 2), color or QColor())

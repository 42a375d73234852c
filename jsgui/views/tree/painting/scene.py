"""One picture of the tree: where each place is on screen."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.views.tree.layout.layout import Layout
from jsgui.views.tree.layout.members import Members
from jsgui.views.tree.layout.sizes import LINE, PAD, RADIUS, glyph_sizes

LEAST_LABELLED_SIZE = 0.8
MOST_DOTS = 6000


@dataclass(frozen=True, eq=False)
class Scene:
    moment: Moment
    layout: Layout
    area: QRectF
    x: Ints
    y: Ints
    size: float  # of glyphs and type, against the layout's
    pitch: float  # screen pixels across for each of the layout's

    @property
    def members(self) -> Members:
        return self.layout.members

    @property
    def radius(self) -> float:
        return RADIUS * self.size

    @property
    def has_labels(self) -> bool:
        return self.size >= LEAST_LABELLED_SIZE

    @cached_property
    def glyphs(self) -> tuple[Ints, Ints]:
        """These are the glyphs' widths and heights, in whole pixels."""
        widths, heights = glyph_sizes(self.members)
        return np.round(widths * self.size), np.round(heights * self.size)

    @cached_property
    def room(self) -> Ints:
        """Each place is this wide, with its labels."""
        return np.asarray((self.layout.right - self.layout.left) * self.pitch)

    @cached_property
    def line_y(self) -> Ints:
        """Each place hangs from a line at this height. A new family is still on its way down."""
        rise = self.layout.rise * self.size
        return np.maximum(self.y - rise, self.y[self.members.parent])

    @cached_property
    def is_wrapped(self) -> Ints:
        flags = np.zeros(len(self.x), bool)
        for line in self.layout.extra_lines:
            flags[line.places] = line.is_wrapped
        return flags

    @cached_property
    def stem_end(self) -> Ints:
        """The stem below each place's parent reaches this far down for it."""
        return np.where(self.is_wrapped, -np.inf, self.line_y)

    @cached_property
    def visible(self) -> Ints:
        reach = 120 * self.size
        near = self.area.adjusted(-reach, -reach / 3, reach, reach / 3)
        inside = (self.x >= near.left()) & (self.x <= near.right())
        places = np.flatnonzero(inside & (self.y >= near.top()) & (self.y <= near.bottom()))
        if len(places) <= MOST_DOTS:
            return places
        # So far out, a sample of the leaves gives the same impression.
        sampled = places % (len(places) // MOST_DOTS + 1) == 0
        return places[sampled | self.members.is_unfolded[places]]

    def point(self, place: int) -> QPointF:
        """Return the middle of the pixel at which the place's glyph is stamped."""
        return QPointF(self.x[place] // 1 + 0.5, self.y[place] // 1 + 0.5)

    def column_width(self, place: int) -> float:
        """Return the width of a glyph with the bound under it."""
        if self.layout.beside[place] or self.layout.is_tidy:
            return 2 * self.radius
        return float(self.room[place]) - (PAD + 0.2) * self.size

    def place_at(self, point: QPointF) -> int | None:
        """A place's labels count as part of it."""
        places = self.visible
        if not self.area.contains(point) or not len(places):
            return None
        across, down = point.x() - self.x[places], point.y() - self.y[places]
        left, right = (
            (edge - self.layout.x)[places] * self.size
            for edge in (self.layout.left, self.layout.right)
        )
        label = np.where(self.layout.beside[places], 0, LINE * self.size if self.has_labels else 0)
        hits = (np.minimum(left, -4) <= across) & (across <= np.maximum(right, 4))
        hits &= -down <= self.radius + 3 + (label if self.layout.bounds_above else 0)
        hits &= down <= self.glyphs[1][places] - self.radius + 3 + label
        if not hits.any():
            return None
        return int(places[np.argmin(np.where(hits, np.hypot(across, down), np.inf))])

    def pixels_in(self, earlier: "Scene") -> tuple[Ints, Ints]:
        """Return where each place stood in an earlier scene. A new one starts at an ancestor."""
        order = np.argsort(earlier.members.identities)
        known, wanted = earlier.members.identities[order], self.members.identities
        index = np.minimum(np.searchsorted(known, wanted), len(known) - 1)
        source = np.where(known[index] == wanted, np.arange(len(index)), self.members.parent)
        while not np.array_equal(source[source], source):
            source = source[source]
        places = order[index[source]]
        return earlier.x[places], earlier.y[places]

"""How nodes are coloured, and which of them are shown."""

from dataclasses import dataclass, field

import numpy as np
from PySide6.QtGui import QColor

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.state.tree.nodes import own_bounds
from jsgui.views.common.theme import Theme, blend
from jsgui.views.tree.layout.members import Filter

# A tint is one of these, or a shade of the bound from 0 to SHADES - 1.
SHADES = 8
NATURAL, NO_BOUND, RECEDED = SHADES, SHADES + 1, SHADES + 2


@dataclass(frozen=True)
class Lens:
    by_bound: bool = False
    only: Filter = field(default_factory=Filter)

    def tints(self, moment: Moment, nodes: Ints) -> Ints:
        if not self.by_bound:
            return np.full(len(nodes), NATURAL)
        low, high = bound_range(moment)
        bounds = own_bounds(moment, nodes)
        shades = np.clip((bounds - low) / (high - low), 0, 1) * (SHADES - 1)
        return np.where(bounds >= 0, shades.astype(int), NO_BOUND)


def bound_range(moment: Moment) -> tuple[int, int]:
    """The shades reach from the root's bound to the best so far."""
    low = int(moment.bound(0))
    return low, max(moment.best or 0, low + 1)


def tint_color(theme: Theme, tint: int) -> QColor | None:
    """None leaves the glyph its own colour."""
    colors = theme.colors
    if tint < SHADES:
        return blend(colors.accent, colors.bound, tint / (SHADES - 1))
    receded = blend(colors.faint, colors.background, 0.5)
    return {NO_BOUND: colors.faint, RECEDED: receded}.get(tint)

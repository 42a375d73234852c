"""The shapes and shades of the map. A node has the shape that it has in the tree."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainterPath, QPolygonF

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.record import Origin
from jsgui.state.search_map.density import KINDS, SHADES, SHADES_A_DOUBLING, SPANNED
from jsgui.views.common.glyphs import LEAST_MARKED_RADIUS, prune_shape
from jsgui.views.common.plot_key import DISC, Mark
from jsgui.views.common.theme import Theme, blend


def _polygon(*corners: tuple[float, float]) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
    path.closeSubpath()
    return path


DIAMOND = _polygon((0, -0.5), (0.5, 0), (0, 0.5), (-0.5, 0))
SQUARE = _polygon((-0.4, -0.4), (0.4, -0.4), (0.4, 0.4), (-0.4, 0.4))


def node_mark(theme: Theme, outcome: Outcome, size: float) -> Mark:
    color, size = theme.outcome_color(outcome), round(size * theme.scale)
    if outcome == Outcome.WAITING:
        return Mark(DISC, size - 1, theme.colors.background, color, theme.scale)
    if outcome in PRUNES:
        return Mark(prune_shape(outcome) if size > 2 * LEAST_MARKED_RADIUS else SQUARE, size, color)
    return Mark(DISC, size, color)


def incumbent_mark(theme: Theme, origin: Origin, size: float) -> Mark:
    colors, size = theme.colors, round(size * theme.scale)
    if origin == Origin.NODE:
        return Mark(DIAMOND, size, colors.best, colors.background, 0.8 * theme.scale)
    if origin == Origin.BESIDE:
        return Mark(DIAMOND, size, colors.background, colors.best, 1.8 * theme.scale)
    shape = DISC if origin == Origin.TABU else SQUARE
    return Mark(shape, round(0.7 * size), colors.background, colors.best, 1.8 * theme.scale)


def shades(theme: Theme, cells: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """Return a colour for each value of a cell. A kind's fullest cell in view is its darkest."""
    colors = np.zeros((len(KINDS), SHADES, 4), np.uint8)
    present = np.bincount(cells[:, ::5].ravel(), minlength=256).reshape(-1, SHADES) > 0
    for kind, outcome in enumerate(KINDS):
        peers = present[:1] if outcome == Outcome.EXPANDED else present[1:]
        fullest = max(np.flatnonzero(peers.any(axis=0)).max(initial=0), 2)
        share = np.minimum(2 ** ((np.arange(SHADES) - fullest) / SHADES_A_DOUBLING), 1)
        colors[kind] = _channels(theme.outcome_color(outcome))
        colors[kind, :, 3] = 255 * (0.16 + 0.84 * np.sqrt(share))
    colors[0, 0, 3], colors[0, SPANNED, 3] = 0, 36
    return colors.reshape(-1, 4)


def cycle_shades(theme: Theme) -> NDArray[np.uint8]:
    """A cell of 0 is clear, and any other has the colour of cycles."""
    color = blend(theme.colors.cycle, theme.colors.background, 0.3)
    return np.array([(0, 0, 0, 0), _channels(color)], np.uint8).repeat([1, 255], axis=0)


def _channels(color: QColor) -> tuple[int, ...]:
    return color.red(), color.green(), color.blue(), color.alpha()

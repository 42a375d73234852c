"""How much room each thing in the tree takes, in pixels at normal size."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.state.tree.wording import short_count
from jsgui.views.tree.layout.members import SUBTREE_BARS, Members, Role

RADIUS, LINE, PAD = 6.5, 12.0, 4.0  # of a glyph, of a line of text, and between neighbours
DROP = 3.0  # from the line that a family hangs from, to its labels or glyphs
MOVE_LANE = 15.0
BAR_WIDTH, BAR_HEIGHT = 21.0, 11.0


@dataclass(frozen=True)
class Texts:
    """The layout needs to know this much of what the labels will say."""

    measure: Callable[[str], float]  # a text's width
    bound: float  # the width of any bound
    move: float  # of a move in full


def count_label(role: int, count: int) -> str:
    """A triangle says how many nodes it holds, and a bar how many siblings it stands for."""
    if role == Role.HANDLE:
        return "fold"
    return short_count(count) if role in (Role.NODE, *SUBTREE_BARS) else f"×{count}"


@lru_cache(4)
def glyph_sizes(members: Members) -> tuple[Ints, Ints]:
    """Return widths and heights. A triangle widens with its share of the largest's nodes."""
    folded = members.is_triangle
    share = np.sqrt(members.sizes / members.sizes[folded].max(initial=30))
    is_bar = ~members.is_node & (members.roles != Role.HANDLE)
    widths = np.where(folded, 12 + 14 * share, np.where(is_bar, BAR_WIDTH, 2 * RADIUS))
    return widths, np.full(len(widths), 2 * RADIUS)


def widths(members: Members, texts: Texts, pruned_bounds: bool = False) -> Ints:
    """Return each width with its label. A node that had a bound while it waited keeps the room."""
    labelled = members.is_scored | (members.is_node & ~members.is_pruned & members.is_decided)
    if pruned_bounds:
        labelled = members.is_node
    widths = np.maximum(glyph_sizes(members)[0], np.where(labelled, texts.bound + 1, 0))
    counted = (members.sizes > 0) | ~members.is_node
    labels = map(count_label, members.roles[counted].tolist(), members.sizes[counted].tolist())
    widths[counted] = np.maximum(widths[counted], [texts.measure(each) for each in labels])
    return widths + PAD

"""How much room each thing in the tree takes, in pixels at normal size."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from jsgui.problem.arrays import Ints, among
from jsgui.state.tree.wording import short_count
from jsgui.views.tree.layout.members import Members, Role

RADIUS, LINE, PAD = 6.5, 12.0, 4.0  # of a glyph, of a line of text, and between neighbours
BAR_HEIGHT = 11.0
BAR_WORDS: dict[int, str] = {Role.PRUNED_BAR: "pruned", Role.WAITING_BAR: "waiting"}
HANDLE_WORDS = "fold"


@dataclass(frozen=True)
class Texts:
    """The layout needs to know this much of what the labels will say."""

    measure: Callable[[str, bool], float]  # a text's width; true for bold
    bound: float  # the width of any bound
    moves: tuple[float, float]  # of a move with its rank, in full and in short
    captions: Mapping[int, tuple[str, str]]  # by node, in full and in short: "optimum 930", "930"


def bar_label(role: int, count: int) -> str:
    return f"{count:,} {BAR_WORDS[role]}" if role in BAR_WORDS else HANDLE_WORDS


@lru_cache(4)
def glyph_sizes(members: Members, dense: bool) -> tuple[Ints, Ints]:
    """Return widths and heights. A triangle's area grows with its share of the largest's nodes."""
    sizes, is_node = members.sizes, members.is_node
    share = np.sqrt(sizes / max(sizes[is_node].max(), 30))
    folded = is_node & (sizes > 0)
    widths = np.where(folded, 12 + 20 * share, 2 * RADIUS)
    heights = np.where(folded, 11 + (4 if dense else 13) * share, 2 * RADIUS)
    is_bar = ~is_node & (members.roles != Role.HANDLE)
    widths[is_bar] = np.minimum(16 + 1.3 * sizes[is_bar], 56)
    return widths, heights


def widths(members: Members, texts: Texts, kept: Ints) -> tuple[Ints, Ints]:
    """Return each width with all labels and with the fewest. Places in `kept` keep their bounds."""
    narrow, measure = glyph_sizes(members, False)[0].copy(), texts.measure
    folded, bars = (members.sizes > 0) & members.is_node, ~members.is_node
    counts = [measure(short_count(size), False) for size in members.sizes[folded].tolist()]
    narrow[folded] = np.maximum(narrow[folded], counts)
    wide = np.where(members.is_node, np.maximum(narrow, texts.bound), narrow)
    narrow[kept] = wide[kept]
    labels = map(bar_label, members.roles[bars].tolist(), members.sizes[bars].tolist())
    wide[bars] = np.maximum(wide[bars], [measure(each, False) for each in labels]) + 1.5 * PAD
    for place, (full, short) in captioned(members, texts).items():
        wide[place] = max(wide[place], texts.measure(full, True))
        narrow[place] = max(narrow[place], texts.measure(short, True))
    return wide + PAD, narrow + PAD


def captioned(members: Members, texts: Texts) -> dict[int, tuple[str, str]]:
    """Return the captions by place. A folded subtree says its size instead."""
    has = among(members.nodes, texts.captions) & members.is_node & (members.sizes == 0)
    return {place: texts.captions[members.nodes[place]] for place in np.flatnonzero(has).tolist()}

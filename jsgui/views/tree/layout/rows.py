"""A tree with one family a level: each row slides and shrinks by itself to fit the view."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.state.tree.wording import short_count
from jsgui.views.tree.layout import sizes
from jsgui.views.tree.layout.members import Members
from jsgui.views.tree.layout.sizes import PAD, Texts

MOST_FOR_MOVES = 0.56  # of the width, left of the way down
INDENT = 6.0  # of a wrapped family, for the line that joins its rows


class Rows(NamedTuple):
    x: Ints
    left: Ints  # the edges of each place, with its labels
    right: Ints
    slim: Ints  # by level: it has a single node, so its labels stand beside their glyphs


def rows(members: Members, texts: Texts, kept: Ints, room: float) -> Rows:
    depth, starts = members.depth, np.append(0, members.starts)
    wide, narrow = sizes.widths(members, texts, kept)
    slim = np.add.reduceat(members.is_node.astype(int), starts) <= 1
    slim[len(slim) - members.continued :] = False
    widths = _shrunk(members, wide, narrow, room - INDENT if members.continued else room)
    before_middle = widths / 2
    glyphs, captions = sizes.glyph_sizes(members, False)[0], sizes.captioned(members, texts)
    for place in np.flatnonzero(slim[depth]).tolist():
        before_middle[place] = (glyphs[place] + PAD) / 2
        beside = _beside(members, texts, place, captions.get(place))
        widths[place] = glyphs[place] + beside + 3 * PAD
    lefts = np.cumsum(widths) - widths
    lefts -= lefts[starts][depth]
    middles, lengths = lefts + before_middle, np.add.reduceat(widths, starts)

    anchors = starts.copy()
    anchors[depth[members.unfolded]] = members.unfolded
    offsets = middles[anchors]
    shifts = (_way_down(offsets, room - lengths + offsets, texts, room) - offsets).tolist()
    if len(members.unfolded) > 1:  # the way down starts straight
        shifts[0] = max(0.0, min(shifts[1] + middles[anchors[1]] - middles[0], room - lengths[0]))
    if members.continued:
        shifts[-1 - members.continued :] = [INDENT] * (1 + members.continued)
    shift = np.array(shifts)[depth]
    return Rows(middles + shift, lefts + shift, lefts + widths + shift, slim)


def wrapped(members: Members, widths: Ints, room: float, most_rows: int) -> Members:
    """Break the last family into as many rows as its labels need, like a paragraph."""
    first = int(members.starts[-1])
    widths = widths[first:]
    length = max(room - INDENT, widths.sum() / most_rows + widths.max())
    breaks, filled = [], 0.0
    for place, width in enumerate(widths.tolist(), first):
        if filled + width > length:
            breaks.append(place)
            filled = 0.0
        filled += width
    if not breaks:
        return members
    return replace(
        members,
        depth=members.depth + np.searchsorted(breaks, np.arange(len(members.depth)), "right"),
        unfolded=np.append(members.unfolded, members.unfolded[-1:].repeat(len(breaks))),
        starts=np.append(members.starts, breaks),
        continued=len(breaks),
    )


def _way_down(least: Ints, most: Ints, texts: Texts, room: float) -> Ints:
    """Place the way down on each level, within limits: straight, but with room for the moves."""
    margins = [each + sizes.RADIUS + 2 * PAD for each in texts.moves]
    usable = [each for each in margins if each <= MOST_FOR_MOVES * room] or [0.0]
    # A row that would crowd out the moves bends the way for itself alone.
    ahead = np.minimum.accumulate(np.where(most >= usable[-1], most, room)[::-1])[::-1]
    way, xs = usable[0], []
    for low, high, limit in zip(least.tolist(), most.tolist(), ahead.tolist(), strict=True):
        way = max(min(way, limit), usable[-1])
        xs.append(max(low, min(way, high)))
        way = max(way, xs[-1])
    return np.array(xs)


def _beside(members: Members, texts: Texts, place: int, caption: tuple[str, str] | None) -> float:
    size = members.sizes.item(place)
    if not members.is_node[place]:
        return texts.measure(sizes.bar_label(members.roles.item(place), size), False)
    if size:
        return texts.bound + 2 * PAD + texts.measure(f"{short_count(size)} nodes", False)
    return texts.bound + (2 * PAD + texts.measure(caption[0], True) if caption else 0)


def _shrunk(members: Members, wide: Ints, narrow: Ints, room: float) -> Ints:
    """In a row that is too long, pruned nodes lose their labels first, then the last in line."""
    depth = members.depth
    excess = np.bincount(depth, wide) - room
    urgency = np.where(members.is_node, ~members.is_pruned, 2)
    order = np.lexsort((-np.arange(len(depth)), urgency, depth))
    gain = (wide - narrow)[order]
    gained = np.cumsum(gain) - gain
    gained -= gained[np.append(0, members.starts)][depth]
    widths = wide.copy()
    shrinking = order[gained < excess[depth]]
    widths[shrinking] = narrow[shrinking]
    return widths

"""A tree with many branches, level by level."""

import numpy as np

from jsgui.views.tree.layout import sizes
from jsgui.views.tree.layout.layout import Layout
from jsgui.views.tree.layout.members import Members
from jsgui.views.tree.layout.sizes import DROP, LINE, MOVE_LANE, RADIUS, Texts
from jsgui.views.tree.layout.tidy import tidy

BOUND_LANE = LINE + 3  # a bound clears the ring below it and the thick line above


def tidy_layout(members: Members, texts: Texts, room: tuple[float, float]) -> Layout:
    """It saves width and then height where it must, but may still be larger than the room."""
    depth = members.depth
    for pruned_bounds, centred in ((True, True), (True, False), (False, True), (False, False)):
        widths = sizes.widths(members, texts, pruned_bounds)
        if np.bincount(depth, widths).max() > room[0] and (pruned_bounds or centred):
            continue
        x = tidy(members, widths, centred)
        if (x + widths / 2).max() <= room[0]:
            break
    levels = int(depth.max()) + 1
    # Every level has a lane for a move or a caption, so that a click moves nothing.
    low = 2 * RADIUS + DROP + LINE + MOVE_LANE + 4
    bounds_above = levels * (low + BOUND_LANE) <= room[1]
    lane = BOUND_LANE if bounds_above else 0
    pitch, rise = low + lane, RADIUS + DROP + lane + 1
    return Layout(
        members,
        is_tidy=True,
        width=float((x + widths / 2).max()),
        height=levels * pitch,
        x=x,
        y=rise + pitch * depth,
        left=x - widths / 2,
        right=x + widths / 2,
        rise=np.full(len(x), rise),
        beside=np.zeros(len(x), bool),
        bounds_above=bounds_above,
    )

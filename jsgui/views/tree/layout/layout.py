"""Chooses the fullest arrangement of the tree that fits the room."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.views.tree.layout import sizes
from jsgui.views.tree.layout.members import Members
from jsgui.views.tree.layout.rows import Rows, rows, wrapped
from jsgui.views.tree.layout.sizes import LINE, PAD, RADIUS, Texts
from jsgui.views.tree.layout.tidy import tidy

DROP = 3.0  # from the line that a family hangs from, to its labels or glyphs
MOVE_LANE = 15.0
TALLEST_LEVEL = MOVE_LANE + DROP + 2 * (RADIUS + LINE) + PAD


@dataclass(frozen=True, eq=False)
class Layout:
    members: Members
    across: Rows
    is_tidy: bool
    dense: bool  # each glyph has one label, below it; else its bound stands above
    named: Ints  # the places whose edges say their moves, at most one a level
    # By level:
    level_y: Ints
    rise: Ints  # from the glyphs up to the line that they hang from
    inline: Ints  # the move stands left of its node, and not on a lane above the family
    height: float

    @property
    def x(self) -> Ints:
        return self.across.x

    @cached_property
    def y(self) -> Ints:
        return np.asarray(self.level_y[self.members.depth])

    @cached_property
    def width(self) -> float:
        return float(self.across.right.max())


def lay_out(
    gather: Callable[[bool], Members],
    selected: Callable[[Members], int],
    texts: Texts,
    room: tuple[float, float],
    small: bool,
) -> Layout:
    """`gather` takes whether to fold siblings into bars, and `selected` finds a place."""
    members = gather(not small)
    across = _tidy_that_fits(members, texts, selected(members), room[0]) if small else None
    if small and across is None:
        members = gather(True)
        if not members.is_chain:
            across = _tidy_that_fits(members, texts, selected(members), room[0])
    line = members.line_to(selected(members))
    is_tidy = across is not None or not members.is_chain
    if not is_tidy:  # below the selection, the rest of the way keeps its moves
        line += members.unfolded[len(line) + 1 :].tolist()
    named = np.array(line, np.int64)
    if not is_tidy:
        across = rows(members, texts, named, room[0])
    elif across is None:
        wide, narrow = sizes.widths(members, texts, named)
        across = _tidy(members, narrow if small else wide, centred=False)
    roomy = _levels(members, across, texts, named, is_tidy, dense=False)
    if roomy.height > room[1]:
        return _levels(members, across, texts, named, is_tidy, dense=True)
    spare_rows = int((room[1] - roomy.height) / TALLEST_LEVEL)
    if is_tidy or not spare_rows or not len(members.starts):
        return roomy
    members = wrapped(members, sizes.widths(members, texts, named)[0], room[0], 1 + spare_rows)
    if not members.continued:
        return roomy
    return _levels(members, rows(members, texts, named, room[0]), texts, named, False, dense=False)


def _tidy_that_fits(members: Members, texts: Texts, selected: int, room: float) -> Rows | None:
    wide, narrow = sizes.widths(members, texts, np.array([selected]))
    for widths in (wide, np.where(members.is_pruned, narrow, wide)):
        if np.bincount(members.depth, widths).max() > room:
            continue
        for centred in (True, False):
            if (across := _tidy(members, widths, centred)).right.max() <= room:
                return across
    return None


def _tidy(members: Members, widths: Ints, centred: bool) -> Rows:
    x = tidy(members, widths, centred)
    return Rows(x, x - widths / 2, x + widths / 2, np.zeros(members.depth.max() + 1, bool))


def _levels(
    members: Members, across: Rows, texts: Texts, named: Ints, is_tidy: bool, dense: bool
) -> Layout:
    depth, slim = members.depth, across.slim
    has_label = (members.sizes > 0) | ~members.is_node | dense
    has_label[list(sizes.captioned(members, texts))] = True
    reach = sizes.glyph_sizes(members, dense)[1] - RADIUS + 1
    reach[has_label & ~slim[depth]] += LINE
    under = np.zeros(len(slim))
    np.maximum.at(under, depth, reach)
    inline, lane = np.zeros((2, len(slim)), bool)
    if is_tidy:  # every level has room, so that a click moves nothing
        lane[1:] = True
    else:
        is_first = np.isin(named, members.starts)
        inline[depth[named]] = is_first & (across.x[named] >= texts.moves[1] + RADIUS + PAD)
        lane[depth[named]] = ~inline[depth[named]]
    rise = RADIUS + DROP + np.where(slim, 0, 1 if dense else LINE + 1)
    gap = np.where(lane, MOVE_LANE + 1, 1 if dense else PAD)
    level_y = np.cumsum(gap + rise + np.append(0, under[:-1]))
    height = float(level_y[-1] + under[-1] + 2)
    return Layout(members, across, is_tidy, dense, named, level_y, rise, inline, height)

"""A tree with one family a level: the way runs straight down, and each level is a row.

A row has what was searched at its left, and at its right what comes later and what was pruned.
The last family is written out like a paragraph. No row's place depends on those below it, so a
step moves only what it changes.
"""

import numpy as np

from jsgui.views.tree.layout import sizes
from jsgui.views.tree.layout.layout import ExtraLine, Layout
from jsgui.views.tree.layout.members import Members, Role
from jsgui.views.tree.layout.sizes import BAR_WIDTH, DROP, LINE, PAD, RADIUS, Texts

ROW = 35.0  # a line of glyphs over one of captions
PARAGRAPH_ROW = ROW + LINE + 2
RISE = RADIUS + DROP + 1
SPINE_SHARE, FARTHEST_SPINE = 0.24, 240.0  # of the width, left of the spine
SEARCHED_SLOT, GLYPH_SLOT = 36.0, 2 * RADIUS + PAD


def searched_slots(room: float) -> int:
    """So many searched siblings fit left of the spine."""
    return max(1, int((_spine_x(room) - RADIUS - PAD) / SEARCHED_SLOT))


def rows_in(height: float) -> int:
    """So many rows fit below the root's."""
    return max(1, int((height - RISE - 2 * PAD) / ROW) - 1)


def spine_layout(members: Members, texts: Texts, room: float, tip: int | None) -> Layout:
    """The place `tip`, if it is of the last family, ends the spine."""
    return _Rows(members, texts, room).layout(tip)


def _spine_x(room: float) -> float:
    return round(min(SPINE_SHARE * room, FARTHEST_SPINE))


class _Rows:
    def __init__(self, members: Members, texts: Texts, room: float) -> None:
        self._members, self._room, self._spine = members, room, _spine_x(room)
        self._widths = sizes.widths(members, texts).tolist()
        self._roles = members.roles.tolist()
        self._column = max(texts.measure("×00") + BAR_WIDTH, texts.bound + 2 * RADIUS) + 2.5 * PAD
        self._least_text = self._spine + RADIUS + texts.bound + 3 * PAD
        # A wide panel does not tear a row apart.
        self._end = min(room, self._least_text + texts.move + GLYPH_SLOT + 2 * self._column + PAD)
        self._cells = [(0.0, 0.0, 0.0, 0.0, False)] * len(members.nodes)
        self._extra_lines: list[ExtraLine] = []
        self._y = RISE + PAD

    def layout(self, tip: int | None) -> Layout:
        members = self._members
        self._put_on_spine(0, self._end)
        starts, ways = members.starts.tolist(), members.unfolded[1:].tolist()
        if tip and tip >= starts[-1]:
            ways.append(tip)
        for start, end, way in zip(starts, [*starts[1:], len(members.nodes)], ways, strict=False):
            self._add_row(range(start, end), way)
        if len(ways) < len(starts):
            self._add_paragraph(list(range(starts[-1], len(members.nodes))), is_last=True)
        x, y, left, right, beside = np.array(self._cells).T
        return Layout(
            members,
            is_tidy=False,
            width=self._room,
            height=self._y + 2,  # the selected node's move is written at the foot
            x=x,
            y=y,
            left=left,
            right=right,
            rise=np.full(len(x), RISE),
            beside=beside.astype(bool),
            spine=frozenset([0, *ways]),
            full_moves=self._end < self._room,
            extra_lines=tuple(self._extra_lines),
        )

    def _put_on_spine(self, place: int, right: float) -> None:
        self._cells[place] = self._spine, self._y, self._spine - RADIUS - PAD, right, True
        self._y += ROW

    def _add_row(self, family: range, way: int) -> None:
        siblings = [place for place in family if place != way]
        searched, later, pruned = self._sort(siblings, way)
        singles = later[:-1] + pruned[:-1]
        slots = [
            self._widths[each] if self._members.is_triangle[each] else GLYPH_SLOT
            for each in singles
        ]
        text_end = self._end - 2 * self._column - sum(slots)
        is_opened = self._roles[family[-1]] == Role.HANDLE
        if is_opened or len(searched) > searched_slots(self._room) or text_end < self._least_text:
            self._add_paragraph(siblings, is_last=False)
            self._put_on_spine(way, self._end)
            return
        left = self._spine - RADIUS - PAD - SEARCHED_SLOT * len(searched)
        for place in searched:
            left = self._put(place, left, SEARCHED_SLOT)
        left = text_end
        for place, slot in zip(singles, slots, strict=True):
            left = self._put(place, left, slot)
        for column in (later, pruned):
            for place in column[-1:]:
                x = left + (BAR_WIDTH + PAD) / 2
                self._cells[place] = x, self._y, left, left + self._column, True
            left += self._column
        self._put_on_spine(way, text_end)

    def _sort(self, siblings: list[int], way: int) -> tuple[list[int], list[int], list[int]]:
        """Return those for the left of the spine, and those for each column at its right."""
        searched, later, pruned = [], [], []
        for place in siblings:
            role = self._roles[place]
            if role == Role.PRUNED_BAR or self._members.is_pruned[place]:
                pruned.append(place)
            elif role == Role.EARLIER_BAR or place < way:
                searched.append(place)
            else:
                later.append(place)
        if not searched and len(pruned) == 1 and pruned[0] < way:
            return pruned, later, []
        return searched, later, pruned

    def _add_paragraph(self, places: list[int], is_last: bool) -> None:
        """The first of the last family stands on the spine, where it will stay when visited."""
        start = self._spine - self._widths[places[0]] / 2 if is_last else self._spine + 2 * PAD
        lines: list[list[int]] = [[]]
        left = start
        for place in places:
            if lines[-1] and left + self._widths[place] > self._room - PAD:
                lines.append([])
                left, self._y = start, self._y + PARAGRAPH_ROW
            lines[-1].append(place)
            left = self._put(place, left, self._widths[place])
        self._y += PARAGRAPH_ROW
        self._extra_lines += [ExtraLine(line, is_last) for line in lines[1 if is_last else 0 :]]

    def _put(self, place: int, left: float, width: float) -> float:
        self._cells[place] = round(left + width / 2, 6), self._y, left, left + width, False
        return left + width

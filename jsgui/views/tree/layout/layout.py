"""Where each place of the tree stands, in pixels at normal size."""

from dataclasses import dataclass
from typing import NamedTuple

from jsgui.problem.arrays import Ints
from jsgui.views.tree.layout.members import Members


class ExtraLine(NamedTuple):
    """Siblings that their family's line has no room for hang from one of these."""

    places: list[int]
    is_wrapped: bool  # it goes on from the right end of the line above; else it leaves the spine


@dataclass(frozen=True, eq=False)
class Layout:
    members: Members
    is_tidy: bool  # it has many branches; else it is one way down a straight spine
    width: float
    height: float
    # By place:
    x: Ints
    y: Ints
    left: Ints  # its edges, with its labels
    right: Ints
    rise: Ints  # from its glyph up to the line that it hangs from
    beside: Ints  # its bound or count stands right of its glyph
    bounds_above: bool = False  # the other bounds stand above their glyphs, and not below
    spine: frozenset[int] = frozenset()  # the places on it, each with its move in its row
    full_moves: bool = False  # each row has room for its move in the fullest wording
    extra_lines: tuple[ExtraLine, ...] = ()

"""A tree with many branches: subtrees are pushed together until their outlines nearly touch.

It follows Reingold and Tilford. Python visits only the unfolded nodes; NumPy places their leaves.
"""

from dataclasses import dataclass

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.views.tree.layout.members import Members

GAP = 5.0  # between cousins


@dataclass
class _Outline:
    """An outline is a subtree's edges at each level, deepest first. Add `shift` to get pixels."""

    left: list[float]
    right: list[float]
    shift: float = 0.0

    def clearance(self, other: "_Outline") -> float:
        """Return how far `other` must move to stand right of this outline."""
        levels = zip(reversed(self.right), reversed(other.left), strict=False)
        return max(right - left for right, left in levels) + self.shift - other.shift + GAP

    def joined(self, other: "_Outline") -> "_Outline":
        """Join `other` on the right. The deeper of the two outlines is reused."""
        if len(self.left) >= len(other.left):
            by = other.shift - self.shift
            self.right[-len(other.right) :] = [x + by for x in other.right]
            return self
        by = self.shift - other.shift
        other.left[-len(self.left) :] = [x + by for x in self.left]
        return other


def tidy(members: Members, widths: Ints, centred: bool) -> Ints:
    """Return each place's middle. A parent stands over its family, or its unfolded members."""
    starts = members.starts.tolist()
    ends = [*starts, len(widths)][1:]
    right_edges = np.cumsum(widths)
    packed = (right_edges - widths / 2).tolist()  # each place beside the one before
    inner: list[list[tuple[int, int]]] = [[] for _ in starts]
    for family, place in enumerate(members.unfolded.tolist()):
        if place:
            inner[int(np.searchsorted(starts, place, "right")) - 1].append((place, family))
    pushes = np.zeros(len(widths))  # how much further right each place is than the one before
    outlines: dict[int, _Outline] = {}
    middles = [0.0] * len(starts)
    for family in reversed(range(len(starts))):
        pushed, whole, tops = 0.0, None, []
        for place, child in sorted(inner[family]):
            outline, x = outlines.pop(child), packed[place] + pushed
            if whole is not None:
                pushes[place] = push = max(0.0, whole.clearance(outline) - x)
                pushed, x = pushed + push, x + push
            outline.shift += x
            whole = outline if whole is None else whole.joined(outline)
            tops.append(x)
        first, last = starts[family], ends[family] - 1
        over = [packed[first], packed[last] + pushed] if centred or not tops else tops
        middles[family] = (over[0] + over[-1]) / 2
        whole = whole or _Outline([], [])
        whole.left.append(right_edges[first - 1] - whole.shift)
        whole.right.append(right_edges[last] + pushed - whole.shift)
        whole.shift -= middles[family]
        outlines[family] = whole
    x = np.zeros(len(widths))
    for family, (first, end) in enumerate(zip(starts, ends, strict=True)):
        origin = x[members.unfolded[family]] - middles[family]
        x[first:end] = origin + np.cumsum(pushes[first:end]) + packed[first:end]
    return np.asarray(x - (x - widths / 2).min())

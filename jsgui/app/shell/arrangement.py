"""Where a few panels stand when they have the window to themselves."""

from collections.abc import Sequence

MOST_PANELS = 3
_WIDE = ("gantt", "graph", "machine")
# How much width a panel can use, against 1 for the others.
_APPETITES = {"gantt": 1.3, "graph": 1.5, "machine": 1.3, "successors": 1.25, "tree": 1.15}


def columns(names: Sequence[str]) -> list[list[str]]:
    """Return one or two columns, top to bottom. Of three panels, the odd one stands alone."""
    if len(names) < MOST_PANELS:
        return [[name] for name in names]
    wide = [name for name in names if name in _WIDE]
    narrow = [name for name in names if name not in _WIDE]
    return [narrow, wide] if wide and narrow else [list(names[:1]), list(names[1:])]


def shares(stacks: Sequence[Sequence[str]]) -> list[float]:
    """Return each column's share of the width."""
    appetites = [max(_APPETITES.get(name, 1) for name in stack) for stack in stacks]
    return [appetite / sum(appetites) for appetite in appetites]

"""Where the panels stand: in each layout, and when a few have the window to themselves."""

from collections.abc import Sequence
from typing import NamedTuple


class Column(NamedTuple):
    share: float  # of the width
    groups: Sequence[Sequence[str]]  # from the top; a group's panels are tabs, the first in front
    heights: Sequence[float] = ()  # each group's share, if they are not equal


class Layout(NamedTuple):
    """A layout serves one job. The panels that it does not name are closed."""

    title: str
    purpose: str
    columns: Sequence[Column]
    has_strips: bool = True  # the narration and the search map


SEARCH, INSPECT = "search", "inspect"
LAYOUTS = {
    SEARCH: Layout(
        "&Search",
        "Watch a search: its tree, and the graph, schedule and reasons of one node",
        (
            Column(0.315, [("tree", "successors", "overview", "proof")]),
            Column(0.455, [("graph", "machine", "editor"), ("gantt", "incumbents", "workers")]),
            Column(0.23, [("why", "pseudocode")]),
        ),
    ),
    INSPECT: Layout(
        "I&nspect",
        "See why a schedule is as long as it is, and what would shorten it",
        (
            Column(0.72, [("gantt",), ("jobs", "graph", "machine")], (0.585, 0.415)),
            Column(0.28, [("why",)]),
        ),
        has_strips=False,
    ),
}
MOST_PANELS = 3
_WIDE = ("gantt", "graph", "machine")
# How much width a panel can use, against 1 for the others.
_APPETITES = {"gantt": 1.3, "graph": 1.5, "machine": 1.3, "successors": 1.25, "tree": 1.15}


def columns_of_few(names: Sequence[str]) -> list[Column]:
    """Return one or two columns. Of three panels, the odd one stands alone."""
    wide = [name for name in names if name in _WIDE]
    narrow = [name for name in names if name not in _WIDE]
    stacks = [narrow, wide] if wide and narrow else [list(names[:1]), list(names[1:])]
    if len(names) < MOST_PANELS:
        stacks = [[name] for name in names]
    appetites = [max(_APPETITES.get(name, 1) for name in stack) for stack in stacks]
    return [
        Column(appetite / sum(appetites), [[name] for name in stack])
        for appetite, stack in zip(appetites, stacks, strict=True)
    ]

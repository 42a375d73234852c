"""The survivors among a node's successors, in Brucker's order and in the order of each bound."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from jsgui.state.words.terms import counted


class Tie(NamedTuple):
    """A tie is all the successors that have one bound, even if there is only one."""

    bound: int
    nodes: list[int]


class BoundOrder:
    """Equal bounds stand in Brucker's order, which is that of the nodes' numbers."""

    def __init__(self, name: str, bounds: Mapping[int, int]) -> None:
        self.name, self.bounds = name, bounds
        self.nodes = sorted(bounds, key=lambda node: (bounds[node], node))
        self.ties = [
            Tie(bound, list(run)) for bound, run in groupby(self.nodes, bounds.__getitem__)
        ]


def broken_tie(orders: Sequence[BoundOrder]) -> Tie | None:
    """Find the first tie of the last order but one that the last bound tells apart."""
    ties, bounds = orders[-2].ties if len(orders) > 1 else [], orders[-1].bounds
    return next((tie for tie in ties if len({bounds[node] for node in tie.nodes}) > 1), None)


def gain_wordings(orders: Sequence[BoundOrder], time: Callable[[int], str]) -> tuple[str, ...]:
    """Say what the last bound makes of the order before it, from the fullest wording on."""
    last = orders[-1]
    if len(last.nodes) < 2:
        return ("Fewer than two survive, so there is nothing to sort.",)
    if tie := broken_tie(orders):
        bounds = [last.bounds[node] for node in tie.nodes]
        tied = f"{len(tie.nodes)} tie at {time(tie.bound)}"
        spread = f"{last.name} spreads them from {time(min(bounds))} to {time(max(bounds))}"
        return f"{tied} by {orders[-2].name}, and {spread}.", f"{tied}; {spread}."
    before = orders[-2].nodes if len(orders) > 1 else sorted(last.nodes)
    moved = sum(one != other for one, other in zip(before, last.nodes, strict=True))
    if moved:
        return (f"{last.name} gives {moved} of {counted(len(before), 'survivor')} another place.",)
    earlier = f"the order of {orders[-2].name}" if len(orders) > 1 else "Brucker's order"
    return (f"{last.name} keeps {earlier}.",)

"""What the hybrid's threads did, period by period. Only its tree has any other record."""

from collections.abc import Iterable
from dataclasses import dataclass

from jsgui.solver.strategy import SearchKind


@dataclass(frozen=True)
class WorkPeriod:
    step: int  # how many were complete at its end
    length: int  # in work, by the busiest thread of each round
    work: tuple[tuple[int, ...], ...]  # [thread][kind]
    # By kind. The tabu search counts walks, and the recorded tree nothing here.
    nodes: tuple[int, ...]
    restarts: tuple[int, ...]


def fast_nodes(periods: Iterable[WorkPeriod]) -> int:
    """Count the nodes that the fast tree expanded."""
    return sum(each.nodes[SearchKind.FAST_TREE] for each in periods)

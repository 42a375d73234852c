"""The ways in which a node's successors can be laid out."""

from enum import StrEnum

from jsgui.solver.strategy import Branching, Strategy


class Arrangement(StrEnum):
    """Lessons ask for an arrangement by its value."""

    VISITS = "successors"
    SETS = "successors by block"
    ORDERS = "successors in each order"

    def suits(self, strategy: Strategy) -> bool:
        has_blocks = strategy.branching is Branching.BLOCKS
        if self is Arrangement.ORDERS:
            return has_blocks and strategy.order.scores_successors
        return has_blocks or self is Arrangement.VISITS

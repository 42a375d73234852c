"""The two steps of the search for a proof, which Python drives. They are compiled on first use."""

from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.kernels.graph import Graph, fix_arc
from jsgui.solver.kernels.pairs.lookahead import Lookahead, choose_pair
from jsgui.solver.kernels.support.jit import entry


@entry
def suppose(graph: Graph, before: int, after: int) -> None:
    if fix_arc(graph, Rule.MOVE, HEAD, after, before, 0):
        evaluate(graph, graph.status.upper, graph.status.upper)


@entry
def best_trial(graph: Graph, lookahead: Lookahead) -> int:
    return choose_pair(graph, lookahead)

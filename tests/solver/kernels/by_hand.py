"""Shops small enough to work out on paper."""

from jsgui import Instance
from jsgui.solver import buffers
from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.recording.trace import arcs_of
from jsgui.solver.start import Start


class OneMachine:
    """Operations a, b, c, … of machine 0, each given as (head, duration, tail).

    Each has a job of its own, whose other two operations have a machine to themselves.
    """

    def __init__(self, inference, **operations):
        jobs = [
            [(2 * job + 1, head), (0, duration), (2 * job + 2, tail)]
            for job, (head, duration, tail) in enumerate(operations.values())
        ]
        self.graph = buffers.root_graph(Start(Instance(jobs)), inference)
        self.status = self.graph.status
        self._names = {3 * job + 1: name for job, name in enumerate(operations)}

    def against(self, upper):
        evaluate(self.graph, upper, 0)
        return self

    @property
    def heads(self):
        return {name: self.graph.time[HEAD, u] for u, name in self._names.items()}

    @property
    def tails(self):
        return {name: self.graph.time[TAIL, u] for u, name in self._names.items()}

    @property
    def arcs(self):
        """As {"ab": the rule that put a before b}."""
        trail = self.graph.trail[: self.status["trail_length"]]
        return {
            self._names[source] + self._names[target]: rule
            for source, target, rule in zip(*arcs_of(trail), strict=True)
        }

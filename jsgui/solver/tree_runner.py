"""Runs one tree, and adds its schedules to the findings."""

from jsgui.solver.codes import NO_NODE
from jsgui.solver.findings import Findings
from jsgui.solver.kernels.phases import NEW_INCUMBENT
from jsgui.solver.kernels.stack import FINISH
from jsgui.solver.recording.record import Origin
from jsgui.solver.tree import Tree


class TreeRunner:
    """A runner gives all work to one tree. A subclass may share it with other searches."""

    def __init__(self, tree: Tree, findings: Findings) -> None:
        self.tree, self._findings = tree, findings
        self.threads = 1  # that it may use; one tree uses one

    @property
    def work(self) -> int:
        return self.tree.work

    def halt(self) -> None:
        self.tree.halt()

    def collect(self) -> None:
        """Add what has been held back to the findings. A tree holds nothing back."""

    def advance(self, last_step: int, work: int, node_limit: int) -> int:
        """Spend at most about `work`, and give the engine's reason to stop."""
        tree, state = self.tree, self.tree.state
        stop = tree.advance(last_step, work, node_limit)
        if stop == NEW_INCUMBENT:
            step, builder = int(state["step"]) + 1, int(state["node"])
            builder = builder if state["recording"] else NO_NODE
            self._findings.add_incumbent(step, builder, tree.built_schedule(), Origin.NODE)
            if state["phase"] == FINISH:  # a snapshot must not fall between the two
                tree.advance(last_step, 0)
        return stop

"""A tree that shares its time with other searches, and takes in their bounds."""

from jsgui.solver.kernels import stack
from jsgui.solver.tree import UNLIMITED, Tree


class SlicedTree(Tree):
    def finish_or_drop_step(self) -> None:
        """Stand between two visits. A step that has written nothing yet is made again later."""
        if self.state["phase"] == stack.EXPAND:
            self.state["phase"] = stack.VISIT
        while self.state["phase"] in (stack.SCORE, stack.FINISH):
            self.advance(int(self.state["step"]) + 1, UNLIMITED // 2)

    def add_off_tree_step(self, upper: int, proved: int) -> None:
        """Between two visits, record a step in which another search improved the bounds."""
        state = self.state
        state["upper"], state["proved"] = upper, max(state["proved"], proved)
        state["lower"] = min(upper, max(state["lower"], proved))
        state["step"] += 1
        self._make_room()
        if state["recording"]:
            steps, count = self.tables.steps, self._rows["steps"]
            steps[count] = steps[count - 1]
            steps["lower"][count] = state["lower"]
            self._rows["steps"] += 1
        if state["proved"] >= upper:
            state["phase"] = stack.DONE

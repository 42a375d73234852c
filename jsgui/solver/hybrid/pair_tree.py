"""The hybrid's tree. It branches on pairs, keeps to time slices, and takes in bounds."""

from jsgui.solver.buffers import new_struct
from jsgui.solver.hybrid.buffers import new_lookahead
from jsgui.solver.kernels import phases, stack
from jsgui.solver.kernels.hybrid import pair_engine
from jsgui.solver.recording.record import Record
from jsgui.solver.tree import UNLIMITED, Tree


class PairTree(Tree):
    def __init__(self, record: Record, memory_cap: int) -> None:
        self.lookahead = new_lookahead(record.instance)
        self._own = new_struct(pair_engine.PAIR_STATE)
        super().__init__(record, memory_cap)

    def begin(self, record: Record, upper: int) -> None:
        """What the lookahead has learnt is kept."""
        super().begin(record, upper)
        self._own["proved"] = record.refutations[-1].lower if record.refutations else 0
        self.end_slice_at(UNLIMITED)

    def end_slice_at(self, work: int) -> None:
        """Once it has done that much in all, `advance` gives TURN_OVER before the next visit."""
        self._own["turn_end"] = work

    def finish_or_drop_step(self) -> None:
        """Stand between two visits. A step that has written nothing yet is made again later."""
        if self.state["phase"] == stack.EXPAND:
            self.state["phase"] = stack.VISIT
        while self.state["phase"] in (stack.SCORE, stack.FINISH):
            self.advance(int(self.state["step"]) + 1, UNLIMITED // 2)

    def add_off_tree_step(self, upper: int, proved: int) -> None:
        """Between two visits: a step in which the bounds were improved from outside."""
        state, own = self.state, self._own
        state["upper"], own["proved"] = upper, max(own["proved"], proved)
        state["lower"] = min(upper, max(state["lower"], proved))
        state["step"] += 1
        self._make_room()
        if state["recording"]:
            steps, count = self.tables.steps, self._rows["steps"]
            steps[count] = steps[count - 1]
            steps["lower"][count] = state["lower"]
            self._rows["steps"] += 1
        if own["proved"] >= upper:
            state["phase"] = stack.DONE

    def _run_loop(self, whole: phases.Engine, last_step: int, work: int, node_limit: int) -> int:
        return pair_engine.advance(whole, self.lookahead, self._own, last_step, work, node_limit)

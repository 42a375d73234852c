"""Rebuilds any node by running the search's own kernels down from the root."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from jsgui.problem.errors import InputError
from jsgui.problem.schedule import Schedule
from jsgui.solver import buffers
from jsgui.solver.codes import HEAD, TAIL, Outcome
from jsgui.solver.kernels.branching import make_move
from jsgui.solver.kernels.dispatch import build_schedule
from jsgui.solver.kernels.evaluation import evaluate, next_probe
from jsgui.solver.kernels.graph import HALTED, OPEN, TRAIL_FULL, Graph, undo
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.trace import Evaluation, NodeGraph, Pass, Probe
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start

_FOUND_BY_EVALUATION = (Outcome.CYCLE, Outcome.LONG_PATH, Outcome.OVERLOADED)


def evaluate_start(start: Start, inference: str) -> Evaluation:
    """Evaluate the start's arcs against its UB, with no search.

    The first deduction holds the given arcs, as those of a move. If they close a cycle, that is
    all, and `start.cycle` names it.
    """
    record = Record.initial(start, Settings(inference=inference))
    return Replayer(start, record.settings).evaluation(record, 0, start.upper)


class FalseNodeError(InputError):
    """A replay contradicts the record, which must have come from a file that was changed."""

    def __init__(self, node: int) -> None:
        cause = f"what it says of node {node:,} does not follow from the instance"
        super().__init__(f"this run is damaged: {cause}")


def _check_prune(record: Record, node: int, evaluation: Evaluation) -> None:
    """Opening a large run replays only a sample, so any other node is checked when it is shown."""
    step = record.deciding_step(node)
    if step > record.last_recorded_step or record.outcome(node) not in _FOUND_BY_EVALUATION:
        return
    is_cut_when_scored = node > 0 and step == record.deciding_step(record.parent(node))
    upper = record.upper(step if is_cut_when_scored else step - 1)
    recorded = record.outcome(node), record.nodes["final_bound"][node]
    if evaluation.upper == upper and (evaluation.outcome, evaluation.bound) != recorded:
        raise FalseNodeError(node)


class ReplayHalted(Exception):
    """A replay ended early because `halt` was called."""


@dataclass(frozen=True)
class Level:
    """A level is an expanded node on the path, with its UB and its length of trail."""

    node: int
    upper: int
    mark: int


class Replayer:
    """A replayer serves one search. It keeps the last path, so nearby nodes come quickly."""

    def __init__(self, start: Start, settings: Settings, graph: Graph | None = None) -> None:
        self._start, self._instance = start, start.instance
        self.graph = graph or buffers.root_graph(start, settings.inference)
        self._partial = buffers.new_partial_schedule(self.graph.shop)
        self._cycle_search = buffers.new_cycle_search(self.graph.shop)
        self._levels: list[Level] = []
        self._passes: list[Pass] = []  # of the first levels, copied from the trail when asked for

    def halt(self) -> None:
        """Make this replay and all later ones raise ReplayHalted. Any thread may call this."""
        self.graph.status["halt"] = 1

    def evaluation(self, record: Record, node: int, upper: int | None) -> Evaluation:
        """Evaluate the node against `upper`. With None, give its parent's graph untouched."""
        parent = self._go_to_parent(record, node)
        start = self._copy_graph()
        if upper is None:
            bound = int(record.nodes["bound"][node])
            nothing, earlier = self.graph.trail[:0], self._ancestors()
            return Evaluation(
                parent.upper, start, nothing, Outcome.WAITING, -1, bound, earlier=earlier
            )
        moved = self._enter(record, node, upper, parent)
        unchanged = self.graph.status["trail_length"] == parent.mark
        evaluation = self._conclude(upper, start, parent.mark, not moved and bool(unchanged))
        _check_prune(record, node, evaluation)
        return evaluation

    def schedule(self, record: Record, node: int) -> Schedule:
        """Rebuild the schedule that an expanded node built."""
        if found := next((each for each in record.incumbents if each.node == node), None):
            return found.schedule
        self._go_to(record, record.ancestry(node))
        if build_schedule(self.graph, self._partial) < 0:
            raise ReplayHalted
        path = list(record.critical_path(node))
        schedule = Schedule(self._instance, self._partial.start, path)
        # A run saved under other tie-breaks may have branched on another schedule's path.
        least = self._start.least
        ready = [least[HEAD, path[0]], *schedule.end[path]]
        due = [*schedule.start[path], self._start.length(schedule) - least[TAIL, path[-1]]]
        return schedule if ready == due else Schedule(self._instance, self._partial.start)

    def stand_at(self, record: Record, line: list[int]) -> list[Level]:
        """Make `graph` that of the last of these expanded nodes, the first being the root."""
        self._go_to(record, line)
        return list(self._levels)

    def probes(self, record: Record, node: int) -> list[Probe]:
        """Repeat the bisection that gave the node its f_IS. A node pruned before has none."""
        upper = self._enter_as_scored(record, node)
        status = self.graph.status
        if status["verdict"] != OPEN:
            return []
        low, high = int(status["bound"]), upper - 1
        probes: list[Probe] = []
        while low < high:
            limit = next_probe.py_func(low, high, not probes)  # type: ignore[attr-defined]
            mark = int(status["trail_length"])
            survives = self._tighten(limit + 1, high + 1, mark)
            probes.append(Probe(limit, low, high, refuted=not survives))
            if survives:
                high = limit
            else:
                low = limit + 1
                undo(self.graph, mark)
        return probes

    def probe_evaluation(self, record: Record, node: int, limit: int) -> Evaluation:
        """Give all that a probe deduces, from the node's own fixpoint on."""
        upper = self._enter_as_scored(record, node)
        start, mark = self._copy_graph(), int(self.graph.status["trail_length"])
        first = self._levels[-1].mark if self._levels else 0
        own = Pass(node, upper, self.graph.trail[first:mark].copy())
        self._tighten(limit + 1, upper, mark)
        return replace(self._conclude(limit + 1, start, mark), earlier=(*self._ancestors(), own))

    def _ancestors(self) -> tuple[Pass, ...]:
        for depth in range(len(self._passes), len(self._levels)):
            level, first = self._levels[depth], self._levels[depth - 1].mark if depth else 0
            changes = self.graph.trail[first : level.mark].copy()
            self._passes.append(Pass(level.node, level.upper, changes))
        return tuple(self._passes)

    def _enter_as_scored(self, record: Record, node: int) -> int:
        upper = record.upper_when_scored(node)
        self._enter(record, node, upper, self._go_to_parent(record, node))
        return upper

    def _go_to_parent(self, record: Record, node: int) -> Level:
        return self._go_to(record, record.ancestry(node)[:-1])

    def _go_to(self, record: Record, line: list[int]) -> Level:
        """Make the graph that of the last of these expanded nodes, the first being the root."""
        shared = 0
        while shared < min(len(line), len(self._levels)):
            if self._levels[shared].node != line[shared]:
                break
            shared += 1
        del self._levels[shared:], self._passes[shared:]
        level = self._levels[-1] if shared else Level(node=-1, upper=0, mark=0)
        undo(self.graph, level.mark)
        for node in line[shared:]:
            upper = record.upper_when_visited(node)
            self._enter(record, node, upper, level)
            if self.graph.status["verdict"] != OPEN:  # no kernel may go on from such a graph
                raise FalseNodeError(node)
            level = Level(node, upper, int(self.graph.status["trail_length"]))
            self._levels.append(level)
        return level

    def _enter(self, record: Record, node: int, upper: int, parent: Level) -> bool:
        """Evaluate the root or a successor of `parent`. Give False if its move already failed."""
        moved = True

        def attempt() -> None:
            nonlocal moved
            status, nodes = self.graph.status, record.nodes
            status["bound"] = nodes["final_bound"][nodes["parent"][node]] if node else 0
            moved = make_move(self.graph, self._cycle_search, record.tables, node, upper)
            if moved and node == 0 and (cycle := self._start.cycle):
                status["verdict"], status["culprit"] = Outcome.CYCLE, cycle.operations[0]
            elif moved:
                evaluate(self.graph, upper, parent.upper if node else -1)

        self._with_enough_trail(attempt, parent.mark)
        return moved

    def _tighten(self, upper: int, settled_at: int, mark: int) -> bool:
        self._with_enough_trail(lambda: evaluate(self.graph, upper, settled_at), mark)
        return bool(self.graph.status["verdict"] == OPEN)

    def _with_enough_trail(self, attempt: Callable[[], Any], mark: int) -> None:
        attempt()
        while self.graph.status["verdict"] == TRAIL_FULL:
            undo(self.graph, mark)
            self.graph = buffers.with_longer_trail(self.graph)
            attempt()
        if self.graph.status["verdict"] == HALTED:
            raise ReplayHalted

    def _copy_graph(self) -> NodeGraph:
        return NodeGraph(self._instance, self.graph.time.copy(), self.graph.arcs[TAIL].copy())

    def _conclude(
        self, upper: int, start: NodeGraph, mark: int, move_refused: bool = False
    ) -> Evaluation:
        status = self.graph.status
        return Evaluation(
            upper=upper,
            start=start,
            changes=self.graph.trail[mark : status["trail_length"]].copy(),
            outcome=Outcome(status["verdict"]),
            culprit=int(status["culprit"]) if status["verdict"] != OPEN else -1,
            bound=int(status["bound"]),
            move_refused=move_refused,
            earlier=self._ancestors(),
        )

"""Drives the compiled engine, and feeds it memory."""

from collections.abc import Callable
from typing import Any

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver import buffers
from jsgui.solver.codes import NEVER, Outcome
from jsgui.solver.kernels import phases, stack
from jsgui.solver.kernels.engine import search_on_blocks
from jsgui.solver.kernels.graph import HALTED, OPEN, TRAIL_FULL
from jsgui.solver.kernels.pairs.branching import search_on_pairs
from jsgui.solver.recording.growth import copied, extended
from jsgui.solver.recording.node_stream import NodeStream
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.replay import Replayer, ReplayHalted
from jsgui.solver.strategy import Branching
from jsgui.solver.tables import ROWS, Tables

UNLIMITED = 2**62
# Each copy of a table stalls the search for frames, while rows not yet written take no memory.
GROWTH, LAST_GROWTH = 8.0, 32.0
# For each branching: the engine's loop with it plugged in, and what allocates its memory.
LOOPS: dict[Branching, tuple[Callable[..., int], Callable[[Instance], Any]]] = {
    Branching.BLOCKS: (search_on_blocks, lambda instance: None),
    Branching.PAIRS: (search_on_pairs, buffers.new_lookahead),
}


class Tree:
    """A tree searches depth first. Past `memory_cap` bytes of record, it records no more nodes."""

    def __init__(self, record: Record, memory_cap: int) -> None:
        """The tree goes on from `record`, which is new, or a `checkpoint` that it takes over."""
        self.instance: Instance = record.instance
        self._memory_cap = memory_cap
        self._graph = buffers.root_graph(record.start, record.settings.inference)
        self._partial = buffers.new_partial_schedule(self._graph.shop)
        self._cycle_search = buffers.new_cycle_search(self._graph.shop)
        self._loop, new_memory = LOOPS[record.strategy.branching]
        self._memory = new_memory(self.instance)
        self.slice_end = UNLIMITED  # the work from which `advance` stops before the next visit
        self.stream: NodeStream | None = None
        self.status: Any = self._graph.status
        self.state: Any = buffers.new_struct(stack.STATE)
        self.begin(record, record.upper(record.last_step))

    def begin(self, record: Record, upper: int) -> None:
        """Start afresh against `upper`. What the branching has learnt is kept."""
        state, strategy = self.state, record.strategy
        self.tables = record.tables
        if record.last_step == 0:  # a new record may serve again
            self.tables = Tables(*(copied(table, len(table)) for table in record.tables))
        self._rows = self._kept_rows = buffers.new_struct(ROWS)
        for name, table in self.tables._asdict().items():
            self._rows[name] = len(table)
        state["order"], state["probing"] = strategy.order, strategy.bound.probes
        state["proved"] = record.refutations[-1].lower if record.refutations else 0
        state["recording"] = 1
        state["phase"] = stack.DONE if record.finished else stack.VISIT
        state["step"], state["node"], state["depth"] = record.last_step, 0, 0
        state["upper"], state["lower"], state["root_lower"] = upper, record.lower, record.root_lower
        state["generated"], state["expanded"] = record.generated, record.expanded
        if record.last_recorded_step < record.last_step:
            self._stop_recording()
        self._frames = np.zeros(16, stack.FRAME)
        self._to_reenter = record if len(record.expansions) and not record.finished else None

    @property
    def finished(self) -> bool:
        return bool(self.state["phase"] == stack.DONE)

    @property
    def work(self) -> int:
        return int(self.status["work"])

    @property
    def recorded_tables(self) -> Tables:
        tables = self.tables._asdict()
        return Tables(*(table[: self._kept_rows[name]] for name, table in tables.items()))

    def halt(self) -> None:
        """Make the running `advance` return at once, or else the next. Any thread may call this."""
        self.status["halt"] = 1

    def advance(self, last_step: int, work: int, node_limit: int = UNLIMITED) -> int:
        """Search for about `work`, and give the engine's reason to stop."""
        limits = phases.Limits(last_step, self.work + work, self.slice_end, node_limit)
        stop = phases.RUNNING if self._reenter() else HALTED
        while stop in (phases.RUNNING, phases.NEEDS_ROWS, TRAIL_FULL):
            if stop == phases.NEEDS_ROWS:
                self._make_room()
            elif stop == TRAIL_FULL:
                self._graph = buffers.with_longer_trail(self._graph)
            self.status["verdict"] = OPEN
            books = phases.Books(self.tables, self._rows, self.state, self._frames)
            whole = phases.Engine(self._graph, self._partial, self._cycle_search, books)
            if self.stream:
                stop = self._stream_steps(self.stream, whole, limits)
            else:
                stop = self._loop(whole, limits, self._memory)
        if stop == HALTED:
            self.status["halt"] = 0
        return stop

    def built_schedule(self) -> Schedule:
        """Give the schedule of the node that was just expanded."""
        expansion = self.tables.expansions[self.tables.nodes["expansion"][self.state["node"]]]
        path = self.tables.paths[expansion["path_start"] :][: expansion["path_length"]]
        return Schedule(self.instance, self._partial.start, path.tolist())

    def choices(self) -> list[int]:
        """Between two visits, give the node that is next in line, then its waiting siblings."""
        while not self._reenter():
            self.status["halt"] = 0
        state, tables = self.state, self.tables
        if state["phase"] != stack.VISIT or not state["recording"] or state["depth"] == 0:
            return []
        expansion = tables.expansions[self._frames["expansion"][state["depth"] - 1]]
        return list(waiting_children(tables.nodes, expansion).tolist())

    def choose(self, node: int) -> None:
        nodes, choices = self.tables.nodes, self.choices()
        if node not in choices:
            raise ValueError(f"node {node} is not one of those that can be visited next")
        order = [node, *(other for other in choices if other != node)]
        ranks = nodes["rank"][choices]
        first = self.tables.expansions["first_child"][nodes["expansion"][nodes["parent"][node]]]
        nodes["ranked"][first + ranks], nodes["rank"][order] = order, ranks
        self.state["node"] = node

    def _stream_steps(self, stream: NodeStream, whole: phases.Engine, limits: phases.Limits) -> int:
        """Pause after each step, before the next can use its rows again."""
        while True:
            step, visited = int(self.state["step"]), int(self.state["node"])
            one_step = limits._replace(last_step=min(step + 1, limits.last_step))
            stop = self._loop(whole, one_step, self._memory)
            if self.state["step"] == step:
                return stop
            stream.after_step(self.tables, self.state, visited)

    def _reenter(self) -> bool:
        """Rebuild the stack of a search that goes on from a record. Give False if halted."""
        record = self._to_reenter
        if record is None:
            return True
        nodes, expansions = self.tables.nodes, self.tables.expansions
        open_rows = np.flatnonzero(expansions["closed"] == NEVER)
        replayer = Replayer(record.start, record.settings, self._graph)
        try:
            levels = replayer.stand_at(record, expansions["node"][open_rows].tolist())
        except ReplayHalted:
            return False
        finally:
            self._graph = replayer.graph
        self._frames, floor = np.zeros(len(levels) + 16, stack.FRAME), UNLIMITED
        for depth, (row, level) in enumerate(zip(open_rows, levels, strict=True)):
            waiting = waiting_children(nodes, expansions[row])
            visited = nodes["rank"][waiting[0]] if len(waiting) else expansions["child_count"][row]
            self._frames[depth] = (row, level.mark, level.upper, visited, floor)
            floor = nodes["bound"][waiting].min(initial=floor)
        self.state["node"], self.state["depth"] = waiting[0], len(levels)
        self._frames["visited"][len(levels) - 1] += 1
        self._to_reenter = None
        return True

    def _stop_recording(self) -> None:
        self.state["recording"], self.state["kept_expansions"] = 0, self._rows["expansions"]
        self._kept_rows = self._rows.copy()

    def _make_room(self) -> None:
        """Grow the tables that are nearly full, and stop recording if that passes the cap."""
        tables = self.tables._asdict()
        margin = 2 * self.instance.operation_count + 1024
        used = {name: int(self._rows[name]) for name in tables}
        in_use = sum(used[name] * table.itemsize for name, table in tables.items())
        if self.state["recording"] and in_use >= self._memory_cap:
            self._stop_recording()
        # Near the cap, tables grow only by the share that would reach it.
        factor = min(GROWTH, max(1.02, self._memory_cap / in_use))
        # The last copy is made while the record is small, and has room up to the cap.
        to_cap = self._memory_cap / in_use
        last = to_cap if to_cap < LAST_GROWTH else 0
        larger = {
            name: extended(table, int(used[name] * factor) + 2 * margin, used[name] * last)
            for name, table in tables.items()
            if used[name] + margin > len(table)
        }
        self.tables = self.tables._replace(**larger)
        if self.state["depth"] == len(self._frames):
            self._frames = buffers.grown(self._frames, 2 * len(self._frames))


def waiting_children(nodes: Any, expansion: Any) -> Any:
    """Give an expansion's waiting successors in visiting order."""
    children = nodes["ranked"][expansion["first_child"] :][: expansion["child_count"]]
    return children[nodes["outcome"][children] == Outcome.WAITING]

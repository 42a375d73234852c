"""Drives the compiled engine: feeds it memory, collects incumbents, and takes snapshots."""

import time

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver import buffers
from jsgui.solver.codes import NO_NODE
from jsgui.solver.kernels import engine
from jsgui.solver.kernels.graph import HALTED, OPEN, TRAIL_FULL
from jsgui.solver.record import Incumbent, Record, first_upper
from jsgui.solver.settings import Settings
from jsgui.solver.tables import ROWS, Tables

UNLIMITED = 2**62
MEMORY_CAP = 2**30  # bytes of record: about twelve million nodes
SLICE_WORK = 10_000_000  # some tens of milliseconds


class Search:
    """One resumable search. Only `halt` may be called from another thread."""

    def __init__(
        self, instance: Instance, settings: Settings, memory_cap: int = MEMORY_CAP
    ) -> None:
        """Once the record has `memory_cap` bytes, the search goes on without recording nodes."""
        self.instance, self.settings = instance, settings
        self._memory_cap = memory_cap
        self._incumbents: list[Incumbent] = []
        self._seconds = 0.0
        start = Record.start(instance, settings)
        graph = buffers.root_graph(instance, settings.inference)
        self._state = state = buffers.new_struct(engine.STATE)
        state["informed"], state["probing"] = settings.informed, settings.probing
        state["upper"], state["recording"], state["generated"] = first_upper(instance), 1, 1
        state["lower"] = state["root_lower"] = start.lower
        rows = buffers.new_struct(ROWS)
        rows["nodes"] = rows["steps"] = 1
        self._kept_rows = rows  # the same struct for as long as everything is recorded
        self._engine = engine.Engine(
            graph=graph,
            plan=buffers.new_plan(graph.shop),
            walk=buffers.new_walk(graph.shop),
            tables=start.tables,
            rows=rows,
            state=state,
            frames=np.zeros(16, engine.FRAME),
        )

    @property
    def finished(self) -> bool:
        return bool(self._state["phase"] == engine.DONE)

    @property
    def step(self) -> int:
        return int(self._state["step"])

    def halt(self) -> None:
        """Make the running `advance` return at once, or else the next one."""
        self._engine.graph.status["halt"] = 1

    def advance(
        self, last_step: int = UNLIMITED, work: int = SLICE_WORK, node_limit: int = UNLIMITED
    ) -> bool:
        """Search for a slice of work. False means that the node limit stops it."""
        began = time.perf_counter()
        status = self._engine.graph.status
        deadline = int(status["work"]) + work
        while True:
            stop = engine.advance(
                self._engine, last_step, deadline - int(status["work"]), node_limit
            )
            if stop == engine.NEW_INCUMBENT:
                self._keep_incumbent(self._seconds + time.perf_counter() - began)
            elif stop == engine.NEEDS_ROWS:
                self._make_room()
            elif stop == TRAIL_FULL:
                graph = buffers.with_longer_trail(self._engine.graph)
                self._engine = self._engine._replace(graph=graph)
            else:
                break
        if stop == HALTED:
            status["halt"], status["verdict"] = 0, OPEN
        self._seconds += time.perf_counter() - began
        return stop != engine.NODE_LIMIT

    def run(self, last_step: int = UNLIMITED) -> Record:
        """Search to the end, or until `last_step` is complete."""
        while not self.finished and self.step < last_step:
            self.advance(last_step)
        return self.snapshot()

    def snapshot(self) -> Record:
        state, tables = self._state, self._engine.tables
        under_way = state["recording"] and state["phase"] == engine.SCORE
        return Record(
            instance=self.instance,
            settings=self.settings,
            tables=Tables(
                *(getattr(tables, name)[: self._kept_rows[name]] for name in ROWS.names or ())
            ),
            incumbents=tuple(self._incumbents),
            last_step=self.step,
            finished=self.finished,
            lower=int(min(state["lower"], state["upper"])),
            root_lower=int(state["root_lower"]),
            generated=int(state["generated"]),
            expanded=int(state["expanded"]),
            seconds=self._seconds,
            expanding=int(state["node"]) if under_way else NO_NODE,
        )

    def _keep_incumbent(self, seconds: float) -> None:
        tables, node = self._engine.tables, int(self._state["node"])
        expansion = tables.expansions[tables.nodes["expansion"][node]]
        path = tables.paths[expansion["path_start"] :][: expansion["path_length"]].tolist()
        schedule = Schedule(self.instance, self._engine.plan.start, path)
        builder = node if self._state["recording"] else NO_NODE
        self._incumbents.append(Incumbent(self.step + 1, builder, seconds, schedule))

    def _make_room(self) -> None:
        """Grow the tables that are nearly full, and stop recording if that passes the cap."""
        tables, rows, frames = self._engine.tables, self._engine.rows, self._engine.frames
        margin = 2 * self.instance.operation_count + 1024
        used = {name: int(rows[name]) for name in Tables._fields}
        in_use = sum(count * getattr(tables, name).itemsize for name, count in used.items())
        if self._state["recording"] and in_use >= self._memory_cap:
            self._state["recording"], self._state["kept_expansions"] = 0, used["expansions"]
            self._kept_rows = rows.copy()
        # Near the cap, tables grow only by the share that would reach it.
        factor = min(2.0, max(1.02, self._memory_cap / in_use))
        larger = {
            name: buffers.grown(table, int(used[name] * factor) + 2 * margin)
            for name, table in tables._asdict().items()
            if used[name] + margin > len(table)
        }
        if self._state["depth"] == len(frames):
            frames = buffers.grown(frames, 2 * len(frames))
        self._engine = self._engine._replace(tables=tables._replace(**larger), frames=frames)

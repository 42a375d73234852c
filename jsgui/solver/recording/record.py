"""What a search has done so far. Everything on screen is a function of it."""

from bisect import bisect_right
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.blocks import Block, find_blocks
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD, NEVER, NO_NODE, Outcome
from jsgui.solver.recording.columns import Columns
from jsgui.solver.recording.work_periods import WorkPeriod
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.solver.strategy import Branching, Strategy
from jsgui.solver.tables import DTYPES, Tables


class Origin(StrEnum):
    """Where an incumbent came from."""

    NODE = "node"
    TABU = "tabu"  # it has a step of its own, in which no node is visited
    BESIDE = "beside"  # a tree that is not recorded; it has a step of its own too
    GIVEN = "given"  # the search was started from it, at step 0


@dataclass(frozen=True)
class Incumbent:
    """An incumbent is a schedule that was the best so far."""

    step: int
    node: int  # NO_NODE if no recorded node built it
    seconds: float
    schedule: Schedule
    origin: Origin = Origin.NODE

    @property
    def makespan(self) -> int:
        return self.schedule.makespan

    @property
    def from_tree(self) -> bool:
        return self.origin == Origin.NODE

    @property
    def is_off_tree(self) -> bool:
        return self.origin in (Origin.TABU, Origin.BESIDE)


@dataclass(frozen=True)
class Refutation:
    """A search beside the tree found no schedule below `lower`. It has a step of its own."""

    step: int
    lower: int
    nodes: int  # how many it expanded; they are not in the record


@dataclass(frozen=True)
class Move:
    """A move takes `operation` to one end of a block of the parent's critical path."""

    operation: int
    side: int  # HEAD: before the block; TAIL: after it
    block: Block
    # The hybrid's move: `block` is only the two operations that it orders, on no critical path.
    is_pair: bool = False

    @property
    def path_block(self) -> Block | None:
        """The block of the parent's critical path that the move is about, if there is one."""
        return None if self.is_pair else self.block

    @property
    def arcs(self) -> list[tuple[int, int]]:
        others = [other for other in self.block.operations if other != self.operation]
        if self.side == HEAD:
            return [(self.operation, other) for other in others]
        return [(other, self.operation) for other in others]

    def words(self, instance: Instance) -> str:
        where = "before" if self.side == HEAD else "after"
        what = instance.operation_name(self.arcs[0][1]) if self.is_pair else self.block.name
        return f"{instance.operation_name(self.operation)} {where} {what}"


@dataclass(frozen=True, eq=False)
class Record(Columns):
    """A record is a snapshot that any thread may read while the search goes on.

    The tables are shared with the search, which may since have decided waiting nodes. Their `step`
    is then later than `last_step`, so readers compare steps and never trust `outcome` alone.
    """

    start: Start
    settings: Settings
    tables: Tables
    incumbents: tuple[Incumbent, ...] = ()
    refutations: tuple[Refutation, ...] = ()
    work_periods: tuple[WorkPeriod, ...] = ()  # of the hybrid
    last_step: int = 0  # the last complete one
    finished: bool = False
    lower: int = 0
    root_lower: int = 0
    generated: int = 1
    expanded: int = 0
    seconds: float = 0.0
    clock: tuple[tuple[int, float], ...] = ()  # some steps, and the seconds at which they ended
    # The node of the step under way, once its schedule is built. Else NO_NODE.
    expanding: int = NO_NODE

    @classmethod
    def initial(cls, start: Start, settings: Settings) -> "Record":
        """Make the record of step 0, which has only a waiting root."""
        bound, given = start.lower, start.incumbent
        nodes, steps = np.zeros(1, DTYPES.nodes), np.zeros(1, DTYPES.steps)
        root = {"parent": NO_NODE, "bound": bound, "step": NEVER, "outcome": Outcome.WAITING}
        for column, value in {**root, "move_set": -1, "expansion": -1}.items():
            nodes[column] = value
        steps[0] = (0, 1, 0, bound)
        empty = Tables(*(np.zeros(0, dtype) for dtype in DTYPES))
        tables = empty._replace(nodes=nodes, steps=steps)
        found = () if given is None else (Incumbent(0, NO_NODE, 0.0, given, Origin.GIVEN),)
        return cls(start, settings, tables, found, lower=bound, root_lower=bound)

    @property
    def instance(self) -> Instance:
        return self.start.instance

    @property
    def strategy(self) -> Strategy:
        return self.settings.strategy

    @property
    def nodes(self) -> NDArray[Any]:
        return self.tables.nodes

    @property
    def expansions(self) -> NDArray[Any]:
        return self.tables.expansions

    @property
    def steps(self) -> NDArray[Any]:
        return self.tables.steps

    @property
    def last_recorded_step(self) -> int:
        """Past the memory cap, this falls behind `last_step`: only incumbents are kept."""
        return len(self.steps) - 1

    @property
    def nbytes(self) -> int:
        return sum(table.nbytes for table in self.tables)

    def step_node(self, step: int) -> int:
        """Give the node visited in a recorded step, or in the one under way."""
        return self.expanding if step > self.last_step else int(self.step_nodes[step])

    def seconds_at(self, step: int) -> float:
        """Estimate how long the search took to complete `step`."""
        return float(np.interp(step, *self.readings))

    def incumbent_count(self, step: int) -> int:
        """Count the incumbents that had been found when `step` was complete."""
        return bisect_right(self._incumbent_steps, step)

    def upper(self, step: int) -> int:
        """Give UB as it was when `step` was complete."""
        count = self.incumbent_count(step)
        return self.start.upper_with(self.incumbents[count - 1].schedule if count else None)

    def off_tree_result(self, step: int) -> Incumbent | Refutation | None:
        """Give what a search beside the tree found, if `step` was for that and for no visit."""
        return self._off_tree_results.get(step)

    def upper_when_visited(self, node: int) -> int:
        return self.upper(self.deciding_step(node) - 1)

    def upper_when_scored(self, node: int) -> int:
        """Give UB as it was just after the parent's schedule, when successors are scored."""
        return self.upper(self.deciding_step(self.parent(node)) if node else 0)

    def ancestry(self, node: int) -> list[int]:
        """List the nodes from the root down to `node`."""
        parent, line = self.nodes["parent"], []
        while node != NO_NODE:
            line.append(node)
            node = int(parent[node])
        return line[::-1]

    def critical_path(self, node: int) -> tuple[int, ...]:
        row = self.expansion(node)
        return tuple(self.tables.paths[row["path_start"] :][: row["path_length"]].tolist())

    def blocks(self, node: int) -> tuple[Block, ...]:
        return find_blocks(self.instance, self.critical_path(node))

    def move(self, node: int) -> Move | None:
        """Give the move that made `node` from its parent. The root has none."""
        if node == 0:
            return None
        row = self.nodes[node]
        is_pair = self.strategy.branching is Branching.PAIRS
        return Move(int(row["operation"]), *self._end_of_block(row["move_set"]), is_pair)

    def inherited(self, node: int) -> list[Move]:
        """List what `node` inherits: each earlier set keeps an end of its block where it is."""
        if node == 0:
            return []
        row = self.nodes[node]
        earlier = range(self.expansion(row["parent"])["first_set"], row["move_set"])
        return [
            Move(block.operations[0 if side == HEAD else -1], side, block)
            for side, block in map(self._end_of_block, earlier)
        ]

    def _end_of_block(self, move_set: int) -> tuple[int, Block]:
        start, length, number, side = self.tables.sets[move_set].item()
        operations = tuple(self.tables.paths[start : start + length].tolist())
        return side, Block(number, int(self.instance.machine[operations[0]]), operations)

    @cached_property
    def readings(self) -> NDArray[np.float64]:
        """The clock's readings are a row of steps, and a row of the seconds at their ends."""
        found = [(each.step, each.seconds) for each in self.incumbents]
        by_step = dict([(self.last_step, self.seconds), *self.clock, *found, (0, 0.0)])
        steps, seconds = np.array(sorted(by_step.items())).T
        known = steps <= self.last_step
        return np.array([steps[known], np.maximum.accumulate(seconds[known])])

    @cached_property
    def _off_tree_results(self) -> dict[int, Incumbent | Refutation]:
        found = [each for each in self.incumbents if each.is_off_tree]
        return {each.step: each for each in found} | {each.step: each for each in self.refutations}

    @cached_property
    def _incumbent_steps(self) -> list[int]:
        return [incumbent.step for incumbent in self.incumbents]

"""What playback can run until. Each goal finds its exact step in the record."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from jsgui.solver.codes import NEVER, Outcome
from jsgui.solver.recording.record import Record
from jsgui.solver.tree import UNLIMITED


class Landing(NamedTuple):
    step: int
    node: int | None = None  # to select there


class Goal:
    """The plain goal is the end of the search."""

    needs_tree: ClassVar[bool] = False  # it cannot be found past the memory cap
    missed: ClassVar[str] = ""  # what to say if the search ends first

    @property
    def horizon(self) -> int:
        """The search need not pass this step."""
        return UNLIMITED

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        """Find the first match among the complete steps in (`after`, `until`]."""
        return None


@dataclass(frozen=True)
class Step(Goal):
    step: int

    @property
    def horizon(self) -> int:
        return self.step

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        return Landing(self.step) if self.step <= until else None


@dataclass(frozen=True)
class NthIncumbent(Goal):
    index: int
    missed = "There is no better schedule: the search has ended."

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        found = self.index < record.incumbent_count(until)
        return Landing(record.incumbents[self.index].step) if found else None


class Backtrack(Goal):
    """The goal is a step whose node leaves no successor to descend to."""

    needs_tree = True

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        steps = np.arange(after + 1, min(until, record.last_recorded_step) + 1)
        hits = steps[record.closing_step(record.step_nodes[steps]) == steps]
        return Landing(int(hits[0])) if len(hits) else None


@dataclass(frozen=True)
class Prune(Goal):
    reason: Outcome
    needs_tree = True
    missed = "The search has ended with no further prune of that kind."

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        until = min(until, record.last_recorded_step)
        if until <= after:
            return None
        # A step decides the node that it visits, and perhaps some that it generates.
        generated = np.arange(*record.generated_counts[[after, until]])
        nodes = np.concatenate([record.step_nodes[after + 1 : until + 1], generated])
        steps, _, outcomes = record.verdicts(nodes)
        hit = (outcomes == self.reason) & (after < steps) & (steps <= until)
        if not hit.any():
            return None
        first = steps[hit].argmin()
        return Landing(int(steps[hit][first]), int(nodes[hit][first]))


@dataclass(frozen=True)
class SubtreeEnd(Goal):
    node: int
    needs_tree = True

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        step = int(record.closing_step(np.array([self.node]))[0])
        return Landing(step, self.node) if step <= min(until, record.last_recorded_step) else None


@dataclass(frozen=True)
class Breakpoint(Goal):
    """The goal is the step that decides any of these nodes."""

    nodes: Collection[int]

    def find(self, record: Record, after: int, until: int) -> Landing | None:
        decided = (Landing(record.deciding_step(node), node) for node in self.nodes)
        until = min(until, NEVER - 1)
        return min((each for each in decided if after < each.step <= until), default=None)

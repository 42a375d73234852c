"""The goals that only a run with a search tree has. Each finds its exact step in the record."""

from dataclasses import dataclass

import numpy as np

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.record import Record
from jsgui.state.run.goals import Goal, Landing
from jsgui.state.search.search_run import SearchRun

PAST_THE_CAP = "Past the memory cap only better schedules are recorded."


@dataclass(frozen=True)
class TreeGoal(Goal):
    run: SearchRun
    stride = 50_000

    def find(self, after: float, until: float) -> Landing | None:
        record = self.run.record
        recorded = int(min(until, record.last_recorded_step))
        if after < recorded and (landing := self._find(record, int(after), recorded)):
            return landing
        ends_here = record.finished and until == record.last_step
        return Landing(until, notice=PAST_THE_CAP) if recorded < until and not ends_here else None

    def _find(self, record: Record, after: int, until: int) -> Landing | None:
        """Return the first match among the recorded steps in (`after`, `until`]."""
        raise NotImplementedError


class Backtrack(TreeGoal):
    """The goal is a step whose node leaves no successor to descend to."""

    def _find(self, record: Record, after: int, until: int) -> Landing | None:
        steps = np.arange(after + 1, until + 1)
        hits = steps[record.closing_step(record.step_nodes[steps]) == steps]
        return Landing(int(hits[0])) if len(hits) else None


@dataclass(frozen=True)
class Prune(TreeGoal):
    reason: Outcome
    missed = "The search has ended with no further prune of that kind."

    def _find(self, record: Record, after: int, until: int) -> Landing | None:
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
class SubtreeEnd(TreeGoal):
    node: int

    def _find(self, record: Record, after: int, until: int) -> Landing | None:
        step = int(record.closing_step(np.array([self.node]))[0])
        return Landing(step, self.node) if step <= until else None


@dataclass(frozen=True)
class Expanded(TreeGoal):
    """The goal is the step that expands the tree's `count`-th node."""

    count: int

    def _find(self, record: Record, after: int, until: int) -> Landing | None:
        hits = np.flatnonzero(record.expanded_counts[after + 1 : until + 1] >= self.count)
        notice = f"Paused at the node limit of {self.count:,}. End searches on."
        return Landing(after + 1 + int(hits[0]), notice=notice) if len(hits) else None

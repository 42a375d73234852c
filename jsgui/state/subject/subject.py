"""The selected node, replayed: all that the views show of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.recording.trace import Deduction, Evaluation, NodeGraph, Pass, Probe, arcs_of
from jsgui.state.subject.facts import Fact
from jsgui.state.subject.lineage import Lineage


@dataclass(frozen=True)
class Selection:
    """A node, and perhaps a part of its evidence."""

    node: int
    probe: int | None = None  # the limit of an opened probe of f_IS
    deduction: int | None = None  # the index of a deduction to stop after
    # The evaluation that the node's probes started from, where a later one has replaced it.
    scored: bool = False
    fact: Fact | None = None  # the question that this part answers
    reduced: "Selection | None" = None  # the prune of which only what matters is listed


@dataclass(frozen=True, eq=False)
class Subject:
    """Holds nothing that was unknown at `moment`, but for `evaluation` past `shown`."""

    moment: Moment
    selection: Selection
    evaluation: Evaluation  # the node's, or the opened probe's
    evaluated: bool  # if not, `evaluation` is only the parent's graph
    shown: int  # how many of its deductions have been made
    concluded: bool  # whether its outcome and bound are known
    schedule: Schedule | None  # the node's own, once built
    parent_schedule: Schedule | None  # the one that the move's block belongs to
    probes: tuple[Probe, ...]

    @property
    def node(self) -> int:
        return self.selection.node

    @property
    def outcome(self) -> Outcome:
        return Outcome(int(self.moment.outcome(self.node)))

    @property
    def has_blocks(self) -> bool:
        """Whether the critical path and blocks of `schedule` may be shown."""
        return self.moment.has_blocks(self.node)

    @cached_property
    def move(self) -> Move | None:
        return self.moment.record.move(self.node)

    @cached_property
    def graph(self) -> NodeGraph:
        return self.evaluation.graph_after(self.shown)

    @cached_property
    def lineage(self) -> Lineage:
        """All that led from the instance to `graph`."""
        own = Pass(self.node, self.evaluation.upper, self.evaluation.changes_of(self.shown))
        return Lineage((*self.evaluation.earlier, own), self.graph)

    @cached_property
    def new_arcs(self) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[Any]]:
        """Source, target and Rule of the arcs in `graph` that `evaluation.start` lacks."""
        return arcs_of(self.evaluation.changes_of(self.shown))

    @cached_property
    def deduction(self) -> Deduction | None:
        """The one just made, while the evaluation is being followed."""
        if self.concluded or self.shown == 0:
            return None
        return self.evaluation.deduction(self.shown - 1)


def is_under_way(moment: Moment, node: int) -> bool:
    """Whether the cursor is within the evaluation of the node's visit."""
    return node == moment.current and moment.stage < Stage.EVALUATED


def inspect(replayer: Replayer, moment: Moment, selection: Selection) -> Subject:
    record, node = moment.record, selection.node
    parent_schedule = replayer.schedule(record, record.parent(node)) if node else None
    upper = moment.evaluated_against(node)
    under_way = is_under_way(moment, node)
    if selection.scored:
        upper, under_way = record.upper_when_scored(node), False
    if selection.probe is None:
        evaluation = replayer.evaluation(record, node, upper)
    else:
        evaluation = replayer.probe_evaluation(record, node, selection.probe)
    shown, concluded = evaluation.deduction_count, upper is not None
    if under_way and selection.probe is None:
        shown, concluded = min(shown, moment.cursor.count), False
    if selection.deduction is not None:
        shown, concluded = min(shown, selection.deduction + 1), False
    # The root is probed in its own step; a successor was probed in its parent's.
    probed = record.strategy.bound.probes and upper is not None and not (under_way and node == 0)
    return Subject(
        moment=moment,
        selection=selection,
        evaluation=evaluation,
        evaluated=upper is not None,
        shown=shown,
        concluded=concluded,
        schedule=replayer.schedule(record, node) if moment.has_schedule(node) else None,
        parent_schedule=parent_schedule,
        probes=tuple(replayer.probes(record, node)) if probed else (),
    )

"""The one object that Graph, Schedule, One machine and Why ask."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.blocks import Block
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.trace import Deduction, Evaluation, NodeGraph, Pass, Probe, arcs_of
from jsgui.solver.start import Start
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.claims import (
    Against,
    Bound,
    Claim,
    Load,
    LongPath,
    Overtaken,
    Source,
    Target,
    Verdict,
)
from jsgui.state.subject.deductions import reason_for
from jsgui.state.subject.facts import Fact
from jsgui.state.subject.jackson import bottleneck
from jsgui.state.subject.lineage import Lineage, Place
from jsgui.state.subject.paths import Path, trace_path
from jsgui.state.subject.stale import stale_times
from jsgui.state.subject.verdicts import reason_for_prune


@dataclass(frozen=True)
class Selection:
    """A subject of a run, and perhaps a part of its evaluation."""

    node: int  # the subject's number in its run, which in a tree is that of its node
    probe: int | None = None  # the limit of an opened probe of f_IS
    deduction: int | None = None  # the index of a deduction to stop after
    # The evaluation that the node's probes started from, where a later one has replaced it.
    scored: bool = False
    fact: Fact | None = None  # the question that this part answers
    reduced: "Selection | None" = None  # the prune of which only what matters is listed
    block: int | None = None  # the number of a block of its critical path


class Successor(NamedTuple):
    node: int
    move: Move
    outcome: Outcome
    bound: int | None  # None unless it has been evaluated


class Subject:
    """A set of fixed arcs on an instance, evaluated against a length to beat. It never changes."""

    # Only a node of a search has other values for these.
    evaluated = True  # if not, `evaluation` holds only the parent's graph
    parent: int | None = None
    parent_schedule: Schedule | None = None  # the one that the move's block belongs to
    move: Move | None = None
    inherited: Sequence[Move] = ()
    probes: Sequence[Probe] = ()
    has_blocks = True  # whether the critical path and blocks of `schedule` are known yet
    is_bound_hidden = False

    is_sequenced = False  # whether its arcs are simply the orders of `schedule`

    def __init__(
        self,
        name: str,
        selection: Selection,
        cursor: Cursor,
        bounds: Bounds,
        evaluation: Evaluation,
        schedule: Schedule | None = None,
        made: int | None = None,
    ) -> None:
        """`made` is how many deductions the cursor has passed, if it is within the evaluation."""
        self.name = name  # as it stands within a sentence
        self.selection, self.cursor, self.bounds = selection, cursor, bounds
        self.evaluation, self.schedule = evaluation, schedule
        self.instance, self.node = evaluation.start.instance, selection.node
        count, stop = evaluation.deduction_count, selection.deduction
        self.known_deductions = count if made is None else min(count, made)
        self.shown = self.known_deductions if stop is None else min(self.known_deductions, stop + 1)
        self.concluded = self.evaluated and made is None and stop is None

    @property
    def title(self) -> str:
        return self.name[:1].upper() + self.name[1:]

    # Arcs, heads and tails

    @cached_property
    def graph(self) -> NodeGraph:
        return self.evaluation.graph_after(self.shown)

    @cached_property
    def stale(self) -> NDArray[np.bool_]:
        """[side, operation] is true for a head or tail that a rise or an arc has yet to reach."""
        if self.concluded and self.evaluation.outcome == Outcome.WAITING:
            return np.zeros(self.graph.time.shape, np.bool_)
        return stale_times(self.graph)

    def time_words(self, side: int, operation: int) -> str:
        time = self.instance.time_text(int(self.graph.time[side, operation]))
        return f"{time} (stale)" if self.stale[side, operation] else time

    @cached_property
    def new_arcs(self) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[Any]]:
        """These are the source, target and Rule of the arcs that this evaluation has added."""
        return arcs_of(self.evaluation.changes_of(self.shown))

    @cached_property
    def deduction(self) -> Deduction | None:
        """This is the deduction just made, while the evaluation is being followed."""
        if self.concluded or self.shown == 0:
            return None
        return self.evaluation.deduction(self.shown - 1)

    @property
    def is_move_refused(self) -> bool:
        return self.concluded and self.evaluation.move_refused

    # The bound and the schedule

    @property
    def outcome(self) -> Outcome:
        return self.evaluation.outcome

    @property
    def bound(self) -> int:
        return self.evaluation.bound

    @property
    def path(self) -> tuple[int, ...]:
        """A deduction or a probe has no critical path, since the schedule is built after them."""
        is_whole = self.concluded and self.selection.probe is None
        return self.schedule.critical_path if self.schedule and self.has_blocks and is_whole else ()

    @property
    def block(self) -> Block | None:
        """This is the selected block, once the critical path is known."""
        blocks = self.schedule.blocks if self.schedule and self.path else ()
        return next((each for each in blocks if each.number == self.selection.block), None)

    @property
    def chart(self) -> Chart | None:
        if self.schedule is None:
            return None
        return replace(self.bounds.chart(self.schedule, self.title), owner=self.node)

    # The reasons

    @cached_property
    def target(self) -> Target:
        upper = self.evaluation.upper
        is_open = upper == Start(self.instance).horizon
        return Target(upper, Against.NOTHING if is_open else Against.TARGET)

    @cached_property
    def claim(self) -> Claim | None:
        """This is the reason for the deduction just made, or else the verdict if there is one."""
        if self.deduction is not None:
            return reason_for(self.evaluation, self.shown - 1)
        return self._verdict()

    @cached_property
    def long_path(self) -> Path | None:
        claim = self.claim
        return trace_path(self.lineage, claim.load) if isinstance(claim, LongPath) else None

    @cached_property
    def lineage(self) -> Lineage:
        own = Pass(self.node, self.evaluation.upper, self.evaluation.changes_of(self.shown))
        return Lineage((*self.evaluation.earlier, own), self.graph)

    def bound_claim(self, load: Load) -> Bound:
        """Say where the bound comes from, given the `load` of the bottleneck."""
        return Bound(load.total, Source.MACHINE, load)

    def selection_at(self, place: Place) -> Selection:
        """Return what to select in order to see a deduction of the lineage."""
        return Selection(self.node, self.selection.probe, place.deduction, self.selection.scored)

    def _verdict(self) -> Verdict | None:
        if not self.concluded:
            return None
        if self.evaluation.outcome != Outcome.WAITING:
            return reason_for_prune(self.evaluation, self.move, self.inherited)
        return self.bound_claim(bottleneck(self.evaluation.end))

    # Its place in a tree, if it has one

    @property
    def moves_from_root(self) -> dict[int, Move]:
        """Each move on the way here stands under the number of the node that it leads to."""
        return {}

    @property
    def successors(self) -> list[Successor]:
        return []

    @property
    def siblings(self) -> list[Successor]:
        """The subject itself is among them."""
        return []

    @property
    def named_move(self) -> Move | None:
        """This move, on the subject's own schedule, is the one that the narration names."""
        return None

    @property
    def turn_sentence(self) -> str:
        return ""

    @property
    def overtaken(self) -> Overtaken | None:
        return None

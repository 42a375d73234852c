"""A schedule as a subject: every pair is fixed, and it has start times of its own."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.analysis import needless_wait
from jsgui.problem.resequence import Cycle, close_gaps
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import Swap, critical_swaps, steepest_swap
from jsgui.solver.codes import Outcome
from jsgui.solver.kernels.graph import CHANGE
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.trace import Evaluation, NodeGraph
from jsgui.solver.start import Start
from jsgui.state.editing.draft import Draft
from jsgui.state.schedules.reference import Other
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.claims import Against, Target
from jsgui.state.subject.subject import Selection, Subject

SPARE_FOR_EDITS = 1.05


class ScheduleSubject(Subject):
    """Nothing is deduced for it, so it needs no kernel."""

    schedule: Schedule
    is_sequenced = True

    def __init__(self, drafts: Sequence[Draft], selection: Selection, bounds: Bounds) -> None:
        self.series = drafts
        self.draft = draft = drafts[selection.node]
        schedule = draft.schedule
        self.has_blocks = not draft.violations
        start = Start(schedule.instance)
        graph = NodeGraph(start.instance, _times(draft, start), _successor_bits(schedule))
        nothing = np.empty(0, CHANGE)
        # Against its own length, an operation's window is what its slack allows.
        upper = start.horizon if draft.violations else schedule.makespan + 1
        evaluation = Evaluation(upper, graph, nothing, Outcome.WAITING, -1, bounds.lower)
        super().__init__(
            draft.name, selection, Cursor(selection.node), bounds, evaluation, schedule
        )

    @property
    def title(self) -> str:
        return self.name  # a file's name keeps its case

    @cached_property
    def target(self) -> Target:
        against = Against.NOTHING if self.draft.violations else Against.MAKESPAN
        return Target(self.evaluation.upper, against)

    @property
    def chart(self) -> Chart:
        return draft_chart(self.draft, self.bounds)

    # What would shorten it

    @cached_property
    def has_gaps(self) -> bool:
        return not self.draft.violations and bool(needless_wait(self.schedule).any())

    @cached_property
    def gapless_makespan(self) -> int:
        return int((self.graph.heads + self.instance.duration).max())

    @cached_property
    def swaps(self) -> list[Swap]:
        return [] if self.draft.violations else critical_swaps(self.schedule)

    @property
    def best_swap(self) -> Swap | None:
        return steepest_swap(self.schedule, self.swaps)

    @property
    def can_be_shortened(self) -> bool:
        """Tell whether one swap, or closing the gaps, shortens it."""
        if self.draft.violations:
            return False
        return self.gapless_makespan < self.schedule.makespan or self.best_swap is not None

    # The others of its series

    @property
    def previous(self) -> Other | None:
        """This is the schedule before the edits, or else the one before it in the series."""
        if self.draft.original is not None:
            return Other(self.draft.original, "the unedited schedule")
        before = self.series[self.node - 1] if self.node else None
        return Other(before.schedule, before.label) if before and not before.violations else None

    @property
    def kept_name(self) -> str:
        """The name must stay true when this schedule is edited."""
        return f"the kept {self.draft.label}"

    @cached_property
    def shortest(self) -> Draft | None:
        feasible = (draft for draft in self.series if not draft.violations)
        return min(feasible, key=lambda draft: draft.schedule.makespan, default=None)


def draft_chart(draft: Draft, bounds: Bounds) -> Chart:
    schedule = draft.schedule
    if draft.violations:
        return Chart(schedule, draft.name, label=draft.label)
    chart = bounds.chart(schedule, draft.name, draft.label)
    # With room to spare, most edits leave the axis as it is.
    spare = int(SPARE_FOR_EDITS * (draft.original or schedule).makespan)
    return replace(chart, horizon=max(spare, chart.horizon))


def _times(draft: Draft, start: Start) -> NDArray[np.int64]:
    """Heads and tails follow from the orders. Orders that deadlock leave those of the jobs."""
    ordered = close_gaps(draft.schedule) if draft.violations else draft.schedule
    if isinstance(ordered, Cycle):
        return start.root_times
    heads = ordered.heads if needless_wait(ordered).any() else ordered.start
    return np.array([heads, ordered.tails])


def _successor_bits(schedule: Schedule) -> NDArray[np.int64]:
    words = -(-max(map(len, schedule.sequences)) // 64)
    bits = np.zeros((len(schedule), words), np.int64)
    for order in schedule.sequences:
        slots = schedule.instance.slot[order[1:]]
        bits[order[:-1], slots >> 6] = 1 << (slots & 63)
        bits[order[::-1]] = np.bitwise_or.accumulate(bits[order[::-1]])
    return bits

"""A schedule as a subject: every pair is fixed, and it has start times of its own."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.resequence import Cycle, close_gaps
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import Outcome
from jsgui.solver.kernels.graph import CHANGE
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.trace import Evaluation, NodeGraph
from jsgui.solver.start import Start
from jsgui.state.editing.schedule_document import Draft
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Selection, Subject

SPARE_FOR_EDITS = 1.05


class ScheduleSubject(Subject):
    """Nothing is deduced for it, so it needs no kernel."""

    schedule: Schedule

    def __init__(self, draft: Draft, index: int, bounds: Bounds) -> None:
        self.draft, schedule = draft, draft.schedule
        self.has_blocks = not draft.violations
        start = Start(schedule.instance)
        graph = NodeGraph(start.instance, _times(draft, start), _successor_bits(schedule))
        nothing = np.empty(0, CHANGE)
        evaluation = Evaluation(start.horizon, graph, nothing, Outcome.WAITING, -1, bounds.lower)
        super().__init__(draft.name, Selection(index), Cursor(index), bounds, evaluation, schedule)

    @property
    def title(self) -> str:
        return self.name  # a file's name keeps its case

    @property
    def chart(self) -> Chart:
        return draft_chart(self.draft, self.bounds)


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
    return np.array([ordered.heads, ordered.tails])


def _successor_bits(schedule: Schedule) -> NDArray[np.int64]:
    words = -(-max(map(len, schedule.sequences)) // 64)
    bits = np.zeros((len(schedule), words), np.int64)
    for order in schedule.sequences:
        slots = schedule.instance.slot[order[1:]]
        bits[order[:-1], slots >> 6] = 1 << (slots & 63)
        bits[order[::-1]] = np.bitwise_or.accumulate(bits[order[::-1]])
    return bits

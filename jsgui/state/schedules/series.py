"""The document's schedules as a run: step k shows schedule k."""

import math
from collections.abc import Callable

from jsgui.problem.bound import root_bound
from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor
from jsgui.state.editing.schedule_document import ScheduleDocument
from jsgui.state.run.run import Run
from jsgui.state.schedules.narration import narrate
from jsgui.state.schedules.subject import ScheduleSubject, draft_chart
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Selection, Subject


class Series(Run):
    """It follows the document, and its cursor is the document's `index`."""

    def __init__(self, document: ScheduleDocument, search_bounds: Callable[[], Bounds]) -> None:
        super().__init__(document.instance)
        self.document, self._search_bounds = document, search_bounds

    def follow_document(self) -> None:
        self.instance: Instance = self.document.instance
        self.cursor = Cursor(self.document.index)

    def seek(self, cursor: Cursor) -> None:
        self.document.index = max(0, min(cursor.step, self.frontier.step))
        self.cursor = Cursor(self.document.index)

    @property
    def frontier(self) -> Cursor:
        return Cursor(max(0, len(self.document.drafts) - 1))

    @property
    def incumbent_steps(self) -> list[int]:
        found, best = [], math.inf
        for number, draft in enumerate(self.document.drafts):
            if not draft.violations and draft.schedule.makespan < best:
                found.append(number)
                best = draft.schedule.makespan
        return found

    @property
    def subject_count(self) -> int:
        return len(self.document.drafts)

    @property
    def current(self) -> int:
        return self.cursor.step

    @property
    def bounds(self) -> Bounds:
        """The search adds what it has found up to its own cursor."""
        known = self._search_bounds()
        return Bounds(max(known.lower, root_bound(self.instance).value), known.incumbents)

    def finder(self) -> Callable[[Selection], ScheduleSubject]:
        drafts, bounds = self.document.drafts, self.bounds
        return lambda selection: ScheduleSubject(drafts, selection, bounds)

    def narrate(self, subject: Subject | None, full_speed: bool) -> str:
        return narrate(subject) if isinstance(subject, ScheduleSubject) else ""

    def best_chart(self) -> Chart | None:
        return next(reversed(self.film()), None)

    def film(self) -> list[Chart]:
        drafts, bounds = self.document.drafts, self.bounds
        steps = (step for step in self.incumbent_steps if step <= self.current)
        return [draft_chart(drafts[step], bounds) for step in steps]

"""A run that is only a list, with no search and no tree."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.trace import Evaluation
from jsgui.state.run.run import Finder, Run
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Selection, Subject


class Step(NamedTuple):
    name: str  # of its subject, as it stands within a sentence
    words: str  # its narration
    evaluation: Evaluation
    schedule: Schedule | None = None


class Steps(Run):
    """Step k shows subject k. `lower` bounds every schedule of the instance."""

    def __init__(self, steps: Sequence[Step], lower: int = 0) -> None:
        super().__init__(steps[0].evaluation.start.instance)
        self._steps, self._bounds = steps, Bounds(lower)

    def seek(self, cursor: Cursor) -> None:
        self.cursor = Cursor(max(0, min(cursor.step, self.frontier.step)))

    @property
    def frontier(self) -> Cursor:
        return Cursor(len(self._steps) - 1)

    @property
    def incumbent_steps(self) -> list[int]:
        found, best = [], math.inf
        for number, step in enumerate(self._steps):
            if step.schedule is not None and step.schedule.makespan < best:
                found.append(number)
                best = step.schedule.makespan
        return found

    @property
    def subject_count(self) -> int:
        return self.current + 1

    @property
    def current(self) -> int:
        return self.cursor.step

    @property
    def bounds(self) -> Bounds:
        return self._bounds

    def finder(self) -> Finder:
        cursor = self.cursor

        def find(selection: Selection) -> Subject:
            name, _, evaluation, schedule = self._steps[selection.node]
            return Subject(name, selection, cursor, self._bounds, evaluation, schedule)

        return find

    def narrate(self, subject: Subject | None, full_speed: bool) -> str:
        return self._steps[self.current].words

    def best_chart(self) -> Chart | None:
        return min(self.film(), key=lambda chart: chart.schedule.makespan, default=None)

    def film(self) -> list[Chart]:
        subjects = map(self.finder(), map(Selection, range(self.subject_count)))
        return [chart for subject in subjects if (chart := subject.chart)]

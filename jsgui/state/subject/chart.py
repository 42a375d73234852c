"""A schedule as a chart presents it, and the bounds that it is measured against."""

from dataclasses import dataclass, replace
from typing import Self

from jsgui.problem.analysis import gap
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD
from jsgui.solver.recording.record import Incumbent, Move
from jsgui.solver.start import Start

# The axis stays at the first schedule's length, up to this factor, so that gains can be seen.
MOST_SPARE_AXIS = 1.03


@dataclass(frozen=True)
class Chart:
    """A schedule and what is said about it. Times are in ticks."""

    schedule: Schedule
    title: str = ""  # whose schedule it is
    details: tuple[str, ...] = ()  # these follow the title, as many as fit
    label: str = ""  # its name once the user edits it
    lower: int | None = None
    best: int | None = None
    horizon: int = 0  # where the time axis ends; 0 for the makespan
    has_path: bool = True  # false until the search has found the critical path
    move: Move | None = None
    owner: int | None = None  # the subject that built the schedule, and so has its blocks
    moved: int | None = None  # the operation whose move led to this schedule
    jobs_only: bool = False  # it is no schedule: each job runs from 0, as if it had the shop alone
    figure_caption: tuple[str, ...] = ()  # its title and details for one who never saw the run

    def standing_alone(self) -> Self:
        title, *details = self.figure_caption or (self.title, *self.details)
        return replace(self, title=title, details=tuple(details))


@dataclass(frozen=True)
class Bounds:
    """What a run knows of the optimum at its cursor."""

    lower: int
    incumbents: tuple[Incumbent, ...] = ()

    @property
    def best(self) -> int | None:
        return self.incumbents[-1].makespan if self.incumbents else None

    def gap_words(self, schedule: Schedule) -> tuple[str, ...]:
        above, share = schedule.makespan - self.lower, gap(schedule.makespan, self.lower)
        if above <= 0:
            return ()
        return (f"gap to the bound {schedule.instance.time_text(above)} ({share:.1%})",)

    def chart(self, schedule: Schedule, title: str, label: str = "") -> Chart:
        may_improve = self.incumbents and self.best != self.lower
        first = self.incumbents[0].makespan if may_improve else 0
        spare = min(first, int(MOST_SPARE_AXIS * schedule.makespan))
        horizon = max(schedule.makespan, spare, self.best or 0, self.lower)
        details = self.gap_words(schedule)
        chart = Chart(schedule, title, details, label or title, self.lower, self.best, horizon)
        return replace(chart, figure_caption=self.figure_caption(schedule))

    def figure_caption(self, schedule: Schedule) -> tuple[str, ...]:
        title = "The best schedule found for" if schedule.makespan == self.best else "A schedule of"
        if schedule.makespan <= self.lower:
            title = "An optimal schedule of"
        return f"{title} {schedule.instance.name}", *self.gap_words(schedule)

    def jobs_chart(self, instance: Instance) -> Chart:
        alone = Schedule(instance, Start(instance).root_times[HEAD])
        details = ("each as if it had the shop to itself",)
        return Chart(alone, "The jobs", details, lower=self.lower, has_path=False, jobs_only=True)

"""One of the user's schedules, with where it came from."""

from dataclasses import dataclass, field
from typing import NamedTuple

from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import Swap
from jsgui.problem.violations import Violation


class Edit(NamedTuple):
    words: str
    makespan_before: int | None  # an infeasible schedule has none
    swap: Swap | None = None


@dataclass(frozen=True)
class Draft:
    schedule: Schedule
    violations: tuple[Violation, ...] = ()
    label: str = ""  # where it came from
    edited: bool = False
    original: Schedule | None = None  # the first feasible one that the edits started from
    last_edit: Edit | None = field(default=None, compare=False)
    # What it was before its instance was edited.
    carried_from: "Draft | None" = field(default=None, compare=False)

    def edited_to(self, schedule: Schedule, words: str = "", swap: Swap | None = None) -> "Draft":
        original = None if self.violations else self.original or self.schedule
        before = None if self.violations else self.schedule.makespan
        edit = Edit(words, before, swap) if words else None
        return Draft(schedule, (), self.label, True, original, edit)

    @property
    def name(self) -> str:
        if self.edited:
            return f"{self.label}, as edited"
        return f"{self.label}, retimed" if self.carried_from and not self.violations else self.label

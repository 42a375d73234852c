"""The schedule that the one on show is compared with."""

from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.state.subject.chart import Bounds

KEPT_NAME = "the kept schedule"


class Baseline(Enum):
    NONE = "Nothing"
    PREVIOUS = "The one before"
    BEST = "The best so far"
    KEPT = "The kept schedule"


class Other(NamedTuple):
    schedule: Schedule
    name: str  # as it stands within a sentence


class Reference(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.baseline = Baseline.NONE
        self.kept: Other | None = None

    def choose(self, baseline: Baseline) -> None:
        self.baseline = baseline
        self.changed.emit()

    def keep(self, schedule: Schedule, name: str) -> None:
        """Compare whatever is shown later with this schedule."""
        self.kept = Other(schedule, name)
        self.choose(Baseline.KEPT)

    def other(self, previous: Other | None, bounds: Bounds) -> Other | None:
        """`previous` is what came before the schedule on show."""
        if self.baseline == Baseline.BEST and bounds.incumbents:
            return Other(bounds.incumbents[-1].schedule, "the best so far")
        return {Baseline.KEPT: self.kept, Baseline.PREVIOUS: previous}.get(self.baseline)

    def follow(self, instance: Instance) -> None:
        """Forget a schedule of another instance. A new run repaints everything anyway."""
        if self.kept is not None and self.kept.schedule.instance != instance:
            self.kept = None
            if self.baseline == Baseline.KEPT:
                self.baseline = Baseline.NONE

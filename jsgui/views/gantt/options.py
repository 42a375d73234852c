"""How the user wants the chart shown."""

from dataclasses import dataclass, replace
from enum import Enum

from jsgui.problem.instance import Instance
from jsgui.views.gantt.rows import has_long_rows, is_uneven


class Baseline(Enum):
    NONE = "Nothing"
    PREVIOUS = "The one before"
    BEST = "The best so far"
    KEPT = "The kept schedule"


@dataclass(frozen=True)
class Options:
    by_job: bool = False
    shows_slack: bool = False
    shows_usage: bool = False
    baseline: Baseline = Baseline.NONE
    by_load: bool = False
    hides_idle: bool = False
    shows_legend: bool = False
    found_job: int | None = None

    def suited_to(self, instance: Instance) -> "Options":
        uneven = is_uneven(instance)
        legend = uneven or has_long_rows(instance)
        return replace(self, by_load=uneven, hides_idle=uneven, shows_legend=legend, found_job=None)

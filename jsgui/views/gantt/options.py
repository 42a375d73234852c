"""How the user wants the chart shown."""

from dataclasses import dataclass, replace

from jsgui.problem.instance import Instance
from jsgui.views.gantt.rows import has_long_rows, is_uneven


@dataclass(frozen=True)
class Options:
    by_job: bool = False
    shows_slack: bool = False
    shows_usage: bool = False
    by_load: bool = False
    hides_idle: bool = False
    shows_legend: bool = False
    found_job: int | None = None

    def suited_to(self, instance: Instance) -> "Options":
        uneven = is_uneven(instance)
        legend = uneven or has_long_rows(instance)
        return replace(self, by_load=uneven, hides_idle=uneven, shows_legend=legend, found_job=None)

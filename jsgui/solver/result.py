"""What a solve reports. Times are in the user's units."""

from dataclasses import dataclass

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule


@dataclass(frozen=True)
class Progress:
    makespan: int | float | None
    lower_bound: int | float
    expanded: int
    generated: int
    seconds: float


@dataclass(frozen=True)
class Result:
    """`status` is "optimal", "time_limit", "node_limit" or "interrupted"."""

    instance: Instance
    algorithm: str
    status: str
    makespan: int | float
    lower_bound: int | float
    root_lower_bound: int | float
    expanded: int
    generated: int
    seconds: float
    schedule: Schedule
    # The seconds and the makespan of each incumbent.
    history: tuple[tuple[float, int | float], ...] = ()

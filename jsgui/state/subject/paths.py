"""A long path in full: the operations whose durations add up to its head and its tail."""

from dataclasses import dataclass
from typing import NamedTuple

from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, TAIL
from jsgui.state.subject.claims import Arc, Load, Push
from jsgui.state.subject.cycles import is_fixed
from jsgui.state.subject.facts import Time
from jsgui.state.subject.lineage import Lineage


class Leg(NamedTuple):
    operation: int
    start: int
    end: int
    # The fixed arc that ties it to a leg nearer the middle. The one in the middle has none.
    arc: Arc | None


@dataclass(frozen=True)
class Path:
    """Its operations are laid end to end from time 0.

    Several machine predecessors may push an operation together. Their own order may be open, but
    in any order they take as long, so they stand in order of their heads (or tails).
    """

    legs: tuple[Leg, ...]

    @property
    def length(self) -> int:
        return self.legs[-1].end

    @property
    def operations(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(leg.operation for leg in self.legs))

    @property
    def arcs(self) -> tuple[Arc, ...]:
        return tuple(dict.fromkeys(leg.arc for leg in self.legs if leg.arc))


def trace_path(lineage: Lineage, load: Load) -> Path:
    """Follow the head and the tail of the load's one operation out to both ends."""
    instance, (middle,) = lineage.instance, load.windows
    before, after = (
        _outwards(instance, lineage, Time(side, middle.operation, value))
        for side, value in ((HEAD, middle.head), (TAIL, middle.tail))
    )
    legs, now = [], 0
    for operation, arc in (*reversed(before), (middle.operation, None), *after):
        legs.append(Leg(operation, now, now + int(instance.duration[operation]), arc))
        now = legs[-1].end
    return Path(tuple(legs))


def job_run(instance: Instance, side: int, operation: int) -> tuple[int, ...]:
    """Return the operations of its job on that side of it, in the job's order."""
    job = instance.job[operation]
    first, end = instance.job_start[job : job + 2].tolist()
    return tuple(range(first, operation) if side == HEAD else range(operation + 1, end))


def _outwards(instance: Instance, lineage: Lineage, time: Time) -> list[tuple[int, Arc]]:
    """Walk from an operation to the start or the end of the schedule, the nearest first."""
    side, found = time.side, list[tuple[int, Arc]]()
    outward = -1 if side == HEAD else 1

    def arc(outer: int, inner: int) -> Arc:
        return (outer, inner) if side == HEAD else (inner, outer)

    def along_job(inner: int, count: int) -> None:
        for operation in range(inner + outward, inner + outward * (count + 1), outward):
            found.append((operation, arc(operation, operation - outward)))

    while place := lineage.find(time):
        push, graph = lineage.reason(place), lineage.graph_before(place)
        assert isinstance(push, Push)
        inner = [push.rises[0].operation]
        along_job(time.operation, abs(time.operation - inner[0]))
        for operation in push.load.operations[::outward]:
            ties = (arc(operation, other) for other in reversed(inner))
            found.append((operation, next(tie for tie in ties if is_fixed(graph, *tie))))
            inner.append(operation)
        time = Time(side, inner[-1], push.load.head if side == HEAD else push.load.tail)
    along_job(time.operation, len(job_run(instance, side, time.operation)))
    return found

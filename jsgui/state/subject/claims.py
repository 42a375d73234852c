"""The kinds of claim that Why works out. Times are ticks."""

from dataclasses import dataclass
from enum import Enum, auto

from jsgui.solver.codes import Rule
from jsgui.solver.recording.record import Incumbent
from jsgui.solver.recording.trace import Rise

Arc = tuple[int, int]


@dataclass(frozen=True)
class Window:
    """An operation, with the head and tail that it had when the claim was made."""

    operation: int
    head: int
    duration: int
    tail: int


@dataclass(frozen=True)
class Load:
    """Operations that run on one machine after `head`, and are followed by `tail`."""

    machine: int
    head: int
    windows: tuple[Window, ...]
    tail: int

    @property
    def operations(self) -> tuple[int, ...]:
        return tuple(window.operation for window in self.windows)

    @property
    def work(self) -> int:
        return sum(window.duration for window in self.windows)

    @property
    def total(self) -> int:
        return self.head + self.work + self.tail


class Against(Enum):
    """What the UB of an evaluation stands for."""

    NOTHING = auto()  # no schedule exists yet: UB is all durations plus one tick
    BEST = auto()
    EARLIER_BEST = auto()  # a better schedule has been found since
    PROBE = auto()  # UB is the probe's limit plus one tick
    TARGET = auto()  # UB was given, and no schedule need have that length
    MAKESPAN = auto()  # that of a given schedule, plus one


@dataclass(frozen=True)
class Target:
    """Only schedules shorter than `upper` are wanted."""

    upper: int
    against: Against


# Verdicts


class Link(Enum):
    """Where an arc of a cycle comes from."""

    JOB = auto()
    MOVE = auto()
    INHERITED = auto()
    EARLIER = auto()  # the parent had it


@dataclass(frozen=True)
class Cycle:
    """Each arc ends where the next begins. If `refused`, the first was never fixed."""

    arcs: tuple[Arc, ...]
    links: tuple[Link, ...]
    refused: bool


@dataclass(frozen=True)
class LongPath:
    load: Load  # of one operation


@dataclass(frozen=True)
class Overload:
    """`load` has the least head and tail of its set.

    If the cheap test refused a move, `mover` alone gives the head (or, moved last, the tail).
    """

    load: Load
    mover: int | None = None


@dataclass(frozen=True)
class Overtaken:
    bound: int
    incumbent: Incumbent  # the first that was no longer than the bound


class Source(Enum):
    MACHINE = auto()
    PARENT = auto()
    PROBES = auto()


@dataclass(frozen=True)
class Bound:
    """Why a surviving node has its bound. `load` gives the bottleneck's Jackson value."""

    value: int
    source: Source
    load: Load


@dataclass(frozen=True)
class Solved:
    """The node's own schedule is as short as its bound allows."""

    makespan: int
    bound: Bound


@dataclass(frozen=True)
class Unrefuted:
    """The rules found nothing against a probe. `load` is that of its bottleneck."""

    load: Load


# Deductions


@dataclass(frozen=True)
class Branching:
    rule: Rule  # MOVE or INHERITED
    arcs: tuple[Arc, ...]


@dataclass(frozen=True)
class PairArc:
    """`load` runs the two operations against the arc, and is too long."""

    arcs: tuple[Arc, ...]
    load: Load


@dataclass(frozen=True)
class EdgeArcs:
    """The others of `load` go on that `side` of `operation`, or else the load is too long."""

    side: int
    operation: int
    arcs: tuple[Arc, ...]  # only those that are new
    load: Load


@dataclass(frozen=True)
class Push:
    """The first rise is to the total of `load`. The others follow from it along the job."""

    rises: tuple[Rise, ...]
    arcs: tuple[Arc, ...]  # the fixed ones that tie `load` to the operation
    load: Load


Verdict = Cycle | LongPath | Overload | Overtaken | Bound | Solved | Unrefuted
Reason = Branching | PairArc | EdgeArcs | Push
Claim = Verdict | Reason


def load_of(claim: Claim | None) -> Load | None:
    """Return the sum behind a claim, if it has one."""
    if isinstance(claim, Solved):
        return claim.bound.load
    return None if claim is None or isinstance(claim, Cycle | Overtaken | Branching) else claim.load

"""What a claim rests on, and so what can be asked about. Times are ticks."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Time:
    """The operation's head (side HEAD) or tail is at least `value`."""

    side: int
    operation: int
    value: int


@dataclass(frozen=True)
class Order:
    """An arc, of a job or of a machine."""

    before: int
    after: int


@dataclass(frozen=True)
class Durations:
    operations: tuple[int, ...]


@dataclass(frozen=True)
class ToBeat:
    """The length that the evaluation on show was made against."""


@dataclass(frozen=True)
class Lower:
    """A node's bound."""

    node: int


@dataclass(frozen=True)
class WholePath:
    """The operations that make up the long path on show."""


Fact = Time | Order | Durations | ToBeat | Lower | WholePath

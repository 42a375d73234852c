"""What a transport can run until. A position is a step, or for a race a count or a time."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


class Landing(NamedTuple):
    position: float
    node: int | None = None  # to select there
    notice: str = ""


class Goal:
    """The plain goal is the end of the run."""

    missed = ""  # what to say if the run ends first
    stride = math.inf  # how much of the run `find` may be asked about in one frame

    def find(self, after: float, until: float) -> Landing | None:
        """Return the first match after `after`. It may lie beyond `until`, where the run ends."""
        return None


@dataclass(frozen=True)
class Position(Goal):
    position: float

    def find(self, after: float, until: float) -> Landing:
        return Landing(self.position)


@dataclass(frozen=True)
class Ahead(Goal):
    """The goal lies `count` stops ahead of `start`."""

    following: Callable[[float], float]  # gives the next stop, or infinity if none is known yet
    start: float
    count: int = 1
    missed: str = ""

    def find(self, after: float, until: float) -> Landing:
        position = self.start
        for _ in range(self.count):
            position = self.following(position)
        return Landing(position)

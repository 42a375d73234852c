"""Small integers that the kernels and the record share. Saved runs hold them: never renumber."""

from enum import IntEnum

# The two sides of an operation. A move to the HEAD side of a block puts it before the block.
HEAD = 0
TAIL = 1

NO_NODE = -1
NEVER = 2**31 - 1  # the step of something that has not happened


class Outcome(IntEnum):
    """What became of a node."""

    WAITING = 0
    EXPANDED = 1
    SOLVED = 2  # expanded, and nothing below it can beat the best schedule: no successors
    CYCLE = 3
    LONG_PATH = 4
    OVERLOADED = 5
    OVERTAKEN = 6


OUTCOMES = len(Outcome)
PRUNES = (Outcome.CYCLE, Outcome.LONG_PATH, Outcome.OVERLOADED, Outcome.OVERTAKEN)


class Rule(IntEnum):
    """Why a head or tail rose (the first two), or why an arc was fixed (the rest)."""

    JOB = 0
    MACHINE = 1
    MOVE = 2
    INHERITED = 3
    PAIR = 4
    EDGE = 5


class Order(IntEnum):
    """The order in which a node's successors are visited."""

    AS_GENERATED = 0
    BY_BOUND = 1

    @property
    def scores_successors(self) -> bool:
        """Whether all successors are evaluated, and then sorted, before any is visited."""
        return self != Order.AS_GENERATED


class Inference(IntEnum):
    OFF = 0
    PAIRS = 1
    FULL = 2

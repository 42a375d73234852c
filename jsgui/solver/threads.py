"""How many threads the hybrid gets."""

import os
from numbers import Integral

from jsgui.problem.errors import InputError

MOST_BY_DEFAULT, MOST = 4, 64


def cores() -> int:
    """Count the cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def thread_count(asked: object = None) -> int:
    if asked is None:
        return min(cores(), MOST_BY_DEFAULT)
    if isinstance(asked, bool) or not isinstance(asked, Integral) or not 1 <= int(asked) <= MOST:
        raise InputError(f"the threads must be a whole number from 1 to {MOST}, not {asked!r}")
    return int(asked)


def beside_a_window() -> int:
    """Give the number of threads that leaves one core to paint the window."""
    return max(min(cores() - 1, MOST_BY_DEFAULT), 1)

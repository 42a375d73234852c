"""How the search's bounds stood at earlier steps."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Incumbent

LOOKS = 1500  # at the lower bound, which only rises: more than one a pixel would add nothing


class Stairs(NamedTuple):
    """From each step on, the line has that value."""

    steps: Ints
    values: Ints


def lower_bounds(moment: Moment) -> NDArray[np.int64]:
    """Return the lower bound after each recorded step up to the moment's."""
    return moment.record.lower_bounds[: moment.step + 1]


def lower_at(moment: Moment, step: int) -> int:
    """The step must be no later than the cursor's."""
    if step == moment.cursor.step:
        return moment.lower
    return int(lower_bounds(moment)[: step + 1][-1])


def lower_stairs(moment: Moment, first: int, last: int) -> Stairs:
    known = lower_bounds(moment)
    steps = np.arange(first, last, max(1, (last - first) // LOOKS))
    values = np.append(known[np.minimum(steps, len(known) - 1)], lower_at(moment, last))
    changes = np.flatnonzero(np.diff(values, prepend=-1))
    return Stairs(np.append(steps, last)[changes], values[changes])


def incumbents_between(moment: Moment, first: int, last: int) -> tuple[Incumbent, ...]:
    """The first of them is the one that was best when step `first` began."""
    start = max(0, bisect_left(moment.incumbents, first, key=lambda each: each.step) - 1)
    return moment.incumbents[start : moment.record.incumbent_count(last)]

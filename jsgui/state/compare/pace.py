"""What two searches are held level by. A *position* is a number of nodes, or of seconds."""

import math
from bisect import bisect_right
from enum import StrEnum
from functools import partial

from jsgui.solver.recording.record import Record


class Pace(StrEnum):
    EXPANDED = "expanded nodes"
    # Brucker's search visits every successor; an informed one prunes most without a visit.
    VISITED = "visited nodes"
    TIME = "search time"

    @property
    def unit(self) -> float:
        """A speed of 1 goes this far in a second: a node, or a millisecond."""
        return 0.001 if self is Pace.TIME else 1

    def snap(self, position: float) -> float:
        return position if self is Pace.TIME else int(position)

    def position(self, record: Record, step: int) -> float:
        """Return the first position at which `step` is complete."""
        if step == 0 or self is Pace.VISITED:
            return step
        if self is Pace.TIME:
            return record.seconds_at(step)
        # A step that only prunes goes with the next expansion, or with the last of all.
        following = _expanded(record, step - 1) + 1
        return min(following, max(record.expanded, 1)) if record.finished else following

    def step(self, record: Record, position: float) -> int:
        """Return the last step that is complete at `position`. It inverts `position` exactly."""
        steps = range(1, record.last_step + 1)
        return bisect_right(steps, position, key=partial(self.position, record)) if position else 0

    def covered(self, record: Record) -> float:
        """Return the last position at which the record knows where its search stood."""
        if record.finished:
            return math.inf
        if self is Pace.EXPANDED:
            return _expanded(record, record.last_step)
        return record.last_step if self is Pace.VISITED else record.seconds


def _expanded(record: Record, step: int) -> int:
    """Past the memory cap only the total is known, and is spread evenly over the steps."""
    recorded = record.last_recorded_step
    count = int(record.expanded_counts[min(step, recorded)])
    if step > recorded:
        count += (record.expanded - count) * (step - recorded) // (record.last_step - recorded)
    return count

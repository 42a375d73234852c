"""All that the map shows of some steps, as it was known at a moment."""

import math

import numpy as np

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.state.search_map.bounds import incumbents_between, lower_stairs
from jsgui.state.search_map.density import Density, Grid
from jsgui.state.search_map.dots import Dots, Waits, decided_in, made_in, waiting_in
from jsgui.state.search_map.viewport import Viewport

# The first schedules are far too long and soon beaten, and would flatten all that follows.
OPENING = 0.03  # the share of the steps in view whose schedules may lie above the map
LEAST_RANGE = 4
RANGE_RATIO = 1.15  # the range of a density changes by such leaps, or it would tremble


class Survey:
    """Nodes come as `dots` if they are few, and else as a `grid`."""

    def __init__(
        self, moment: Moment, viewport: Viewport, density: Density, most_dots: int, columns: int
    ) -> None:
        self.moment = moment
        first, last = viewport.steps
        self.is_empty = moment.cursor.step < first
        first, last = min(first, moment.cursor.step), min(last, moment.cursor.step)
        self.first, self.last = first, last
        self.lower = lower_stairs(moment, first, last)
        self.incumbents = incumbents_between(moment, first, last)
        self.dots: Dots | None = None
        self.waits: Waits | None = None
        self.grid: Grid | None = None
        if not self.is_empty and first <= moment.step:
            count = max(len(made_in(moment, first, last)), min(last, moment.step) - first)
            if count > most_dots and moment.has_schedule(0):
                self.grid = density.grid(moment, first, last, columns)
            else:
                self.waits, waiting = waiting_in(moment, first, last)
                both = zip(decided_in(moment, first, last), waiting, strict=True)
                self.dots = Dots(*map(np.concatenate, both))
        self.low, high = self._range()
        self.high = self.low + max((high - self.low) * viewport.headroom, LEAST_RANGE)

    @property
    def count_above(self) -> int:
        """So many nodes have a bound above the top of the map."""
        if self.grid is not None:
            return self.grid.count_above(self.grid.level(self.high))
        if self.dots is None:
            return 0
        return int(((self.dots.bounds > self.high) & (self.dots.outcomes != Outcome.CYCLE)).sum())

    def _range(self) -> tuple[int, float]:
        moment, lower = self.moment, self.lower
        # The bound before the root's visit is far lower than any node's.
        low = int(lower.values[0])
        if moment.outcome(0) != Outcome.WAITING:
            low = max(low, min(int(moment.bound(0)), int(lower.values[-1])))
        high = float(lower.values[-1])
        if self.incumbents:
            settled = self.first + OPENING * (self.last - self.first)
            early = [each for each in self.incumbents if each.step <= settled]
            high = max(high, (early[-1] if early else self.incumbents[0]).makespan)
            # The pruned nodes lie above the best so far, and need as much room as those below.
            high = max(high, low + 2 * (self.incumbents[-1].makespan - low))
        if self.dots is not None:
            bounds = self.dots.bounds[self.dots.outcomes != Outcome.CYCLE]
            if len(bounds):
                low, high = min(low, int(bounds.min())), max(high, int(bounds.max()))
        elif self.grid is not None:
            grid = self.grid
            filled = np.cumsum(np.count_nonzero(grid.cells[::8], axis=0))
            level = int(np.searchsorted(filled, 0.85 * filled[-1]))
            high = max(high, grid.base + grid.unit * level)
            high = low + RANGE_RATIO ** math.ceil(math.log(max(high - low, 1), RANGE_RATIO))
        return low, high

"""What the hybrid's threads did has the shape that the views draw."""

from itertools import pairwise

from jsgui.solver.checking.require import LARGEST, require
from jsgui.solver.recording.record import Record
from jsgui.solver.strategy import SearchKind
from jsgui.solver.threads import MOST

_WHAT = "the work of the threads"


def check_work_periods(record: Record) -> None:
    require(bool(record.strategy.beside_tree) or not record.work_periods, _WHAT)
    steps = [0, *(each.step for each in record.work_periods), record.last_step]
    require([earlier <= later for earlier, later in pairwise(steps)], _WHAT)
    for period in record.work_periods:
        rows = (*period.work, period.nodes, period.restarts)
        require(1 <= len(period.work) <= MOST and 0 <= period.length < LARGEST, _WHAT)
        require([len(row) == len(SearchKind) and min(row) >= 0 for row in rows], _WHAT)
        require([sum(row) <= period.length for row in period.work], _WHAT)
        require(max(*period.nodes, *period.restarts) < LARGEST, _WHAT)

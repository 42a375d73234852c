"""Checks of a record that comes from a file. The kernels and the views trust all of it.

`check_record` needs no kernel, and holds each number to the others. `audit` then replays the
nodes, to hold the numbers to the instance. Both raise ValueError, with the cause.
"""

from jsgui.solver.checking.bounds import check_bounds
from jsgui.solver.checking.branching import check_branching
from jsgui.solver.checking.incumbents import check_incumbents
from jsgui.solver.checking.indices import check_indices
from jsgui.solver.checking.order import check_order
from jsgui.solver.checking.work_periods import check_work_periods
from jsgui.solver.recording.record import Record


def check_record(record: Record) -> None:
    """Each check relies on those before it."""
    for check in (check_indices, check_incumbents, check_order, check_branching, check_bounds):
        check(record)
    check_work_periods(record)

"""What the checks are written in."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.recording.record import Record

# Far above any time or count, and far enough below 2**63 for the kernels' sums.
LARGEST = 2**58


def require(holds: Any, what: str) -> None:
    if not np.all(holds):
        raise ValueError(f"{what} does not fit the rest")


def within(values: Any, least: Any, end: Any) -> Any:
    return (values >= least) & (values < end)


def upper_after(record: Record, steps: Any) -> NDArray[np.int64]:
    """Return `Record.upper` of many steps at once."""
    found = record.incumbents
    uppers = np.array([record.start.horizon, *(each.makespan for each in found)])
    return uppers[np.searchsorted([each.step for each in found], steps, side="right")]

"""The curves of a study's plots, one for each algorithm."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jsgui.study.folder import Study
from jsgui.study.results import gap_percent

_EARLIEST = 1e-6  # seconds; a logarithmic axis has no zero


@dataclass(frozen=True, eq=False)
class Series:
    """Each value holds from its time to the next. The last time is the end of the longest run."""

    seconds: NDArray[np.float64]
    values: NDArray[np.float64]


def gap_over_time(study: Study) -> dict[str, Series]:
    """Gives the mean gap in percent, from the moment when every instance has a schedule."""
    changes: dict[str, list[tuple[float, float]]] = {}
    starts: dict[str, float] = {}
    for member in study.complete_members:
        reference = study.reference(member)
        for algorithm, row in study.results(member).items():
            starts[algorithm] = max(starts.get(algorithm, 0), row.history[0][0])
            gaps = [gap_percent(makespan, reference) for _, makespan in row.history]
            steps = np.diff(gaps, prepend=0) / len(study.complete_members)
            times = (seconds for seconds, _ in row.history)
            changes.setdefault(algorithm, []).extend(zip(times, steps, strict=True))
    return {name: _stairs(study, each, starts[name]) for name, each in changes.items()}


def proved_over_time(study: Study) -> dict[str, Series]:
    """Gives the number of instances that a run of each length proves."""
    changes: dict[str, list[tuple[float, float]]] = {}
    rows = [row for member in study.complete_members for row in study.results(member).values()]
    for row in rows:
        changes.setdefault(row.algorithm, []).extend([(row.seconds, 1)] if row.proved else [])
    start = min((row.history[0][0] for row in rows), default=0)
    return {name: _stairs(study, each, start) for name, each in changes.items()}


def _stairs(study: Study, changes: list[tuple[float, float]], start: float) -> Series:
    """Gives the running sum of `changes`, from `start` to the end of the longest run."""
    end = max(row.seconds for row in study.rows)
    times, steps = np.array([*changes, (start, 0), (end, 0)], float).T
    seconds, place = np.unique(np.maximum(times, max(start, _EARLIEST)), return_inverse=True)
    return Series(seconds, np.cumsum(np.bincount(place, steps), dtype=np.float64).round(9))

"""Which machine or job stands in which row."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.instance import Instance

IDLE_SHARE = 0.05  # of the busiest machine's load
FEW_MACHINES = 12
# With more operations than this in a row, no screen has room for a label on each.
LONG_ROW = 150


@dataclass(frozen=True, eq=False)
class Rows:
    names: tuple[str, ...]
    members: tuple[tuple[int, ...], ...]  # the machines, or the job, of each row
    of_member: NDArray[np.int64]  # -1 for a hidden machine with no operation
    of_operation: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.names)

    def is_shared(self, row: int) -> bool:
        return len(self.members[row]) > 1


def job_rows(instance: Instance) -> Rows:
    jobs = np.arange(instance.job_count)
    return Rows(instance.job_names, tuple((job,) for job in jobs.tolist()), jobs, instance.job)


def machine_rows(instance: Instance, by_load: bool, hides_idle: bool) -> Rows:
    """Idle machines share the last row, so that the path and every job stay whole."""
    load, machines = _load(instance), np.arange(instance.machine_count)
    if by_load:
        machines = np.argsort(-load, kind="stable")
    idle = np.zeros(len(machines), np.bool_)
    if hides_idle:
        machines = machines[np.isin(machines, instance.machine)]
        idle = load[machines] < IDLE_SHARE * load.max()
    members: list[tuple[int, ...]] = [(machine,) for machine in machines[~idle].tolist()]
    if idle.any():
        members.append(tuple(machines[idle].tolist()))
    row_of = np.full(instance.machine_count, -1)
    row_of[machines[~idle]], row_of[machines[idle]] = np.arange((~idle).sum()), len(members) - 1
    names = (
        f"{len(row):,} idle" if len(row) > 1 else instance.machine_names[row[0]] for row in members
    )
    return Rows(tuple(names), tuple(members), row_of, row_of[instance.machine])


def is_uneven(instance: Instance) -> bool:
    """A shop is uneven if a few of its many machines do most of the work, as in real shops."""
    load = _load(instance)
    return len(load) > FEW_MACHINES and bool(np.median(load) < load.max() / 4)


def has_long_rows(instance: Instance) -> bool:
    return bool(np.bincount(instance.machine).max() > LONG_ROW)


def _load(instance: Instance) -> NDArray[np.float64]:
    load = np.bincount(instance.machine, instance.duration, instance.machine_count)
    return load.astype(np.float64)

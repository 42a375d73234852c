"""Checks a schedule that a program holds as numbers: start times, machine orders or a sequence.

Messages name a job as the screen does, and its place in the caller's lists, which count from 0.
"""

from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Checked, Placement, Ticks, check_orders, check_placements

LATEST = 10**15  # in ticks
NOISE = Decimal("1e-5")  # in ticks. Solvers of linear programs give 2.9999999 for 3.


def from_starts(instance: Instance, starts: object) -> Checked:
    """`starts` has a list for each job, or is those lists end to end. None or NaN is no start."""
    rows = _listed(starts, "starts", "a list of start times for each job")
    if len(rows) == instance.operation_count and not any(map(_is_list, rows)):
        times = rows
    else:
        times = _start_times(instance, rows)
    placements = {
        operation: Placement(_ticks(instance, operation, time))
        for operation, time in enumerate(times)
        if not _is_blank(time)
    }
    if not placements:
        raise InputError("starts holds no start time")
    return check_placements(instance, placements)


def from_orders(instance: Instance, orders: object) -> Checked:
    """`orders` lists the jobs on each machine. A job that comes back is listed again."""
    rows = _listed(orders, "orders", "a list of jobs for each machine")
    if len(rows) != instance.machine_count:
        raise InputError(
            f"orders needs a list of jobs for each of the {instance.machine_count} machines, "
            f"but has {len(rows)}"
        )
    job_of = instance.job.tolist()
    operations = []
    for machine, (row, own) in enumerate(zip(rows, instance.on_machine, strict=True)):
        where, name = f"orders[{machine}]", instance.machine_names[machine]
        visits: dict[int, list[int]] = {}
        for operation in own[::-1].tolist():
            visits.setdefault(job_of[operation], []).append(operation)
        order = []
        for index, job in enumerate(_jobs(instance, row, where)):
            if not visits.get(job):
                how = "has no further step" if job in visits else "has no step"
                raise InputError(f"{where}[{index}]: {_job(instance, job)} {how} on {name}")
            order.append(visits[job].pop())
        if left := [each[-1] for each in visits.values() if each]:
            raise InputError(f"{where} lacks {_step(instance, min(left))}, which runs on {name}")
        operations.append(order)
    return check_orders(instance, operations)


def from_sequence(instance: Instance, sequence: object) -> Checked:
    """`sequence` has a job for each of its operations. Each in turn goes last on its machine."""
    machine, duration = instance.machine.tolist(), instance.duration.tolist()
    following, ends = instance.job_start[:-1].tolist(), instance.job_start[1:].tolist()
    job_free, machine_free = [0] * instance.job_count, [0] * instance.machine_count
    start = [0] * instance.operation_count
    for index, job in enumerate(_jobs(instance, sequence, "sequence")):
        operation = following[job]
        if operation == ends[job]:
            last = _step(instance, operation - 1)
            raise InputError(f"sequence[{index}] is one too many: {last} is that job's last")
        following[job] += 1
        start[operation] = max(job_free[job], machine_free[machine[operation]])
        job_free[job] = machine_free[machine[operation]] = start[operation] + duration[operation]
    for operation, end in zip(following, ends, strict=True):
        if operation < end:
            raise InputError(
                f"sequence lacks {_step(instance, operation)}: it needs each job once for each step"
            )
    return Checked(Schedule(instance, start), ())


def _start_times(instance: Instance, rows: list[Any]) -> list[Any]:
    if len(rows) != instance.job_count:
        lack = len(rows) < instance.job_count
        raise InputError(
            f"starts needs a list of start times for each of the {instance.job_count} jobs, "
            f"but has {len(rows)}" + (f": {_job(instance, len(rows))} has none" if lack else "")
        )
    times: list[Any] = []
    for job, (given, steps) in enumerate(zip(rows, instance.jobs, strict=True)):
        row = _listed(
            given, f"starts[{job}]", f"a list of the start times of {_job(instance, job)}"
        )
        if len(row) < len(steps):
            raise InputError(f"starts[{job}] lacks {_step(instance, len(times) + len(row))}")
        if not all(map(_is_blank, row[len(steps) :])):
            last = _step(instance, len(times) + len(steps) - 1)
            raise InputError(f"starts[{job}] has {len(row)} times, but {last} is that job's last")
        times += row[: len(steps)]
    return times


def _ticks(instance: Instance, operation: int, time: Any) -> Ticks:
    if type(time) is int and 0 <= time * instance.scale <= LATEST:
        return time * instance.scale
    if isinstance(time, bool) or not isinstance(time, Real | Decimal):
        fault = "is no number"
    elif not -NOISE <= (exact := _decimal(time) * instance.scale) <= LATEST:
        fault = "is negative" if exact < 0 else "is too large"
    else:
        return round(exact) if abs(exact - round(exact)) <= NOISE else exact
    raise InputError(f"the start of {_step(instance, operation)} {fault}: {time!r:.40}")


def _decimal(number: Any) -> Decimal:
    if isinstance(number, Integral):
        return Decimal(int(number))
    return number if isinstance(number, Decimal) else Decimal(f"{float(number):.15g}")


def _jobs(instance: Instance, given: object, where: str) -> list[int]:
    """Take each job by its index, which may be a whole float, or by its name."""
    jobs, count = _listed(given, where, "a list of jobs"), instance.job_count
    for index, job in enumerate(jobs):
        if type(job) is int and 0 <= job < count:
            continue
        if isinstance(job, str) and job in instance.job_names:
            jobs[index] = instance.job_names.index(job)
        elif isinstance(job, Real) and not isinstance(job, bool) and job in range(count):
            jobs[index] = int(float(job))
        else:
            raise InputError(
                f"{where}[{index}] is {job!r:.40}, but jobs count from 0 to {count - 1}"
            )
    return jobs


def _listed(value: Any, where: str, wanted: str) -> list[Any]:
    if hasattr(value, "to_numpy"):  # a DataFrame would list its headings
        value = value.to_numpy()
    if getattr(value, "dtype", None) == "float32":  # its 0.1 must not become 0.100000001
        value = value.astype(str).astype(float)
    plain = value.tolist() if hasattr(value, "tolist") else value
    if not _is_list(plain):
        raise InputError(f"{where} must be {wanted}, not {plain!r:.40}")
    return list(plain)


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)


def _is_blank(time: object) -> bool:
    if type(time) is int:
        return False
    return time is None or (isinstance(time, Real | Decimal) and time != time)


def _job(instance: Instance, job: int) -> str:
    return f"job {job} ({instance.job_names[job]})"


def _step(instance: Instance, operation: int) -> str:
    job, step = instance.job[operation], instance.position[operation]
    return f"job {job}, step {step} ({instance.operation_name(operation)})"

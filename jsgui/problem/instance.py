"""A job shop instance."""

from collections.abc import Iterable, Sequence
from copy import copy
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.errors import InputError

MAX_OPERATIONS = 50_000
MAX_MACHINES = 5_000
# The solver keeps two bits for each pair of operations that share a machine.
MAX_ON_ONE_MACHINE = 5_000
# In ticks. Any sum that the solver forms then stays far inside 64 bits.
MAX_TOTAL_DURATION = 10**12
MAX_DECIMALS = 9

Duration = int | float | Decimal


class Instance:
    """Jobs, each a chain of `(machine, duration)` pairs. Machines count from 0.

    Inside, operations are numbered job by job, and times are whole *ticks*: the user's units
    times `scale`, the power of ten that makes every duration whole.

    `operation_names` holds a list for each job, with what follows the job's name: "Cut" in
    "Axle.Cut". They are labels only, so instances that differ in nothing else are equal.
    """

    def __init__(
        self,
        jobs: Iterable[Iterable[tuple[int, Duration]]],
        name: str = "instance",
        *,
        job_names: Sequence[str] | None = None,
        machine_names: Sequence[str] | None = None,
        operation_names: Sequence[Sequence[str]] | None = None,
    ) -> None:
        lengths, machines, durations = _checked_operations(jobs)
        self.name = name
        # Such as "hours", where a file names it. It says how to count a schedule given in dates.
        self.time_unit: str | None = None
        self.decimals = max(_decimals(duration) for duration in durations)
        self.scale: int = 10**self.decimals
        ticks = [int(duration * self.scale) for duration in durations]
        if sum(ticks) > MAX_TOTAL_DURATION:
            raise InputError(
                f"the durations add up to more than {MAX_TOTAL_DURATION // self.scale:,}, "
                f"the limit for times with {self.decimals} decimals"
            )
        self.duration = _frozen(ticks)
        self.machine = _frozen(machines)
        self.job = _frozen(np.repeat(np.arange(len(lengths)), lengths))
        # Job j owns the operations from job_start[j] up to job_start[j + 1].
        self.job_start = _frozen([0, *np.cumsum(lengths)])
        self.job_names = _names(job_names, "J", len(lengths))
        self.machine_names = _names(machine_names, "M", max(machines) + 1)
        if len(self.job_names) != len(lengths):
            raise InputError(f"{len(self.job_names)} job names were given for {len(lengths)} jobs")
        if len(self.machine_names) <= max(machines):
            raise InputError(f"machine {max(machines)} is used but has no name")
        self.operation_names = _operation_names(operation_names, lengths)
        load = np.bincount(self.machine)
        if load.max() > MAX_ON_ONE_MACHINE:
            raise InputError(
                f"machine {self.machine_names[load.argmax()]} has {load.max():,} operations; "
                f"the limit is {MAX_ON_ONE_MACHINE:,}"
            )

    @property
    def job_count(self) -> int:
        return len(self.job_names)

    @property
    def machine_count(self) -> int:
        return len(self.machine_names)

    @property
    def operation_count(self) -> int:
        return len(self.duration)

    @cached_property
    def jobs(self) -> tuple[tuple[tuple[int, int | float], ...], ...]:
        """The `(machine, duration)` pairs of each job, in the user's units."""
        pairs = list(zip(self.machine.tolist(), map(self.units, self.duration), strict=True))
        return tuple(
            tuple(pairs[first:end])
            for first, end in zip(self.job_start[:-1], self.job_start[1:], strict=True)
        )

    @cached_property
    def position(self) -> NDArray[np.int64]:
        """Each operation's place in its job, from 0."""
        return _frozen(np.arange(self.operation_count) - self.job_start[self.job])

    @cached_property
    def on_machine(self) -> tuple[NDArray[np.int64], ...]:
        """Each machine's operations, in rising number."""
        by_machine = _frozen(np.argsort(self.machine, kind="stable"))
        ends = np.cumsum(np.bincount(self.machine, minlength=self.machine_count))
        return tuple(np.split(by_machine, ends[:-1]))

    @cached_property
    def slot(self) -> NDArray[np.int64]:
        """Each operation's place in `on_machine` of its machine."""
        slot = np.empty(self.operation_count, np.int64)
        for operations in self.on_machine:
            slot[operations] = np.arange(len(operations))
        return _frozen(slot)

    def operation_name(self, operation: int) -> str:
        """Give the operation's own name, or else one like J3.2 for the second of job J3."""
        return f"{self.job_names[self.job[operation]]}.{self.name_in_job(operation)}"

    def name_in_job(self, operation: int) -> str:
        place = self.position[operation]
        if self.operation_names is None:
            return str(place + 1)
        return str(self.operation_names[self.job[operation]][place])

    def numbered(self) -> "Instance":
        """The same shop, with every operation named by its place in its job."""
        if self.operation_names is None:
            return self
        plain = copy(self)
        plain.operation_names = None
        return plain

    def units(self, ticks: int | np.integer) -> int | float:
        """Convert ticks to the user's units."""
        return int(ticks) if self.scale == 1 else int(ticks) / self.scale

    def time_text(self, ticks: int | np.integer) -> str:
        """Write ticks exactly, in the user's units."""
        return f"{Decimal(int(ticks)).scaleb(-self.decimals).normalize():f}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._content() == other._content()

    def __hash__(self) -> int:
        return hash((self.name, self.operation_count))  # the whole content takes too long

    def __repr__(self) -> str:
        return f"<Instance {self.name}: {self.job_count} jobs, {self.machine_count} machines>"

    def _content(self) -> tuple[object, ...]:
        return self.name, self.jobs, self.job_names, self.machine_names


def _checked_operations(jobs: Any) -> tuple[list[int], list[int], list[int | Decimal]]:
    """Give the length of each job, then the machine and the duration of each operation."""
    lengths: list[int] = []
    machines: list[int] = []
    durations: list[int | Decimal] = []
    if isinstance(jobs, str) or not isinstance(jobs, Iterable):
        raise InputError("an instance is a list of jobs, each a list of (machine, duration) pairs")
    for job_number, job in enumerate(jobs, 1):
        if not isinstance(job, Iterable):
            raise InputError(f"job {job_number} is not a list of (machine, duration) pairs")
        length = 0
        for length, pair in enumerate(job, 1):
            try:
                machine, duration = _checked_pair(pair)
            except InputError as error:
                raise InputError(f"job {job_number}, operation {length}: {error}") from None
            machines.append(machine)
            durations.append(duration)
            if len(machines) > MAX_OPERATIONS:
                raise InputError(f"there are more than {MAX_OPERATIONS:,} operations, the limit")
        if length == 0:
            raise InputError(f"job {job_number} has no operations")
        lengths.append(length)
    if not lengths:
        raise InputError("there are no jobs")
    return lengths, machines, durations


def _checked_pair(pair: Any) -> tuple[int, int | Decimal]:
    try:
        machine, duration = pair
    except (TypeError, ValueError):
        raise InputError(f"{pair!r} is not a (machine, duration) pair") from None
    if isinstance(machine, bool) or not isinstance(machine, Integral):
        raise InputError(f"the machine {machine!r} is not a whole number")
    if not 0 <= int(machine) < MAX_MACHINES:
        raise InputError(f"the machine {machine} is not between 0 and {MAX_MACHINES - 1:,}")
    return int(machine), _checked_duration(duration)


def _checked_duration(duration: Any) -> int | Decimal:
    exact: int | Decimal
    if isinstance(duration, bool) or not isinstance(duration, Real | Decimal):
        raise InputError(f"the duration {duration!r} is not a number")
    if isinstance(duration, Integral):
        exact = int(duration)
    else:
        # Fifteen digits drop the noise of binary floats: 0.1 + 0.2 means 0.3.
        exact = duration if isinstance(duration, Decimal) else Decimal(f"{float(duration):.15g}")
        if not exact.is_finite():
            raise InputError(f"the duration {duration} is not a finite number")
    if exact < 0:
        raise InputError(f"the duration {duration} is negative")
    if exact > MAX_TOTAL_DURATION:
        raise InputError(f"the duration is above {MAX_TOTAL_DURATION:,}, the limit")
    if _decimals(exact) > MAX_DECIMALS:
        raise InputError(f"the duration {duration} has more than {MAX_DECIMALS} decimals; round it")
    return exact


def _decimals(duration: int | Decimal) -> int:
    if isinstance(duration, int):
        return 0
    return max(0, -int(duration.normalize().as_tuple().exponent))


def _names(given: Sequence[str] | None, prefix: str, count: int) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{prefix}{number + 1}" for number in range(count))
    return tuple(str(name) for name in given)


def _operation_names(
    given: Sequence[Sequence[str]] | None, lengths: list[int]
) -> tuple[tuple[str, ...], ...] | None:
    """Give the names, or None if they only count each job's operations from 1."""
    if given is None:
        return None
    if [None if isinstance(job, str) else len(job) for job in given] != lengths:
        raise InputError("operation names are a list for each job, with a name for each operation")
    names = tuple(told_apart([str(name) for name in job]) for job in given)
    counting = all(name == str(place) for job in names for place, name in enumerate(job, 1))
    return None if counting else names


def told_apart(names: list[str]) -> tuple[str, ...]:
    """A blank name becomes its place, and a name that is taken gets the place added."""
    taken: set[str] = set()
    for index in sorted(range(len(names)), key=lambda index: not names[index]):
        name = names[index] or str(index + 1)
        while name in taken:
            name = f"{name} ({index + 1})"
        taken.add(name)
        names[index] = name
    return tuple(names)


def _frozen(values: Any) -> NDArray[np.int64]:
    array = np.array(values, dtype=np.int64)
    array.flags.writeable = False
    return array

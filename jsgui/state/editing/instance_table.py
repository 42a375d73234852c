"""An instance as a table with one row an operation, and the edits that can be made to it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import count, groupby
from operator import attrgetter
from typing import NamedTuple

from jsgui.formats import limits, names, numbers
from jsgui.formats.context import Cell, Context, Undecided
from jsgui.formats.errors import quoted
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

LONGEST_NAME = 200


class Row(NamedTuple):
    job: str
    machine: str
    duration: int | Decimal
    name: str = ""  # its own, if it has one


@dataclass(frozen=True)
class InstanceTable:
    """A job's rows stand together, in its order. An edit gives a new table, or an InputError."""

    name: str
    rows: tuple[Row, ...]
    machines: tuple[str, ...]

    @classmethod
    def of(cls, instance: Instance) -> "InstanceTable":
        jobs, machines = _apart(instance.job_names), _apart(instance.machine_names)
        durations = instance.duration.tolist()
        if instance.scale > 1:
            durations = [Decimal(ticks).scaleb(-instance.decimals) for ticks in durations]
        columns = zip(instance.job.tolist(), instance.machine.tolist(), durations, strict=True)
        own = (name for job in instance.operation_names or () for name in job)
        rows = (Row(jobs[job], machines[on], time, next(own, "")) for job, on, time in columns)
        return cls(instance.name, tuple(rows), machines)

    def instance(self) -> Instance:
        number = {name: index for index, name in enumerate(self.machines)}
        jobs = [
            [(number[row.machine], row.duration) for row in rows]
            for _, rows in groupby(self.rows, attrgetter("job"))
        ]
        return Instance(
            jobs,
            self.name,
            job_names=list(self.jobs),
            machine_names=self.machines,
            operation_names=[[self.rows[row].name for row in job] for job in self.jobs.values()],
        )

    @cached_property
    def names_operations(self) -> bool:
        return any(row.name for row in self.rows)

    @cached_property
    def jobs(self) -> dict[str, range]:
        """Give the rows of each job."""
        spans, first = {}, 0
        for job, rows in groupby(self.rows, attrgetter("job")):
            spans[job] = range(first, first := first + len(list(rows)))
        return spans

    def step(self, row: int) -> int:
        return row - self.jobs[self.rows[row].job].start + 1

    def operation_name(self, row: int) -> str:
        return f"{self.rows[row].job}.{self.rows[row].name or self.step(row)}"

    def with_rows(self, rows: Iterable[Row]) -> "InstanceTable":
        """New machines are added, and one that loses its last operation is dropped."""
        rows = tuple(rows)
        if not rows:
            raise InputError("an instance needs at least one operation")
        limits.OPERATIONS.check(len(rows))
        used = dict.fromkeys(row.machine for row in rows)
        dropped = {row.machine for row in self.rows} - used.keys()
        machines = dict.fromkeys(name for name in self.machines if name not in dropped) | used
        return InstanceTable(self.name, rows, tuple(machines))

    def with_duration(self, row: int, text: str) -> "InstanceTable":
        (duration,) = durations_of([Cell(text.strip(), "")])
        return self._spliced(row, row + 1, self.rows[row]._replace(duration=duration))

    def with_machine(self, row: int, text: str) -> "InstanceTable":
        """2 stands for M2. An unknown name makes a new machine."""
        known = spellings(self.machines)
        if text.strip().isdecimal() and text.strip() not in known:
            text = known.get(f"m{text.strip()}", text)
        machine = known_name(text, "machine", known)
        return self._spliced(row, row + 1, self.rows[row]._replace(machine=machine))

    def with_step(self, row: int, text: str) -> "InstanceTable":
        span, step = self.jobs[self.rows[row].job], numbers.whole(text.strip())
        if step is None or not 1 <= step <= len(span):
            raise InputError(f"the step {quoted(text)} is not a whole number from 1 to {len(span)}")
        rows = list(self.rows)
        rows.insert(span[step - 1], rows.pop(row))
        return self.with_rows(rows)

    def with_operation_renamed(self, row: int, text: str) -> "InstanceTable":
        """An operation with no name goes by its step."""
        old = self.rows[row]
        taken = filter(None, (self.rows[each].name for each in self.jobs[old.job]))
        name = text.strip() and _free_name(text, "step of this job", old.name, taken)
        return self._spliced(row, row + 1, old._replace(name=name))

    def with_job_renamed(self, old: str, text: str) -> "InstanceTable":
        new = _free_name(text, "job", old, self.jobs)
        return self.with_rows(row._replace(job=new) if row.job == old else row for row in self.rows)

    def with_machine_renamed(self, old: str, text: str) -> "InstanceTable":
        new = _free_name(text, "machine", old, self.machines)
        rows = (row._replace(machine=new) if row.machine == old else row for row in self.rows)
        machines = (new if name == old else name for name in self.machines)
        return InstanceTable(self.name, tuple(rows), tuple(machines))

    def renamed(self, text: str) -> "InstanceTable":
        return replace(self, name=known_name(text, "instance", {}))

    def with_operation_after(self, row: int) -> "InstanceTable":
        """The new operation gets a machine that its job does not visit yet, if there is one."""
        job = self.rows[row].job
        visited = {self.rows[each].machine for each in self.jobs[job]}
        machine = next((name for name in self.machines if name not in visited), self.machines[0])
        return self._spliced(row + 1, row + 1, Row(job, machine, 1))

    def with_new_job(self) -> "InstanceTable":
        taken = spellings(self.jobs)
        name = next(f"J{n}" for n in count(len(self.jobs) + 1) if f"j{n}" not in taken)
        return self.with_rows((*self.rows, Row(name, self.machines[0], 1)))

    def without(self, rows: Collection[int]) -> "InstanceTable":
        return self.with_rows(row for index, row in enumerate(self.rows) if index not in rows)

    def _spliced(self, first: int, end: int, row: Row) -> "InstanceTable":
        return self.with_rows((*self.rows[:first], row, *self.rows[end:]))


def duration_text(duration: int | Decimal) -> str:
    return str(duration) if isinstance(duration, int) else f"{duration.normalize():f}"


def durations_of(cells: Sequence[Cell]) -> list[int | Decimal]:
    try:
        return numbers.durations(cells, Context("table"))
    except Undecided as undecided:
        place = f"{undecided.place}: " if undecided.place else ""
        raise InputError(
            f"{place}the comma may mark decimals or thousands; write 1.25 or 1250, not 1,250"
        ) from None


def spellings(known: Iterable[str]) -> dict[str, str]:
    return {names.key(name): name for name in known}


def known_name(text: str, noun: str, known: dict[str, str]) -> str:
    """As in a file, names that differ only in case are one name. A new one joins `known`."""
    name = " ".join(text.split())
    if not name:
        raise InputError(f"the {noun} needs a name")
    if len(name) > LONGEST_NAME:
        raise InputError(f"a name has at most {LONGEST_NAME} characters")
    return known.setdefault(names.key(name), name)


def _free_name(text: str, noun: str, old: str, taken: Iterable[str]) -> str:
    others = spellings(name for name in taken if name != old)
    if other := others.get(names.key(text)):
        raise InputError(f"there is already a {noun} named {quoted(other)}")
    return known_name(text, noun, {})


def _apart(given: Sequence[str]) -> tuple[str, ...]:
    """Rows refer to jobs and machines by name, so equal names get a number."""
    seen: dict[str, None] = {}
    for number, name in enumerate(given, 1):
        while name in seen:
            name = f"{name} ({number})"
        seen[name] = None
    return tuple(seen)

"""Makes an instance of the cells that a reader found. Every format ends here."""

import re
from collections.abc import Sequence
from itertools import compress, islice
from typing import NamedTuple

from jsgui.formats import limits, names, numbers
from jsgui.formats.cells import clock
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import (
    FlexibleError,
    PlaceError,
    check_value,
    counted,
    is_error_value,
    listed,
    listed_quotes,
    quoted,
)
from jsgui.problem.instance import Instance

_NO_VALUE = {"", "-", "n/a", "nan", "<na>", "null", "none", "inf", "infinity"}
_ALTERNATIVES = re.compile(r"[,;|/]| or ")


class Operation(NamedTuple):
    machine: Cell
    duration: Cell
    name: str = ""


Jobs = list[list[Operation]]


class Machines(NamedTuple):
    """Holds what a file says of its machines. They count from `first` if both 0 and 1 fit."""

    declared: int | None = None
    declared_at: str = "the file"
    first: int = 0
    names: Sequence[str] | None = None
    numbered: bool = False


def assemble(
    context: Context,
    jobs: Jobs,
    machines: Machines | None = None,
    job_names: Sequence[str] | None = None,
) -> Instance:
    limits.OPERATIONS.check(sum(map(len, jobs)))
    if not any(jobs):
        raise PlaceError("", "there are no operations")
    context.take_places(
        cell.place for job in jobs for each in job for cell in (each.machine, each.duration)
    )
    machines = machines or Machines()
    jobs, job_names = _without_empty_jobs(_unpadded(jobs, machines, context), job_names, context)
    operations = [operation for job in jobs for operation in job]
    times, cells = [each.duration for each in operations], [each.machine for each in operations]
    durations = numbers.durations(clock.as_numbers(times, context), context)
    machine_names, indices = _machines(cells, machines, context)
    limits.MACHINES.check(len(machine_names))
    pairs = zip(indices, durations, strict=True)
    chains = [list(islice(pairs, len(job))) for job in jobs]
    given = [[each.name for each in job] for job in jobs]
    instance = Instance(
        chains,
        context.name,
        job_names=job_names,
        machine_names=machine_names,
        operation_names=given if any(map(any, given)) else None,
    )
    instance.time_unit = context.time_unit
    return instance


def _unpadded(jobs: Jobs, known: Machines, context: Context) -> Jobs:
    """Where machines count from 1, machine 0 with time 0 fills up the short jobs."""

    def is_zero(cell: Cell) -> bool:
        return numbers.whole(cell.text) == 0

    def trimmed(job: list[Operation]) -> list[Operation]:
        end = len(job)
        while end and is_zero(job[end - 1].machine) and is_zero(job[end - 1].duration):
            end -= 1
        return job[:end]

    short = list(map(trimmed, jobs))
    if short == jobs:
        return jobs
    used = {numbers.whole(each.machine.text) for job in short for each in job}
    count = len(known.names) if known.names else known.declared
    is_filled_up = set(map(len, jobs)) == {max(map(len, short))}
    if 0 in used or not (is_filled_up if count is None else count in used):
        return jobs
    if count is None:
        context.warn("machine 0 with time 0 is taken as padding at the end of a short job")
    context.took("machine 0 with time 0", "padding")
    return short


def _without_empty_jobs(
    jobs: Jobs, job_names: Sequence[str] | None, context: Context
) -> tuple[Jobs, Sequence[str] | None]:
    """The other jobs keep their numbers, so that they can be found in the file."""
    if all(jobs) or len(job_names or jobs) != len(jobs):
        return jobs, job_names
    every = job_names or [f"J{number}" for number in range(1, len(jobs) + 1)]
    empty = [name for name, job in zip(every, jobs, strict=True) if not job]
    context.warn(f"a job with no operations is left out: {listed_quotes(empty)}")
    return list(filter(None, jobs)), list(compress(every, jobs))


def swapped(jobs: Jobs) -> Jobs:
    """Turns round pairs that give the duration before the machine."""
    return [[Operation(each.duration, each.machine) for each in job] for job in jobs]


def with_names(jobs: Jobs, labels: Sequence[Sequence[str]]) -> Jobs:
    return [
        [each._replace(name=label) for each, label in zip(job, row, strict=True)]
        for job, row in zip(jobs, labels, strict=True)
    ]


def is_routing(rows: Sequence[Sequence[Cell]]) -> bool:
    """Tells whether these could be the machines of a shop: numbered without gaps or revisits."""
    routes = [[numbers.whole(cell.text) for cell in row] for row in rows]
    used = {machine for route in routes for machine in route}
    in_range = used in (set(range(len(used))), set(range(1, len(used) + 1)))
    return in_range and all(len(set(route)) == len(route) for route in routes)


def is_blank(text: str) -> bool:
    return text.casefold() in _NO_VALUE or is_error_value(text)


def _machines(cells: list[Cell], known: Machines, context: Context) -> tuple[list[str], list[int]]:
    first_use: dict[str, Cell] = {}
    for cell in cells:
        first_use.setdefault(cell.text, cell)
    texts = [cell.text for cell in cells]
    value = {text: each for text in first_use if (each := numbers.whole(text)) is not None}
    _check_machine_cells(first_use, value, known.numbered)
    given = {names.key(name): index for index, name in enumerate(known.names or ())}
    if known.names and not known.numbered and all(names.key(text) in given for text in first_use):
        return list(known.names), [given[names.key(text)] for text in texts]
    if len(value) < len(first_use):
        if 2 * len(value) >= len(first_use):
            odd = next(cell for text, cell in first_use.items() if text not in value)
            context.warn(
                f"among numbered machines, {quoted(odd.text)} ({odd.place}) is taken as a name"
            )
        return _named(texts, context)
    count = len(known.names) if known.names else known.declared
    used = sorted(set(value.values()))
    if count is not None:
        places = {value[text]: cell.place for text, cell in reversed(first_use.items())}
        first = _first_machine(places, count, known)
    elif used[-1] > 2 * len(used) + 1:
        # Numbers such as 101 and 205 are labels, and leave no idle machines between them.
        rank = {machine: index for index, machine in enumerate(used)}
        return [f"M{machine}" for machine in used], [rank[value[text]] for text in texts]
    else:
        first = min(used[0], 1)
        count = used[-1] + 1 - first
        if idle := [str(each) for each in sorted(set(range(first, used[-1])) - set(used))]:
            context.warn(
                f"its machine numbers skip {listed(idle)}; those are taken as idle machines"
            )
    machine_names = known.names or [f"M{index + 1}" for index in range(count)]
    return list(machine_names), [value[text] - first for text in texts]


def _check_machine_cells(first_use: dict[str, Cell], value: dict[str, int], numbered: bool) -> None:
    for text, cell in first_use.items():
        if text in value:
            continue
        check_value(*cell)
        if is_blank(text):
            raise PlaceError(cell.place, "the machine is missing")
        parts = [part.strip() for part in _ALTERNATIVES.split(text.strip("[]{}()"))]
        if not numbered and len(parts) > 1:
            is_list = names.series(parts) is not None
            if is_list or all(part in first_use for part in parts):
                raise FlexibleError(cell.place, f"{quoted(text)} is a choice of machines")
        mostly_numbers = 2 * len(value) >= len(first_use) and any(map(str.isdigit, text))
        if numbered or numbers.is_number(text) or mostly_numbers:
            raise PlaceError(cell.place, f"{quoted(text)} is not a machine number (0, 1, 2, ...)")


def _named(texts: list[str], context: Context) -> tuple[list[str], list[int]]:
    found, indices = names.distinct(texts, "machine", context)
    series = names.series(found) or range(len(found))
    order = sorted(range(len(found)), key=series.__getitem__)
    rank = {index: place for place, index in enumerate(order)}
    return [found[index] for index in order], [rank[index] for index in indices]


def _first_machine(places: dict[int, str], count: int, known: Machines) -> int:
    limits.MACHINES.check(count, known.declared_at)
    promise = f"{known.declared_at} declares {counted(count, 'machine')}"
    for machine, place in reversed(places.items()):
        if machine > count:
            raise PlaceError(place, f"there is no machine {machine}: {promise}")
    if 0 in places and count in places:
        cause = f"there is no machine {count}: {promise}, and {places[0]} counts them from 0"
        raise PlaceError(places[count], cause)
    return 0 if 0 in places else 1 if count in places else known.first

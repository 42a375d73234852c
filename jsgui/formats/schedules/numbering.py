"""Finds which operation a schedule's row means: by name, or by numbers from 0 or from 1."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from jsgui.formats import names, numbers
from jsgui.formats.cells.headings import Role, role_of
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, ScheduleAmbiguityError, quoted, successes
from jsgui.problem.instance import Instance

Column = Sequence[Cell] | None
OR_TOOLS_NAME = re.compile(r"job_?(\d+)_(?:task_?)?(\d+)", re.IGNORECASE)
_TWO_NUMBERS = re.compile(r"\D*(\d{1,9})(?!\.\d)\D+(\d{1,9})\D?")


class Match(NamedTuple):
    """A match gives each row its operation, and the machine that it names."""

    operations: list[int]
    machines: list[int] | None


def match(
    instance: Instance,
    job: Column,
    step: Column,
    machines: Sequence[list[int] | None],
    context: Context,
) -> Match:
    """Picks, of the numberings that fit, the one that agrees most with the instance's machines.

    Without steps, a job's visits to one machine are taken in the order of the rows.
    """
    if not (job and step) and (pairs := _pairs(job or step or [], instance)):
        job, step = pairs
    jobs: Sequence[list[int] | None]
    jobs = indices(job, instance.job_names, "job", context) if job else [None]
    cells = step or job or []
    ways = [
        (operations, machine_of)
        for job_of, machine_of in product(jobs, machines)
        for operations in _candidates(instance, job_of, step, machine_of, context)
    ]
    found = successes(lambda way: Match(_checked(instance, way[0], cells), way[1]), ways)
    needed = instance.machine.tolist()

    def misfits(each: Match) -> int:
        pairs = zip(each.operations, each.machines or (), strict=False)
        return sum(needed[operation] != machine for operation, machine in pairs)

    best = min(found, key=misfits)
    if any(each.operations != best.operations and misfits(each) == misfits(best) for each in found):
        raise ScheduleAmbiguityError(cells[0].place, "from-0", "from-1")
    return best


def indices(
    cells: Sequence[Cell], known: Sequence[str], noun: str, context: Context
) -> list[list[int]]:
    """Lists every way to take these cells as members of `known`."""
    texts = {cell.text: cell for cell in reversed(cells)}
    by_name = {names.key(name): index for index, name in enumerate(known)}
    exact = {name: index for index, name in enumerate(known)}
    named = {
        text: exact.get(names.unescaped(text), by_name.get(names.key(names.unescaped(text))))
        for text in texts
    }
    value = {text: names.number_in(text) for text in texts}
    prefixes = set(map(_prefix, texts)) - {""}
    if len(prefixes) > 1 and any(map(str.isdigit, "".join(prefixes))):
        value = dict.fromkeys(texts)  # In A1-2 and A2-2, the last number is not the whole name.
    ways: list[dict[str, int | None]] = []
    if None not in named.values() and not context.chosen("from-0", "from-1"):
        ways.append(named)
    else:
        # Job 1001 of a table is shown as J1001.
        by_number: dict[int | None, int] = {n: i for i, n in enumerate(names.series(known) or ())}
        for first in _firsts(context):
            ways.append({t: None if v is None else v - first for t, v in value.items()})
        if not context.chosen("from-0", "from-1"):
            ways.append({text: by_number.get(number) for text, number in value.items()})
        ways.append(named)

    def unknown(way: dict[str, int | None]) -> list[str]:
        return [text for text, index in way.items() if index is None or not 0 <= index < len(known)]

    fitting = [way for way in ways if not unknown(way)]
    if not fitting:
        cell = texts[min(map(unknown, ways), key=len)[-1]]
        cause = f"the instance has no {noun} {quoted(cell.text)}"
        raise PlaceError(cell.place, cause if cell.text else f"the {noun} is missing")
    return [[way[cell.text] or 0 for cell in cells] for way in fitting]


def are_members(texts: Iterable[str], role: Role, instance: Instance) -> bool:
    """Tells whether each text names one of the instance's jobs, or each one of its machines."""
    known = instance.job_names if role == Role.JOB else instance.machine_names
    keys = {names.key(name) for name in known if not numbers.is_number(name)}
    return all(names.key(text) in keys or role_of(text) == role for text in texts)


def is_or_tools_name(text: str) -> bool:
    """OR-Tools' example prints `job_0_task_1`, and once printed `job_0_1`. Both count from 0."""
    return bool(OR_TOOLS_NAME.fullmatch(text))


def _pairs(cells: Sequence[Cell], instance: Instance) -> tuple[list[Cell], list[Cell]] | None:
    """Splits names such as `O2_1` or `J2-1` into jobs and steps, if they name nothing else."""
    matches = [match for cell in cells if (match := _TWO_NUMBERS.fullmatch(cell.text))]
    if len(matches) < len(cells) or is_or_tools_name(cells[0].text):
        return None
    operations = map(instance.operation_name, range(instance.operation_count))
    own = (label for job in instance.operation_names or () for label in job)
    if names.key(cells[0].text) in set(map(names.key, (*instance.job_names, *operations, *own))):
        return None
    jobs, steps = (
        [Cell(m[group], cell.place) for m, cell in zip(matches, cells, strict=True)]
        for group in (1, 2)
    )
    return jobs, steps


def _prefix(text: str) -> str:
    parts = None if numbers.is_number(text) else names.split_number(text)
    return parts[0] if parts else ""


def _firsts(context: Context) -> tuple[int, ...]:
    return {"from-0": (0,), "from-1": (1,), None: (0, 1)}[context.chosen("from-0", "from-1")]


def _candidates(
    instance: Instance,
    jobs: list[int] | None,
    step: Column,
    machines: list[int] | None,
    context: Context,
) -> Iterator[list[int | None]]:
    count = instance.operation_count
    if not step:
        yield _by_machine(instance, jobs or [], machines or [])
        return
    texts = [names.unescaped(cell.text) for cell in step]
    # J1.4 may be J1's fourth operation, or the one that the file calls 4. Places win a tie.
    labelled = _by_name(instance.numbered(), texts)
    if instance.operation_names:
        labelled = min(labelled, _by_name(instance, texts), key=lambda way: way.count(None))
    values = [value for cell in step if (value := names.number_in(cell.text)) is not None]
    if 2 * labelled.count(None) < len(step) or (jobs is None and len(values) < len(step)):
        yield labelled
        return
    if jobs is None:
        for first in _firsts(context):
            yield [value - first if 0 <= value - first < count else None for value in values]
        return
    own: list[int | None] = [None]
    if instance.operation_names:
        pairs = zip(jobs, texts, strict=True)
        own = _by_name(instance, [f"{instance.job_names[job]}.{text}" for job, text in pairs])
    is_own = None not in own and len(set(own)) == len(own)
    if len(values) < len(step):
        yield own if is_own else _by_machine(instance, jobs, machines or [-1] * len(jobs))
        return
    bounds = instance.job_start.tolist()
    ways = [
        [bounds[job] + value - first for job, value in zip(jobs, values, strict=True)]
        for first in _firsts(context)
    ]
    ways += [[value - first for value in values] for first in _firsts(context)]
    within = [
        [
            op if bounds[job] <= op < bounds[job + 1] else None
            for job, op in zip(jobs, way, strict=True)
        ]
        for way in ways
    ]
    within.sort(key=lambda way: way.count(None))
    yield from within
    if None in within[0] and is_own:
        yield own
    elif None in within[0] and sorted(jobs) == instance.job.tolist():
        # Steps such as 10, 20, 30 only give the order, which is enough where no row is missing.
        rank = {pair: index for index, pair in enumerate(sorted(zip(jobs, values, strict=True)))}
        yield [rank[pair] for pair in zip(jobs, values, strict=True)]


def _by_name(instance: Instance, texts: list[str]) -> list[int | None]:
    operations = range(instance.operation_count)
    labels = {names.key(instance.operation_name(each)): each for each in operations}
    if is_or_tools_name(texts[0]):
        pairs = zip(instance.job.tolist(), instance.position.tolist(), strict=True)
        labels |= {names.key(f"job_{j}_task_{s}"): each for each, (j, s) in enumerate(pairs)}
        texts = [OR_TOOLS_NAME.sub(r"job_\1_task_\2", text) for text in texts]
    return [labels.get(names.key(text)) for text in texts]


def _by_machine(instance: Instance, jobs: list[int], machines: list[int]) -> list[int | None]:
    visits: dict[tuple[int, int], list[int]] = {}
    pairs = list(zip(instance.job.tolist(), instance.machine.tolist(), strict=True))
    for operation in reversed(range(len(pairs))):
        visits.setdefault(pairs[operation], []).append(operation)
    return [
        visits[pair].pop() if visits.get(pair) else None
        for pair in zip(jobs, machines, strict=True)
    ]


def _checked(instance: Instance, operations: list[int | None], cells: Sequence[Cell]) -> list[int]:
    seen: dict[int, Cell] = {}
    for operation, cell in zip(operations, cells, strict=True):
        if operation is None:
            cause = f"{quoted(cell.text)} matches no operation of {instance.name} here"
            raise PlaceError(cell.place, cause)
        if operation in seen:
            name = instance.operation_name(operation)
            raise PlaceError(cell.place, f"{name} comes twice (also at {seen[operation].place})")
        seen[operation] = cell
    return list(seen)

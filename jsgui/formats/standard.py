"""The standard format: `jobs machines`, then a row of machine and duration pairs for each job."""

import re
from decimal import Decimal
from typing import NamedTuple

from jsgui.formats.errors import LineError, counted
from jsgui.problem.errors import InputError
from jsgui.problem.instance import MAX_DECIMALS, MAX_MACHINES, MAX_TOTAL_DURATION, Instance

_WHOLE = re.compile(r"\+?([0-9]{1,18})(\.0*)?")
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_LONGEST_QUOTE = 40


class _Row(NamedTuple):
    line: int
    words: list[str]


class _Job(NamedTuple):
    line: int
    operations: list[tuple[int, Decimal]]


def parse(text: str, name: str) -> Instance:
    rows = [
        _Row(number, words)
        for number, line in enumerate(text.split("\n"), 1)
        if (words := line.partition("#")[0].split())
    ]
    if not rows:
        raise InputError("it is empty" if not text.strip() else "it holds only comments")
    header, *body = rows
    job_count, machine_count = _header(header)
    jobs = [_job(row) for row in body[:job_count]]
    promise = f"line {header.line} declares {counted(job_count, 'job')}"
    if len(body) < job_count:
        raise LineError(
            rows[-1].line, f"the file ends after {counted(len(body), 'job')}, but {promise}"
        )
    if len(body) > job_count:
        raise LineError(
            body[job_count].line, f"{promise}, but more rows follow; each job takes one line"
        )
    first = _first_machine(jobs, machine_count, header.line)
    return Instance(
        [[(machine - first, duration) for machine, duration in job.operations] for job in jobs],
        name,
        machine_names=[f"M{number + 1}" for number in range(machine_count)],
    )


def _header(row: _Row) -> tuple[int, int]:
    counts = [number for word in row.words if (number := _whole(word)) is not None]
    if len(row.words) != 2 or len(counts) != 2:
        raise LineError(
            row.line,
            "expected the number of jobs and the number of machines, such as '6 5', "
            f"but found {_quoted(' '.join(row.words))}; a comment starts with #",
        )
    jobs, machines = counts
    if not jobs or not machines:
        raise LineError(row.line, "there must be at least one job and one machine")
    if machines > MAX_MACHINES:
        raise LineError(row.line, f"there are more than {MAX_MACHINES:,} machines, the limit")
    return jobs, machines


def _job(row: _Row) -> _Job:
    for word in row.words:
        if not _NUMBER.fullmatch(word):
            advice = "; put spaces between numbers, and write decimals as 1.5" * ("," in word)
            raise LineError(row.line, f"{_quoted(word)} is not a number{advice}")
    if len(row.words) % 2:
        raise LineError(
            row.line,
            "a job is pairs of machine and duration, "
            f"but this row has {counted(len(row.words), 'number')}",
        )
    pairs = zip(row.words[::2], row.words[1::2], strict=True)
    return _Job(row.line, [(_machine(m, row.line), _duration(d, row.line)) for m, d in pairs])


def _machine(word: str, line: int) -> int:
    machine = _whole(word)
    if machine is None:
        raise LineError(line, f"{_quoted(word)} is not a machine number (0, 1, 2, ...)")
    return machine


def _duration(word: str, line: int) -> Decimal:
    duration = Decimal(word)
    if duration < 0:
        fault = "is negative"
    elif duration > MAX_TOTAL_DURATION:
        fault = f"is above {MAX_TOTAL_DURATION:,}, the limit"
    elif duration != round(duration, MAX_DECIMALS):
        fault = f"has more than {MAX_DECIMALS} decimals; round it"
    else:
        return duration
    raise LineError(line, f"the duration {_quoted(word)} {fault}")


def _first_machine(jobs: list[_Job], count: int, header_line: int) -> int:
    """Machines count from 0, or from 1 when only that fits the declared count."""
    first_use: dict[int, int] = {}
    for job in jobs:
        for machine, _ in job.operations:
            first_use.setdefault(machine, job.line)
    promise = f"line {header_line} declares {counted(count, 'machine')}"
    for machine, line in first_use.items():
        if machine > count:
            raise LineError(line, f"there is no machine {machine}: {promise}")
    if count not in first_use:
        return 0
    if 0 in first_use:
        raise LineError(
            first_use[count],
            f"there is no machine {count}: {promise}, and line {first_use[0]} counts them from 0",
        )
    return 1


def _whole(word: str) -> int | None:
    match = _WHOLE.fullmatch(word)
    return int(match[1]) if match else None


def _quoted(text: str) -> str:
    return repr(text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}...")

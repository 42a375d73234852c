"""Reads a matrix of times and a matrix of machines, each with a row for every job."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import dropwhile, zip_longest

from jsgui.formats import names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, quoted
from jsgui.formats.instances.assembly import Jobs, Operation, is_routing

Matrix = Sequence[Sequence[Cell]]
# Fewer times may well run 1, 2 by chance.
FEWEST_NUMBERED = 3
_PADDING = {"", "-", "-1", "null"}


def _zipped(machines: Matrix, times: Matrix) -> Jobs:
    if len(machines) != len(times):
        extra = max(machines, times, key=len)[min(len(machines), len(times))]
        cause = f"there are {counted(len(machines), 'row')} of machines, but {len(times)} of times"
        raise PlaceError(extra[0].place if extra else "", cause)
    return [_job(*rows) for rows in zip(machines, times, strict=True)]


def jobs_of(machines: Matrix, times: Matrix, context: Context, *, is_by_step: bool) -> Jobs:
    """Pairs machines with times. `is_by_step` says that the file's form orders the times."""
    if _are_numbered(machines, times):
        context.warn("the first column of both matrices is taken as the jobs' numbers")
        machines, times = ([row[1:] for row in matrix] for matrix in (machines, times))
    if context.chosen("times-by-machine", "times-by-step") == "times-by-machine":
        return by_machine(machines, times)
    jobs = _zipped(machines, times)
    if not is_by_step and "times-by-step" not in context.choices:
        with suppress(PlaceError):
            other = _in_route_order(machines, times)
            is_full = all(len(set(_texts(row))) == len(row) for row in machines)
            if is_full and list(map(_texts, other)) != list(map(_texts, times)):
                fact = "each row of times is taken in the order of the job's steps"
                advice = "; if it has a column for each machine, say --format times-by-machine"
                context.warn(advised(fact, advice, "format", "times-by-machine"))
    return jobs


def by_machine(machines: Matrix, times: Matrix, titles: Sequence[Cell] = ()) -> Jobs:
    """Reads jobs whose times have a column for each machine, perhaps under its name."""
    return _zipped(_routes(machines, times), _in_route_order(machines, times, titles))


def counts_rows(matrix: Matrix) -> bool:
    """Tells whether the first column runs 1, 2, 3, as the numbers of jobs do."""
    is_wide = len(matrix) > 1 and all(len(row) > 1 for row in matrix)
    return is_wide and numbers.counts_up([numbers.whole(row[0].text) for row in matrix])


def _are_numbered(machines: Matrix, times: Matrix) -> bool:
    if len(machines) < FEWEST_NUMBERED or not (counts_rows(machines) and counts_rows(times)):
        return False
    routes = _unpadded(machines)
    is_named = not any(numbers.is_number(cell.text) for row in routes for cell in row[1:])
    return is_named or (not is_routing(routes) and is_routing([row[1:] for row in routes]))


def _routes(machines: Matrix, times: Matrix) -> Matrix:
    """Drops the padding. A 0 is padding too, if the machines count up to the last column."""
    routes = _unpadded(machines)
    last = str(max(map(len, times), default=0))
    if any(last in _texts(route) for route in routes):
        return [list(dropwhile(lambda cell: cell.text == "0", row[::-1]))[::-1] for row in routes]
    return routes


def _in_route_order(machines: Matrix, times: Matrix, titles: Sequence[Cell] = ()) -> Matrix:
    """Puts times that have a column for each machine in the order of each job's steps."""
    routes = _routes(machines, times)
    used = {names.number_in(cell.text) for route in routes for cell in route}
    column: dict[int | str | None, int]
    if titles:
        shift = 0 in used and 0 not in map(names.number_in, _texts(titles))
        column = {
            n - shift: i
            for i, cell in enumerate(titles)
            if (n := names.number_in(cell.text)) is not None
        }
        column |= {names.key(cell.text): index for index, cell in enumerate(titles)}
    else:
        width = max(map(len, times), default=0)
        column = {index + (0 not in used): index for index in range(width)}
    rows = []
    for route, row in zip(routes, times, strict=False):
        found = [
            column.get(names.number_in(cell.text), column.get(names.key(cell.text)))
            for cell in route
        ]
        for cell, index in zip(route, found, strict=True):
            if index is None or index >= len(row):
                raise PlaceError(cell.place, f"no column has the times of {quoted(cell.text)}")
        for index, cell in enumerate(row):
            if index not in found and cell.text not in {*_PADDING, "0"}:
                cause = f"the time {quoted(cell.text)} is for a machine that the job never visits"
                raise PlaceError(cell.place, cause)
        rows.append([row[index or 0] for index in found])
    return [*rows, *times[len(rows) :]]


def turned(matrix: Matrix) -> Matrix:
    for row in matrix:
        if row and len(row) != len(matrix[0]):
            cause = f"it has {counted(len(row), 'number')}, but the first row has {len(matrix[0])}"
            raise PlaceError(row[0].place, cause)
    return list(zip(*matrix, strict=False))


def told_apart(first: Matrix, second: Matrix, context: Context) -> tuple[Matrix, Matrix]:
    """Returns the machines and the times, of two matrices that no label tells apart."""
    order = context.chosen("times-first", "machines-first")
    if order is None:
        routes = [is_routing(_unpadded(matrix)) for matrix in (first, second)]
        if routes[0] == routes[1]:
            order = context.choose("", "times-first", "machines-first")
        else:
            order = "machines-first" if routes[0] else "times-first"
    context.in_effect.add(order)
    return (first, second) if order == "machines-first" else (second, first)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [cell.text for cell in row]


def _unpadded(matrix: Matrix) -> Matrix:
    return [[cell for cell in row if cell.text not in _PADDING] for row in matrix]


def _job(machines: Sequence[Cell], times: Sequence[Cell]) -> list[Operation]:
    job = []
    for machine, time in zip_longest(machines, times):
        no_machine = machine is None or machine.text in _PADDING
        if no_machine and (time is None or time.text in _PADDING or time.text == "0"):
            continue
        if machine is None or time is None:
            cause = f"the job has {counted(len(machines), 'machine')}, but "
            cause += counted(len(times), "time")
            raise PlaceError((machine or time).place, cause)
        job.append(Operation(machine, time))
    return job

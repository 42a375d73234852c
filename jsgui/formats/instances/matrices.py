"""A matrix of times and a matrix of machines, each with a row for every job."""

from collections.abc import Sequence
from itertools import zip_longest

from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted
from jsgui.formats.instances.assembly import Operation, is_routing

Matrix = Sequence[Sequence[Cell]]
_PADDING = {"", "-", "-1", "null"}


def zipped(machines: Matrix, times: Matrix) -> list[list[Operation]]:
    if len(machines) != len(times):
        extra = max(machines, times, key=len)[min(len(machines), len(times))]
        cause = f"there are {counted(len(machines), 'row')} of machines, but {len(times)} of times"
        raise PlaceError(extra[0].place if extra else "", cause)
    return [_job(*rows) for rows in zip(machines, times, strict=True)]


def told_apart(first: Matrix, second: Matrix, context: Context) -> tuple[Matrix, Matrix]:
    """The machines and the times, of two matrices that no label tells apart."""
    order = context.chosen("times-first", "machines-first")
    if order is None:
        routes = [is_routing(_unpadded(matrix)) for matrix in (first, second)]
        if routes[0] == routes[1]:
            order = context.choose("", "times-first", "machines-first")
        else:
            order = "machines-first" if routes[0] else "times-first"
    return (first, second) if order == "machines-first" else (second, first)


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

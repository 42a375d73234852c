"""Reads a matrix of times alone: every job visits the machines in the order of the matrix."""

from collections.abc import Sequence

from jsgui.formats import numbers
from jsgui.formats.advice import advised
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted
from jsgui.formats.instances import matrices
from jsgui.formats.instances.assembly import Machines, Operation, assemble
from jsgui.formats.instances.matrices import Matrix
from jsgui.problem.instance import Instance

Size = tuple[int | None, int | None]
SKIPPED = ("", "-", "–", "—")


def read(
    times: Matrix,
    context: Context,
    job_names: Sequence[str] | None = None,
    machine_names: Sequence[str] | None = None,
) -> Instance:
    """Reads a row of `times` for each job. A job skips the machines where it has a blank."""
    if not context.chosen("flow-shop"):
        context.warn(
            "it has times and no routes, so it is taken as a flow shop: every job visits the "
            "machines in the same order, and jobs may overtake each other"
        )
    context.format = "flow-shop"
    context.in_effect |= {"times-by-machine", "times-by-step"}
    width = len(matrices.turned(times))
    jobs = [
        [
            Operation(Cell(str(machine), cell.place), cell)
            for machine, cell in enumerate(row)
            if cell.text not in SKIPPED
        ]
        for row in times
    ]
    for row, job in zip(times, jobs, strict=True):
        if not job:
            raise PlaceError(row[0].place if row else "", "this job has no times")
    if blanks := [cell for row in times for cell in row if not cell.text]:
        context.warn(
            f"a job is taken to skip a machine where it has no time "
            f"({counted(len(blanks), 'cell')}, first {blanks[0].place})"
        )
    return assemble(context, jobs, Machines(width, names=machine_names, numbered=True), job_names)


def by_job(
    matrix: Matrix,
    size: Size,
    context: Context,
    usual: str,
    *,
    is_known: bool = False,
) -> Matrix:
    """Turns a matrix with a column for each job. The declared `size` tells, or else `usual`."""
    matrix = _without_numbering(matrix, size, context)
    shape, fitting = _shape(matrix), fitting_ways(matrix, size)
    if not fitting:
        cause = f"its {counted(shape[0], 'row')} of {counted(shape[1], 'time')} do not fit the size"
        raise PlaceError(matrix[0][0].place if matrix and matrix[0] else "", cause)
    way = context.chosen(*fitting) or (usual if usual in fitting else fitting[0])
    if len(fitting) > 1 and way not in context.choices and not is_known:
        other = next(each for each in fitting if each != way)
        line = "row" if way == "jobs-in-rows" else "column"
        advice = f"; --format {other} turns them"
        context.warn(advised(f"each {line} of times is taken as a job", advice, "format", other))
    context.in_effect.add(way)
    return matrix if way == "jobs-in-rows" else matrices.turned(matrix)


def _shape(matrix: Matrix) -> tuple[int, int]:
    return len(matrix), max(map(len, matrix), default=0)


def fitting_ways(matrix: Matrix, size: Size) -> list[str]:
    ways = {"jobs-in-rows": _shape(matrix), "jobs-in-columns": _shape(matrix)[::-1]}
    return [
        way
        for way, own in ways.items()
        if all(count in (None, found) for count, found in zip(size, own, strict=True))
    ]


def _without_numbering(matrix: Matrix, size: Size, context: Context) -> Matrix:
    """Drops a first row and a first column that run 1, 2, 3, unless the size needs them."""
    if len(matrix) < 2 or (None not in size and fitting_ways(matrix, size)):
        return matrix
    rest, dropped = matrix, []
    top = [numbers.whole(cell.text) for cell in matrix[0]]
    if len(top) >= matrices.FEWEST_NUMBERED and numbers.counts_up(top):
        rest, dropped = rest[1:], ["row"]
    if matrices.counts_rows(rest):
        if len(rest) >= matrices.FEWEST_NUMBERED or None not in size:
            rest, dropped = [row[1:] for row in rest], [*dropped, "column"]
        else:
            context.warn("the first column is taken as times; if it numbers the jobs, delete it")
    if not dropped or not fitting_ways(rest, size):
        return matrix
    context.take_places(cell.place for cell in matrix[0])
    advice = "; if these are times, give the numbers of jobs and machines" if None in size else ""
    for line in dropped:
        context.warn(f"the first {line} counts up, so it is taken as labels and left out{advice}")
    return rest

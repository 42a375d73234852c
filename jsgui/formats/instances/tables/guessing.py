"""Guesses the roles of columns under unknown headings from their values, and says so."""

from collections.abc import Sequence
from itertools import groupby

from jsgui.formats import numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.headings import Role, link_role, matrix_role
from jsgui.formats.context import Context
from jsgui.formats.instances.assembly import is_routing
from jsgui.formats.instances.grouping import positions

# In fewer rows, a column may count the steps by chance.
_FEWEST_FOR_STEPS = 6
_RowsByJob = Sequence[Sequence[int]]


def complete(columns: Columns, found: dict[Role, int | None], context: Context) -> dict[Role, int]:
    """Fills in the job, the machine and the duration, wherever only one column could be it."""
    missing = [role for role in (Role.DURATION, Role.MACHINE, Role.JOB) if found[role] is None]
    for role in missing:
        if role in columns.given:
            raise columns.missing(role)
    if missing:
        columns.sheet.check_values([columns.header])
        columns.drop_rows_beside(*columns.roles, *columns.free())
        columns.drop_total(context, found[Role.JOB])
    guesses = _only_spare(columns, missing) or _by_values(columns, found)
    for role in reversed(missing):
        if role not in guesses:
            raise columns.missing(role)
    _announce(columns, guesses, context)
    return {role: column for role, column in found.items() if column is not None} | guesses


def step_column(columns: Columns, jobs: _RowsByJob, machine: int, context: Context) -> int | None:
    """Finds a column that numbers each job's rows, and so may put them in another order."""
    is_linked = any(map(link_role, columns.titles))
    if Role.STEP in columns.given or is_linked or len(columns.rows) < _FEWEST_FOR_STEPS:
        return None
    found = [
        each
        for each in columns.unknown()
        if _counts_steps(columns, each, jobs)
        if _groups(columns, each) != _groups(columns, machine)
    ]
    if len(found) != 1:
        return None
    _announce(columns, {Role.STEP: found[0]}, context)
    return found[0]


def _announce(columns: Columns, guesses: dict[Role, int], context: Context) -> None:
    parts: list[str] = []
    for role, column in sorted(guesses.items(), key=lambda pair: pair[1]):
        columns.use(column, role)
        verb = "" if parts else " is taken"
        parts.append(f"{columns.name(column)}{verb} as the {role}")
    if parts:
        fact = f"the column {', '.join(parts)}"
        context.doubt(advised(fact, "; --columns says otherwise", "columns"))


def _only_spare(columns: Columns, missing: list[Role]) -> dict[Role, int]:
    guesses: dict[Role, int] = {}
    for role in missing:
        spare = [each for each in columns.unknown() if each not in guesses.values()]
        if role == Role.DURATION:
            spare = [each for each in spare if columns.is_timed(each)]
        spare = [each for each in spare if matrix_role(columns.titles[each]) == role] or spare
        if len(spare) != 1:
            return {}
        guesses[role] = spare[0]
    return guesses


def _by_values(columns: Columns, found: dict[Role, int | None]) -> dict[Role, int]:
    if None not in found.values():
        return {}
    spare = [each for each in columns.unknown() if len(set(columns.texts(each))) > 1]
    guesses = {}
    job = found[Role.JOB]
    if job is None:
        job = _single(columns, [each for each in spare if _stands_in_runs(columns.texts(each))])
        if job is None:
            return {}
        guesses[Role.JOB] = job
    jobs = _groups(columns, job)
    # What is the same all through a job describes the job.
    spare = [each for each in spare if any(_varies(columns, each, rows) for rows in jobs)]
    steps = [each for each in spare if _counts_steps(columns, each, jobs, in_order=True)]
    spare = [each for each in spare if each not in steps and not _counts_rows(columns, each)]
    if found[Role.MACHINE] is None:
        shared = [each for each in spare if _may_be_machines(columns, each, jobs)]
        routed = [each for each in shared if not _counts_steps(columns, each, jobs)]
        named = [each for each in shared if not columns.is_numeric(each)]
        machine = _single(columns, named or shared or steps[:1])
        if machine is None or (named and set(routed) - set(named)):
            return guesses
        guesses[Role.MACHINE] = machine
        spare = [each for each in spare if each not in shared]
    timed = [each for each in spare if columns.is_timed(each)]
    if found[Role.DURATION] is None and len(timed) == 1:
        guesses[Role.DURATION] = timed[0]
    return guesses


def _single(columns: Columns, candidates: list[int]) -> int | None:
    """Returns the first column if all group the rows alike, as a code and a name do."""
    groupings = {tuple(map(tuple, _groups(columns, each))) for each in candidates}
    return candidates[0] if len(groupings) == 1 else None


def _groups(columns: Columns, column: int) -> list[list[int]]:
    return list(positions(columns.texts(column)).values())


def _stands_in_runs(texts: list[str]) -> bool:
    return all(texts) and len(list(groupby(texts))) == len(set(texts)) <= len(texts) * 2 / 3


def _varies(columns: Columns, column: int, rows: Sequence[int]) -> bool:
    return len({columns.rows[row].text(column) for row in rows}) > 1


def _counts_steps(
    columns: Columns, column: int, jobs: _RowsByJob, *, in_order: bool = False
) -> bool:
    values = [numbers.whole(text) for text in columns.texts(column)]
    if None in values or len(jobs) == len(values):
        return False
    own = [[values[row] or 0 for row in rows] for rows in jobs]
    own = own if in_order else [sorted(each) for each in own]
    return any(
        all(each == list(range(first, first + stride * len(each), stride)) for each in own)
        for first, stride in ((0, 1), (1, 1), (10, 10))
    )


def _counts_rows(columns: Columns, column: int) -> bool:
    return _counts_steps(columns, column, [range(len(columns.rows))], in_order=True)


def _may_be_machines(columns: Columns, column: int, jobs: _RowsByJob) -> bool:
    texts = columns.texts(column)
    if columns.is_numeric(column):
        cells = columns.cells(column)
        return is_routing([[cells[row] for row in rows] for rows in jobs])
    return all(texts) and not columns.is_timed(column) and len(set(texts)) <= len(texts) * 2 / 3

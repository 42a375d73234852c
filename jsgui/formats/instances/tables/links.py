"""Reads a column of predecessors or successors as links between the rows of a table."""

import re
from collections.abc import Iterator, Sequence

from jsgui.formats.cells import headings
from jsgui.formats.cells.columns import Columns
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, quoted
from jsgui.formats.instances.precedence import Codes, Link, Reference

ROLES = ("predecessor", "successor")
_MOST_TRIED = 12


def read(columns: Columns, jobs: Sequence[Cell], context: Context) -> tuple[list[Link], int] | None:
    """Returns the links and the column that they refer to, or None if they name no operations."""
    for role in ROLES:
        found = [i for i in columns.free() if headings.link_role(columns.titles[i]) == role]
        column = columns.given.get(role, next(iter(found), None))
        if column is None:
            continue
        cells = columns.cells(column)
        is_asked_for = role in columns.given
        if not is_asked_for and _name_jobs(cells, jobs):
            continue
        references = [Reference(role, row, cell) for row, cell in enumerate(cells)]
        ways = []
        for code in _code_columns(columns):
            codes = Codes([job.text for job in jobs], columns.texts(code))
            ways.append((*codes.links(references), code))
            if ways[-1][0] and not ways[-1][1]:
                break
        links, strays, code = min(ways, key=lambda way: (len(way[1]), not way[0]))
        if strays and is_asked_for:
            cause = f"the {role} {quoted(strays[0].text)} is no operation of the table"
            raise PlaceError(strays[0].place, cause)
        if is_asked_for or len(links) > 2 * len(strays):
            for stray in strays[:1]:
                context.warn(
                    f"the {role} {quoted(stray.text)} ({stray.place}) is no operation "
                    f"of the table; {counted(len(strays), 'such link')} cannot be followed"
                )
            columns.use(column, role)
            columns.use(code, columns.roles.get(code, "code"))
            return links, code
    if columns.given.get("code") is not None:
        raise PlaceError(columns.place, "a column of codes needs a column of predecessors")
    return None


def _name_jobs(cells: Sequence[Cell], jobs: Sequence[Cell]) -> bool:
    """Tells whether whole jobs wait for each other: a job's rows then all say the same."""
    said = {(job.text, cell.text) for job, cell in zip(jobs, cells, strict=True)}
    return len(said) == len({job.text for job in jobs}) < len(jobs)


def _code_columns(columns: Columns) -> Iterator[int]:
    """Yields the columns that links may refer to, the likelier ones first."""
    if (given := columns.given.get("code")) is not None:
        yield given
        return
    free = [i for i in columns.free() if not headings.constraint(columns.titles[i])]
    coded = [i for i in free if re.search("id$|code|^n[or]$", headings.squeezed(columns.titles[i]))]
    taken = {role: column for column, role in columns.roles.items()}
    yield from coded[:_MOST_TRIED]
    yield from (taken[role] for role in ("step", "operation_name") if role in taken)
    yield from [i for i in free if i not in coded][:_MOST_TRIED]
    yield from (taken[role] for role in ("job", "machine") if role in taken)

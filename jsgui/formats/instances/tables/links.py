"""Reads a column of predecessors or successors as links between the rows of a table."""

import re
from collections.abc import Iterator, Sequence

from jsgui.formats import names, numbers
from jsgui.formats.cells import headings
from jsgui.formats.cells.columns import Columns
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, quoted
from jsgui.formats.instances.assembly import is_blank
from jsgui.formats.instances.precedence import Link, link

ROLES = ("predecessor", "successor")
_MOST_TRIED = 12
_NONE = ("0", "-1", "start", "end", "—", "–")
_QUOTES = re.compile(r"""[\[\](){}'"]""")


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
        ways = []
        for code in _code_columns(columns):
            ways.append((*_links(role, cells, columns.texts(code), jobs), code))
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


def _links(
    role: str, cells: Sequence[Cell], codes: Sequence[str], jobs: Sequence[Cell]
) -> tuple[list[Link], list[Cell]]:
    """Returns the links, and the references that fit no single row."""
    rows: dict[tuple[str | None, str], list[int]] = {}
    for row, (job, code) in enumerate(zip(jobs, codes, strict=True)):
        rows.setdefault((_key(job.text), _key(code)), []).append(row)
        rows.setdefault((None, _key(code)), []).append(row)
    links, unknown = [], []
    for row, (job, cell) in enumerate(zip(jobs, cells, strict=True)):
        text = _QUOTES.sub("", cell.text)
        parts = [_key(part) for part in re.split("[,;|]", text) if not is_blank(part.strip())]
        if (None, _key(text)) in rows and parts:
            parts = [_key(text)]
        elif len(parts) == 1:
            parts = [_key(part) for part in text.split()]
        if len(parts) == 2 and _is_pair(parts, rows, cell):
            found = [rows[parts[0], parts[1]]]
        else:
            found = [
                rows.get((_key(job.text), part)) or rows.get((None, part), [])
                for part in parts
                if part not in _NONE or (None, part) in rows
            ]
        if any(len(each) != 1 for each in found):
            unknown.append(cell)
        else:
            links += [link(role, row, other, cell.place) for [other] in found if other != row]
    return links, unknown


def _is_pair(parts: list[str], rows: dict[tuple[str | None, str], list[int]], cell: Cell) -> bool:
    """Tells whether two parts are a job and a code, and not two codes."""
    is_marked = cell.text.startswith("(") or (None, parts[0]) not in rows
    return is_marked and (parts[0], parts[1]) in rows


def _key(text: str) -> str:
    """Is equal for two spellings of a code. Beside blanks, pandas writes 3 as 3.0."""
    text = text.strip()
    value = numbers.whole(text) if text.endswith(".0") else None
    return names.key(_QUOTES.sub("", text)) if value is None else str(value)

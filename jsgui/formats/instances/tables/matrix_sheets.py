"""Reads a sheet of machines and a sheet of times, or the two as titled blocks of one sheet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import combinations

from jsgui.formats import limits, names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, headings
from jsgui.formats.cells.columns import check_body, is_units_row
from jsgui.formats.cells.headings import Role, role_of
from jsgui.formats.cells.sheet import TITLE_ROWS, Row, Sheet
from jsgui.formats.context import Cell, Context, Entry
from jsgui.formats.errors import PlaceError, listed_quotes, quoted
from jsgui.formats.instances import matrices
from jsgui.formats.instances.assembly import Jobs, assemble
from jsgui.formats.log import Span
from jsgui.problem.instance import Instance

_MOST_BLOCKS = 50


@dataclass(eq=False)
class _Block:
    sheet: Sheet
    title: str
    rows: list[Row] = field(default_factory=list)
    captions: list[Row] = field(default_factory=list)

    @property
    def role(self) -> Role | None:
        return headings.matrix_role(self.title)

    @cached_property
    def shape(self) -> tuple[int, int]:
        rows = [row for row in self.rows if len(row.filled) > 1 and not is_units_row(row)]
        rows = [row for row in rows if not headings.is_total(row.filled[0])]
        for index, row in enumerate(rows[:TITLE_ROWS]):
            if _across(row) in (Role.STEP, Role.JOB):
                return len(rows) - index - 1, sum(bool(names.split_number(t)) for t in row.filled)
        first = rows[0].filled if rows else [""]
        is_worded = not any(map(clock.is_time, first))
        widest = max((len(row.filled) for row in rows), default=0)
        if is_worded and (self.role != Role.MACHINE or headings.role_of(first[0])):
            return len(rows) - 1, widest - 1
        return len(rows), widest

    @property
    def label(self) -> str:
        if self.title == self.sheet.name and self.sheet.kind == "workbook":
            return f"sheet {quoted(self.title)}"
        return f"the block at {self.sheet.place(self.rows[0])}"


@dataclass
class _Grid:
    """A grid is a matrix under the headings `columns`; `across` says what they count."""

    rows: list[list[Cell]]
    labels: list[Cell] | None = None
    columns: list[Cell] = field(default_factory=list)
    across: Role | None = None


def entries(sheets: Sequence[Sheet], name: str, *, titled: bool = False) -> list[Entry]:
    """Finds a pair of matrices, if there is one. `titled` asks that both say what they are."""
    blocks = [block for sheet in sheets for block in _blocks(sheet) if _holds_data(block)]
    blocks = [block for block in blocks if not headings.constraint(block.title)]
    named = [block for block in blocks if block.role]
    if len(named) == 2 or (len(blocks) == 2 and not titled):
        pairs = [tuple(named if len(named) == 2 else blocks)]
    else:
        pairs = _alike(named) or ([] if titled else _alike(blocks) or _nearest(named))
    if not pairs or (titled and pairs[0][0].role == pairs[0][1].role):
        return []
    rivals = [block for pair in pairs[1:] for block in pair if block not in pairs[0]]
    return [Entry(name, "matrices", partial(_read, pairs[0], rivals[:1]))]


def _alike(blocks: list[_Block]) -> list[tuple[_Block, ...]]:
    """Lists the pairs of one shape that could be the machines and the times."""
    pairs = [pair for pair in _pairs(blocks) if pair[0].shape == pair[1].shape]
    return [pair for pair in pairs if pair[0].role != pair[1].role or pair[0].role is None]


def _nearest(named: list[_Block]) -> list[tuple[_Block, ...]]:
    """Picks the pair that fits best, so that the error says where it fails to."""
    pairs = [pair for pair in _pairs(named) if pair[0].role != pair[1].role]
    return sorted(pairs, key=lambda pair: math.dist(pair[0].shape, pair[1].shape))[:1]


def _pairs(blocks: list[_Block]) -> Iterator[tuple[_Block, ...]]:
    return combinations(blocks[:_MOST_BLOCKS], 2)


def _blocks(sheet: Sheet) -> Iterator[_Block]:
    block = _Block(sheet, sheet.name)
    for row in sheet.rows:
        filled = row.filled
        title = " ".join(filled)
        most_words = 4 if sheet.separator == " " else 1
        is_title = len(filled) <= most_words and title[-1] not in "0123456789"
        if is_title and (headings.matrix_role(title) or headings.constraint(title)):
            if _holds_data(block):
                yield block
            elif block.role and block.title == sheet.name:
                continue
            block = _Block(sheet, title, captions=[row])
            continue
        across = _across(row)
        if across == Role.MACHINE and headings.matrix_role(filled[0]) != Role.DURATION:
            across = None
        if across:
            if any(_across(each) in (Role.STEP, across) for each in block.rows[:TITLE_ROWS]):
                yield block
                block = _Block(sheet, "")
            if not block.role and not headings.constraint(block.title):
                block.title = next(filter(headings.matrix_role, filled), block.title)
        block.rows.append(row)
    yield block


def _holds_data(block: _Block) -> bool:
    top = block.rows[:TITLE_ROWS]
    cells = [text for row in top for text in row.filled]
    numeric = sum(clock.is_time(text) or bool(names.split_number(text)) for text in cells)
    wide = sum(len(row.filled) > 1 for row in top)
    return wide > 0 and (2 * numeric >= len(cells) or (block.role == Role.MACHINE and wide > 1))


def _numbered(row: Row, role: Role) -> list[tuple[int, int]]:
    found = [(headings.heading(cell.strip()), index) for index, cell in enumerate(row.cells)]
    own = [(each.ordinal, index) for each, index in found if each.role == role]
    return sorted((number, index) for number, index in own if number is not None)


def _across(row: Row) -> Role | None:
    """Tells what a header such as "O1, O2, O3" counts."""
    if sum(not cell.strip().isdecimal() for cell in row.cells[:20]) < 2:
        return None
    roles = (Role.STEP, Role.JOB, Role.MACHINE)
    return next((role for role in roles if len(_numbered(row, role)) > 1), None)


def _grid(block: _Block, context: Context) -> _Grid:
    sheet, rows = block.sheet, block.rows
    limits.OPERATIONS.check(sum(len(row.filled) for row in rows) // 3)
    limits.CELLS.check(len(rows) * max(len(row.cells) for row in rows))
    context.expects_decimal_comma = sheet.separator == ";"
    context.take_places(map(sheet.place, block.captions))
    if len(rows) > 2 and any(map(headings.is_total, rows[-1].filled)):
        context.warn(f"{sheet.place(rows[-1])} is taken as a row of totals, and skipped")
        context.take_places([sheet.place(rows[-1])])
        rows = rows[:-1]
    for index, header in enumerate(rows[:TITLE_ROWS]):
        across = _across(header)
        body = [row for row in rows[index + 1 :] if not is_units_row(row)]
        # M1, M2, M3 is a header only above numbers: in a sheet of machines it is a route.
        if across == Role.MACHINE and not (body and clock.is_time(body[0].filled[-1])):
            continue
        if across:
            units = (row for row in rows[index + 1 :] if is_units_row(row))
            context.take_places(map(sheet.place, units))
            columns = _with_odd_ones(sheet, header, _numbered(header, across), context)
            return _under_header(sheet, header, body, columns, across, context)
    rows = rows[next(index for index, row in enumerate(rows) if len(row.filled) > 1) :]
    left = min(next(i for i, cell in enumerate(row.cells) if cell.strip()) for row in rows)
    columns = list(range(left, max(len(row.cells) for row in rows)))
    corner, *rest = (rows[0].text(column) for column in columns)
    is_count = numbers.counts_up([numbers.whole(text) for text in rest if text])
    is_corner = not corner or (not names.split_number(corner) and len(corner) > 2)
    is_words = not any(clock.is_time(text) for text in rest) and block.role != Role.MACHINE
    if is_words or (is_count and is_corner and (not corner or headings.role_of(corner))):
        return _under_header(sheet, rows[0], rows[1:], columns[1:], None, context)
    context.take_places(map(sheet.place, rows))
    return _Grid([sheet.cells(row, columns) for row in rows])


def _with_odd_ones(
    sheet: Sheet, header: Row, numbered: list[tuple[int, int]], context: Context
) -> list[int]:
    """Orders the columns. A mistyped heading counts if its place or number fits the series."""
    columns = [column for _, column in numbered]
    taken = [number for number, _ in numbered]
    free = set(range(taken[0] - 1, min(taken[-1], taken[0] + len(header.cells)) + 2)) - set(taken)
    offsets = {column - number for number, column in numbered}
    example = header.text(columns[0])
    for column in range(max(min(columns) - 1, 0), max(columns) + 2):
        title = header.text(column)
        if column in columns or not title or headings.constraint(title):
            continue
        parts = names.split_number(title)
        is_between = len(offsets) == 1 and columns[0] < column < columns[-1]
        number = column - min(offsets) if is_between else parts and parts[1]
        if number is not None and number in free:
            where = sheet.place(header, column)
            context.warn(
                f"the heading {quoted(title)} ({where}) is taken "
                f"as one of the series of {quoted(example)}"
            )
            numbered = [*numbered, (number, column)]
    return [column for _, column in sorted(numbered)]


def _under_header(
    sheet: Sheet,
    header: Row,
    body: list[Row],
    columns: list[int],
    across: Role | None,
    context: Context,
) -> _Grid:
    check_body(body, sheet.place(header))
    limits.OPERATIONS.check(len(body) * len(columns) // 4)
    others = []
    for column in sorted(set(range(max(len(row.cells) for row in body))) - set(columns)):
        if not headings.constraint(header.text(column)) and all(row.text(column) for row in body):
            others.append(column)
    others.sort(key=lambda each: bool(header.text(each)) and not role_of(header.text(each)))
    labels = [sheet.cell(row, others[0]) for row in body] if others else None
    cells = [sheet.cells(row, columns) for row in body]
    titles = sheet.cells(header, columns)
    span = Span({*columns, *others[:1]}, header.cells)
    context.take_cells(sheet.name, (row.at for row in (header, *body)), span)
    if across == Role.JOB:
        context.in_effect.add("jobs-in-columns")
        jobs = [list(job) for job in zip(*cells, strict=True)]
        return _Grid(jobs, titles, labels or [], _down(labels))
    return _Grid(cells, labels, titles, across)


def _down(labels: list[Cell] | None) -> Role | None:
    """Tells what the labels of the rows count, where the jobs are the columns."""
    roles = {headings.role_of(cell.text) for cell in labels or ()}
    return roles.pop() if roles in ({Role.STEP}, {Role.MACHINE}) else None


def _read(pair: tuple[_Block, ...], rivals: list[_Block], context: Context) -> Instance:
    blocks = sorted(pair, key=lambda block: block.role != Role.MACHINE)
    first, second = grids = [_grid(block, context) for block in blocks]
    # Without a header, job names show as a first column of words that both sheets share.
    edges = [[row[0] for row in grid.rows] for grid in grids]
    if any(not any(numbers.is_number(cell.text) for cell in edge) for edge in edges):
        keys = [
            {names.key(cell.text) for cell in grid.labels or edge}
            for grid, edge in zip(grids, edges, strict=True)
        ]
        for grid, edge in zip(grids, edges, strict=True):
            if keys[0] == keys[1] and not grid.labels and not grid.columns:
                grid.labels, grid.rows = edge, [row[1:] for row in grid.rows]
    _align(first, second)
    roles = [block.role for block in blocks]
    if roles[0] == roles[1]:
        machines_first = matrices.told_apart(first.rows, second.rows, context)[0] is first.rows
    else:
        machines_first = roles[0] == Role.MACHINE or roles[1] == Role.DURATION
    machines, times = grids if machines_first else grids[::-1]
    of_machines, of_times = blocks if machines_first else blocks[::-1]
    context.in_effect.add("machines-first" if of_machines is pair[0] else "times-first")
    context.took(of_machines.label, "the machines")
    context.took(of_times.label, "the times")
    context.note_unit(headings.time_unit(of_times.title))
    for rival in rivals:
        fact = (
            f"{of_machines.label} is taken as the machines and {of_times.label} as the times, "
            f"though {rival.label} would fit too"
        )
        context.doubt(advised(fact, "; --sheet A,B names two sheets", "sheet"))
    job_names = [cell.text for cell in first.labels or second.labels or ()]
    if all(map(numbers.is_number, job_names)):
        job_names = []
    jobs = _jobs(machines, times, context)
    return assemble(context, jobs, job_names=job_names or None)


def _jobs(machines: _Grid, times: _Grid, context: Context) -> Jobs:
    visited = {names.key(cell.text) for row in machines.rows for cell in row if cell.text}
    titles = {names.key(cell.text) for cell in times.columns if not numbers.is_number(cell.text)}
    is_named = visited <= titles
    if times.across == Role.MACHINE:
        options = ("times-by-machine", "times-by-step")
        if context.choose(times.columns[0].place, *options) == "times-by-machine":
            return matrices.by_machine(machines.rows, times.rows, times.columns)
    elif is_named and not context.chosen("times-by-step"):
        context.in_effect.add("times-by-machine")
        return matrices.by_machine(machines.rows, times.rows, times.columns)
    try:
        is_by_step = times.across == Role.STEP
        return matrices.jobs_of(machines.rows, times.rows, context, is_by_step=is_by_step)
    except PlaceError as error:
        if machines.columns and times.columns and len(machines.columns) != len(times.columns):
            over = [listed_quotes((c.text for c in each.columns), 30) for each in (machines, times)]
            stand = f"the machines stand under {over[0]}, and the times under {over[1]}"
            error.args = (f"{error}; {stand}",)
        raise


def _align(first: _Grid, second: _Grid) -> None:
    """Puts the second grid's jobs in the order of the first's."""
    if not first.labels or not second.labels:
        return
    keys = [[names.key(cell.text) for cell in labels] for labels in (first.labels, second.labels)]
    for labels, own, other in zip((first.labels, second.labels), keys, keys[::-1], strict=True):
        unmatched = set(other)
        for cell, key in zip(labels, own, strict=True):
            if key not in unmatched:
                fault = "comes twice" if key in other else "is not in both matrices"
                raise PlaceError(cell.place, f"the job {quoted(cell.text)} {fault}")
            unmatched.remove(key)
    by_key = dict(zip(keys[1], second.rows, strict=True))
    second.rows = [by_key[key] for key in keys[0]]

"""Reads a grid of times by job and machine: a flow shop, unless it gives routes or steps."""

from functools import partial
from typing import NamedTuple

from jsgui.formats import limits, names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, headings
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.delimited import SPACES
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import TITLE_ROWS, Row, Sheet, listed_in
from jsgui.formats.context import Cell, Context, Entry
from jsgui.formats.errors import FlexibleError, PlaceError, quoted
from jsgui.formats.instances import flow_shop, matrices
from jsgui.formats.instances.assembly import Machines, Operation, assemble
from jsgui.formats.instances.grouping import JobRows, filled_down
from jsgui.formats.log import Span
from jsgui.problem.instance import Instance

_SAMPLE = 20


class _Layout(NamedTuple):
    """A layout locates the grid. It `is_evident` if the headings speak of machines or jobs."""

    header: int
    label: int | None
    times: list[int]
    is_turned: bool
    is_evident: bool


def entries(sheet: Sheet, name: str, *, forced: bool = False) -> list[Entry]:
    sheet = _with_corner(sheet)
    for index in range(min(len(sheet.rows) - 1, TITLE_ROWS)):
        if layout := _layout(sheet, index, forced):
            return [Entry(name, "flow-shop", partial(_read, sheet, layout))]
    return []


def _with_corner(sheet: Sheet) -> Sheet:
    """Adds the blank corner, for which aligned text has no cell."""
    rows = sheet.rows
    if sheet.separator == SPACES and len(rows) > 1 and len(rows[0].cells) == len(rows[1].cells) - 1:
        return Sheet([Row(rows[0].at, ["", *rows[0].cells]), *rows[1:]], separator=SPACES)
    return sheet


def _layout(sheet: Sheet, index: int, forced: bool) -> _Layout | None:
    header, body = sheet.rows[index], sheet.rows[index + 1 : index + 1 + _SAMPLE]
    if len(header.filled) < 2 or any(map(clock.is_time, header.filled)):
        return None
    width = len(header.cells)
    if len({row.text(width) for row in body} - {""}) == len(body):
        width += 1  # Names under a blank corner, which a workbook's header has no last cell for.
    filled = [i for i in range(width) if any(row.text(i) for row in body)]
    if not filled:
        return None
    jobs = [c for c in filled if headings.plain_role(header.text(c)) == Role.JOB]
    untitled = [c for c in filled if not header.text(c) and not _is_timed(body, c)]
    edge = [*jobs, *(untitled if header.text(filled[0])[-1:].isdigit() else ()), filled[0]][0]
    title = header.text(edge)
    has_labels = not (headings.member_role(title) and _is_timed(body, edge))
    label = edge if has_labels else None
    times = [
        column
        for column in filled
        if column != label and (text := header.text(column)) and _is_timed(body, column)
        if not headings.constraint(text) and not headings.is_total(text)
    ]
    found = {column: headings.role_of(header.text(column)) for column in times}
    labels = [row.text(edge) for row in body] if has_labels else []
    down = {headings.role_of(text) for text in labels if not headings.is_total(text)}
    corner = headings.role_of(title) if has_labels else None
    for role in (Role.MACHINE, Role.JOB, Role.STEP):
        series = [c for c in times if headings.member_role(header.text(c)) == role]
        is_stages = all(headings.squeezed(header.text(c)).startswith("stage") for c in series)
        if len(series) > 1 and (role != Role.STEP or is_stages or forced):
            if role == Role.JOB and Role.STEP in (corner, *down) and not forced:
                return None
            # A mistyped heading between the others is one of them.
            between = [column for column in times if series[0] <= column <= series[-1]]
            odd = [c for c in times if not found[c] and names.split_number(header.text(c))]
            return _Layout(index, label, sorted({*between, *odd}), role == Role.JOB, True)
    is_cornered = corner in (Role.JOB, Role.MACHINE) or not title or headings.is_order(title)
    is_named = len(times) > 1 and not any(found.values()) and len(set(labels)) == len(labels) > 1
    is_titled = any(headings.matrix_role(header.text(column)) for column in times)
    if is_named and (is_cornered or forced) and not is_titled:
        return _Layout(index, label, times, corner == Role.MACHINE or down == {Role.MACHINE}, False)
    return None


def _is_timed(body: list[Row], column: int) -> bool:
    """A few bad cells are let through, so that the error names them."""
    texts = [text for row in body if (text := row.text(column)) not in flow_shop.SKIPPED]
    return 2 * sum(map(clock.is_time, texts)) > len(texts)


def _read(sheet: Sheet, layout: _Layout, context: Context) -> Instance:
    columns = Columns(sheet, layout.header)
    context.expects_decimal_comma = sheet.separator == ";"
    for column in layout.times:
        columns.use(column, "times")
    columns.drop_rows_beside(layout.label, *layout.times)
    columns.drop_total(context, layout.label)
    columns.check_widths(layout.times[-1])
    limits.OPERATIONS.check(len(columns.rows) * len(layout.times) // 20)
    timed = _in_number_order(columns, layout, context)
    titles = sheet.cells(columns.header, timed)
    labels = None if layout.label is None else columns.cells(columns.use(layout.label, "labels"))
    times: matrices.Matrix = [sheet.cells(row, timed) for row in columns.rows]
    way = context.chosen("jobs-in-rows", "jobs-in-columns")
    is_turned = way == "jobs-in-columns" if way else layout.is_turned
    context.in_effect.add("jobs-in-columns" if is_turned else "jobs-in-rows")
    free = [] if is_turned else columns.free()
    routed = [each for each in free if headings.matrix_role(columns.titles[each]) == Role.MACHINE]
    route = next((each for each in routed if not columns.is_numeric(each)), None)
    step = None if is_turned or route is not None else columns.take(Role.STEP)
    if route is not None:
        columns.use(route, "route")
    read = (row.at for row in (columns.header, *columns.rows))
    context.take_cells(sheet.name, read, Span(set(columns.roles), columns.header.cells))
    context.took(f"each {'column' if is_turned else 'row'} of times", "a job")
    if not layout.is_evident and not context.chosen("flow-shop"):
        taken = "jobs" if is_turned else "machines"
        fact = f"the headings from {quoted(titles[0].text)} on are taken as {taken}"
        context.doubt(advised(fact, "; --columns reads a table of operations", "columns"))
    if is_turned:
        times = matrices.turned(times)
        return flow_shop.read(times, context, _names(titles, "job"), _names(labels, "machine"))
    if route is not None:
        context.format = "table"
        context.in_effect.add("times-by-machine")
        jobs = matrices.by_machine(list(map(listed_in, columns.cells(route))), times, titles)
        return assemble(context, jobs, job_names=_names(labels, "job"))
    corner = columns.header.text(layout.label or 0)
    is_tasks = headings.role_of(corner) == Role.STEP and not headings.is_order(corner)
    is_repeated = labels and len({cell.text for cell in labels}) < len(labels)
    if labels and (step is not None or is_tasks or is_repeated) and not context.chosen("flow-shop"):
        steps = None if step is None else columns.cells(step)
        return _of_operations(labels, steps, titles, times, context)
    return flow_shop.read(times, context, _names(labels, "job"), _names(titles, "machine"))


def _in_number_order(columns: Columns, layout: _Layout, context: Context) -> list[int]:
    series = names.series([columns.header.text(each) for each in layout.times])
    if not series or not layout.is_evident or series == sorted(series):
        return layout.times
    context.warn("its numbered columns are taken in the order of their numbers, not as they stand")
    return [column for _, column in sorted(zip(series, layout.times, strict=True))]


def _of_operations(
    labels: list[Cell],
    steps: list[Cell] | None,
    titles: list[Cell],
    times: matrices.Matrix,
    context: Context,
) -> Instance:
    """Reads a row for each operation, with its time under its machine."""
    context.format = "table"
    operations = []
    for label, row in zip(labels, times, strict=True):
        given = [i for i, cell in enumerate(row) if cell.text not in (*flow_shop.SKIPPED, "0")]
        if not given:
            raise PlaceError(label.place, "this operation has a time on no machine")
        if len(given) > 1:
            advice = " (--format flow-shop takes each row as a job)"
            sign = f"this operation has times on {len(given)} machines"
            raise FlexibleError(label.place, advised(sign, advice, "format", "flow-shop"))
        operations.append(Operation(Cell(str(given[0]), label.place), row[given[0]]))
    jobs = JobRows(filled_down(labels, context), context)
    if steps:
        jobs.follow_steps(steps, operations)
    known = Machines(len(titles), names=_names(titles, "machine"), numbered=True)
    return assemble(context, jobs.split(operations), known, jobs.names)


def _names(cells: list[Cell] | None, noun: str) -> list[str] | None:
    seen = set()
    for cell in cells or ():
        if not cell.text or (key := names.key(cell.text)) in seen:
            fault = f"{quoted(cell.text)} comes twice" if cell.text else "is missing"
            raise PlaceError(cell.place, f"the {noun} {fault}")
        seen.add(key)
    texts = [names.unescaped(cell.text) for cell in cells or ()]
    return None if all(map(numbers.is_number, texts)) else texts

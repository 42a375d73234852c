"""Reads tables under a header: one row an operation, or one row a job with pairs of columns."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from jsgui.formats import limits, names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, leftovers
from jsgui.formats.cells.choice import Given
from jsgui.formats.cells.columns import Columns, check_body
from jsgui.formats.cells.headings import Role, is_order, is_unit, role_of, squeezed, time_unit
from jsgui.formats.cells.sheet import Row, Sheet, listed_in
from jsgui.formats.context import Cell, Context, Entry
from jsgui.formats.errors import PlaceError, is_error_value, quoted
from jsgui.formats.instances import precedence
from jsgui.formats.instances.assembly import Jobs, Machines, Operation, assemble, is_blank
from jsgui.formats.instances.grouping import JobRows, filled_down, under_their_first
from jsgui.formats.instances.operation_names import with_own_names
from jsgui.formats.instances.tables import column_pairs, guessing, links
from jsgui.problem.instance import Instance

# As jsgui writes them. Under these, indices count from 0 and names are exact.
OWN_COLUMNS = ("job", "operation", "machine", "job_name", "machine_name", "duration")
NAME_COLUMN = "operation_name"  # follows them where operations have names of their own
_WITH_UNIT = re.compile(r"([\d.,]++) ?([a-z]++)")


def entries(sheet: Sheet, header_index: int, name: str, given: Given | None = None) -> list[Entry]:
    """Lists one instance, or one for each value in a column headed "instance"."""
    columns = Columns(sheet, header_index, given)
    column = columns.take(Role.INSTANCE)
    if column is None or not columns.rows:
        own = replace(sheet, rows=sheet.rows[header_index:])
        above = sheet.rows[:header_index]
        return [Entry(name, "table", partial(read, own, given=given, above=above))]
    parts: dict[str, list[Row]] = {}
    label = name
    for row in columns.rows:
        label = row.text(column) or label
        parts.setdefault(label, []).append(row)
    found = []
    for label, rows in parts.items():
        own = replace(sheet, rows=[columns.header, *rows])
        load, inventory = partial(read, own, given=given), partial(leftovers.of_sheet, own)
        found.append(Entry(label, "table", load, inventory=inventory))
    return found


def read(
    sheet: Sheet,
    context: Context,
    known: Machines | None = None,
    given: Given | None = None,
    above: Sequence[Row] = (),
) -> Instance:
    """Reads a sheet whose first row is its header. A row `above` may label pairs of columns."""
    columns = Columns(sheet, 0, given)
    columns.take(Role.INSTANCE)
    context.expects_decimal_comma = sheet.separator == ";"
    check_body(columns.rows, columns.place)
    machines, durations = columns.all(Role.MACHINE), columns.all(Role.DURATION)
    kinds = {(columns.headings[each].rank, columns.headings[each].is_name) for each in machines}
    is_wide = len(machines) == len(durations) > 1 and len(kinds) == 1
    if is_wide and set(columns.given) <= {Role.JOB, Role.INSTANCE}:
        return column_pairs.read(columns, above, context)
    return _operation_rows(columns, context, known or Machines())


def _operation_rows(columns: Columns, context: Context, known: Machines) -> Instance:
    job, machine, duration = _main_columns(columns, context)
    step = columns.take(Role.STEP)
    columns.drop_rows_beside(job, machine, duration, step)
    columns.drop_total(context, job)
    columns.check_widths(duration)
    all_rows = columns.rows
    exact = tuple(columns.titles) in (OWN_COLUMNS, (*OWN_COLUMNS, NAME_COLUMN))
    labels = _labels(columns, machine, Role.MACHINE, exact)
    if labels and not known.names:
        # A row that only names a machine keeps an idle one.
        columns.rows = [row for row in columns.rows if row.text(job) or row.text(duration)]
    limits.OPERATIONS.check(len(columns.rows))
    machines = under_their_first(columns.cells(machine), context)
    if labels and not known.names:
        order = sorted(labels, key=lambda text: numbers.whole(text) or 0)
        index = {text: str(place) for place, text in enumerate(order)}
        machines = [Cell(index.get(cell.text, ""), cell.place) for cell in machines]
        known = Machines(names=[labels[text] for text in order], numbered=True)
    job_cells = filled_down(columns.cells(job), context)
    grouped = JobRows(job_cells, context)
    if step is None:
        step = guessing.step_column(columns, grouped.rows, machine, context)
    durations = _without_unit(columns.cells(duration), context)
    operations = list(map(Operation, machines, durations, _operation_labels(columns, step, exact)))
    if given := _labels(columns, job, Role.JOB, exact):
        pairs = zip(grouped.rows, grouped.names, strict=True)
        grouped.names = [given.get(job_cells[rows[0]].text, default) for rows, default in pairs]
    linked = links.read(columns, job_cells, context)
    if step is not None:
        with precedence.naming_assemblies(linked[0] if linked else ()):
            grouped.follow_steps(columns.cells(step), operations)
    if linked:
        _follow_links(columns, grouped, *linked, context)
    jobs = grouped.split(operations)
    if step is None and len(jobs) == len(operations):
        jobs = _listed_routes([job[0] for job in jobs]) or jobs
    _doubt_choices(columns, job, step, jobs, context)
    _doubt_one_machine(columns, machine, jobs, context)
    columns.settle(context, all_rows)
    if not exact:
        jobs = with_own_names(jobs, grouped.names)
    return assemble(context, jobs, known, grouped.names)


def _follow_links(
    columns: Columns, jobs: JobRows, found: list[precedence.Link], code: int, context: Context
) -> None:
    """Puts the jobs' rows in the order that their predecessors give."""
    column_of = {role: column for column, role in columns.roles.items()}
    if column_of[Role.JOB] == code and len(jobs.rows) == len(columns.rows):
        if (chains := precedence.chains(len(jobs.rows), found)) is None:
            context.ignore("precedences between jobs")
            return
        context.warn("each row is a job of its own, so each chain of predecessors is taken as one")
        name_of = {rows[0]: name for rows, name in zip(jobs.rows, jobs.names, strict=True)}
        jobs.names, jobs.rows = [name_of[rows[0]] for rows in chains], chains
        return
    ordered = precedence.in_linked_order(jobs.rows, found, context)
    step = column_of.get(Role.STEP)
    is_asked_for = any(columns.given.get(role) is not None for role in links.ROLES)
    if ordered == jobs.rows or step is None or step == code or not columns.is_numeric(step):
        jobs.rows = ordered
    elif is_asked_for and Role.STEP in columns.given:
        cause = "the steps and the predecessors order a job differently; choose only one of them"
        raise PlaceError(columns.place, cause)
    elif is_asked_for:
        jobs.rows = ordered
    else:
        for role in (*links.ROLES, "code"):
            columns.roles.pop(column_of.get(role, -1), None)
        fact = f"the steps under {columns.name(step)} order the jobs"
        advice = "; --columns step= follows the predecessors"
        context.doubt(advised(f"{fact}, though the predecessors disagree", advice, "columns"))


def _doubt_choices(
    columns: Columns, job: int, step: int | None, jobs: Jobs, context: Context
) -> None:
    """Warns where rows may be a flexible shop's: one for each machine that could run a step."""
    hint = "if these are a choice of machines, it is a flexible job shop, which jsgui cannot solve"
    is_task = role_of(columns.header.text(job)) == Role.STEP and Role.JOB not in columns.given
    is_spread = len({each[0].machine.text for each in jobs}) > 1
    if is_task and is_spread and max(map(len, jobs)) == 1:
        context.doubt(
            f"{columns.name(job)} is taken as the job, so each job has a single operation; "
            "if the rows are the steps of one job, add a column that names it"
        )
    if is_task and step is None and not is_order(columns.titles[job]):
        if max(map(len, jobs)) > 1:
            context.doubt(f"{columns.name(job)} is taken as the job, and its rows as steps; {hint}")
        return
    for first, second in (pair for job_steps in jobs for pair in pairwise(job_steps)):
        is_repeated = first.name and first.name == second.name
        if is_repeated and first.machine.text != second.machine.text:
            if any(len({each.name for each in job_steps}) > 1 for job_steps in jobs):
                again = f"{quoted(first.name)} comes again at {second.machine.place}"
                context.doubt(f"{again}, and is taken as a further step; {hint}")
            return


def _doubt_one_machine(columns: Columns, machine: int, jobs: Jobs, context: Context) -> None:
    """Jobs of several steps that never leave machine 1 suggest that the column counts machines."""
    if Role.MACHINE in columns.given or max(map(len, jobs)) < 2:
        return
    if set(columns.texts(machine)) == {"1"}:
        for rival in (*columns.all(Role.MACHINE), *columns.unknown()):
            if 1 < len(set(columns.texts(rival))) < len(columns.rows):
                fact = (
                    f"{columns.name(machine)} is taken as the machine, though it is always 1; "
                    f"if it counts machines, {columns.name(rival)} may name them"
                )
                context.doubt(advised(fact, "; --columns machine=HEADING says so", "columns"))
                return


def _operation_labels(columns: Columns, step: int | None, exact: bool) -> list[str]:
    """Takes the names from a column of words beside the step numbers, or else from the steps."""
    worded = [
        each
        for each in columns.all(Role.STEP)
        if any(columns.texts(each)) and (exact or not columns.is_numeric(each))
        if not is_order(columns.titles[each])
    ]
    worded.sort(key=lambda each: "name" not in squeezed(columns.titles[each]))
    named = columns.given.get(NAME_COLUMN, worded[0] if worded else None)
    column = columns.use(named, NAME_COLUMN) if named is not None else None if exact else step
    if column is None:
        return [""] * len(columns.rows)
    return [names.unescaped(text) if exact else text for text in columns.texts(column)]


def _without_unit(cells: list[Cell], context: Context) -> list[Cell]:
    """Only a unit that every duration has is dropped: `3 min` beside `2 h` stays an error."""
    if not cells or not _WITH_UNIT.fullmatch(cells[0].text):
        return cells
    matches = [match for cell in cells if (match := _WITH_UNIT.fullmatch(cell.text))]
    units = {match[2] for match in matches}
    if len(matches) < len(cells) or len(units) > 1 or not is_unit(units.pop()):
        return cells
    context.note_unit(time_unit(f"({matches[0][2]})"))
    return [Cell(match[1], cell.place) for match, cell in zip(matches, cells, strict=True)]


def _listed_routes(rows: list[Operation]) -> Jobs | None:
    """Reads a textbook's table: one row a job, with a list of machines and a list of times."""
    if all(clock.is_time(row.duration.text) for row in rows):
        return None
    lists = [(listed_in(row.machine), listed_in(row.duration)) for row in rows]
    if any(len(machines) != len(times) for machines, times in lists):
        return None
    jobs = [list(map(Operation, machines, times)) for machines, times in lists]
    return jobs if all(jobs) and max(map(len, jobs)) > 1 else None


def _main_columns(columns: Columns, context: Context) -> tuple[int, int, int]:
    found = {
        Role.JOB: columns.take_job(),
        Role.MACHINE: columns.take(Role.MACHINE),
        Role.DURATION: columns.take(Role.DURATION),
    }
    if found[Role.DURATION] is None and columns.all(Role.START) and not columns.given:
        cause = "it has start times and no durations: it is a schedule, not an instance"
        raise PlaceError(columns.place, cause)
    taken = guessing.complete(columns, found, context)
    return taken[Role.JOB], taken[Role.MACHINE], taken[Role.DURATION]


def _labels(columns: Columns, column: int, role: Role, exact: bool) -> dict[str, str]:
    """Returns the name for each value of a column, where another column gives names."""
    source = columns.take_twin(column, role)
    if source is None:
        return {}
    labels: dict[str, str] = {}
    for row in columns.rows:
        value, label = row.text(column), row.text(source)
        if not exact and is_error_value(label):
            columns.sheet.cell(row, source)
        if exact and source < len(row.cells):
            label = row.cells[source]
        label = names.unescaped(label)
        if value and label and names.key(labels.setdefault(value, label)) != names.key(label):
            both = f"{quoted(labels[value])} and {quoted(label)}"
            raise PlaceError(columns.sheet.place(row, source), f"{role} {value} is named {both}")
    if labels and role == Role.MACHINE:
        return {
            text: labels.get(text, text) for text in columns.texts(column) if not is_blank(text)
        }
    return labels

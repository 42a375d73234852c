"""Finds the instances among a workbook's sheets, or in the cells of delimited text."""

from contextlib import suppress
from functools import partial
from itertools import takewhile

from jsgui.formats.advice import advised
from jsgui.formats.cells import headings, leftovers
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import Sheet
from jsgui.formats.context import Context, Entry, Undecided
from jsgui.formats.errors import PlaceError, listed_quotes, quoted
from jsgui.formats.instances import routes, spaced_routes
from jsgui.formats.instances.rows import number_rows, sections
from jsgui.formats.instances.tables import bare_table, matrix_sheets, table, task_sheets, time_grid
from jsgui.formats.log import Inventory
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

_MOST_RIVALS = 5


def entries(every: list[Sheet], name: str, wanted: str | None, choice: TableChoice) -> list[Entry]:
    sheets = choice.sheets_among(every)
    if choice.is_of_columns:
        found = _by_choice(sheets, name, choice)
    else:
        found = _recognised(sheets, name, wanted) or _spaced_routes(sheets, name, wanted)
    if not found:
        for sheet in sheets:
            sheet.check_values(sheet.rows)
        raise PlaceError("", _nothing_in(sheets))
    # Another shop is no leftover of this one.
    shops = {each.sheet for each in found} | {sheet.name for sheet in every if _is_timed(sheet)}

    def inventory(entry: Entry) -> Inventory:
        others = () if entry.sheet is None else shops
        return partial(leftovers.of_sheets, every, shops=others, own=entry.inventory)

    if choice.sheet is None and not choice.is_of_columns and len(every) > 1:
        rivals = [sheet for sheet in every if sheet.name not in {each.sheet for each in found}]
        found = [each._replace(load=partial(_load_among, each, every, rivals)) for each in found]
    return [each._replace(inventory=inventory(each)) for each in found]


def _load_among(
    entry: Entry, every: list[Sheet], rivals: list[Sheet], context: Context
) -> Instance:
    """Reads an entry, and says so if it passes over an earlier sheet that may be the shop."""
    instance = entry.load(context)
    earlier = list(takewhile(lambda sheet: not leftovers.is_touched(sheet, context), every))
    for sheet in earlier[:_MOST_RIVALS] if len(earlier) < len(every) else ():
        if sheet in rivals and (sign := _sign_of_a_shop(sheet)):
            context.wholes.add(id(sheet))
            taken = quoted(every[len(earlier)].name)
            fact = f"the sheet {taken} is taken, but {quoted(sheet.name)} comes first, and {sign}"
            context.doubt(advised(fact, "; --sheet picks one", "sheet"))
    return instance


def _sign_of_a_shop(sheet: Sheet) -> str | None:
    if sheet.is_hidden or headings.constraint(sheet.name) or len(sheet.rows) < 3:
        return None
    with suppress(InputError, Undecided):
        for entry in _recognised([sheet], sheet.name, None)[:1]:
            entry.load(trial := Context(entry.format))
            # Any list of figures by machine reads as a grid of times, by a guess.
            if not (trial.format == "flow-shop" and trial.is_doubtful):
                return "could be the shop too"
    index = sheet.header_index if sheet.titles else sheet.worded_row()
    titles = [] if index is None else sheet.rows[index].filled
    roles = headings.roles_in(titles) | set(map(headings.matrix_role, titles))
    if {Role.MACHINE, Role.DURATION} <= roles and Role.JOB not in roles:
        return "has machines and times, but no column of jobs"
    return None


def unheaded(sheet: Sheet, name: str, wanted: str | None) -> list[Entry]:
    """Finds, as the last resort, a grid of times or a table whose headings are all unknown."""
    if wanted == "flow-shop":
        return time_grid.entries(sheet, name, forced=True)
    if wanted not in (None, "table"):
        return []
    if found := routes.in_a_column(sheet, name) or time_grid.entries(sheet, name):
        return found
    if found := routes.in_a_column(spaced_routes.in_cells(sheet), name):
        return found
    index = sheet.worded_row()
    return [] if index is None else table.entries(sheet, index, name)


def _recognised(sheets: list[Sheet], name: str, wanted: str | None) -> list[Entry]:
    may_be_table = wanted in (None, "table")
    tables = [sheet for sheet in sheets if may_be_table and sheet.titles]
    if timed := list(filter(_is_timed, tables)):
        return _of_tables(sheets, timed, name, wanted)
    if may_be_table and (found := _routes_or_bare(sheets, name)):
        return found
    may_be_pair = wanted in (None, "matrices") and not (len(sheets) == 1 and _has_size(sheets[0]))
    if may_be_pair and (found := matrix_sheets.entries(sheets, name)):
        return found
    guessed = {
        sheet: own
        for sheet in sheets
        if not headings.constraint(sheet.name)
        if (own := unheaded(sheet, sheet.name or name, wanted))
    }
    if tables:
        return _named({tables[0]: guessed.get(tables[0]) or _table(tables[0], name)}, name)
    sized = {
        sheet: own
        for sheet in sheets
        if wanted != "table" and not (guessed and sheet.has_headed_rows())
        if (own := number_rows.entries(sheet.lines(), name))
    }
    if guessed and not any(own[0].size and _has_size(sheet) for sheet, own in sized.items()):
        return _named(guessed, name)
    for sheet in sized:
        sheet.check_values(sheet.rows)
    return [each._replace(sheet=sheet.name) for sheet, own in sized.items() for each in own]


def _has_size(sheet: Sheet) -> bool:
    return sections.has_size("\n".join(line.text for line in sheet.lines()))


def _of_tables(
    sheets: list[Sheet], timed: list[Sheet], name: str, wanted: str | None
) -> list[Entry]:
    for sheet in timed:
        if found := task_sheets.entries(sheet, sheets, name):
            return found
    size = len(timed[0].rows)
    # A sheet whose heading only hints at times counts too, if it is no shorter.
    chosen = [
        each
        for each in sheets
        if each in timed or (_hints_at_times(each) and len(each.rows) >= size)
    ]
    chosen.sort(key=lambda each: each.is_hidden)
    found = _named({sheet: _table(sheet, name) for sheet in chosen}, name)
    rest = [sheet for sheet in sheets if sheet not in chosen]
    pair = matrix_sheets.entries(rest, name, titled=True) if wanted is None else []
    is_larger = sum(len(row.filled) for sheet in rest for row in sheet.rows) > 3 * size
    has_jobs = Role.JOB in headings.roles_in(timed[0].titles)
    return pair if pair and is_larger and not has_jobs else found


def _table(sheet: Sheet, name: str) -> list[Entry]:
    return table.entries(sheet, sheet.header_index, sheet.name or name)


def _named(parts: dict[Sheet, list[Entry]], name: str) -> list[Entry]:
    """An instance is called after its sheet only where several sheets hold one."""
    found = []
    for sheet, own in parts.items():
        for entry in own:
            is_sole = len(parts) == 1 and entry.name == sheet.name
            found.append(entry._replace(name=name if is_sole else entry.name, sheet=sheet.name))
    return found


def _by_choice(sheets: list[Sheet], name: str, choice: TableChoice) -> list[Entry]:
    """Reads the sheets that have the most of the chosen headings, or else the likeliest one."""
    most = max(map(choice.fit, sheets))
    best = [sheet for sheet in sheets if choice.fit(sheet) == most]
    if most < 2:
        tables = [sheet for sheet in best if sheet.titles]
        longest = max(best, key=lambda each: len(each.rows))
        best = list(filter(_is_timed, tables)) or tables or [longest]
    parts = {}
    for sheet in sorted(best, key=lambda each: each.is_hidden):
        headed, index, given = choice.applied_to(sheet)
        parts[sheet] = table.entries(headed, index, sheet.name or name, given)
    return _named(parts, name)


def _is_timed(sheet: Sheet) -> bool:
    has_times = Role.DURATION in headings.roles_in(sheet.titles)
    return has_times and len(sheet.titles) > 2 and not headings.constraint(sheet.name)


def _hints_at_times(sheet: Sheet) -> bool:
    is_table = {Role.JOB, Role.MACHINE} <= headings.roles_in(sheet.titles)
    has_hint = Role.DURATION in map(headings.matrix_role, sheet.titles)
    return is_table and has_hint and not headings.constraint(sheet.name)


def _routes_or_bare(sheets: list[Sheet], name: str) -> list[Entry]:
    found = []
    for sheet in sheets:
        own = routes.entries(sheet.lines("\t"), name if len(sheets) == 1 else sheet.name)
        found += [each._replace(sheet=sheet.name) for each in own]
    if found or len(sheets) != 1 or sheets[0].titles:
        return found
    return bare_table.entries(sheets[0], name)


def _spaced_routes(sheets: list[Sheet], name: str, wanted: str | None) -> list[Entry]:
    """Comes last, since a cell such as `Saw 2` may also be a machine's whole name."""
    for sheet in sheets if wanted in (None, "table") else ():
        if found := routes.entries(spaced_routes.bracketed(sheet.lines("\t")), name):
            return [each._replace(sheet=sheet.name) for each in found]
    return []


def _nothing_in(sheets: list[Sheet]) -> str:
    found = []
    for sheet in sheets:
        tops = [row for row in sheet.rows if len(row.filled) > 1] or sheet.rows
        begins = listed_quotes(tops[0].filled) if tops else "nothing"
        subject = f"sheet {quoted(sheet.name)}" if sheet.name else "it"
        found.append(f"{subject} begins with {begins}")
    return advised(
        "it has no header such as 'job, machine, duration', and no matrix of machines with a "
        f"matrix of times; {'; '.join(found[:8])}",
        ". --sheet and --columns say what is where",
        "columns",
    )

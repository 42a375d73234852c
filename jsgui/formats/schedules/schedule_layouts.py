"""Finds the schedule in a file: a table with start times, or bare lists."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from jsgui.formats import limits, names, numbers, workbook_layout
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, delimited, headings, leftovers, records
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.cells.columns import Columns, tables_in
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import Sheet
from jsgui.formats.context import Cell, Context
from jsgui.formats.decoding import Line, lines_of
from jsgui.formats.errors import quoted
from jsgui.formats.instances import detection
from jsgui.formats.instances.nested import structured
from jsgui.formats.instances.rows import number_rows, sections
from jsgui.formats.log import Inventory
from jsgui.formats.schedules import numbering, printed
from jsgui.formats.schedules.lists import Lists
from jsgui.formats.schedules.start_times import NO_TIME, SUMMARY
from jsgui.problem.errors import InputError
from jsgui.problem.instance import MAX_OPERATIONS, Instance

_ORDERS = re.compile("order|sequence|permutation|machine")
_SEQUENCE = re.compile("(sequence|permutation|chromosome|genes|individual|order)$")
_TITLE = re.compile(r"\A[ \t]*start(ing)? times?:?[ \t]*$", re.IGNORECASE | re.MULTILINE)
_CLOCK_FIRST = re.compile(r"[-\d./T ]*\d:\d\d(:\d\d)?[,;\s]+[-\d./T ]*\d:\d\d|\s*\d\d:\d\d\s*$")


class Layout(NamedTuple):
    content: Columns | Lists
    inventory: Inventory


def of_text(text: str, instance: Instance, choice: TableChoice, context: Context) -> Layout:
    text = _TITLE.sub("", text)
    lines = partial(leftovers.of_text, text)
    kind = detection.text_format(text)
    if printed.is_lekins(text):
        choice.refuse_columns("LEKIN's schedule")
        return Layout(printed.of_lekin(text, instance, choice.sheet, context), lines)
    choice.refuse_sheet()
    if kind in detection.NESTED:
        value = detection.parse_nested(text, kind, either=True)[0]
        return of_value(value, instance, choice, context)
    if choice.is_of_columns:
        return of_sheets([delimited.read_sheet(text)], instance, choice, context)
    if bars := printed.of_bars(text, context):
        _take_summaries(lines_of(text), context)
        return Layout(bars, lines)
    if kind == "table":
        return of_sheets([delimited.read_sheet(text)], instance, choice, context)
    size = instance.job_count, instance.machine_count
    for section in sections.split(lines_of(text))[:1]:
        if section.declared == size and (rows := number_rows.solution_rows(section.rows(), *size)):
            context.take_places([*section.captions, *(each.place for each in section.lines)])
            return Layout(Lists(rows, kind="orders"), lines)
    if _begins_with_headings(text):
        sheet = delimited.read_sheet(text)
        return Layout(Columns(sheet, 0), partial(leftovers.of_sheet, sheet))
    _take_summaries(lines_of(text), context)
    return Layout(_of_rows(_text_rows(text), instance, context), lines)


def of_value(value: Any, instance: Instance, choice: TableChoice, context: Context) -> Layout:
    return Layout(_of_value(value, instance, choice, context), partial(leftovers.of_keys, value))


def of_sheets(
    every: list[Sheet], instance: Instance, choice: TableChoice, context: Context
) -> Layout:
    sheets = choice.sheets_among(every)
    is_unguided = not (choice.is_of_columns or "from-0" in context.choices)
    if is_unguided and (own := workbook_layout.numbered(sheets, instance)):
        context.choices += ("from-1",)
        return Layout(Columns(own[0], 0), partial(leftovers.of_sheets, own))
    inventory = partial(leftovers.of_sheets, every)
    if choice.is_of_columns:
        sheet = max(sheets, key=choice.fit)
        return Layout(Columns(*choice.applied_to(sheet)), inventory)
    tables = tables_in(sheets)
    if len(timed := [table for table in tables if table.all(Role.START)]) > 1:
        taken = quoted(timed[0].sheet.name)
        others, advice = (each.sheet.name for each in timed[1:]), "; --schedule-sheet picks another"
        context.warn(advised(f"the sheet {taken} is taken", advice, "schedule-sheet", *others))
    if tables:
        return Layout((timed or tables)[0], inventory)
    sheet = max(sheets, key=lambda each: sum(len(row.filled) for row in each.rows))
    _take_summaries(sheet.lines(), context)
    rows = [sheet.cells(row, range(len(row.cells))) for row in sheet.rows]
    lists = _of_rows(rows, instance, context)
    read = [row for row in sheet.rows if sheet.place(row, 0) in context.places]
    context.take_places(map(sheet.place, read))
    return Layout(lists, inventory)


def _begins_with_headings(text: str) -> bool:
    """Recognises headings such as `job,step`, which are too few to count as a table's header."""
    words = [word.strip() for word in re.split("[,;\t]", text.lstrip()[:200].partition("\n")[0])]
    roles = set(map(headings.plain_role, words)) - {None}
    return roles == {Role.JOB, Role.STEP} and all(map(headings.role_of, words))


def _take_summaries(lines: Iterable[Line], context: Context) -> None:
    """Marks the lines that give a makespan or a status as taken, since both are worked out anew."""
    context.take_places(place for place, text in lines if SUMMARY.match(text.strip()))


def _text_rows(text: str) -> list[list[Cell]]:
    rows, count = [], 0
    for place, line in lines_of(text):
        line = line.partition("#")[0].replace("->", " ").replace("→", " ")
        label, colon, rest = ("", "", "") if _CLOCK_FIRST.match(line) else line.partition(":")
        line = (rest if colon else line).strip(" []()")
        mark = next((mark for mark in ";\t," if mark in line), None)
        words = [word.strip(' "') for word in line.split(mark, 2 * MAX_OPERATIONS)] if line else []
        labels = [f"{label.strip()}:"] if colon else []
        if cells := [Cell(word, place) for word in labels + words]:
            rows.append(cells)
        limits.OPERATIONS.check((count := count + len(cells)) // 4, place)
    return rows


def _of_rows(rows: list[list[Cell]], instance: Instance, context: Context) -> Lists:
    filled = [row for row in rows if any(cell.text for cell in row)]
    rows = _without_notes([row for row in filled if not SUMMARY.match(row[0].text)], instance)
    if not rows:
        raise InputError("it holds no start times and no machine orders")
    context.take_places(cell.place for row in rows for cell in row)
    firsts = [row[0] for row in rows]
    labels = [Cell(cell.text.removesuffix(":"), cell.place) for cell in firsts]
    kind = _kind_of_labels(labels, instance)
    # In "J2 J1 J3" the first word is no label; before start times it is.
    is_times = all(_is_time(cell.text) for row in rows for cell in row[1:])
    if all(cell.text.endswith(":") for cell in firsts) or kind == "orders" or (kind and is_times):
        return Lists([row[1:] for row in rows], labels, kind)
    return Lists(rows)


def _is_time(text: str) -> bool:
    return numbers.is_number(text) or clock.is_moment(text) or text.casefold() in NO_TIME


def _without_notes(rows: list[list[Cell]], instance: Instance) -> list[list[Cell]]:
    """Drops a title and a footer, which are then reported as unused."""
    known = set(map(names.key, (*instance.job_names, *instance.machine_names)))

    def is_own(text: str) -> bool:
        is_numbered = bool(re.fullmatch(r".{0,40}\d\W?", text))
        return is_numbered or _is_time(text) or names.key(text) in known

    def is_note(row: list[Cell]) -> bool:
        first, *rest = (cell.text for cell in row)
        words = [text for text in rest if text]
        if is_own(first.removesuffix(":")) or not first.removesuffix(":"):
            return not first.endswith(":") and 2 * sum(map(is_own, words)) + 1 < len(words) > 2
        return len(words) < 2 or not all(map(is_own, words))

    body = [index for index, row in enumerate(rows) if not is_note(row)]
    rows = rows[body[0] : body[-1] + 1] if body else rows
    has_makespan = (
        len(rows) - 1 == instance.job_count >= instance.machine_count
        and len(rows[-1]) == 1
        and list(map(len, rows[:-1])) == list(map(len, instance.jobs))
    )
    return rows[:-1] if has_makespan else rows


def _kind_of_labels(labels: list[Cell], instance: Instance) -> str | None:
    for kind, role in (("orders", Role.MACHINE), ("starts", Role.JOB)):
        if numbering.are_members((cell.text for cell in labels), role, instance):
            return kind
    return None


def _of_value(
    value: Any, instance: Instance, choice: TableChoice, context: Context
) -> Columns | Lists:
    structured.check_version(value)
    records.name_objects(value)
    if isinstance(value, dict):
        made_for = value.get("instance")
        if isinstance(made_for, str) and names.key(made_for) != names.key(instance.name):
            context.warn(f"it says that it is for {quoted(made_for)}, not {quoted(instance.name)}")
        # jsgui's own output also says how the search went.
        is_own = {"instance", "makespan", "schedule"} <= set(value)
        said = [key for key in value if is_own or key == "instance" or SUMMARY.match(key)]
        context.take_keys(value, *said)
        context.wholes.update(id(value[key]) for key in said if key != "schedule")
    if choice.is_of_columns:
        whole = records.as_dict(value)
        for key, item in whole.items():
            if isinstance(item, list) and item and isinstance(item[0], dict):
                context.take_keys(whole, key)
                return Columns(*choice.applied_to(records.sheet_of(item, key)))
        choice.refuse_columns("no table and no flat list of records")
    if records.is_columns(value):
        return Columns(records.sheet_of_columns(value, "", context), 0)
    if timed := list(_timed_records(value, "", {}, context)):
        return Columns(records.sheet_at(timed, ""), 0)
    if found := _find_lists(value, "", None, instance):
        for owner, key in found.trail:
            context.take_keys(owner, key)
        return found.lists
    raise InputError("it holds no start times and no machine orders")


def _timed_records(
    value: Any, path: str, outer: dict[str, str], context: Context
) -> Iterator[tuple[str, Any]]:
    """Yields the records with a start, each with the job or machine that it is listed under."""
    if isinstance(value, list):
        for place, item in records.indexed(value, path):
            yield from _timed_records(item, place, outer, context)
    elif isinstance(value, dict):
        plain = {key: item for key, item in value.items() if not isinstance(item, list | dict)}
        roles = {headings.role_of(key): key for key in plain}
        inherited = {key: item for key, item in outer.items() if key not in roles}
        if Role.START in roles and not any(isinstance(item, list) for item in value.values()):
            context.take_keys(value, *plain)  # They are now the columns of a sheet.
            yield path, inherited | plain
            return
        grouping = [role for role in (Role.JOB, Role.MACHINE) if role in roles]
        if path:
            inherited |= {role: plain[roles[role]] for role in grouping}
        for key, item in value.items():
            role = headings.member_role(key)
            around = (
                inherited | {role.value: key} if role in (Role.JOB, Role.MACHINE) else inherited
            )
            if inner := list(_timed_records(item, records.child(path, key), around, context)):
                context.take_keys(value, key, *(roles[each] for each in grouping))
                yield from inner


class _Nested(NamedTuple):
    lists: Lists
    trail: Sequence[tuple[dict[str, Any], str]] = ()  # the keys that lead to them


def _find_lists(value: Any, path: str, kind: str | None, instance: Instance) -> _Nested | None:
    def cells(items: list[Any], place: str) -> list[Cell]:
        return [Cell(records.scalar(item), at) for at, item in records.indexed(items, place)]

    if isinstance(value, list) and value:
        records.check_size([value, *(each for each in value if isinstance(each, list))])
        if several := _several(value, path, kind, instance):
            return several
        if records.is_list_of(value, list):
            rows = [cells(row, place) for place, row in records.indexed(value, path)]
            return _Nested(Lists(rows, None, kind))
        is_whole = len(value) == instance.operation_count and not records.nested_in(value)
        if is_whole and kind != "starts" and (not path or _SEQUENCE.search(path.casefold())):
            return _Nested(Lists([cells(value, path)], None, "orders" if path else None))
        is_starts = kind == "starts" or not path
        return _Nested(Lists([cells(value, path)], None, "starts")) if is_starts else None
    if not isinstance(value, dict) or not value:
        return None
    labels = [Cell(key, records.child(path, key)) for key in value]
    is_numbered = all(map(str.isdecimal, value))
    by_labels = _kind_of_labels(labels, instance) or (kind if is_numbered else None)
    is_flat = all(
        isinstance(row, list) and not any(isinstance(each, list) for each in row)
        for row in value.values()
    )
    if is_flat and (by_labels or is_numbered):
        records.check_size(value.values())
        rows = [cells(value[label.text], label.place) for label in labels]
        return _Nested(Lists(rows, labels, by_labels), [(value, key) for key in value])
    found = []
    for key, item in value.items():
        letters = headings.squeezed(key)
        is_start = "start" in letters or headings.role_of(key) == Role.START
        inner = "starts" if is_start else "orders" if _ORDERS.search(letters) else kind
        if own := _find_lists(item, records.child(path, key), inner, instance):
            found.append(_Nested(own.lists, [(value, key), *own.trail]))
    likelier_first = ("starts", "orders", None)
    return min(found, key=lambda each: likelier_first.index(each.lists.kind), default=None)


def _several(value: list[Any], path: str, kind: str | None, instance: Instance) -> _Nested | None:
    """Joins the rows of a list of whole schedules, so that they are refused as several."""
    if len(value) < 2 or not all(records.nested_in(item) for item in value):
        return None
    rows = []
    for place, item in records.indexed(value, path):
        found = _find_lists(item, place, kind, instance)
        if not found or sum(map(len, found.lists.rows)) != instance.operation_count:
            return None
        rows += found.lists.rows
    return _Nested(Lists(rows))

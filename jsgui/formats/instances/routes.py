"""Reads a job a row, with steps such as `M1 (3)`, `M1:3`, `M1/3` or `(0, 3)`."""

import re
from collections.abc import Collection, Iterable
from functools import partial
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from jsgui.formats import limits, numbers
from jsgui.formats.cells import headings
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.sheet import TITLE_ROWS, Sheet
from jsgui.formats.context import Cell, Context, Entry
from jsgui.formats.decoding import Line
from jsgui.formats.errors import PlaceError, quoted
from jsgui.formats.instances.assembly import Operation, assemble
from jsgui.formats.instances.nested import job_lists
from jsgui.problem.instance import Instance

_NAME = r"\w++(?:[ -]\w++){0,3}+"
_TIME = r"\d++(?:[.,]\d++|(?::\d\d){1,2})?+"
_STEP = re.compile(
    rf"\( *+({_NAME}) *+[,;] *+(\d++(?:\.\d++)?+|[^\W\d]\w*+) *+\)"
    rf"|\b({_NAME}) *+\( *+({_TIME}|[^\W\d]++\d++) *+\)(?! *+\()"
    rf"|\b({_NAME}) *+\[ *+({_TIME}) *+\]"
    r"|\b([^\W\d]\w*+)[:/](\d++(?:[.,]\d++(?![\w:/]))?+)"
)
_GAP = re.compile(r"""[-\s,;|>→=–⇒➔"'\[\]]*+""")
_LABEL = re.compile(r"""[\s|"]*+([^,;|:=\t"()]*+)[-\s,;|:=>→"\[]*+""")
_LONGEST_SAMPLE = 20_000


class _Route(NamedTuple):
    label: str
    steps: list[Operation]


def entries(lines: Iterable[Line], name: str) -> list[Entry]:
    """Finds an instance if most of the first rows are routes."""
    filled = (line for line in lines if not _GAP.fullmatch(line.text))
    rest = (line for line in filled if not line.text.lstrip().startswith("#"))
    top = list(islice(rest, TITLE_ROWS))
    if any(len(line.text) > _LONGEST_SAMPLE for line in top):
        return []
    rows = list(dropwhile(lambda line: not _STEP.search(line.text), top))
    routes = [route for line in rows if (route := _route(line))]
    if 2 * len(routes) <= len(rows) or all(len(route.steps) < 2 for route in routes):
        return []
    titles = top[: len(top) - len(rows)]
    return [Entry(name, "table", partial(_read, titles, list(chain(rows, rest))))]


def in_a_column(sheet: Sheet, name: str) -> list[Entry]:
    """Finds routes in one column of a table, which has other columns too."""
    top = sheet.rows[:TITLE_ROWS]
    for index, header in enumerate(top[:-1]):
        for column, title in enumerate(header.cells[:TITLE_ROWS]):
            first = top[index + 1].text(column)[:_LONGEST_SAMPLE]
            if title.strip() and len(_STEP.findall(first)) > 1 and not _STEP.search(title[:200]):
                return [Entry(name, "table", partial(_read_column, sheet, index, column))]
    return []


def _read_column(sheet: Sheet, index: int, column: int, context: Context) -> Instance:
    columns = Columns(sheet, index, {"route": column})
    job = columns.take_job()
    if job is None and column > 0:
        job = columns.use(0, "job")
    columns.drop_rows_beside(job, column)
    columns.check_widths(column)
    labels = [""] * len(columns.rows) if job is None else [each.text for each in columns.cells(job)]
    lines = [Line(cell.place, cell.text) for cell in columns.cells(column)]
    routes = [own._replace(label=label) for own, label in zip(_routes(lines), labels, strict=True)]
    columns.settle(context)
    context.table = None
    jobs = job_lists.machines_first([route.steps for route in routes], "", context)
    return assemble(context, jobs, job_names=_job_names(routes, lines))


def _route(line: Line) -> _Route | None:
    label, steps, end = "", list[Operation](), 0
    for match in _STEP.finditer(line.text):
        before = (_GAP if steps else _LABEL).fullmatch(line.text[end : match.start()])
        if not before:
            return None
        label = label if steps else before[1].strip(" [->→")
        machine, duration = (Cell(text, line.place) for text in match.groups() if text)
        steps.append(Operation(machine, duration))
        limits.OPERATIONS.check(len(steps), line.place)
        end = match.end()
    return _Route(label, steps) if steps and _GAP.fullmatch(line.text[end:]) else None


def _routes(lines: list[Line]) -> list[_Route]:
    routes, count = [], 0
    for line in lines:
        if (route := _route(line)) is None:
            cause = f"expected a job such as 'J1: M1 (3), M2 (2)', but found {quoted(line.text)}"
            raise PlaceError(line.place, cause)
        routes.append(route)
        count += len(route.steps)
        limits.OPERATIONS.check(count, line.place)
    return routes


def _read(titles: list[Line], lines: list[Line], context: Context) -> Instance:
    # A sentence at the foot is reported as unused. A job without steps is no sentence.
    lines = list(lines)
    while len(lines[-1].text.split()) > 2 and not re.search(r"[(\[/]|\w:\d", lines[-1].text):
        lines.pop()
    routes = _routes(lines)
    context.took("each row", "a job's route")
    later = {step.machine.text for route in routes for step in route.steps[1:]}
    if not any(" " in text for text in later):
        routes = [route if route.label else _label_split_off(route) for route in routes]
    elif all(_begins_with_its_job(route, later) for route in routes):
        routes = [_label_split_off(route, later) for route in routes]
    for title in titles:
        _heed(title, len(routes), context)
    jobs = job_lists.machines_first([route.steps for route in routes], "", context)
    return assemble(context, jobs, job_names=_job_names(routes, lines))


def _begins_with_its_job(route: _Route, machines: set[str]) -> bool:
    text = route.steps[0].machine.text
    is_job = headings.role_of(text.partition(" ")[0]) == headings.Role.JOB
    has_machine = any(text[at + 1 :] in machines for at, each in enumerate(text) if each == " ")
    return not route.label and " " in text and text not in machines and (is_job or has_machine)


def _label_split_off(route: _Route, machines: Collection[str] = ()) -> _Route:
    """In `J1 M1(3) M2(2)`, only a space parts the job from its first machine."""
    machine, duration, _ = route.steps[0]
    words = machine.text.split(" ")
    known = (at for at in range(1, len(words)) if " ".join(words[at:]) in machines)
    first = 1 + (len(words) > 2 and words[1].isdecimal())
    at = next(known, first if machines else len(words) - 1)
    label, text = " ".join(words[:at]), " ".join(words[at:])
    return _Route(label, [Operation(Cell(text, machine.place), duration), *route.steps[1:]])


def _heed(title: Line, job_count: int, context: Context) -> None:
    size = [numbers.whole(word) for word in title.text.split()]
    if len(size) == 2 and None not in size and size[0] != job_count:
        raise PlaceError(title.place, f"it declares {size[0]} jobs, but {job_count} follow")
    if len(size) == 2 and None not in size:
        context.take_places([title.place])
    if kind := headings.constraint(title.text):
        context.ignore(kind)


def _job_names(routes: list[_Route], lines: list[Line]) -> list[str] | None:
    labels = [route.label for route in routes]
    if not any(labels):
        return None
    seen = set()
    for label, line in zip(labels, lines, strict=True):
        if not label or label in seen:
            raise PlaceError(line.place, "this job comes twice" if label else "the job is missing")
        seen.add(label)
    return job_lists.numbered_names(labels) or labels

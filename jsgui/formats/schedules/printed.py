"""Reads schedules as programs print them: OR-Tools' tutorial, bars by machine, LEKIN's .seq."""

import re
from collections.abc import Iterator

from jsgui.formats import limits, names
from jsgui.formats.advice import advised
from jsgui.formats.cells.columns import Columns
from jsgui.formats.cells.sheet import Row, Sheet
from jsgui.formats.context import Cell, Context
from jsgui.formats.decoding import TOP, Line, lines_of
from jsgui.formats.errors import (
    InapplicableError,
    PlaceError,
    counted,
    listed_quotes,
    quoted,
)
from jsgui.formats.schedules.lists import Lists
from jsgui.formats.schedules.numbering import OR_TOOLS_NAME
from jsgui.problem.instance import Instance

_TIME = r"-?\d++(?:\.\d++)?+"
_INTERVAL = re.compile(rf"\[ *+({_TIME}) *+, *+({_TIME}) *+[\])]")
_BAR = re.compile(rf"\( *+({_TIME}) *+, *+(\d++) *+- *+(\d++) *+, *+({_TIME}) *+\)")
_LABEL = re.compile(r"\s*+([^:(\[]{1,80}?)\s*+(?::|(?=\())")
_LEKIN = re.compile(r"^[ \t]*+machine:.*+\s++(?:.*+\s++){0,3}?oper:", re.IGNORECASE | re.MULTILINE)


def is_lekins(text: str) -> bool:
    return bool(_LEKIN.search(text[:TOP]))


def of_lekin(text: str, instance: Instance, wanted: str | None, context: Context) -> Lists:
    """Reads the file's schedule named `wanted`, or else its first."""
    schedules: list[tuple[str, Lists]] = []
    known = set(map(names.key, instance.machine_names))
    for place, line in lines_of(text):
        key, _, value = (part.strip() for part in line.partition(":"))
        key = key.casefold()
        if key == "schedule" or (key == "machine" and not schedules):
            schedules.append((value if key == "schedule" else "", Lists([], [], "orders")))
        if key == "machine":
            # A work centre W1 calls its first machine W1.01.
            name = value if names.key(value) in known else re.sub(r"\.0*1$", "", value)
            schedules[-1][1].add(Cell(name, place))
        elif key == "oper":
            if not schedules or not schedules[-1][1].rows:
                raise PlaceError(place, "an operation must follow a line 'Machine: name'")
            schedules[-1][1].rows[-1].append(Cell(value.partition(";")[0].strip(), place))
        if key in ("schedule", "machine", "oper", "rgb", "time", "comment"):
            context.take_places([place])
    titles = [title for title, _ in schedules]
    if wanted is None and len(titles) > 1:
        advice = f"; --schedule-sheet picks {listed_quotes(titles[1:])}"
        fact = f"the schedule {quoted(titles[0])} is taken"
        context.warn(advised(fact, advice, "schedule-sheet", *titles[1:]))
    for title, lists in schedules:
        if wanted is None or names.key(title) == names.key(wanted):
            return lists
    found = listed_quotes(titles)
    cause = f"no schedule is named {quoted(wanted or '')}; there are {found}"
    raise InapplicableError("sheet", cause)


def of_bars(text: str, context: Context) -> Columns | None:
    """Reads each machine's tasks with their times, or returns None if the text has none."""
    top = text[:TOP]
    if _BAR.search(top):
        rows = list(_bars(text))
        titles = ["machine", "job", "step", "start", "end"]
    elif OR_TOOLS_NAME.search(top) and _INTERVAL.search(text):
        rows = list(_tasks(text, context))
        titles = ["machine", "task", "start", "end"]
    else:
        return None
    limits.OPERATIONS.check(len(rows))
    context.take_places(str(row.at) for row in rows)
    return Columns(Sheet([Row("", titles), *rows], "records"), 0) if rows else None


def _labelled(line: Line, item: re.Pattern[str]) -> tuple[str, list[re.Match[str]]]:
    """Returns a line's machine, if it names one, and its items. Anything else is refused."""
    found = list(item.finditer(line.text))
    label = _LABEL.match(line.text, 0, found[0].start() + 1) if found else None
    rest = item.sub(" ", line.text[label.end() if label else 0 :]).strip(" \t,;|")
    if found and (odd := re.search(r"[^\s,;|>-]\S*", rest)):
        cause = f"expected one like {quoted(found[0][0])}, but found {quoted(odd[0])}"
        raise PlaceError(line.place, cause)
    return label[1] if label else "", found


def _bars(text: str) -> Iterator[Row]:
    for line in lines_of(text):
        machine, bars = _labelled(line, _BAR)
        yield from (Row(line.place, [machine, bar[2], bar[3], bar[1], bar[4]]) for bar in bars)


def _tasks(text: str, context: Context) -> Iterator[Row]:
    """A machine's times stand under its tasks, or under its name further down."""
    waiting: dict[str, tuple[str, list[str]]] = {}
    machine = ""
    for line in lines_of(text):
        item = OR_TOOLS_NAME if OR_TOOLS_NAME.search(line.text) else _INTERVAL
        label, found = _labelled(line, item)
        machine = label or machine
        if found and item is OR_TOOLS_NAME:
            if machine in waiting:
                raise PlaceError(waiting[machine][0], "these tasks have no times")
            waiting[machine] = line.place, [each[0] for each in found]
        elif found:
            place, tasks = waiting.pop(machine, (line.place, []))
            if len(tasks) != len(found):
                intervals = counted(len(found), "interval")
                cause = f"there are {intervals} for {counted(len(tasks), 'task')}"
                raise PlaceError(line.place, cause)
            context.take_places([place])
            for task, times in zip(tasks, found, strict=True):
                yield Row(line.place, [machine, task, *times.groups()])
    for place, _ in waiting.values():
        raise PlaceError(place, "these tasks have no times")

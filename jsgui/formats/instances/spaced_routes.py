"""Rewrites routes as textbooks print them, `J1: M1 4, M2 9`, in the form that `routes` reads."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice

from jsgui.formats.cells import clock, headings
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.sheet import TITLE_ROWS, Row, Sheet
from jsgui.formats.decoding import Line

_LABEL = re.compile(r"([^:=]{1,80})[:=](?!\d)")
_GAP = re.compile(r'(?:,(?!\d)|->|[;|>→\t"])')
_STEP = re.compile(r"\b(\w++) ++(\d++)\b")
_LONGEST_LINE = 20_000


def bracketed(lines: Iterable[Line]) -> Iterator[Line]:
    """Puts each time in brackets. A line that is no such route stays as it is."""
    filled = (line for line in lines if line.text.strip())
    top = list(islice(filled, TITLE_ROWS))
    routes = [steps for line in top if len(steps := _parts(line.text)[1]) > 1]
    machines = {machine for steps in routes for machine, _ in steps}
    is_begun = False
    for line in chain(top, filled) if routes else ():
        label, steps = _parts(line.text)
        # A title such as "Table 1: Example 3" looks like a job of one step.
        if len(steps) > 1 or (steps and (steps[0][0] in machines or is_begun)):
            is_begun = True
            route = ", ".join(f"{machine} ({time})" for machine, time in steps)
            line = Line(line.place, f"{label}: {route}" if label else route)
        else:
            # A mistyped route must be refused, and not pass for a title or a note.
            line = Line(line.place, _STEP.sub(partial(_of_known, machines), line.text))
        yield line


def in_cells(sheet: Sheet) -> Sheet:
    """Rewrites the first column whose cells hold such routes."""
    for column in range(min(sheet.width, TITLE_ROWS)):
        if any(len(_parts(row.text(column))[1]) > 1 for row in sheet.rows[:TITLE_ROWS]):
            lines = (Line(str(at), row.text(column)) for at, row in enumerate(sheet.rows))
            rows = list(sheet.rows)
            for place, text in bracketed(lines):
                at, cells = rows[int(place)]
                rows[int(place)] = Row(at, [*cells[:column], text, *cells[column + 1 :]])
            return replace(sheet, rows=rows)
    return sheet


def _of_known(machines: set[str], step: re.Match[str]) -> str:
    return f"{step[1]} ({step[2]})" if step[1] in machines else step[0]


def _parts(text: str) -> tuple[str, list[tuple[str, str]]]:
    """Returns a line's job, and its machines with their times; or no steps, if it is no route."""
    if len(text) > _LONGEST_LINE or text.lstrip().startswith("#"):
        return "", []
    named = _LABEL.match(text)
    label = named[1].strip(' \t"') if named else ""
    groups = [part.split() for part in _GAP.split(text[named.end() if named else 0 :].rstrip(" ."))]
    groups = list(filter(None, groups))
    if not label and groups and (len(groups[0]) == 1 or _is_job(groups[0])):
        label = " ".join(groups.pop(0))
    if len(groups) == 1:
        # Without marks between them, each machine is one word.
        words = groups[0]
        if not label and len(words) % 2:
            label = words.pop(0)
        groups = [words[at : at + 2] for at in range(0, len(words), 2)] if label else []
    steps = [(" ".join(words[:-1]), words[-1]) for words in groups]
    is_route = all(_may_be_machine(machine) and clock.is_time(time) for machine, time in steps)
    return label, steps if is_route and headings.member_role(label) != Role.MACHINE else []


def _is_job(words: list[str]) -> bool:
    return len(words) == 2 and headings.member_role(" ".join(words)) == Role.JOB


def _may_be_machine(text: str) -> bool:
    """In `Machine 2, Time 5` the words are headings, and `J2 5` is a job."""
    is_heading = (len(text) > 1 or text in "Mm") and headings.plain_role(text)
    return text[:1].isalpha() and not is_heading and headings.member_role(text) != Role.JOB

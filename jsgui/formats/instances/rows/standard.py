"""Reads and writes the standard format: `jobs machines`, then a row of pairs for each job."""

import json
from typing import NamedTuple

from jsgui.formats import numbers
from jsgui.formats.context import Cell
from jsgui.formats.errors import NEWER_FILE, PlaceError, counted, quoted
from jsgui.formats.instances.assembly import Operation
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

VERSION = 1
_MARK = "# jsgui "


class StoredNames(NamedTuple):
    instance: str
    jobs: list[str] | None = None
    machines: list[str] | None = None
    operations: list[list[str]] | None = None


def job(row: list[Cell]) -> list[Operation]:
    place = row[0].place
    for cell in row:
        if not numbers.is_number(cell.text):
            raise PlaceError(place, f"{quoted(cell.text)} is not a number")
    row = _unclosed(row)
    if len(row) % 2 or not row:
        cause = "a job is pairs of machine and duration, but this row has "
        raise PlaceError(place, cause + counted(len(row), "number"))
    return list(map(Operation, row[::2], row[1::2]))


def without_prefixes(rows: list[list[Cell]], machine_count: int) -> tuple[list[list[Cell]], str]:
    """Drops a first number that counts the row's pairs or numbers the job, and says which."""
    if not rows or not all(len(row) % 2 and len(row) > 1 and row[-1].text != "-1" for row in rows):
        return rows, ""
    machines = {numbers.whole(cell.text) for row in rows for cell in row[1::2]}
    if all(each is not None and each <= machine_count for each in machines):
        firsts = [numbers.whole(row[0].text) for row in rows]
        if firsts == [len(row) // 2 for row in rows]:
            return [row[1:] for row in rows], "its count of operations"
        if len(rows) > 1 and numbers.counts_up(firsts):
            return [row[1:] for row in rows], "the job's number"
    return rows, ""


def _unclosed(row: list[Cell]) -> list[Cell]:
    """Drops the `-1 -1` that closes or pads a short job."""
    end = len(row)
    if end % 2 and row[-1].text == "-1":
        end -= 1
    while end >= 2 and row[end - 1].text == row[end - 2].text == "-1":
        end -= 2
    return row[:end]


def text_of(instance: Instance) -> str:
    """Writes an instance as text. Names go in a comment, which other programs skip."""
    stored: dict[str, object] = {"version": VERSION, "name": instance.name}
    for key, prefix, given in (
        ("jobs", "J", instance.job_names),
        ("machines", "M", instance.machine_names),
    ):
        if any(name != f"{prefix}{number}" for number, name in enumerate(given, 1)):
            stored[key] = given
    if instance.operation_names:
        stored["operations"] = instance.operation_names
    pairs = [
        f"{machine} {instance.time_text(duration)}"
        for machine, duration in zip(instance.machine, instance.duration, strict=True)
    ]
    bounds = zip(instance.job_start[:-1], instance.job_start[1:], strict=True)
    rows = ["  ".join(pairs[first:end]) for first, end in bounds]
    size = f"{instance.job_count} {instance.machine_count}"
    return "\n".join([_MARK + json.dumps(stored), size, *rows, ""])


def is_own(first_line: str) -> bool:
    return first_line.startswith(_MARK + "{")


def stored_names(notes: list[str]) -> StoredNames | None:
    """Returns the names in the comment of a file that jsgui wrote."""
    line = next(filter(is_own, notes), None)
    if line is None:
        return None
    try:
        stored = json.loads(line.removeprefix(_MARK))
        newer = stored["version"] > VERSION
        jobs, machines = ([*map(str, stored.get(key, ()))] or None for key in ("jobs", "machines"))
        operations = [[*map(str, job)] for job in stored.get("operations", ())] or None
        name = str(stored["name"])
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError("its comment `# jsgui` is damaged; delete that line") from None
    if newer:
        raise InputError(NEWER_FILE)
    return StoredNames(name, jobs, machines, operations)

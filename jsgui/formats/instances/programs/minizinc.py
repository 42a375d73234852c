"""Parses MiniZinc data into the lists and strings that JSON would give."""

import re
from typing import Any

from jsgui.formats import limits, numbers
from jsgui.formats.cells import records
from jsgui.formats.cells.headings import Role, role_of
from jsgui.formats.decoding import BLOCK_COMMENT
from jsgui.formats.errors import LineError, counted, quoted
from jsgui.formats.instances.nested import structured

# A solver closes its output with a line of dashes, and one of equals signs.
_COMMENT = re.compile(rf"%[^\n]*|{BLOCK_COMMENT}|^[-=]{{10}}$", re.MULTILINE)
_ASSIGNMENT = re.compile(r"(?:[^=:]*+:)?\s*+(\w++)\s*+=(.*)", re.DOTALL)
_ARRAY = re.compile(r"array([123])d\s*+\(([^\[]*+)\[([^\]]*+)\]\s*+\)")
_RANGE = re.compile(r"\s*+(\d{1,9})\s*+\.\.\s*+(\d{1,9})\s*+")


def parse(text: str) -> dict[str, Any]:
    limits.OPERATIONS.check(text.count(",") // 8)
    limits.MINIZINC_ASSIGNMENTS.check(text.count(";"))
    text = _COMMENT.sub(lambda match: "\n" * match[0].count("\n"), text)
    values: dict[str, Any] = {}
    flat: dict[str, tuple[int, str]] = {}
    line = 1
    for statement in text.split(";"):
        start = line + statement[: len(statement) - len(statement.lstrip())].count("\n")
        line += statement.count("\n")
        if not (statement := statement.strip()):
            continue
        match = _ASSIGNMENT.fullmatch(statement)
        if not match or "=" in match[2]:
            raise LineError(start, f"expected 'name = value;', but found {quoted(statement)}")
        name, value = match[1], match[2].strip()
        if name in values:
            raise LineError(start, f"{name} is assigned twice")
        if value.startswith("[|") and value.endswith("|]"):
            values[name] = [row for part in value[2:-2].split("|") if (row := _items(part))]
        elif array := _ARRAY.fullmatch(value):
            values[name] = _items(array[3])
            flat[name] = start, array[2].split(",")[0] if array[1] != "1" else ""
        elif value[:1] + value[-1:] in ("[]", "{}"):
            values[name] = _items(value[1:-1])
            flat[name] = start, ""
        elif "[" in value:
            raise LineError(start, f"the array {name} is not closed, or is not a plain list")
        else:
            values[name] = value.strip('"')
    for name, (start, index_set) in flat.items():
        if role_of(name) != Role.JOB or index_set:
            values[name] = _in_rows(name, values, index_set, start)
    return values


def _items(text: str) -> list[str]:
    items = [item.strip().strip('"') for item in text.split(",")]
    return items if items[-1] else items[:-1]


def _in_rows(name: str, values: dict[str, Any], index_set: str, line: int) -> list[Any]:
    """Cuts a flat array into a row for each job."""
    items: list[str] = values[name]
    members = values.get(index_set.strip(), index_set)
    if isinstance(members, list):
        count: int | None = len(members)
    elif bounds := _RANGE.fullmatch(members):
        count = int(bounds[2]) - int(bounds[1]) + 1
    else:
        count = structured.declared_count(values, Role.JOB)
    if not index_set and (not count or len(items) <= count or not numbers.is_number(items[0])):
        return items
    if not count:
        raise LineError(line, f"the number of jobs is not given, so {name} cannot be cut into rows")
    if count < 0 or not items or len(items) % count:
        size = counted(len(items), "number")
        raise LineError(line, f"{name} has {size}, which is not the same for {count} jobs")
    return records.in_rows(items, len(items) // count)

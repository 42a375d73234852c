"""Parses MiniZinc data into the lists and strings that JSON would give."""

import re
from typing import Any

from jsgui.formats import limits, numbers
from jsgui.formats.cells import records
from jsgui.formats.cells.headings import Role, role_of
from jsgui.formats.cells.literals import TupleKey, unique
from jsgui.formats.decoding import BLOCK_COMMENT
from jsgui.formats.errors import LineError, counted, quoted

# A solver closes its output with a line of dashes, and one of equals signs.
_COMMENT = re.compile(rf"%[^\n]*|{BLOCK_COMMENT}|^[-=]{{10}}$", re.MULTILINE)
_ASSIGNMENT = re.compile(r"(?:[^=:]*+:)?\s*+(\w++)\s*+=(.*)", re.DOTALL)
_ARRAY = re.compile(r"array([123])d\s*+\(([^\[]*+)\[([^\]]*+)\]\s*+\)")
_INDEX = re.compile(r"\s*+(\w++)\s*+:")
_INDEXED = re.compile(r"\s*+(?:\(([\w\s,]++)\)|(\w++))\s*+:([^,:]*+)(?:,|$)")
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
            values[name] = _table(value[2:-2].split("|"), name, start)
        elif value.startswith("[") and _INDEXED.match(value, 1) and value.endswith("]"):
            values[name] = _indexed(value[1:-1], name, start)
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


def _table(parts: list[str], name: str, line: int) -> list[list[str]] | dict[str, Any]:
    """Parses the rows of `[| |]`. With labels for its columns or rows, it is keyed by both."""
    parts = [part for part in parts if part.strip()]
    titles = _INDEX.findall(parts.pop(0)) if parts and parts[0].rstrip().endswith(":") else []
    labels = [_INDEX.match(part) for part in parts]
    if not titles and not any(labels):
        return [row for part in parts if (row := _items(part))]
    pairs: list[tuple[str, Any]] = []
    for number, (part, label) in enumerate(zip(parts, labels, strict=True), 1):
        row = _items(part[label.end() :] if label else part)
        if titles and len(row) != len(titles):
            size = f"{counted(len(row), 'value')} under {len(titles)} indices"
            raise LineError(line, f"row {number} of {name} has {size}")
        columns = titles or range(1, len(row) + 1)
        keys = (TupleKey.of((label[1] if label else number, column)) for column in columns)
        pairs += zip(keys, row, strict=True)
    return unique(pairs)


def _indexed(text: str, name: str, line: int) -> list[str] | dict[str, Any]:
    """Parses `(1, 2): 9, ...` or `Axle: 9, ...`. In `0: 4, 9`, only the first has an index."""
    if text.count(":") == 1 and "(" not in text:
        return _items(text.partition(":")[2])
    pairs: list[tuple[str, Any]] = []
    at, text = 0, text.rstrip()
    while at < len(text):
        if not (match := _INDEXED.match(text, at)):
            cause = f"in the indexed array {name}, expected 'index: value'"
            raise LineError(line, f"{cause}, but found {quoted(text[at:].strip())}")
        key = match[2] or TupleKey.of(_items(match[1]))
        pairs.append((key, match[3].strip().strip('"')))
        at = match.end()
    return unique(pairs)


def _in_rows(name: str, values: dict[str, Any], index_set: str, line: int) -> list[Any]:
    """Cuts a flat array into a row for each job."""
    items: list[str] = values[name]
    members = values.get(index_set.strip(), index_set)
    if isinstance(members, list):
        count: int | None = len(members)
    elif bounds := _RANGE.fullmatch(members):
        count = int(bounds[2]) - int(bounds[1]) + 1
    else:
        count = records.declared_count(values, Role.JOB)
    if not index_set and (not count or len(items) <= count or not numbers.is_number(items[0])):
        return items
    if not count:
        raise LineError(line, f"the number of jobs is not given, so {name} cannot be cut into rows")
    if count < 0 or not items or len(items) % count:
        size = counted(len(items), "number")
        raise LineError(line, f"{name} has {size}, which is not the same for {count} jobs")
    return records.in_rows(items, len(items) // count)

"""Looks into nested lists and dictionaries, and turns lists of records into sheets."""

import re
from collections.abc import Iterable, Sized
from dataclasses import replace
from itertools import islice
from types import UnionType
from typing import Any

from jsgui.formats import limits
from jsgui.formats.cells.headings import (
    Role,
    constraint,
    matrix_role,
    may_count_machines,
    role_of,
    roles_in,
    squeezed,
)
from jsgui.formats.cells.sheet import Row, Sheet, header_score
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import FlexibleError, PlaceError, listed
from jsgui.formats.numbers import is_number, whole

_TIMES = {Role.DURATION, Role.START}

_NESTED = (list, dict)
_COUNTS = {
    Role.JOB: re.compile("n|(n|nb|no|num|number)?(of)?jobs?(count)?"),
    Role.MACHINE: re.compile(
        "m|(n|nb|no|num|number)?(of)?(machines?|machs?|mchs|res|resources)(count)?"
    ),
}
_CHOICE_WORD = re.compile(
    "alternativ|option|candidate|choice|eligib|(possible|allowed|capable|compatible|available)[mr]"
)
_OPERATIONS = re.compile(r"(operations|ops|tasks|steps)\[\d+\]$", re.IGNORECASE)
# A refusal's cause is worth only a short search.
_SAMPLE, _MOST_SEARCHED = 20, 10_000
_OF_A_CHOICE = {Role.MACHINE, Role.DURATION}
_CHOICES = ("alternatives", "options", "modes", "eligiblemachines")


def child(path: str, key: str) -> str:
    return f"{path}.{key}" if path and key else path or key


def scalar(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(scalar, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def as_dict(value: Any) -> dict[str, Any]:
    """Puts anything but a dictionary under the empty key."""
    return value if isinstance(value, dict) else {"": value}


def fields(value: Any) -> dict[str, Any]:
    """Returns a dictionary as it is, and an empty one for anything else."""
    return value if isinstance(value, dict) else {}


def is_nested(value: Any) -> bool:
    return isinstance(value, _NESTED)


def nested_in(value: Any) -> list[Any]:
    """Lists the lists and dictionaries that a value holds directly."""
    items = value if isinstance(value, list) else fields(value).values()
    return [each for each in items if isinstance(each, _NESTED)]


def is_list_of(value: Any, kind: type | UnionType) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, kind) for each in value)


def keys_of_lists(value: dict[str, Any], kind: type) -> list[str]:
    """Lists the keys that hold a list of this kind, and name no constraint."""
    return [key for key, item in value.items() if is_list_of(item, kind) and not constraint(key)]


def flat_keys(value: Any) -> list[str]:
    """Lists the keys whose lists begin with a plain value."""
    lists = {key: item for key, item in fields(value).items() if isinstance(item, list)}
    return [key for key, item in lists.items() if item and not is_nested(item[0])]


def text_keys(value: Any) -> list[str]:
    return [key for key, item in fields(value).items() if isinstance(item, str)]


def count_keys(value: dict[str, Any], role: Role) -> list[str]:
    """Lists the keys that give the number of jobs, or that of machines."""
    return [key for key in text_keys(value) if _COUNTS[role].fullmatch(squeezed(key))]


def declared_count(value: dict[str, Any], role: Role) -> int | None:
    keys = count_keys(value, role)
    return whole(value[keys[0]]) if keys else None


def choices_key(record: dict[str, Any], *, is_operation: bool) -> str | None:
    """Finds the key under which an operation lists its machines, each with a time.

    A job may list its route under "machines" too, so that key counts only in an operation.
    """
    for key, item in record.items():
        if (letters := squeezed(key)) in _CHOICES:
            return key
        if not item or not is_nested(item) or Role.DURATION in roles_in(text_keys(record)):
            continue
        if _CHOICE_WORD.search(letters) or (is_operation and may_count_machines(key)):
            if is_list_of(item, dict) and set(map(matrix_role, item[0])) >= _OF_A_CHOICE:
                return key
            if isinstance(item, dict) and all(is_number(scalar(each)) for each in item.values()):
                return key
    return None


def refuse_choices(value: Any) -> None:
    """Refuses data in which some record lists several machines, however deep it lies."""
    pending = [("", value)]
    for path, item in islice(pending, _MOST_SEARCHED):
        if isinstance(item, list):
            pending += [pair for pair in indexed(item[:_SAMPLE], path) if is_nested(pair[1])]
        elif isinstance(item, dict):
            is_operation = bool(_OPERATIONS.search(path))
            key = choices_key(item, is_operation=is_operation) if path.endswith("]") else None
            if key and is_nested(item[key]) and len(item[key]) > 1:
                raise FlexibleError(child(path, key))
            pending += [(child(path, key), each) for key, each in item.items() if is_nested(each)]


def indexed(items: Iterable[Any], path: str) -> list[tuple[str, Any]]:
    """Pairs each item of a list with its path."""
    return [(f"{path}[{index}]", item) for index, item in enumerate(items)]


def cell(value: Any, place: str) -> Cell:
    """Makes a cell of one value. A list in its place offers a choice of machines."""
    if isinstance(value, list) and len(value) > 1:
        raise FlexibleError(place)
    if isinstance(value, dict):
        cause = f"expected a name or a number, but found an object with {listed(list(value))}"
        raise PlaceError(place, cause)
    return Cell(scalar(value).strip(), place)


def cells(items: list[Any], path: str) -> list[Cell]:
    return [cell(item, place) for place, item in indexed(items, path)]


def check_size(rows: Iterable[Any]) -> None:
    limits.OPERATIONS.check(sum(len(row) for row in rows if isinstance(row, Sized)) // 4)


def is_records(value: Any) -> bool:
    """Tells whether this is a flat list of operations, each of which says which job it is in."""
    if not isinstance(value, list) or not value or not isinstance(value[0], dict):
        return False
    keys = [key for key, item in value[0].items() if not isinstance(item, list) or len(item) < 2]
    return bool(header_score(list(value[0]))) and bool(roles_in(keys) & _TIMES)


def is_columns(value: Any) -> bool:
    roles = roles_in(flat_keys(value))
    return Role.JOB in roles and bool(roles & _TIMES)


def sheet_of(items: list[Any], path: str) -> Sheet:
    return replace(sheet_at(indexed(items, path), path), source=items)


def sheet_at(items: list[tuple[str, Any]], path: str) -> Sheet:
    limits.OPERATIONS.check(len(items), path)
    for place, item in items:
        if not isinstance(item, dict):
            raise PlaceError(place, "expected a record like the others")
    keys = list({key: None for _, item in items for key in item})
    if len(keys) * len(items) > limits.CELLS.most:
        raise PlaceError(path, f"its records have too many different keys: {listed(keys)}")
    for key in keys:
        if role_of(key) in (Role.JOB, Role.MACHINE):
            for place, item in items:
                if isinstance(item.get(key), dict):
                    cell(item[key], child(place, key))
    rows = [Row(place, [scalar(item.get(key)) for key in keys]) for place, item in items]
    return Sheet([Row(path, keys), *(row for row in rows if row.filled)], "records")


def sheet_of_columns(value: dict[str, Any], path: str, context: Context) -> Sheet:
    """Takes the lists under known headings, and any other that is as long as they are."""
    lists = {key: items for key, items in value.items() if isinstance(items, list)}
    lengths = {len(items) for key, items in lists.items() if role_of(key)}
    columns = {key: items for key, items in lists.items() if len(items) in lengths}
    if len(lengths) > 1:
        raise PlaceError(path, f"the lists {listed(list(columns))} differ in length")
    context.take_keys(value, *columns)
    rows = zip(*columns.values(), strict=True)
    return sheet_of([dict(zip(columns, row, strict=True)) for row in rows], path)


def name_objects(value: Any) -> None:
    """Where a record's machine or job is an object, puts the object's name in its place."""
    found: list[tuple[dict[str, Any], str, str, str]] = []
    pending = [value]
    for item in pending:
        pending.extend(nested_in(item))
        objects = [key for key, each in fields(item).items() if isinstance(each, dict)]
        if objects and roles_in(key for key in item if not is_nested(item[key])) & _TIMES:
            for key in objects:
                if role_of(key) in (Role.MACHINE, Role.JOB) and any(both := _identity(item[key])):
                    found.append((item, key, *both))
    codes: dict[tuple[Role | None, str], set[str]] = {}
    for _, key, name, code in found:
        codes.setdefault((role_of(key), name), set()).add(code)
    for record, key, name, code in found:
        if rest := {k: each for k, each in record[key].items() if each not in (name, code)}:
            record[f"rest of {key}"] = rest
        is_shared = len(codes[role_of(key), name] - {""}) > 1
        record[key] = f"{name} ({code})" if name and is_shared else name or code


def _identity(item: dict[str, Any]) -> tuple[str, str]:
    """Returns an object's name and its code."""
    texts = {squeezed(key): each for key, each in item.items() if isinstance(each, str)}
    name, code = (
        next((text for key, text in texts.items() if key.endswith(endings)), "")
        for endings in (("name", "label", "title"), ("id", "code", "number", "index", "key"))
    )
    words = (text for text in texts.values() if not is_number(text))
    return name or ("" if code else next(words, "")), code


def in_rows(items: list[Any], width: int) -> list[list[Any]]:
    return [items[first : first + width] for first in range(0, len(items), width)]

"""Lists of dictionaries as sheets, so that they are read like any table."""

from collections.abc import Iterable, Sized
from typing import Any

from jsgui.formats.cells.headings import Role, role_of
from jsgui.formats.cells.sheet import MAX_CELLS, Row, Sheet, header_score
from jsgui.formats.context import Cell
from jsgui.formats.errors import FlexibleError, PlaceError, check_operation_count, listed


def child(path: str, key: str) -> str:
    return f"{path}.{key}" if path and key else path or key


def scalar(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(scalar, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)


def cell(value: Any, place: str) -> Cell:
    """A list in the place of one value offers a choice of machines."""
    if isinstance(value, list) and len(value) > 1:
        raise FlexibleError(place)
    return Cell(scalar(value).strip(), place)


def check_size(rows: Iterable[Any]) -> None:
    check_operation_count(sum(len(row) for row in rows if isinstance(row, Sized)) // 4)


def is_records(value: Any) -> bool:
    """Whether this is a flat list of operations, each of which says which job it is in."""
    if not isinstance(value, list) or not value or not isinstance(value[0], dict):
        return False
    keys = [key for key, item in value[0].items() if not isinstance(item, list) or len(item) < 2]
    roles = set(map(role_of, keys))
    return bool(header_score(list(value[0]))) and bool(roles & {Role.DURATION, Role.START})


def is_columns(value: dict[str, Any]) -> bool:
    flat = [
        key
        for key, items in value.items()
        if isinstance(items, list) and items and not isinstance(items[0], list | dict)
    ]
    roles = set(map(role_of, flat))
    return Role.JOB in roles and bool(roles & {Role.DURATION, Role.START})


def sheet_of(items: list[Any], path: str) -> Sheet:
    return sheet_at([(f"{path}[{index}]", item) for index, item in enumerate(items)], path)


def sheet_at(items: list[tuple[str, Any]], path: str) -> Sheet:
    check_operation_count(len(items), path)
    for place, item in items:
        if not isinstance(item, dict):
            raise PlaceError(place, "expected a record like the others")
    keys = list({key: None for _, item in items for key in item})
    if len(keys) * len(items) > MAX_CELLS:
        raise PlaceError(path, f"its records have too many different keys: {listed(keys)}")
    rows = [Row(place, [scalar(item.get(key)) for key in keys]) for place, item in items]
    return Sheet([Row(path, keys), *(row for row in rows if row.filled)], "records")


def sheet_of_columns(value: dict[str, Any], path: str) -> Sheet:
    columns = {
        key: items for key, items in value.items() if isinstance(items, list) and role_of(key)
    }
    if len({len(items) for items in columns.values()}) > 1:
        raise PlaceError(path, f"the lists {listed(list(columns))} differ in length")
    rows = zip(*columns.values(), strict=True)
    return sheet_of([dict(zip(columns, row, strict=True)) for row in rows], path)

"""Reads FJSPLIB: a job is a count of operations, each a count of machine and duration pairs."""

from jsgui.formats import numbers
from jsgui.formats.context import Cell
from jsgui.formats.errors import FlexibleError, PlaceError, counted
from jsgui.formats.instances.assembly import Operation


def fits(rows: list[list[Cell]]) -> bool:
    return all(_choices(row) is not None for row in rows)


def is_flexible(rows: list[list[Cell]]) -> bool:
    return any(len(choice) > 1 for row in rows for choice in _choices(row) or ())


def job(row: list[Cell]) -> list[Operation]:
    choices = _choices(row)
    if choices is None:
        cause = "its counts of operations and machines do not fit its "
        raise PlaceError(row[0].place, cause + counted(len(row), "number"))
    for step, choice in enumerate(choices, 1):
        if len(choice) > 1:
            raise FlexibleError(row[0].place, f"operation {step} can run on {len(choice)} machines")
    return [choice[0] for choice in choices]


def _choices(row: list[Cell]) -> list[list[Operation]] | None:
    choices = []
    at = 1
    while at < len(row):
        count = numbers.whole(row[at].text)
        if not count or at + 2 * count >= len(row):
            return None
        pairs = row[at + 1 : at + 1 + 2 * count]
        choices.append(list(map(Operation, pairs[::2], pairs[1::2])))
        at += 1 + 2 * count
    return choices if choices and numbers.whole(row[0].text) == len(choices) else None

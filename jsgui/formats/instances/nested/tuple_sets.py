"""Reads a flat set of tuples, such as <job, step, machine, time>, as a table without a header."""

from collections.abc import Callable
from typing import Any

from jsgui.formats import limits
from jsgui.formats.cells import records
from jsgui.formats.cells.headings import squeezed
from jsgui.formats.cells.literals import TupleKey
from jsgui.formats.cells.sheet import Row, Sheet
from jsgui.formats.context import Context
from jsgui.formats.errors import FlexibleError
from jsgui.formats.instances.tables import bare_table
from jsgui.problem.instance import Instance


def reader(value: dict[str, Any]) -> Callable[[Context], Instance] | None:
    keys = records.keys_of_lists(value, TupleKey)
    for key in keys:
        operations = [each.parts[0] for each in value[key]] if squeezed(key) == "modes" else []
        if len(set(operations)) < len(operations):
            raise FlexibleError(key)
    if len(keys) != 1:
        return None
    [key] = keys
    limits.OPERATIONS.check(len(value[key]), key)
    rows = [Row(place, list(each.parts)) for place, each in records.indexed(value[key], key)]
    found = bare_table.entries(Sheet(rows, "records"), key)

    def read(context: Context) -> Instance:
        context.take_keys(value, key)
        return found[0].load(context)

    return read if found else None

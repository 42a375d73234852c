"""Reads a schedule given as an order for each machine: a row of jobs, or of operations."""

from collections.abc import Sequence
from itertools import product

from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, successes
from jsgui.formats.schedules import numbering
from jsgui.problem.instance import Instance


def read(
    rows: Sequence[Sequence[Cell]], labels: list[Cell] | None, instance: Instance, context: Context
) -> list[list[int]]:
    """Reads the orders. `labels` names each row's machine; without them they come in order."""
    if labels is None:
        busy = sorted(set(instance.machine.tolist()))
        if len(rows) not in (instance.machine_count, len(busy)):
            cause = f"there are {counted(len(rows), 'order')} for {counted(len(busy), 'machine')}"
            raise PlaceError("", cause)
        owners = [busy if len(rows) == len(busy) else list(range(len(rows)))]
    else:
        owners = numbering.indices(labels, instance.machine_names, "machine", context)
    cells = [cell for row in rows for cell in row]
    if not cells:
        raise PlaceError("", "the orders are empty")
    visited = [[on for on, row in zip(each, rows, strict=True) for _ in row] for each in owners]
    ways = product(visited, (True, False))
    found = successes(lambda way: _orders(cells, way[0], way[1], instance, context), ways)
    if any(each != found[0] for each in found):
        cause = "its rows fit in two ways; name machines and operations, as in 'M1: J2.1 J1.3'"
        raise PlaceError(cells[0].place, cause)
    return found[0]


def _orders(
    cells: list[Cell], machines: list[int], by_job: bool, instance: Instance, context: Context
) -> list[list[int]]:
    job, step = (cells, None) if by_job else (None, cells)
    first = cells[0].text
    is_operation = "." in first.strip("0") or numbering.is_or_tools_name(first)
    if by_job and first not in instance.job_names and is_operation:
        job, step = step, job
    operations = numbering.match(instance, job, step, [machines], context).operations
    orders: list[list[int]] = [[] for _ in range(instance.machine_count)]
    for cell, operation, machine in zip(cells, operations, machines, strict=True):
        if instance.machine[operation] != machine:
            name, other = instance.operation_name(operation), instance.machine_names[machine]
            raise PlaceError(cell.place, f"{name} does not run on {other}")
        orders[machine].append(operation)
    return orders

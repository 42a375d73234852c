"""Reads a schedule given as orders of jobs or operations: one for each machine, or one in all."""

from collections.abc import Sequence
from itertools import count, product

from jsgui.formats.advice import advised
from jsgui.formats.cells.headings import Role
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError, counted, successes
from jsgui.formats.schedules import numbering
from jsgui.problem.instance import Instance


def read(
    rows: Sequence[Sequence[Cell]], labels: list[Cell] | None, instance: Instance, context: Context
) -> list[list[int]]:
    """Reads the orders. `labels` names each row's machine; without them they come in order."""
    if is_sequence(rows, labels, instance):
        return _of_sequence([cell for row in rows for cell in row], instance, context)
    if labels is None:
        busy = sorted(set(instance.machine.tolist()))
        if len(rows) not in (instance.machine_count, len(busy)):
            cause = f"it has {counted(len(rows), 'order')} for {counted(len(busy), 'machine')}"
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


def is_sequence(
    rows: Sequence[Sequence[Cell]], labels: list[Cell] | None, instance: Instance
) -> bool:
    """Tells whether one row, or one column, is as long as all the machines' orders together."""
    if labels and numbering.are_members([labels[0].text], Role.MACHINE, instance):
        return False
    total, busy = instance.operation_count, len(set(instance.machine.tolist()))
    lengths = [sum(bool(cell.text) for cell in row) for row in rows]
    return len(rows) != busy and lengths in ([total], [1] * total)


def _of_sequence(cells: list[Cell], instance: Instance, context: Context) -> list[list[int]]:
    """Reads each operation once, or a chromosome, where a job stands for its next operation."""
    is_repeated = len({cell.text for cell in cells}) < len(cells)
    if is_repeated or instance.job_count == len(cells):
        ways = numbering.indices(cells, instance.job_names, "job", context)
        jobs = next((way for way in ways if sorted(way) == instance.job.tolist()), None)
        if jobs is None:
            raise PlaceError(cells[0].place, "it does not name each job once for each operation")
        following = [count(first) for first in instance.job_start.tolist()]
        operations = [next(following[job]) for job in jobs]
    else:
        operations = numbering.match(instance, None, cells, [None], context).operations
    if "orders" not in context.choices:
        how = ", where a job stands for its next one" if is_repeated else ""
        fact = f"it is taken as one order of all the operations{how}"
        words = "; --schedule-format starts reads start times"
        context.warn(advised(fact, words, "schedule-format", "starts"))
    orders: list[list[int]] = [[] for _ in range(instance.machine_count)]
    for operation in operations:
        orders[instance.machine[operation]].append(operation)
    return orders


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

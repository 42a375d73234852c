"""Sorts a file's rows of operations into jobs, and each job's rows into the order of its steps."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import TypeVar

from jsgui.formats import names, numbers
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import FlexibleError, PlaceError, quoted
from jsgui.formats.instances.assembly import Operation, is_blank

Item = TypeVar("Item")


class JobRows:
    """Holds the `names` of the jobs and the indices of their `rows`. Numbered jobs are sorted."""

    def __init__(self, cells: list[Cell], context: Context) -> None:
        values = [value for cell in cells if (value := numbers.whole(cell.text)) is not None]
        if len(values) == len(cells):
            used = sorted(set(values))
            shift = 1 if used[0] == 0 else 0
            self.names = [f"J{value + shift}" for value in used]
            rank = {value: index for index, value in enumerate(used)}
            indices = [rank[value] for value in values]
        else:
            texts = [names.unescaped(cell.text) for cell in cells]
            self.names, indices = names.distinct(texts, "job", context)
        rows = positions(indices)
        self.rows = [rows[job] for job in range(len(self.names))]

    def follow_steps(self, steps: Sequence[Cell], operations: Sequence[Operation]) -> None:
        self.rows = [in_step_order(rows, steps, operations) for rows in self.rows]

    def split(self, items: Sequence[Item]) -> list[list[Item]]:
        """Takes an item for each row, and returns those of each job."""
        return [[items[row] for row in rows] for rows in self.rows]


def positions(keys: Iterable[Item]) -> dict[Item, list[int]]:
    """Maps each key to the indices at which it stands."""
    found: dict[Item, list[int]] = {}
    for index, key in enumerate(keys):
        found.setdefault(key, []).append(index)
    return found


def filled_down(cells: list[Cell], context: Context) -> list[Cell]:
    """Repeats a job's name in the blanks below it, which merged cells leave."""
    filled: list[Cell] = []
    for cell in cells:
        if is_blank(cell.text):
            if cell.text or not filled:
                raise PlaceError(cell.place, "the job is missing")
            context.warn("rows that name no job are taken to continue the job above")
            cell = Cell(filled[-1].text, cell.place)
        filled.append(cell)
    return filled


def under_their_first(machines: list[Cell], context: Context) -> list[Cell]:
    """Fills the blanks of a table by machine that names each once, as merged cells are exported."""
    named = [cell.text for cell in machines if cell.text]
    is_grouped = 1 < len(set(named)) == len(named) <= len(machines) / 2 and machines[0].text
    if not is_grouped:
        return machines
    context.warn("rows that name no machine are taken to be on the machine above")
    return list(accumulate(machines, lambda above, cell: Cell(cell.text or above.text, cell.place)))


def in_step_order(
    rows: list[int], steps: Sequence[Cell], operations: Sequence[Operation]
) -> list[int]:
    texts = [steps[row].text for row in rows]
    values = [value for text in texts if (value := numbers.number(text)) is not None]
    if 0 < len(values) < len(rows):
        odd = next(steps[row] for row in rows if not numbers.is_number(steps[row].text))
        raise PlaceError(odd.place, f"{quoted(odd.text)} is not a step number")
    # In "1.9, 1.10" the point joins a job and a step.
    dotted = all("." in text for text in texts) and len(set(map(int, values))) == 1
    order: Sequence[int | Decimal]
    order = (None if values and not dotted else names.series(texts)) or values
    if not order:
        return rows
    ranked: list[tuple[int | Decimal, int]] = sorted(zip(order, rows, strict=True))
    for (rank, row), (next_rank, next_row) in pairwise(ranked):
        if rank == next_rank:
            step = steps[next_row]
            twice = f"the job has step {step.text} twice (also at {steps[row].place})"
            if operations[row].machine.text != operations[next_row].machine.text:
                raise FlexibleError(step.place, f"{twice}, on different machines")
            raise PlaceError(step.place, twice)
    return [row for _, row in ranked]

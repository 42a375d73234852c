"""The instance table's cells as text, to and from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from enum import IntEnum

from jsgui.formats import names, numbers
from jsgui.formats.context import Cell
from jsgui.formats.errors import PlaceError, quoted
from jsgui.problem.errors import InputError
from jsgui.state.editing.instance_table import (
    InstanceTable,
    Row,
    duration_text,
    durations_of,
    known_name,
    spellings,
)


class Column(IntEnum):
    JOB = 0
    STEP = 1
    MACHINE = 2
    DURATION = 3
    NAME = 4


def columns_of(table: InstanceTable) -> list[Column]:
    return [each for each in Column if each != Column.NAME or table.names_operations]


def cell_text(table: InstanceTable, row: int, column: int) -> str:
    job, machine, duration, name = table.rows[row]
    if column == Column.DURATION:
        return duration_text(duration)
    return str((job, table.step(row), machine, duration, name)[column])


def copied(table: InstanceTable, rows: Iterable[int], columns: Sequence[int]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, delimiter="\t", lineterminator="\n").writerows(
        [names.escaped(cell_text(table, row, column)) for column in columns] for row in rows
    )
    return buffer.getvalue()


def grid_of(text: str) -> list[list[str]]:
    try:
        lines = list(csv.reader(io.StringIO(text, newline=None), delimiter="\t"))
    except csv.Error as error:
        raise InputError(f"the pasted text is not a table: {error}") from None
    grid = [[names.unescaped(cell.strip()) for cell in line] for line in lines]
    return [cells for cells in grid if any(cells)]


def is_whole_instance(table: InstanceTable, grid: list[list[str]]) -> bool:
    """Pasted text is a whole instance if it has headings, or lacks the table's shape."""
    width, first = len(grid[0]), grid[0]
    if width > len(columns_of(table)) or any(len(cells) != width for cells in grid):
        return True
    if width > 1:
        return width >= 3 and len(grid) > 1 and not any(map(numbers.is_number, first))
    if first[0].startswith(("[", "{")):
        return True
    return len(grid) > 1 and any(len(re.split(r"[,;]|\s+(?=\d)", cell)) > 2 for (cell,) in grid)


def pasted(table: InstanceTable, grid: list[list[str]], top: int, left: int) -> InstanceTable:
    """Overwrite from that cell on, and add rows at the end. A row joins the job it names."""
    columns = _columns(table, len(grid[0]), left)
    texts = dict(zip(columns, zip(*grid, strict=True), strict=True))
    places = [f"pasted row {number}" for number in range(1, len(grid) + 1)]
    times = durations_of(list(map(Cell, texts.get(Column.DURATION, ()), places)))
    if top + len(grid) > len(table.rows) and not {Column.MACHINE, Column.DURATION} <= texts.keys():
        raise InputError(
            f"{len(grid):,} rows do not fit from here on; new rows need a machine and a duration"
        )
    rows, steps = list(table.rows), list(map(table.step, range(len(table.rows))))
    known = {Column.JOB: spellings(table.jobs), Column.MACHINE: spellings(table.machines)}
    for index, place in enumerate(places):
        if (at := top + index) == len(rows):
            rows.append(rows[-1]._replace(name=""))
            steps.append(steps[-1] + 1)
        try:
            job, machine = (
                known_name(texts[each][index], each.name.lower(), known[each])
                if each in texts
                else old
                for each, old in ((Column.JOB, rows[at].job), (Column.MACHINE, rows[at].machine))
            )
            if Column.STEP in texts:
                steps[at] = _step(texts[Column.STEP][index])
            name = texts[Column.NAME][index] if Column.NAME in texts else rows[at].name
            name = name and known_name(name, "operation", {})
        except InputError as error:
            raise PlaceError(place, str(error)) from None
        rows[at] = Row(job, machine, times[index] if times else rows[at].duration, name)
    rank = {job: index for index, job in enumerate(dict.fromkeys(row.job for row in rows))}
    within_job = steps if Column.STEP in texts else range(len(rows))
    order = sorted(range(len(rows)), key=lambda at: (rank[rows[at].job], within_job[at]))
    return table.with_rows(rows[at] for at in order)


def _columns(table: InstanceTable, width: int, left: int) -> list[Column]:
    if width == 3 and left == Column.JOB:
        return [Column.JOB, Column.MACHINE, Column.DURATION]
    if left + width > len(columns_of(table)):
        raise InputError(f"{width} columns do not fit from here on; pick a cell further left")
    return list(Column)[left : left + width]


def _step(text: str) -> int:
    if (step := numbers.whole(text)) is None:
        raise InputError(f"the step {quoted(text)} is not a whole number")
    return step

"""Reads a table of operations without known headings, by the places of its columns."""

from dataclasses import replace
from functools import partial
from itertools import groupby

from jsgui.formats import names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock
from jsgui.formats.cells.sheet import Row, Sheet
from jsgui.formats.context import Context, Entry
from jsgui.formats.instances.tables import table
from jsgui.problem.instance import Instance

# Fewer could be a size with the rows of its only job.
_FEWEST_ROWS = 4


def entries(sheet: Sheet, name: str) -> list[Entry]:
    """Finds a table if each job's rows stand together, with the job first and a number last."""
    rows = sheet.rows
    header = Row(0, [""] * sheet.width)
    stands_alone = len(rows) > 1 and rows[0].text(0) != rows[1].text(0)
    if stands_alone and not any(map(numbers.is_number, rows[0].filled)):
        first, *rows = rows
        header = first if len(first.filled) == len(rows[0].filled) else header
    titles = _titles(rows)
    if titles is None:
        return []
    return [Entry(name, "table", partial(_read, replace(sheet, rows=[header, *rows]), titles))]


def _titles(rows: list[Row]) -> list[str] | None:
    if len(rows) < _FEWEST_ROWS or (width := len(rows[0].filled)) not in (3, 4):
        return None
    # A few bad durations are let through, so that the error names their cells.
    untimed = sum(not clock.is_time(row.text(width - 1)) for row in rows)
    if 4 * untimed > len(rows) or any(len(row.filled) > width for row in rows):
        return None
    jobs = [list(group) for _, group in groupby(rows, lambda row: row.text(0))]
    labels = [job[0].text(0) for job in jobs]
    if not 1 < len(set(labels)) == len(jobs) < len(rows):
        return None
    if numbers.is_number(labels[0]) and not _counts_up(labels):
        return None
    if width == 3:
        return ["job", "machine", "duration"]
    for column, middle in ((1, ["step", "machine"]), (2, ["machine", "step"])):
        if all(_counts_up([row.text(column) for row in job]) for job in jobs):
            return ["job", *middle, "duration"]
    return None


def _counts_up(texts: list[str]) -> bool:
    values = [numbers.whole(text) for text in texts]
    found = names.series(texts) if None in values else values
    return found is not None and numbers.counts_up(found)


def _read(sheet: Sheet, titles: list[str], context: Context) -> Instance:
    fact = f"it has no known headings, so its columns are taken as {', '.join(titles)}"
    context.doubt(advised(fact, "; --columns says otherwise", "columns"))
    return table.read(sheet, context, given={role: i for i, role in enumerate(titles)})

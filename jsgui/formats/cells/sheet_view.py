"""Finds how a workbook shows a sheet: its hidden rows and columns, and its merged cells."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import replace
from xml.parsers import expat

from jsgui.formats import limits
from jsgui.formats.cells.sheet import Sheet

_SIGNS = re.compile(rb"""mergeCell|hidden=["'][1t]|(ht|width)=["']0["']""")


def as_shown(sheet: Sheet, xml: bytes) -> Sheet:
    """Adds what the sheet's XML says, since openpyxl's fast reader passes over it."""
    if not _SIGNS.search(xml):
        return sheet
    rows: set[int] = set()
    columns: set[int] = set()
    merged: list[str] = []
    number, width = 0, sheet.width

    def note(name: str, given: dict[str, str]) -> None:
        nonlocal number
        tag = name.rpartition(":")[2]
        is_hidden = (
            given.get("hidden") in ("1", "true") or given.get("ht", given.get("width")) == "0"
        )
        if tag == "row":
            number = int(float(given.get("r", number + 1)))
            if is_hidden:
                rows.add(number)
        elif tag == "col" and is_hidden and len(columns) < width:
            columns.update(range(max(int(given["min"]) - 1, 0), min(int(given["max"]), width)))
        elif tag == "mergeCell":
            merged.append(given["ref"])

    parser = expat.ParserCreate()
    parser.StartElementHandler = note
    parser.Parse(xml, True)
    _fill_merged(sheet, merged)
    return replace(sheet, hidden_rows=rows, hidden_columns=columns)


def _fill_merged(sheet: Sheet, ranges: list[str]) -> None:
    """Under a table's header, a merged cell holds for each of its rows."""
    from openpyxl.utils import range_boundaries

    header = sheet.header_index if sheet.titles else sheet.worded_row()
    if header is None:
        return
    numbers = [int(row.at) for row in sheet.rows]
    count = 0
    for left, top, _, bottom in map(range_boundaries, ranges):
        if not (left and top and bottom) or top <= numbers[header]:
            continue
        rows = sheet.rows[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        limits.CELLS.check(count := count + len(rows) * left)
        if rows and rows[0].at == top and (text := rows[0].text(left - 1)):
            for row in rows[1:]:
                row.cells.extend([""] * (left - len(row.cells)))
                row.cells[left - 1] = text

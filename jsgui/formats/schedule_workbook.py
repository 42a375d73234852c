"""Writes a schedule as a workbook: each machine's list, the jobs, and any violations."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.styles.fonts import DEFAULT_FONT

from jsgui.formats import workbook_layout as layout
from jsgui.formats.cells.sheet import letters
from jsgui.problem.analysis import job_times, slack
from jsgui.problem.violations import Checked

Rows = Sequence[Sequence[str | int | float | None]]

_NARROWEST, _WIDEST = 11, 100  # in characters
_HEADING_COLOUR, _RULE_COLOUR = "FF1F3864", "FF8C8C8C"


def workbook_bytes(checked: Checked) -> bytes:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "jsgui"
    book.properties.title = layout.cell_text(checked.schedule.instance.name)
    _add_styles(book)
    _add_sheet(book, "Machines", layout.MACHINE_HEADINGS, _machine_rows(checked), is_grouped=True)
    _add_sheet(book, "Jobs", layout.JOB_HEADINGS, _job_rows(checked))
    if rows := [[each.kind.value, layout.cell_text(each.text)] for each in checked.violations]:
        _add_sheet(book, "Violations", layout.VIOLATION_HEADINGS, rows)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def _machine_rows(checked: Checked) -> Rows:
    schedule, instance = checked.schedule, checked.schedule.instance
    machines, jobs = layout.labels(instance.machine_names), layout.labels(instance.job_names)
    steps, spare, placed = layout.step_labels(instance), slack(schedule), set(checked.placed)
    rows = []
    for each in np.concatenate(schedule.sequences).tolist():
        if each in placed:
            job, place = instance.job.item(each), instance.position.item(each)
            times = schedule.start[each], schedule.end[each], instance.duration[each]
            rows.append(
                [
                    machines[instance.machine[each]],
                    jobs[job],
                    steps[job][place] if instance.operation_names else place + 1,
                    *map(instance.units, times),
                    instance.units(spare[each]) if checked.feasible else None,
                ]
            )
    return rows


def _job_rows(checked: Checked) -> Rows:
    """A job that lacks an operation has no times."""
    instance, times = checked.schedule.instance, job_times(checked.schedule)
    incomplete = set(np.delete(instance.job, checked.placed).tolist())
    rows: list[list[Any]] = []
    for job, name in enumerate(layout.labels(instance.job_names)):
        row = [instance.units(each[job]) for each in (times.start, times.end, times.waiting)]
        critical = ("yes" if times.is_critical[job] else "no") if checked.feasible else None
        rows.append([name, *([None] * len(row) if job in incomplete else row), critical])
    return rows


def _add_styles(book: Any) -> None:
    """Named styles are much faster to apply than a font and a border for each cell."""
    rule = Border(top=Side("thin", color=_RULE_COLOUR))
    bold = Font(DEFAULT_FONT.name, DEFAULT_FONT.sz, b=True, color="FFFFFFFF")
    fill = PatternFill("solid", fgColor=_HEADING_COLOUR)
    # The numbers' indent leaves room for the filter's button beside their heading.
    for kind, side, indent, form in (("Name", "left", 1, "@"), ("Number", "right", 2, "General")):
        alignment = Alignment(side, "center", indent=indent)
        shared = {"font": DEFAULT_FONT, "alignment": alignment, "number_format": form}
        book.add_named_style(NamedStyle(kind, **shared))
        book.add_named_style(NamedStyle(f"{kind} first", border=rule, **shared))
        book.add_named_style(NamedStyle(f"{kind} heading", bold, fill, alignment=alignment))


def _add_sheet(
    book: Any, title: str, headings: Sequence[str], rows: Rows, is_grouped: bool = False
) -> None:
    """In a grouped sheet, a rule marks each change in the first column."""
    sheet = book.create_sheet(title)
    columns = [[row[index] for row in rows] for index in range(len(headings))]
    kinds = ["Name" if any(isinstance(v, str) for v in column) else "Number" for column in columns]
    sheet.append(
        [_cell(sheet, h, f"{kind} heading") for h, kind in zip(headings, kinds, strict=True)]
    )
    for index, row in enumerate(rows):
        first = " first" if is_grouped and index and row[0] != rows[index - 1][0] else ""
        sheet.append([_cell(sheet, v, kind + first) for v, kind in zip(row, kinds, strict=True)])
    for index, (heading, column) in enumerate(zip(headings, columns, strict=True)):
        width = max(_NARROWEST, len(heading) + 6, *(len(str(each)) + 5 for each in column))
        sheet.column_dimensions[letters(index)].width = min(width, _WIDEST)
    sheet.row_dimensions[1].height = 20
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.auto_filter.ref = sheet.dimensions
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0


def _cell(sheet: Any, value: object, style: str) -> Any:
    cell = Cell(sheet, value=value)
    cell.style = style
    if isinstance(value, str):
        cell.data_type = "s"  # openpyxl takes =A1 for a formula, and #N/A for an error
    return cell

"""Reads the sheets of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from jsgui.formats import archives, limits
from jsgui.formats.archives import MAX_UNPACKED_MEGABYTES
from jsgui.formats.cells import sheet_view
from jsgui.formats.cells.clock import span_text
from jsgui.formats.cells.sheet import Row, Sheet
from jsgui.formats.cells.xml_text import refuse_entities
from jsgui.formats.errors import UNCALCULATED
from jsgui.formats.numbers import float_text
from jsgui.problem.errors import InputError

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_DAY_ZERO = datetime(1899, 12, 31)
_ESCAPE = re.compile("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")  # any character but a surrogate
# Strict Open XML differs from the usual kind in little but these names.
_STRICT_NAMES = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_FORMULA = re.compile(rb"<(\w{1,20}:)?f[ >/]")
_AWAITS_CALCULATION = re.compile(rb'fullCalcOnLoad="(1|true)"')
_COLUMN_TOTAL = re.compile(r"=(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)", re.I)


def is_workbook(data: bytes) -> bool:
    """Accepts any office document, so that the error can say what to do with it."""
    if not archives.is_zip(data):
        return data.startswith(_OLD_OFFICE)
    marks = ("[Content_Types].xml", "xl/", "mimetype")
    try:
        return any(name.startswith(marks) for name in archives.Archive(io.BytesIO(data)).sizes)
    except InputError:
        return b"docProps/" in data or b"xl/worksheets/" in data


def read_sheets(data: bytes) -> list[Sheet]:
    if data.startswith(_OLD_OFFICE):
        raise InputError("it is an old or password-protected Office file; save it as xlsx or CSV")
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which do not touch the values.
            warnings.filterwarnings("ignore", module="openpyxl")
            sheets = _sheets(_unpacked(data))
    except archives.DamagedArchiveError as error:
        raise InputError(f"it is a damaged xlsx workbook ({error.cause})") from None
    except InputError:
        raise
    except Exception as error:  # Damage surfaces from XML and openpyxl as any type.
        raise InputError(f"it is a damaged xlsx workbook ({error})") from None
    if not sheets:
        raise InputError("it is empty")
    return sheets


def _unpacked(data: bytes) -> bytes:
    """Returns the same zip without compression, so that openpyxl has nothing left to unpack."""
    archive = archives.Archive(io.BytesIO(data))
    archive.check_total(MAX_UNPACKED_MEGABYTES)
    limits.WORKBOOK_PARTS.check(len(archive.sizes))
    if not any(name.startswith("xl/") for name in archive.sizes):
        raise InputError("it is a zip archive, but no xlsx workbook; save it as xlsx or CSV")
    plain = io.BytesIO()
    with zipfile.ZipFile(plain, "w") as stored:
        for name in archive.sizes:
            refuse_entities(part := archive.read(name))
            part = _STRICT_NAMES.sub(rb"schemas.openxmlformats.org/\1/2006/", part)
            # openpyxl would undo this one escape, and leave the others.
            stored.writestr(name, part.replace(b"_x005F_", b"_x005f_"))
    return plain.getvalue()


def _opened(data: bytes, *, formulas: bool) -> Any:
    from openpyxl.reader.excel import ExcelReader

    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=not formulas, keep_links=False)
    reader.read()
    return reader


def _rows(book: Any) -> Iterator[tuple[Any, int, tuple[Any, ...]]]:
    """Yields each row's sheet, number and cells."""
    cells = 0
    for worksheet in book.worksheets:
        worksheet.reset_dimensions()  # Some programs declare a wrong size.
        for number, row in enumerate(worksheet.iter_rows(), 1):
            cells += len(row) or 1
            limits.CELLS.check(cells)
            yield worksheet, number, row


def _sheets(data: bytes) -> list[Sheet]:
    formulas = _formulas(data) if _FORMULA.search(data) else {}
    rows: dict[str, list[Row]] = {}
    results: list[tuple[Row, int, Any]] = []
    hidden = {}
    reader = _opened(data, formulas=False)
    for worksheet, number, cells in _rows(reader.wb):
        title = worksheet.title
        hidden[title] = worksheet.sheet_state != "visible"
        row = Row(number, [_text(cell.value, reader.wb.epoch) for cell in cells])
        own = formulas.get((title, number), ())
        results += [(row, column, cells[column]) for column in own]
        if own or row.filled:
            rows.setdefault(title, []).append(row)
            limits.ROWS.check(len(rows[title]))
    # XlsxWriter stores 0 for every formula, and asks whoever opens the file to calculate.
    is_stand_in = all(cell.value == 0 for *_, cell in results) and _AWAITS_CALCULATION.search(data)
    for row, column, cell in results:
        # A formula that gave an empty text has no value either, but has a type.
        if is_stand_in or (cell.value is None and cell.data_type == "n"):
            row.cells[column] = UNCALCULATED
    filled = {title: [row for row in each if row.filled] for title, each in rows.items()}
    parts = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    return [
        sheet_view.as_shown(
            Sheet(each, "workbook", _unescaped(title), is_hidden=hidden[title]),
            reader.archive.read(parts[title]),
        )
        for title, each in filled.items()
        if each
    ]


def _formulas(data: bytes) -> dict[tuple[str, int], list[int]]:
    """Finds the columns that hold formulas, by sheet and row. A column's total is never data."""
    found: dict[tuple[str, int], list[int]] = {}
    for worksheet, number, cells in _rows(_opened(data, formulas=True).wb):
        for column, cell in enumerate(cells):
            if cell.data_type == "f":
                total = _COLUMN_TOTAL.fullmatch(str(cell.value))
                if not total or total[1].upper() != cell.column_letter:
                    found.setdefault((worksheet.title, number), []).append(column)
    return found


def _text(value: object, epoch: datetime) -> str:
    if isinstance(value, float):
        return float_text(str(value))
    day_zero = max(epoch, _DAY_ZERO)
    if isinstance(value, datetime) and value < day_zero + timedelta(days=60):
        # A day or more, in a cell that shows only hours and minutes.
        value -= day_zero if value >= day_zero else _DAY_ZERO
    if isinstance(value, timedelta):
        return span_text(value)
    return "" if value is None else _unescaped(str(value))


def _unescaped(text: str) -> str:
    """A workbook writes a carriage return as _x000D_. Control characters become spaces."""
    return _ESCAPE.sub(lambda match: max(chr(int(match[1], 16)), " "), text)

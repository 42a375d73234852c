"""The sheets of an xlsx workbook."""

import io
import warnings
from typing import Any

from jsgui.formats.cells.sheet import MAX_CELLS, MAX_ROWS, Row, Sheet
from jsgui.formats.numbers import float_text
from jsgui.problem.errors import InputError

MAX_UNPACKED_MEGABYTES = 64
_MAX_PARTS = 2_000
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", _OLD_OFFICE))


def read_sheets(data: bytes) -> list[Sheet]:
    if data.startswith(_OLD_OFFICE):
        raise InputError("it is an old or password-protected Office file; save it as xlsx or CSV")
    try:
        _check_archive(data)
        import openpyxl

        with warnings.catch_warnings():
            # They are about styles and extensions, which do not touch the values.
            warnings.filterwarnings("ignore", module="openpyxl")
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            sheets = _sheets(book)
    except InputError:
        raise
    except Exception as error:  # Damage surfaces from zip, zlib, XML and openpyxl as any type.
        raise InputError(f"it is a damaged xlsx workbook ({error})") from None
    if not sheets:
        raise InputError("it is empty")
    return sheets


def _check_archive(data: bytes) -> None:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        # No part is ever unpacked past the size that it declares.
        size = sum(part.file_size for part in parts)
        if len(parts) > _MAX_PARTS or size > MAX_UNPACKED_MEGABYTES * 2**20:
            raise InputError(
                f"it unpacks to more than {MAX_UNPACKED_MEGABYTES} MB or {_MAX_PARTS:,} parts, "
                "the limit"
            )
        if not any(part.filename.startswith("xl/") for part in parts):
            raise InputError("it is a zip archive, but no xlsx workbook; save it as xlsx or CSV")
        for part in parts:
            with archive.open(part) as file:
                if part.filename.endswith(".xml") and b"<!DOCTYPE" in file.read(4096):
                    raise InputError("it defines XML entities, which no spreadsheet does")


def _sheets(book: Any) -> list[Sheet]:
    sheets = []
    cells = 0
    for worksheet in book.worksheets:
        worksheet.reset_dimensions()  # Some programs declare a wrong size.
        rows: list[Row] = []
        for number, values in enumerate(worksheet.iter_rows(values_only=True), 1):
            cells += len(values) or 1
            if cells > MAX_CELLS or len(rows) > MAX_ROWS:
                raise InputError(
                    f"it has more than {MAX_CELLS:,} cells or {MAX_ROWS:,} rows, the limit"
                )
            row = Row(number, [_text(value) for value in values])
            if row.filled:
                rows.append(row)
        if rows:
            sheets.append(Sheet(rows, "workbook", worksheet.title))
    return sheets


def _text(value: object) -> str:
    if isinstance(value, float):
        return float_text(str(value))
    return "" if value is None else str(value)

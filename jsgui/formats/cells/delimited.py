"""Reads text with commas, semicolons, tabs, bars or aligned columns as a sheet."""

import csv
import io
import re
from collections.abc import Iterator

from jsgui.formats import limits
from jsgui.formats.cells.sheet import TITLE_ROWS, Row, Sheet, header_score
from jsgui.formats.decoding import TOP
from jsgui.formats.errors import LineError

SPACES = " "
_SEPARATORS = "\t;|,"
_RULE = re.compile(r"[-=+|:\s]*")
_WIDE_GAP = re.compile(r"\s{2,}|\t")


def has_header(text: str) -> bool:
    return _header_separator(_top(text)) is not None


def read_sheet(text: str) -> Sheet:
    top = _top(text)
    separator = _header_separator(top) or _commonest_separator(top)
    if separator != SPACES:
        limits.CELLS.check(text.count(separator))
    rows: list[Row] = []
    for row in _aligned(text) if separator == SPACES else _separated(text, separator):
        is_comment = row.text(0).startswith("#") and len(row.filled) == 1
        if not is_comment and not _RULE.fullmatch("".join(row.cells)):
            rows.append(row)
        limits.ROWS.check(len(rows))
    return Sheet(rows, separator=separator)


def _top(text: str) -> list[str]:
    return [line for line in text[:TOP].split("\n") if line.strip()][:TITLE_ROWS]


def _header_separator(lines: list[str]) -> str | None:
    def score(separator: str) -> int:
        if separator == SPACES:
            rows = [_aligned_header(line) for line in lines if not line.lstrip().startswith("#")]
        else:
            cut = [line.replace('"', "") for line in lines if separator in line and "=" not in line]
            rows = [line.split(separator) for line in cut if not line.lstrip().startswith("# ")]
        return max(map(header_score, rows), default=0)

    best = max(_SEPARATORS, key=score)
    return best if score(best) else SPACES if score(SPACES) else None


def _commonest_separator(lines: list[str]) -> str:
    fitting = (
        mark for mark in _SEPARATORS if 2 * sum(mark in line for line in lines) >= len(lines)
    )
    return next(fitting, SPACES)


def _separated(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            # An unclosed quote would swallow every later row in silence.
            if any(cell.count("\n") > 1 and cell.count(separator) > 3 for cell in cells):
                raise LineError(line, "a quotation mark opens here, and takes in the rows below")
            yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise LineError(line, f"it is not a valid table: {error}") from None


def _aligned_header(line: str) -> list[str]:
    """Splits a line into headings. Prose may name jobs too, but most of its words are none."""
    if "=" in line:
        return [line]
    words = line.split()
    phrases = _WIDE_GAP.split(line.strip())
    if header_score(phrases) >= header_score(words):
        return phrases
    score = header_score(words)
    is_header = score == len(words) or (score >= 3 and len(words) <= score + 2)
    return words if is_header else phrases


def _aligned(text: str) -> Iterator[Row]:
    width = count = 0
    for number, line in enumerate(text.split("\n"), 1):
        if line.lstrip().startswith("#") or not line.strip():
            continue
        cells = line.split(maxsplit=limits.CELLS.most)
        count += len(cells)
        limits.CELLS.check(count)
        if not width and number <= 4 * TITLE_ROWS and header_score(header := _aligned_header(line)):
            cells, width = header, len(header)
        elif len(cells) > width and len(phrases := _WIDE_GAP.split(line.strip())) == width:
            cells = phrases
        yield Row(number, cells)

"""Holds the inventories, which list what no reader took from lines, cells or nested keys."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from jsgui.formats import numbers
from jsgui.formats.cells import headings
from jsgui.formats.cells.records import nested_in, scalar
from jsgui.formats.cells.sheet import Sheet, letters
from jsgui.formats.decoding import lines_of
from jsgui.formats.errors import quoted
from jsgui.formats.log import Inventory, ReadingLog, Span, Unused

_COMMENT = re.compile(r"\s*+(#|//|%)")
_BANNER = re.compile(r"[\W_]*+(EOF[\W_]*+|end)?", re.IGNORECASE)
_WORD_GAP = re.compile(r'[\s;,|"]++')


def of_lines(lines: Iterable[tuple[str, str]], log: ReadingLog) -> Iterator[Unused]:
    """Lists the blocks of lines that were left. Words above the first line taken are a title."""
    blocks: list[list[tuple[str, str]]] = []
    titles = None
    is_open = False
    for place, text in lines:
        if place in log.places:
            titles, is_open = len(blocks) if titles is None else titles, False
        elif _COMMENT.match(text) and not headings.constraint(text):
            is_open = False
        elif not _BANNER.fullmatch(text):
            if not is_open or (is_data(blocks[-1][-1][1]) and not is_data(text)):
                blocks.append([])
            blocks[-1].append((place, text))
            is_open = True
    for index, block in enumerate(blocks):
        texts = [text for _, text in block]
        has_data = any(map(is_data, texts))
        if has_data or not all(map(_COMMENT.match, texts)):
            kind = next(filter(None, map(headings.constraint, texts[:3])), None)
            name = f"{extent(block[0][0], block[-1][0])} ({quoted(texts[0].strip())})"
            yield Unused("place", name, kind, harmless=index < (titles or 0) and not has_data)


def of_text(text: str, log: ReadingLog) -> Iterator[Unused]:
    return of_lines(lines_of(text), log)


def of_sheet(sheet: Sheet, log: ReadingLog) -> Iterator[Unused]:
    spans = [log.spans.get((sheet.name, row.at)) for row in sheet.rows]
    beside: dict[tuple[int, int], tuple[Span, list[str]]] = {}
    for row, span in zip(sheet.rows, spans, strict=True):
        if span and row.cells is not span.titles:
            for column, text in enumerate(row.cells):
                if column not in span.columns and text.strip():
                    beside.setdefault((id(span), column), (span, []))[1].append(text.strip())
    for (_, column), (span, values) in sorted(beside.items(), key=lambda item: item[0][1]):
        title = span.titles[column].strip() if column < len(span.titles) else ""
        noun = "key" if sheet.kind == "records" else "column"
        if kind := headings.constraint(title):
            yield Unused(noun, quoted(title), kind, not headings.constrains(kind, values))
        elif title:
            yield Unused("numbers" if all(map(numbers.is_number, values)) else noun, quoted(title))
        else:
            yield Unused(noun, letters(column))
    lines = []
    for is_taken, run in groupby(zip(sheet.rows, spans, strict=True), lambda pair: bool(pair[1])):
        if is_taken:
            log.places.add(place := sheet.place(next(run)[0]))
            lines.append((place, ""))
        else:
            lines += [(sheet.place(row), " ".join(row.filled)) for row, _ in run]
    yield from of_lines(lines, log)


def _is_touched(sheet: Sheet, log: ReadingLog) -> bool:
    return any(
        (sheet.name, row.at) in log.spans or sheet.place(row) in log.places for row in sheet.rows
    )


def of_sheets(
    sheets: Sequence[Sheet],
    log: ReadingLog,
    shops: Collection[str | None] = (),
    own: Inventory | None = None,
) -> Iterator[Unused]:
    """Lists what was left. Leaving one of the `shops` is harmless; `own` replaces `of_sheet`."""
    for sheet in sheets:
        if sheet.kind == "workbook" and not _is_touched(sheet, log):
            kinds = map(headings.constraint, (sheet.name, *sheet.rows[0].filled[:100]))
            kind = next(filter(None, kinds), None)
            yield Unused("sheet", quoted(sheet.name), kind, harmless=sheet.name in shops)
        else:
            yield from own(log) if own else of_sheet(sheet, log)


def of_keys(value: Any, log: ReadingLog) -> Iterator[Unused]:
    """Lists the keys that were left. One that many records have is named once."""
    left: dict[str, list[Any]] = {}
    pending = [value]
    for item in pending:
        if id(item) in log.wholes:
            continue
        if isinstance(item, list):
            pending.extend(nested_in(item))
        elif isinstance(item, dict):
            for key, each in item.items():
                if (id(item), key) not in log.keys:
                    left.setdefault(key, []).append(each)
                elif isinstance(each, list | dict):
                    pending.append(each)
    for key, items in left.items():
        for kind, values in _by_constraint(items, headings.constraint(key)).items():
            matters = headings.constrains(kind, values) if kind else any(values)
            yield Unused("key", quoted(key), kind, harmless=not matters)


def is_data(text: str) -> bool:
    words = [word for word in _WORD_GAP.split(text[:400]) if word]
    count = sum(map(numbers.is_number, words))
    return not _COMMENT.match(text) and 2 * count > len(words)


def extent(first: str, last: str) -> str:
    """Joins 'line 4' and 'line 6' into 'lines 4-6'."""
    if first == last:
        return first
    return re.sub(r"\b(line|row) (\d+)$", rf"\1s \2-{last.rpartition(' ')[2]}", first)


def _by_constraint(value: Any, outer: str | None) -> dict[str | None, list[str]]:
    found: dict[str | None, list[str]] = {}
    pending = [(value, outer)]
    for item, kind in pending:
        if isinstance(item, dict):
            pending.extend((each, kind or headings.constraint(key)) for key, each in item.items())
        elif isinstance(item, list):
            pending.extend((each, kind) for each in item)
        else:
            found.setdefault(kind, []).append(scalar(item))
    return found

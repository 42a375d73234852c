"""Holds the inventories, which list what no reader took from lines, cells or nested keys."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from jsgui.formats import numbers
from jsgui.formats.cells import headings
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.records import nested_in, scalar
from jsgui.formats.cells.script_changes import ChangedName
from jsgui.formats.cells.sheet import Row, Sheet, letters
from jsgui.formats.decoding import lines_of
from jsgui.formats.errors import listed, quoted
from jsgui.formats.log import Inventory, ReadingLog, Span, Unused

_COMMENT = re.compile(r"\s*+(#|//|%)")
_BANNER = re.compile(r"[\W_]*+(EOF[\W_]*+|end)?", re.IGNORECASE)
_WORD_GAP = re.compile(r'[\s;,|"]++')
_COUNTER = re.compile("|i|no|nr|num|number|row|unnamed|.*(id|index|idx)")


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
        elif len(values) > 2 and _is_counter(title, values):
            yield Unused(noun, quoted(title) if title else letters(column), harmless=True)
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


def is_touched(sheet: Sheet, log: ReadingLog) -> bool:
    return any(_columns_taken(sheet, row, log) for row in sheet.rows)


def _columns_taken(sheet: Sheet, row: Row, log: ReadingLog) -> Collection[int]:
    if span := log.spans.get((sheet.name, row.at)):
        return span.columns
    return range(len(row.cells)) if sheet.place(row) in log.places else ()


def _warn_of_hidden(sheet: Sheet, log: ReadingLog) -> None:
    """Warns of what was read, though the user does not see it in the workbook."""
    rows, columns = [], set[int]()
    for row in sheet.rows if sheet.hidden_rows or sheet.hidden_columns else ():
        taken = [column for column in _columns_taken(sheet, row, log) if row.text(column)]
        columns.update(column for column in taken if column in sheet.hidden_columns)
        if taken and row.at in sheet.hidden_rows:
            rows.append(str(row.at))
    for noun, parts in (("row", rows), ("column", [letters(each) for each in sorted(columns)])):
        if parts:
            what = f"{noun}s {listed(parts)} are" if parts[1:] else f"{noun} {parts[0]} is"
            log.warn(f"in sheet {quoted(sheet.name)}, {what} hidden, but read like the rest")


def of_sheets(
    sheets: Sequence[Sheet],
    log: ReadingLog,
    shops: Collection[str | None] = (),
    own: Inventory | None = None,
) -> Iterator[Unused]:
    """Lists what was left. Leaving one of the `shops` is harmless; `own` replaces `of_sheet`."""
    for sheet in sheets:
        if sheet.kind == "workbook" and not is_touched(sheet, log):
            kinds = map(headings.constraint, (sheet.name, *sheet.rows[0].filled[:100]))
            kind = next(filter(None, kinds), None)
            is_named = sheet.name in shops or id(sheet) in log.wholes  # in a warning of its own
            yield Unused("sheet", quoted(sheet.name), kind, harmless=is_named)
        else:
            _warn_of_hidden(sheet, log)
            yield from own(log) if own else of_sheet(sheet, log)


def of_keys(value: Any, log: ReadingLog) -> Iterator[Unused]:
    """Lists the keys that were left. One that many records have is named once."""
    left: dict[str, list[Any]] = {}
    # For each key, its values in each list of records.
    runs: dict[str, dict[int, list[Any]]] = {}
    pending = [(value, 0)]
    for item, owner in pending:
        if id(item) in log.wholes:
            continue
        if isinstance(item, list):
            pending.extend((each, id(item)) for each in nested_in(item))
        elif isinstance(item, dict):
            for key, each in item.items():
                if (id(item), key) not in log.keys:
                    left.setdefault(key, []).append(each)
                    runs.setdefault(key, {}).setdefault(owner, []).append(each)
                    continue
                if isinstance(key, ChangedName):
                    yield Unused("change", f"{quoted(key)} (line {key.line})")
                if isinstance(each, list | dict):
                    pending.append((each, 0))
    for key, items in left.items():
        for kind, values in _by_constraint(items, headings.constraint(key)).items():
            if kind:
                matters = headings.constrains(kind, values)
            else:
                matters = any(values) and not _only_counts(key, list(runs[key].values()), values)
            yield Unused("key", quoted(key), kind, harmless=not matters)


def _only_counts(key: str, runs: list[list[Any]], values: list[str]) -> bool:
    """Recognises an index in each record, and a list of the jobs' or the machines' numbers."""
    if headings.plain_role(key.removesuffix("s")) in (Role.JOB, Role.MACHINE) and isinstance(
        runs[0][0], list
    ):
        return numbers.counts_up(list(map(numbers.whole, values)))
    is_repeated = max(map(len, runs)) > 1
    return is_repeated and all(_is_counter(key, list(map(scalar, run))) for run in runs)


def _is_counter(title: str, texts: list[str]) -> bool:
    """Tells whether these only number their rows as they stand, and so say nothing."""
    if not _COUNTER.fullmatch(headings.squeezed(title)) or headings.role_of(title):
        return False
    values = [numbers.whole(text) for text in texts]
    return values[0] is not None and numbers.counts_up(values, values[0])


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

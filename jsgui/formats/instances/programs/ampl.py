"""Parses the data of AMPL, GNU MathProg and Pyomo, as dictionaries keyed by their two indices."""

import re
from typing import Any

from jsgui.formats.cells import records
from jsgui.formats.cells.literals import TupleKey, unique
from jsgui.formats.decoding import BLOCK_COMMENT
from jsgui.formats.instances.programs.tokens import Tokens
from jsgui.formats.numbers import float_text, is_number

_TOKEN = re.compile(
    rf"(?P<skip>[\s,]++|\#[^\n]*+|{BLOCK_COMMENT})"
    r"""|"[^"\n]*+"|'[^'\n]*+'|:=|\(tr\)|[-+\w.]++|."""
)
_DATA = re.compile(r"^[ \t]*+data[ \t]*+;", re.MULTILINE)
_NO_VALUE = "."


def parse(text: str) -> dict[str, Any]:
    """Parses the data section, and passes over a model above `data;`."""
    data = _DATA.search(text)
    tokens = Tokens(text, _TOKEN, data.end() if data else 0)
    pairs: list[tuple[str, Any]] = []
    families: dict[str, list[tuple[str, Any]]] = {}
    while tokens.next and not tokens.accept("end"):
        if tokens.accept("set"):
            name = tokens.word("a name")
            if tokens.accept("["):  # One of an indexed family, such as each job's route.
                index = _key(_pattern(tokens, "]"))
                families.setdefault(name, []).append((index, _members(tokens)))
            else:
                pairs.append((name, _members(tokens)))
        elif tokens.accept("param"):
            pairs += _columns(tokens) if tokens.accept(":") else [_parameter(tokens)]
        elif not tokens.accept(";"):
            raise tokens.error(f"AMPL data has 'set' and 'param', but not {tokens.next[:40]!r}")
    return unique([*pairs, *((name, unique(sets)) for name, sets in families.items())])


def _words(tokens: Tokens, *ends: str) -> list[str]:
    words = []
    while tokens.next not in ends:
        words.append(float_text(tokens.word(f"a value or {ends[0]!r}")))
    return words


def _key(parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else TupleKey.of(parts)


def _pattern(tokens: Tokens, end: str) -> list[str]:
    """Parses indices up to the closing bracket. In a slice, `*` stands for those that follow."""
    pattern = []
    while not tokens.accept(end):
        pattern.append(tokens.pop() if tokens.next == "*" else float_text(tokens.word("an index")))
    return pattern


def _filled(pattern: list[str], free: list[str]) -> TupleKey:
    rest = iter(free)
    return TupleKey.of(next(rest) if each == "*" else each for each in pattern)


def _members(tokens: Tokens) -> list[str]:
    tokens.accept(":=")
    members: list[str] = []
    while not tokens.accept(";"):
        if not tokens.accept("("):
            members += _words(tokens, ";", "(")
        elif "*" in (pattern := _pattern(tokens, ")")):
            rows = _rows(tokens, _words(tokens, ";", "("), pattern.count("*"))
            members += [_filled(pattern, row) for row in rows]
        else:
            members.append(TupleKey.of(pattern))
    return members


def _columns(tokens: Tokens) -> list[tuple[str, Any]]:
    """Parses `param: TASKS: p q :=`, and then a row for each task."""
    titles = _words(tokens, ":=", ":")
    if tokens.accept(":"):
        titles = _words(tokens, ":=")
    tokens.expect(":=")
    return list(zip(titles, _listed(tokens, len(titles)), strict=True))


def _parameter(tokens: Tokens) -> tuple[str, Any]:
    name = tokens.word("a name")
    if tokens.accept("default") and tokens.word("a value") != "0":
        raise tokens.error(f"{name} has a default other than 0; write its values out")
    tokens.accept(":=")
    if tokens.next not in ("[", ":", "(tr)"):
        return name, _listed(tokens, 1)[0]
    pairs: list[tuple[str, Any]] = []
    while not tokens.accept(";"):
        # A slice is `[J1, M1] 4`, `[J1, *] M1 4 M2 9`, or `[*, *]` above a table.
        pattern = _pattern(tokens, "]") if tokens.accept("[") else ["*", "*"]
        if tokens.next in (":", "(tr)"):
            if pattern.count("*") != 2:
                raise tokens.error("a slice above a table needs two *")
            rows = _tables(tokens)
        else:
            rows = _rows(tokens, _words(tokens, ";", "["), pattern.count("*") + 1)
        pairs += [(_filled(pattern, free), value) for *free, value in rows]
    return name, _given(pairs)


def _tables(tokens: Tokens) -> list[list[str]]:
    """Parses a table, which may come in parts, as rows of two indices and a value."""
    found = []
    is_turned = False
    while tokens.next in (":", "(tr)"):
        is_turned |= tokens.accept("(tr)")
        tokens.accept(":")
        titles = _words(tokens, ":=")
        tokens.pop()
        words = _words(tokens, ";", ":", "[", "(tr)")
        for label, *values in _rows(tokens, words, len(titles) + 1):
            for title, value in zip(titles, values, strict=True):
                found.append([title, label, value] if is_turned else [label, title, value])
    return found


def _listed(tokens: Tokens, count: int) -> list[Any]:
    """Parses rows of indices and `count` values. The first line shows how many indices."""
    line = tokens.line
    words: list[str] = []
    first_line = 0
    while tokens.next != ";":
        first_line += tokens.line == line
        words.append(float_text(tokens.word("a value or ';'")))
    if len(words) == count == 1:
        tokens.pop()
        return words
    indices = first_line - count
    if not 0 < indices <= 3 or first_line == len(words) > 3:
        pairs = records.in_rows(words, count + 2)
        is_paired = all(len(row) == count + 2 and is_number(row[-1]) for row in pairs)
        is_unique = (
            len({row[0] for row in pairs}) < len({tuple(row[:2]) for row in pairs}) == len(pairs)
        )
        indices = 2 if is_paired and is_unique else 1
    rows = _rows(tokens, words, indices + count)
    tokens.pop()
    keyed = [(TupleKey.of(row[:indices]) if indices > 1 else row[0], row) for row in rows]
    columns = range(indices, indices + count)
    return [_given([(key, row[column]) for key, row in keyed]) for column in columns]


def _given(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    return unique([pair for pair in pairs if pair[1] != _NO_VALUE])


def _rows(tokens: Tokens, words: list[str], width: int) -> list[list[str]]:
    if len(words) % width:
        raise tokens.error(f"the {len(words)} values that end here do not make rows of {width}")
    return records.in_rows(words, width)

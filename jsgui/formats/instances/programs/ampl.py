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
    while tokens.next and not tokens.accept("end"):
        if tokens.accept("set"):
            pairs.append(_set(tokens))
        elif tokens.accept("param"):
            pairs += _columns(tokens) if tokens.accept(":") else [_parameter(tokens)]
        elif not tokens.accept(";"):
            raise tokens.error(f"AMPL data has 'set' and 'param', but not {tokens.next[:40]!r}")
    return unique(pairs)


def _words(tokens: Tokens, *ends: str) -> list[str]:
    words = []
    while tokens.next not in ends:
        words.append(float_text(tokens.word(f"a value or {ends[0]!r}")))
    return words


def _set(tokens: Tokens) -> tuple[str, list[str]]:
    name = tokens.word("a name")
    if tokens.accept("["):  # One of an indexed family.
        name += f"[{', '.join(_words(tokens, ']'))}{tokens.pop()}"
    tokens.accept(":=")
    members: list[str] = []
    while not tokens.accept(";"):
        if tokens.accept("("):
            members.append(TupleKey.of(_words(tokens, ")")))
            tokens.pop()
        else:
            members += _words(tokens, ";", "(")
    return name, members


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
    is_turned = tokens.accept("(tr)")
    if tokens.next == "[":
        return name, _sliced(tokens)
    if tokens.next != ":":
        return name, _listed(tokens, 1)[0]
    pairs: list[tuple[str, Any]] = []
    while tokens.accept(":"):
        titles = _words(tokens, ":=")
        tokens.pop()
        for label, *values in _rows(tokens, _words(tokens, ";", ":"), len(titles) + 1):
            keys = [(each, label) if is_turned else (label, each) for each in titles]
            pairs += zip(map(TupleKey.of, keys), values, strict=True)
    tokens.expect(";")
    return name, _given(pairs)


def _sliced(tokens: Tokens) -> dict[str, Any]:
    """Parses `[J1, M1] 4`, or `[J1, *] M1 4 M2 9`."""
    pairs: list[tuple[str, Any]] = []
    while tokens.accept("["):
        pattern = []
        while not tokens.accept("]"):
            pattern.append(tokens.pop() if tokens.next == "*" else tokens.word("an index"))
        for *free, value in _rows(tokens, _words(tokens, ";", "["), pattern.count("*") + 1):
            parts = [free.pop(0) if each == "*" else each for each in pattern]
            pairs.append((TupleKey.of(parts), value))
    tokens.expect(";")
    return unique(pairs)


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

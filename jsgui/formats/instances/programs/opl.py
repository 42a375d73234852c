"""Parses OPL data into the lists, dictionaries and strings that JSON would give."""

import re
from typing import Any

from jsgui.formats import limits
from jsgui.formats.cells.literals import TupleKey, unique
from jsgui.formats.decoding import BLOCK_COMMENT
from jsgui.formats.instances.programs.tokens import Tokens
from jsgui.formats.numbers import float_text

_TOKEN = re.compile(
    rf"(?P<skip>[\s,]++|//[^\n]*+|{BLOCK_COMMENT})"
    r"""|"(?:[^"\\\n]++|\\.)*+"|\#[\[<]|[\]>]\#|[-+\w.]++|."""
)
_CLOSERS = {"[": "]", "{": "}", "<": ">", "#[": "]#", "#<": ">#"}


def parse(text: str) -> dict[str, Any]:
    """A set of tuples becomes a list of `TupleKey`, which no reader takes for a matrix."""
    tokens = Tokens(text, _TOKEN)
    pairs = []
    while tokens.next:
        name = tokens.word("a name")
        tokens.expect("=")
        pairs.append((name, _value(tokens, 0)))
        if tokens.next:
            tokens.expect(";")
    return unique(pairs)


def _value(tokens: Tokens, depth: int) -> Any:
    opener = tokens.next
    if opener not in _CLOSERS:
        return float_text(tokens.word("a value"))
    limits.DEPTH.check(depth, f"line {tokens.line}")
    tokens.expect(opener)
    keys, items = [], []
    while not tokens.accept(_CLOSERS[opener]):
        if opener.startswith("#"):
            key = _value(tokens, depth + 1)
            keys.append(TupleKey.of(key) if isinstance(key, list) else str(key))
            tokens.expect(":")
        items.append(_value(tokens, depth + 1))
    if opener.startswith("#"):
        return unique(list(zip(keys, items, strict=True)))
    if opener == "{":
        return [TupleKey.of(each) if isinstance(each, list) else each for each in items]
    return items

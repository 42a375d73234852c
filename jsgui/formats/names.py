"""Compares names of jobs and machines as people type them, and escapes them for spreadsheets."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from jsgui.formats import numbers
from jsgui.formats.context import Context
from jsgui.formats.errors import quoted

_DIGITS = "0123456789"
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]")
# A spreadsheet may split a line at another separator than the file's, whatever the quotes.
# A lone sign between spaces, as in "Saw - large", is no formula.
_AFTER = {r"[,;:|]": "[-+@=]", r"\s": r"(?:=|[-+@]\S)"}
_INNER_FORMULA, _INNER_APOSTROPHE = (
    re.compile("|".join(f"""(?<={end}){mark}(?=['"]*+{sign})""" for end, sign in _AFTER.items()))
    for mark in ("", "'")
)


def key(name: str) -> str:
    """Returns a key that is equal for two spellings of one name."""
    # A workbook's escape for a carriage return outlives many an export.
    text = unicodedata.normalize("NFKC", name).casefold().replace("_x000d_", " ")
    return " ".join(text.split()).rstrip(".")


def split_number(name: str) -> tuple[str, int] | None:
    """Splits 'M12' into ('m', 12)."""
    text = key(name)
    prefix = text.rstrip(_DIGITS)
    digits = text[len(prefix) :]
    return (prefix.strip(), int(digits)) if 0 < len(digits) <= 18 else None


def number_in(name: str) -> int | None:
    """Returns 12 for '12', '12.0' and 'M12'."""
    if numbers.is_number(name):
        return numbers.whole(name)
    parts = split_number(name)
    return parts[1] if parts else None


def series(names: Sequence[str]) -> list[int] | None:
    """Returns the numbers of names that differ only in a final number, such as Op10 and Op20."""
    parts = [part for name in names if (part := split_number(name))]
    if len(parts) < len(names) or len({prefix for prefix, _ in parts}) != 1:
        return None
    return [value for _, value in parts]


def distinct(texts: Sequence[str], noun: str, context: Context) -> tuple[list[str], list[int]]:
    """Returns the different names in order of appearance, and which of them each text is."""
    spellings: dict[str, Counter[str]] = {}
    for text, count in Counter(texts).items():
        spelling = " ".join(unicodedata.normalize("NFC", text).split())
        spellings.setdefault(key(text), Counter())[spelling] += count
    if mixed := [each for each in spellings.values() if len(each) > 1]:
        more = f", and likewise for {len(mixed) - 1} more" if len(mixed) > 1 else ""
        context.warn(f"{' and '.join(map(quoted, mixed[0]))} are taken as one {noun}{more}")
    place = {each: index for index, each in enumerate(spellings)}
    index = {text: place[key(text)] for text in set(texts)}
    names = [each.most_common(1)[0][0] for each in spellings.values()]
    return names, [index[text] for text in texts]


def escaped(name: str) -> str:
    """An apostrophe stops a spreadsheet from running the name, or a part of it, as a formula."""
    name = _INNER_FORMULA.sub("'", _CONTROL_CHARACTER.sub(" ", name))
    return f"'{name}" if _needs_apostrophe(name) else name


def unescaped(text: str) -> str:
    if "'" not in text:
        return text
    text = text[1:] if text.startswith("'") and _needs_apostrophe(text[1:]) else text
    return _INNER_APOSTROPHE.sub("", text)


def _needs_apostrophe(name: str) -> bool:
    return name[:1].isspace() or name.startswith(("=", "+", "-", "@", "'"))

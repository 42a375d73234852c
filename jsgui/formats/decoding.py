"""Turns a file's bytes into lines of text."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from jsgui.formats import limits
from jsgui.formats.errors import LineError, quoted
from jsgui.problem.errors import InputError

MAX_MEGABYTES = 32
# A format is told from this many characters at the top of a text.
TOP = 2**16
BLOCK_COMMENT = r"/\*(?:[^*]++|\*(?!/))*+(?:\*/)?"

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ORDINARY_WORDS = {
    "cp1251": "[А-ЯЁ]?[а-яё]*|[А-ЯЁ]+|№",
    "cp932": r"[\u3000-\u30ff\u4e00-\u9fff]+",
    "euc-kr": r"[\uac00-\ud7a3]+",
    "gb2312": r"[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]+",
}
_CONTROL_CHARACTER = re.compile(r"[\x01-\x08\x0e-\x19]")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]{0,20}m")
_CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_DOS_END_OF_FILE = "\x1a"


class Line(NamedTuple):
    place: str
    text: str


class Decoded(NamedTuple):
    text: str
    guessed_encoding: str | None = None


def contents(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("it is a folder, not a file")
        with path.open("rb") as file:
            data = file.read(MAX_MEGABYTES * 2**20 + 1)
    except FileNotFoundError:
        raise InputError("there is no such file") from None
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror})") from None
    check_size(len(data))
    return data


def decode(data: bytes) -> Decoded:
    if encoding := _evident_encoding(data):
        try:
            return Decoded(tidy(data.decode(encoding)))
        except UnicodeDecodeError:
            raise InputError(
                f"it begins as {encoding.upper()} text, but is damaged or is not text"
            ) from None
    try:
        return Decoded(tidy(data.decode("utf-8")))
    except UnicodeDecodeError:
        _check_is_text(data[:TOP].decode("latin-1"))
    # Old code pages agree on digits, so the choice of one cannot change a number.
    data = data.removeprefix(codecs.BOM_UTF8)
    encoding = _likely_code_page(data)
    return Decoded(tidy(data.decode(encoding, errors="jsgui-cp1252")), encoding)


def tidy(text: str) -> str:
    """Ends each line with `\\n`, and drops what copying the text may have added."""
    check_size(len(text))
    _check_is_text(text)
    text = text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE).replace("\0", " ")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    limits.LINES.check(text.count("\n"))
    if not text.strip():
        raise InputError("it is empty")
    text = _COLOUR_CODE.sub("", text)
    return _CODE_FENCE.sub("", text) if "```" in text else text


def lines_of(text: str) -> Iterator[Line]:
    return (Line(f"line {number}", line) for number, line in enumerate(text.split("\n"), 1))


def check_size(size: int) -> None:
    if size > MAX_MEGABYTES * 2**20:
        raise InputError(f"it is larger than {MAX_MEGABYTES} MB, the limit")


def _check_is_text(text: str) -> None:
    if not (first := _CONTROL_CHARACTER.search(text)):
        return
    around = text[max(first.start() - TOP, 0) : first.start() + TOP]
    strays = len(_CONTROL_CHARACTER.findall(around)) + around.count("\0")
    # In a binary file, they far outnumber the line ends.
    if strays > around.count("\n") + around.count("\r") or text.startswith(("%PDF", "\x89PNG")):
        raise InputError("it is not a text file or an xlsx workbook")
    before = re.split("\r*\n|\r", text[: first.start()], maxsplit=limits.LINES.most)
    where = f"after {quoted(before[-1][-20:])}" if before[-1] else "at the start of the line"
    cause = f"the control character U+{ord(first[0]):04X} stands {where}; delete it"
    raise LineError(len(before), cause)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    if data[1::2].count(0) > len(data) / 4:
        return "utf-16-le"
    if data[0::2].count(0) > len(data) / 4:
        return "utf-16-be"
    return None


def _likely_code_page(data: bytes) -> str:
    lines = [line for line in data[: 16 * TOP].splitlines() if not line.isascii()]
    sample = b"\n".join(lines)[:TOP]
    as_utf8 = sample.decode("utf-8", errors="replace")
    damaged = as_utf8.count("\ufffd")
    if 2 * damaged <= sum(not character.isascii() for character in as_utf8):
        return "utf-8"
    # Western accents stand alone among plain letters; other scripts come in runs.
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1252"
    # A few names are too little for statistics, but few code pages make words of them.
    for encoding, ordinary in _ORDINARY_WORDS.items():
        words = re.findall(r"[^\x00-\x7f]+", sample.decode(encoding, errors="replace"))
        if all(re.fullmatch(ordinary, word) for word in words):
            return encoding
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=["cp1251", "cp932", "cp949", "gb18030", "cp1252"]).best()
    return best.encoding if best else "cp1252"


def _stray_byte(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    # Five bytes mean nothing in cp1252. Latin-1 keeps them apart, and so the names they are in.
    return byte.decode("cp1252", errors="ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("jsgui-cp1252", _stray_byte)

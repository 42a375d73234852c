"""Reads lesson files: a version line, a head, and pages. Nothing in them is ever executed."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

from jsgui.formats import decoding
from jsgui.formats.advice import without_advice
from jsgui.formats.dispatch import open_file, open_text
from jsgui.formats.errors import LineError, PlaceError, naming, quoted
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.resources import resource_path
from jsgui.solver.settings import Settings

SIGNATURE, VERSION = "jsgui lesson", 1
SUFFIX = ".lesson"
MOST_CHOICES = 6

_HEAD_KEYS = ("title", "instance", "algorithm", "inference")
_PAGE_KEYS = ("at", "show", "light", "machine", "try", "check", "choice", "algorithm", "inference")
_PROOF_LINE = "line"  # a key too, but older lessons may begin a line of text so
_REPEATABLE = ("check", "choice")


class Line(NamedTuple):
    number: int
    text: str


@dataclass(frozen=True)
class Page:
    heading: Line
    settings: Settings
    place: Line
    views: Line
    text: tuple[Line, ...] = ()  # an empty line parts paragraphs
    light: Line | None = None
    machine: Line | None = None
    trial: Line | None = None
    proof_line: Line | None = None
    checks: tuple[Line, ...] = ()
    choices: tuple[Line, ...] = ()


@dataclass(frozen=True)
class Lesson:
    path: Path
    title: str
    instance: Instance
    pages: tuple[Page, ...]
    proof: tuple[Line, ...] = ()


def shipped_lessons() -> list[Path]:
    """Lists the lessons in teaching order. A name is a number and a word, such as 2-blocks."""
    return sorted(resource_path("lessons").glob(f"*{SUFFIX}"))


def lesson_title(path: Path) -> str:
    """Returns a shipped lesson's title, without the cost of reading its instance."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return next((line[6:].strip() for line in lines if line.startswith("title:")), path.stem)


def is_lesson(path: Path) -> bool:
    """Tells a lesson by its suffix or its first words, since an editor may have added .txt."""
    try:
        with path.open("rb") as file:
            return path.suffix == SUFFIX or SIGNATURE.encode() in file.readline(len(SIGNATURE) + 8)
    except OSError:
        return False


def read_lesson(source: str | os.PathLike[str]) -> Lesson:
    """Reads a file, or else a lesson that ships with jsgui, by its number or name."""
    path = _locate(os.fspath(source))
    with naming(str(path)):
        text = decoding.decode(decoding.contents(path)).text.replace("\N{NO-BREAK SPACE}", " ")
        lines = [Line(number, each.rstrip()) for number, each in enumerate(text.split("\n"), 1)]
        return _parse(path, [line for line in lines if not line.text.startswith("//")])


@contextmanager
def on_line(line: Line) -> Iterator[None]:
    """Blames this line for any input error that does not yet begin with a line of its own."""
    try:
        yield
    except InputError as error:
        place, _, cause = without_advice(error).partition(": ")
        if re.fullmatch(r"line \d+", place):
            raise PlaceError(place, cause) from None
        raise LineError(line.number, without_advice(error)) from None


def unknown(kind: str, word: str, known: Sequence[str]) -> InputError:
    close = get_close_matches(word, known, n=1)
    advice = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(known)}"
    return InputError(f"there is no {kind} {quoted(word)}; {advice}")


def _locate(source: str) -> Path:
    # Unlike Path.exists, this answers False for a name that is too long to be a file's.
    if os.path.isfile(source) or Path(source).suffix or Path(source).parent != Path():  # noqa: PTH113
        return Path(source)
    for path in shipped_lessons():
        if source.lower() in (path.stem, *path.stem.split("-", 1)):
            return path
    raise unknown("file or lesson", source, [path.stem for path in shipped_lessons()])


def _parse(path: Path, lines: list[Line]) -> Lesson:
    first = next((line for line in lines if line.text), Line(1, ""))
    _check_version(first)
    lines = lines[lines.index(first) + 1 :]
    starts = [index for index, line in enumerate(lines) if line.text.startswith("# ")]
    if not starts:
        raise InputError("it has no page; a page begins with a line such as '# The root'")
    head, proof = _part_proof(lines[: starts[0]])
    title, instance, settings = _head(path, head)
    pages = [Page(first, settings, Line(first.number, "root"), Line(first.number, "tree, gantt"))]
    for start, end in pairwise([*starts, len(lines)]):
        pages.append(_page(lines[start:end], pages[-1]))
    if pages[-1].choices:
        raise LineError(pages[-1].heading.number, "a question needs a next page, for its answer")
    return Lesson(path, title, instance, tuple(pages[1:]), proof)


def _check_version(line: Line) -> None:
    signature, _, version = line.text.strip().rpartition(" ")
    if signature != SIGNATURE or not version.isdecimal():
        raise LineError(line.number, f"a lesson begins with the line '{SIGNATURE} {VERSION}'")
    if version != str(VERSION):
        cause = f"this jsgui reads lessons of version {VERSION}, not {quoted(version)}; update it"
        raise LineError(line.number, cause)


def _part_proof(head: list[Line]) -> tuple[list[Line], tuple[Line, ...]]:
    """Returns the rest of the head, and the indented lines under 'proof:'."""
    start = next((at for at, line in enumerate(head) if line.text.startswith("proof:")), None)
    if start is None:
        return head, ()
    end = next((at for at in range(start + 1, len(head)) if head[at].text[:1].strip()), len(head))
    proof = tuple(head[start + 1 : end])
    if head[start].text != "proof:" or not any(line.text for line in proof):
        raise LineError(
            head[start].number, "a proof stands below 'proof:', with its lines indented"
        )
    return head[:start] + head[end:], proof


def _head(path: Path, lines: list[Line]) -> tuple[str, Instance, Settings]:
    indented = [line for line in lines if line.text[:1].isspace()]
    fields = _fields([line for line in lines if line.text[:1].strip()], _HEAD_KEYS)
    if "instance" not in fields:
        raise InputError("it names no instance; add a line such as 'instance: demo' at the top")
    (named,) = fields["instance"]
    with on_line(named):
        instance = _inline(named.text, indented) if indented else _named(named.text, path.parent)
    title = fields["title"][0].text if "title" in fields else path.stem
    return title, instance, _settings(Settings(), fields)


def _inline(name: str, rows: list[Line]) -> Instance:
    # Empty lines in front make the reader's line numbers those of the lesson.
    texts = dict(rows)
    text = "\n".join(texts.get(number + 1, "") for number in range(rows[-1].number))
    try:
        return open_text(text, name).read(1).instance
    except InputError as error:
        error.args = (str(error).removeprefix("the pasted text").lstrip(",: "),)
        raise


def _named(name: str, folder: Path) -> Instance:
    """A file beside the lesson wins over a name in the catalogue."""
    beside = folder / name
    in_catalogue = not os.path.isfile(beside) and Path(name).stem == name  # noqa: PTH113
    return open_file(name if in_catalogue else beside).read(1).instance


def _page(lines: list[Line], before: Page) -> Page:
    """A page keeps the place, views and settings of the one before, unless it says otherwise."""
    heading, *rest = lines
    end = next((index for index, line in enumerate(rest) if not line.text), len(rest))
    fields = _fields(rest[:end], (*_PAGE_KEYS, _PROOF_LINE))
    single = {key: values[0] for key, values in fields.items()}
    choices = tuple(fields.get("choice", ()))
    if len(choices) == 1 or len(choices) > MOST_CHOICES:
        raise LineError(choices[-1].number, f"a question has 2 to {MOST_CHOICES} choices")
    for line in rest[end:]:
        if line.text.partition(": ")[0] in _PAGE_KEYS:
            raise LineError(line.number, "this belongs under the heading, before any empty line")
    return Page(
        heading=Line(heading.number, heading.text[2:].strip()),
        settings=_settings(before.settings, fields),
        place=single.get("at", before.place),
        views=single.get("show", before.views),
        text=tuple(rest[end:]),
        light=single.get("light"),
        machine=single.get("machine"),
        trial=single.get("try"),
        proof_line=single.get(_PROOF_LINE, before.proof_line),
        checks=tuple(fields.get("check", ())),
        choices=choices,
    )


def paragraphs(lines: Sequence[Line]) -> list[list[Line]]:
    return [list(run) for filled, run in groupby(lines, lambda line: bool(line.text)) if filled]


def _fields(lines: list[Line], keys: Sequence[str]) -> dict[str, list[Line]]:
    fields: dict[str, list[Line]] = {}
    for line in lines:
        key, colon, value = (part.strip() for part in line.text.partition(":"))
        with on_line(line):
            if not colon or " " in key:
                raise InputError("expected 'key: value'; a page's text begins after an empty line")
            if key not in keys:
                raise unknown("key", key, keys)
            if key in fields and key not in _REPEATABLE:
                raise InputError(f"{key!r} was already given on line {fields[key][0].number}")
            if not value:
                raise InputError(f"nothing follows '{key}:'")
        fields.setdefault(key, []).append(Line(line.number, value))
    return fields


def _settings(settings: Settings, fields: dict[str, list[Line]]) -> Settings:
    for line in fields.get("algorithm", ()):
        with on_line(line):
            settings = replace(settings, algorithm=line.text)
    for line in fields.get("inference", ()):
        with on_line(line):
            settings = replace(settings, inference=line.text)
    return settings

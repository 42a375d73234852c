"""Cuts text made of rows of numbers into its instances: each a size, and the rows under it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from jsgui.formats import limits, numbers
from jsgui.formats.cells import headings
from jsgui.formats.cells.headings import Role
from jsgui.formats.context import Cell
from jsgui.formats.decoding import TOP, Line, lines_of
from jsgui.formats.errors import LineError, PlaceError, check_value, quoted
from jsgui.problem.instance import MAX_MACHINES, MAX_OPERATIONS

_MAX_WORDS = 8 * (MAX_OPERATIONS + 1)
_NAME = re.compile(r"[#\s]*instance:?\s+(\S+)\s*", re.IGNORECASE)
_BANNER = re.compile(r"[-+=*_~\s]*(EOF[-+=*_~\s]*)?")
_COMMENT = re.compile("#|//|%")
_NUMERIC = re.compile(r"[-+.,;\s\"]*+\d[-+.,;\s\"\deE]*+")
_COMMA_SIZE = re.compile(r'"?\d+"? *,|[-+.\deE]++,[-+.\deE]++,')
_FAILED_FIRST = re.compile(r"(#[^\s,;]++)[\s,;]++\d[\d\s,;.]*+")
_SIZE_LINE = re.compile(r'[\s"]*+\d++[\s,;"]')
_LOOSE_MARK = re.compile(r'[;"]|,(?!\d)')


@dataclass
class Section:
    """A section is a size and its rows. `labels` says before which row "Times" and such stand."""

    header: Line
    name: str | None
    notes: list[str]
    lines: list[Line] = field(default_factory=list)
    labels: dict[Role, int] = field(default_factory=dict)
    # Before which rows a blank line or a comment stands, and that comment.
    breaks: dict[int, str] = field(default_factory=dict)
    # The places of its size and its labels.
    captions: list[str] = field(default_factory=list)
    # The words of its labels.
    titles: list[str] = field(default_factory=list)
    # The number of machines, where it has a line of its own.
    second_line: Line | None = None

    @cached_property
    def size(self) -> list[Cell]:
        lines = filter(None, (self.header, self.second_line))
        return [cell for line in lines for cell in self._cells(line)]

    def without_figures(self) -> "Section":
        """Leaves out lone numbers between the size and the rows, such as the best makespan."""
        jobs, machines = self.declared or (0, 0)
        full = (jobs, 2 * jobs)
        lone = next((at for at, line in enumerate(self.lines) if len(self._cells(line)) > 1), 0)
        if (
            not lone
            or machines < 2
            or len(self.lines) in full
            or len(self.lines) - lone not in full
        ):
            return self
        return replace(
            self,
            lines=self.lines[lone:],
            labels={role: max(at - lone, 0) for role, at in self.labels.items()},
            breaks={at - lone: text for at, text in self.breaks.items() if at >= lone},
        )

    @property
    def is_taillards(self) -> bool:
        """Tells whether the size and the titles are as in his files, whose times are by step."""
        comments = filter(headings.matrix_role, self.breaks.values())
        titles = set(map(headings.squeezed, (*self.titles, *comments)))
        return self.second_line is None and titles <= {"times", "machines"}

    @property
    def declared(self) -> tuple[int, int] | None:
        counts = [numbers.whole(cell.text) for cell in self.size[:2]]
        jobs, machines = [*counts, None, None][:2]
        return None if jobs is None or machines is None else (jobs, machines)

    def rows(self) -> list[list[Cell]]:
        rows, count = [], 0
        for line in self.lines:
            rows.append(self._cells(line))
            count += len(rows[-1])
            limits.OPERATIONS.check(count // 8, line.place)
        return rows

    @cached_property
    def _commas_separate(self) -> bool:
        """Commas are decimal marks, unless one follows the number of jobs."""
        return bool(_COMMA_SIZE.match(self.header.text))

    def _cells(self, line: Line) -> list[Cell]:
        text = line.text.replace(",", " ") if self._commas_separate else line.text
        words = _LOOSE_MARK.sub(" ", text).split(maxsplit=_MAX_WORDS)
        limits.OPERATIONS.check(len(words) // 8, line.place)
        return [Cell(word, line.place) for word in words]


def split(lines: Iterable[Line]) -> list[Section]:
    sections: list[Section] = []
    current: Section | None = None
    paused: Section | None = None
    name, skipping = None, False
    notes: list[str] = []
    for place, whole_line in lines:
        text = _COMMENT.split(whole_line, maxsplit=1)[0].strip()
        if not text and (failed := _FAILED_FIRST.fullmatch(whole_line)):
            check_value(failed[1], place)  # It only looks like a comment.
        if len(whole_line) < 200 and (named := _NAME.fullmatch(whole_line)):
            current, paused, name, skipping = None, None, named[1], False
        elif not text.strip(",;"):
            if not sections and whole_line.startswith("#"):
                notes.append(whole_line)
            elif current and not current.breaks.get(len(current.lines)):
                current.breaks[len(current.lines)] = whole_line.strip(" \t#/%,;")
        elif current and _is_row(text, current) and not _opens_another(text, current):
            _add_row(current, Line(place, text))
        elif _NUMERIC.fullmatch(text):
            if not skipping:
                current = Section(Line(place, text), name, notes, captions=[place])
                sections.append(current)
                name, notes = None, []
                limits.INSTANCES.check(len(sections), place)
        elif (
            (open_one := current or paused)
            and (role := _label(text))
            and role not in open_one.labels
        ):
            current, skipping = open_one, False
            current.labels[role] = len(current.lines)
            current.captions.append(place)
            current.titles.append(text)
        elif sections and headings.constraint(text) and not name:
            # A block of set-up times may stand between the two matrices.
            paused = sections[-1] if len(sections[-1].labels) == 1 else None
            current, skipping = None, True
        elif current and _label(text) and len(current.labels) == 2:
            current, skipping = None, True  # A third matrix.
        elif not (current and _BANNER.fullmatch(text) and _wants_rows(current)):
            current, paused, skipping = None, None, False
    return sections


def names_an_instance(text: str) -> bool:
    """Tells whether a line such as "instance la01" stands by itself, as in the OR-Library."""
    lines = text.split("\n")
    return any(len(line) < 200 and _NAME.fullmatch(line) and "+++" in text for line in lines)


def has_size(text: str) -> bool:
    """Tells whether a line of numbers comes before any title such as "Times"."""
    for line in text[:TOP].split("\n"):
        if _SIZE_LINE.match(line + " "):
            return True
        words = line.strip(' \t,;:"')
        is_title = len(words.split()) <= 2 and not any(map(str.isdigit, words))
        if is_title and not words.startswith("#") and headings.matrix_role(words):
            return "job" in words.casefold()
    return False


def first_words(text: str) -> PlaceError:
    """Returns the error for a text in which nothing was recognised."""
    for place, line in lines_of(text):
        if words := _COMMENT.split(line, maxsplit=1)[0].strip():
            return no_size(Line(place, words))
    return LineError(1, "it holds only comments")


def no_size(line: Line) -> PlaceError:
    return PlaceError(
        line.place,
        "expected the number of jobs and the number of machines, such as '6 5', or headings "
        f"such as 'job, machine, duration', but found {quoted(line.text)}",
    )


def _label(text: str) -> Role | None:
    is_short = len(text) < 40 and len(text.split()) <= 3 and not any(map(str.isdigit, text))
    return headings.matrix_role(text) if is_short else None


def _wants_rows(section: Section) -> bool:
    return section.declared is not None and len(section.lines) < section.declared[0]


def _is_row(text: str, section: Section) -> bool:
    """A row with a typing error is still a row, so that it is reported and not skipped."""
    if _NUMERIC.fullmatch(text):
        return True
    words = text[:200].replace(",", " ").replace(";", " ").split()
    numeric = sum(map(numbers.is_number, words))
    return 2 * numeric >= len(words) + (not _wants_rows(section)) and not headings.constraint(text)


def _opens_another(text: str, section: Section) -> bool:
    """Two numbers under a complete instance of full rows are the size of the next."""
    jobs, machines = section.declared or (0, 0)
    if len(section.lines) != jobs or machines < 2 or len(text.split(maxsplit=2)) != 2:
        return False
    is_full = all(len(line.text.split()) == 2 * machines for line in section.lines)
    return is_full and all(word.isdecimal() and word != "0" for word in text.split())


def _add_row(section: Section, line: Line) -> None:
    if not section.lines and line.text.isdecimal() and len(section.size) == 1:
        section.second_line = line
        del section.size  # It was cached without that line.
        section.captions.append(line.place)
        return
    section.lines.append(line)
    if len(section.lines) > 2 * MAX_OPERATIONS + MAX_MACHINES:
        limits.OPERATIONS.check(len(section.lines), line.place)

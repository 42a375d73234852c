"""Formatted text as plain data, so that the window, a terminal and a web page can say the same."""

from collections.abc import Callable, Container, Iterable, Sequence
from typing import NamedTuple


class Text(NamedTuple):
    """A piece of a page. Its strings are always plain text, whatever they hold."""

    kind: str  # group, bold, quiet, link, break, paragraph, details, table, row, header or cell
    parts: tuple["Text | str", ...] = ()
    style: str = ""  # what a paragraph or a link is for, or how a cell is aligned
    address: str = ""  # of a link
    color: str = ""  # the name of one of the theme's colours

    def __str__(self) -> str:
        if self.kind == "row":
            return "\t".join(map(str, self.parts)) + "\n"
        words = "".join(map(str, self.parts))
        return f"{words}\n" if self.kind in ("paragraph", "break") else words


Words = Text | str
NOTHING = Text("group")
LINE_BREAK = Text("break")


def joined(*parts: Words) -> Text:
    return Text("group", parts)


def unbroken(arcs: str) -> str:
    """Keep a line from ending within an arc."""
    return arcs.replace(" → ", "\N{NO-BREAK SPACE}→\N{NO-BREAK SPACE}")


def bold(words: Words) -> Text:
    return Text("bold", (words,))


def link(words: Words, address: str) -> Text:
    return Text("link", (words,), address=address)


def quiet(words: Words) -> Text:
    """This part of a link looks like plain text, so that a list of links is no wall of blue."""
    return Text("quiet", (words,))


def paragraph(*parts: Words, style: str = "plain") -> Text:
    """The styles are plain, sum, section, question, note, and hint, which no figure shows."""
    return Text("paragraph", parts, style)


def headline(words: Words, color: str) -> Text:
    return Text("paragraph", (words,), "headline", color=color)


def details(key: str, summary: str, *parts: Words) -> Text:
    """The parts may be folded away behind the summary. `key` names this kind of section."""
    return Text("details", (paragraph(summary, style="section"), *parts), key)


def folded(text: Text, is_opened: Callable[[str], bool]) -> Text:
    """Give each section of details a link to open or fold it, and keep only the open ones."""
    parts = text.parts
    if text.kind == "group":
        return joined(
            *(folded(part, is_opened) if isinstance(part, Text) else part for part in parts)
        )
    if text.kind != "details":
        return text
    is_open = is_opened(text.style)
    title = joined("▾ " if is_open else "▸ ", str(parts[0]).strip())
    switch = Text("link", (title,), "name", f"fold:{text.style}")
    return joined(paragraph(switch, style="fold"), *(parts[1:] if is_open else ()))


def hint(*parts: Words) -> Text:
    return paragraph(*parts, style="hint")


def table(
    header: Sequence[str], rows: Iterable[Sequence[Words]], words: Container[int] = (0,)
) -> Text:
    """The columns of `words` are set left, and may wrap. The others hold numbers."""

    def line(cells: Sequence[Words], kind: str) -> Text:
        aligned = (
            Text(kind, (cell,), "left" if column in words else "right")
            for column, cell in enumerate(cells)
        )
        return Text("row", tuple(aligned))

    return Text("table", (line(header, "header"), *(line(row, "cell") for row in rows)))


def for_figure(text: Text) -> Text:
    """Take out the hints and the links."""
    parts = tuple(
        for_figure(part) if isinstance(part, Text) else part
        for part in text.parts
        if not (isinstance(part, Text) and part.style == "hint")
    )
    return joined(*parts) if text.kind == "link" else text._replace(parts=parts)

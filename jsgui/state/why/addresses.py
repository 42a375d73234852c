"""Links to facts and names. An address says all of its target, so a page needs no table."""

from typing import get_args

from jsgui.problem.instance import Instance
from jsgui.state.subject.facts import Durations, Fact
from jsgui.state.words.links import Target, find_links
from jsgui.state.words.text import Text, Words, joined, link

WHY, NAME = "why", "name"
MOST_NAME_LINKS = 60  # a page of a large shop has hundreds of names, far below what is in sight
_KINDS = {kind.__name__: kind for kind in get_args(Fact)}


def asking(text: str, fact: Fact) -> Text:
    numbers = fact.operations if isinstance(fact, Durations) else vars(fact).values()
    return link(text, "/".join([f"{WHY}:{type(fact).__name__}", *map(str, numbers)]))


def fact_at(address: str) -> Fact | None:
    """Return the fact that a link asks about, or None for a link of another kind."""
    scheme, _, rest = address.partition(":")
    if scheme != WHY:
        return None
    name, *texts = rest.split("/")
    kind, numbers = _KINDS[name], tuple(map(int, texts))
    fact: Fact = kind(numbers) if kind is Durations else kind(*numbers)
    return fact


def name_at(address: str) -> tuple[Target, str] | None:
    """Return what a link names, or None for a link of another kind."""
    scheme, _, rest = address.partition(":")
    target, _, value = rest.partition("/")
    return (Target(target), value) if scheme == NAME else None


def link_names(page: Text, instance: Instance, node_count: int) -> Text:
    """Turn the names on a page into links. Its first part is its own title, and stays as it is."""
    left = MOST_NAME_LINKS

    def linked(words: Words) -> Words:
        nonlocal left
        if isinstance(words, Text):
            is_done = words.kind == "link" or left <= 0
            return words if is_done else words._replace(parts=tuple(map(linked, words.parts)))
        parts: list[Words] = []
        written = 0
        for start, end, target, value in find_links(words, instance, node_count):
            name = Text("link", (words[start:end],), NAME, f"{NAME}:{target}/{value}")
            parts += words[written:start], name
            written, left = end, left - 1
        return joined(*parts, words[written:]) if parts else words

    return joined(*page.parts[:1], *map(linked, page.parts[1:]))

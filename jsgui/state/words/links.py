"""Finds the names in a sentence, so that each can be pointed at and clicked."""

import re
from collections.abc import Iterator
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from jsgui.problem.instance import Instance

SOLVE_SECONDS = 30
SOLVE_WORDS = f"solve for {SOLVE_SECONDS} s"
MOST_WORDS = 6  # in a name
_FIXED = re.compile(
    rf"\b(?:[Nn]ode (?P<node>\d+(?:,\d{{3}})*)|(?P<root>[Tt]he root)"
    rf"|inference (?P<inference>pairs|off)|(?P<solve>{SOLVE_WORDS}))\b"
)
_WORD = re.compile(r"[^\s(“]\S*")


class Target(StrEnum):
    NODE = "node"
    OPERATION = "operation"
    MACHINE = "machine"
    INFERENCE = "inference"
    SOLVE = "solve"


class Link(NamedTuple):
    start: int
    end: int
    target: Target
    value: str = ""


def find_links(text: str, instance: Instance, node_count: int) -> list[Link]:
    """List the links from left to right. The shop's own names win, as they may be anything."""
    links = list(_names_in(text, _names(instance, id(instance))))
    for match in _FIXED.finditer(text):
        kind = match.lastgroup or ""
        target, value = Target.NODE, "0"
        if kind != "root":
            target, value = Target(kind), match[kind].replace(",", "")
        exists = target != Target.NODE or (len(value) < 19 and int(value) < node_count)
        if exists and all(link.end <= match.start() or match.end() <= link.start for link in links):
            links.append(Link(*match.span(), target, value))
    return sorted(links)


def _names_in(text: str, names: dict[str, tuple[Target, str]]) -> Iterator[Link]:
    words, taken = [match.span() for match in _WORD.finditer(text)], 0
    for index, (start, _) in enumerate(words):
        if start < taken:
            continue
        for _, end in reversed(words[index : index + MOST_WORDS]):
            whole = text[start:end]
            name = whole if whole in names else whole.rstrip(".,:;?)”").removesuffix("'s")
            if name in names:
                taken = start + len(name)
                yield Link(start, taken, *names[name])
                break


@lru_cache(2)
def _names(instance: Instance, identity: int) -> dict[str, tuple[Target, str]]:
    """Names that are only numbers are left out, or every equal length would become a link.

    The cache goes by identity, as equal shops may name their operations differently.
    """
    operations = map(instance.operation_name, range(instance.operation_count))
    return {
        name: (target, str(number))
        for target, names in (
            (Target.MACHINE, instance.machine_names),
            (Target.OPERATION, operations),
        )
        for number, name in enumerate(names)
        if any(map(str.isalpha, name))
    }

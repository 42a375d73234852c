"""The terms of `resources/glossary.toml` and the algorithms, for the Help menu and for tooltips."""

import tomllib
from functools import cache
from typing import NamedTuple

from jsgui.problem.resources import resource_path
from jsgui.solver.strategy import STRATEGIES


class Term(NamedTuple):
    name: str
    meaning: str
    symbol: str = ""
    more: str = ""


@cache
def terms() -> dict[str, Term]:
    """In alphabetical order."""
    entries = tomllib.loads(resource_path("glossary.toml").read_text(encoding="utf-8"))
    for name, strategy in STRATEGIES.items():
        entries[name] = {"meaning": strategy.summary, "more": strategy.details}
    return {name: Term(name, **entries[name]) for name in sorted(entries, key=str.casefold)}


def meaning(name: str) -> str:
    return terms()[name].meaning


def look_up(query: str) -> list[Term]:
    """The terms that mention every word. Those that are named by them come first."""
    words = query.casefold().split()

    def has_all(*texts: str) -> bool:
        return all(word in " ".join(texts).casefold() for word in words)

    def rank(term: Term) -> tuple[bool, bool]:
        names = term.name.casefold(), term.symbol.casefold()
        return bool(words) and " ".join(words) not in names, not has_all(*names)

    return sorted((term for term in terms().values() if has_all(*term)), key=rank)

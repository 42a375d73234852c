"""The instances that ship with jsgui, and their known bounds."""

import csv
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from jsgui.problem.resources import resource_path

DEMO = "demo"

_CREDITS = {
    DEMO: "The jsgui developers",
    "ft": "Fisher and Thompson (1963)",
    "la": "Lawrence (1984)",
    "abz": "Adams, Balas and Zawack (1988)",
    "orb": "Applegate and Cook (1991)",
    "swv": "Storer, Wu and Vaccari (1992)",
    "yn": "Yamada and Nakano (1992)",
    "ta": "Taillard (1993)",
}


@dataclass(frozen=True)
class Entry:
    """`lower` and `upper` are known bounds on the makespan; they are equal for a known optimum."""

    name: str
    family: str
    jobs: int
    machines: int
    lower: int
    upper: int
    credit: str
    path: Path


def entries() -> tuple[Entry, ...]:
    """List the classic instances, family by family. The demo is not among them."""
    return tuple(entry for entry in _index().values() if entry.name != DEMO)


def find(name: str) -> Entry | None:
    """Find the classic instance or the demo of that name, in upper or lower case."""
    return _index().get(name.strip().lower())


def close_names(name: str) -> list[str]:
    """List the names that a mistyped one may have meant, likeliest first."""
    return get_close_matches(name.strip().lower(), _index())


@cache
def _index() -> dict[str, Entry]:
    with resource_path("instances", "index.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["name"]: Entry(
                name=row["name"],
                family=row["family"],
                jobs=int(row["jobs"]),
                machines=int(row["machines"]),
                lower=int(row["lower"]),
                upper=int(row["upper"]),
                credit=_CREDITS[row["family"]],
                path=resource_path("instances", f"{row['name']}.txt"),
            )
            for row in csv.DictReader(file)
        }

"""Orders a job's operations by links that say which comes before which."""

import heapq
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import NamedTuple

from jsgui.formats import names, numbers
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import FlexibleError, PlaceError
from jsgui.formats.instances.assembly import is_blank

_NONE = ("0", "-1", "start", "end", "—", "–")
_QUOTES = re.compile(r"""[\[\](){}'"]""")


class Link(NamedTuple):
    before: int
    after: int
    place: str


class Reference(NamedTuple):
    """The operation in `row` names its "predecessor" or its "successor" in `cell`."""

    role: str
    row: int
    cell: Cell


class Codes:
    """Finds the operations that a predecessor or a successor names, by each one's job and code."""

    def __init__(self, jobs: Sequence[str], codes: Sequence[str]) -> None:
        self._jobs = list(map(_key, jobs))
        self._rows: dict[tuple[str | None, str], list[int]] = {}
        for row, (job, code) in enumerate(zip(self._jobs, map(_key, codes), strict=True)):
            self._rows.setdefault((job, code), []).append(row)
            self._rows.setdefault((None, code), []).append(row)

    def links(self, references: Iterable[Reference]) -> tuple[list[Link], list[Cell]]:
        """Returns the links, and the cells that fit no single operation."""
        links, strays = [], []
        for role, row, cell in references:
            found = self._named(cell.text, self._jobs[row])
            if any(len(each) != 1 for each in found):
                strays.append(cell)
            else:
                links += [link(role, row, other, cell.place) for [other] in found if other != row]
        return links, strays

    def _named(self, given: str, job: str) -> list[list[int]]:
        """A cell names one code or several, or a job and a code. Its own job's come first."""
        rows, text = self._rows, _QUOTES.sub("", given)
        parts = [_key(part) for part in re.split("[,;|]", text) if not is_blank(part.strip())]
        if (None, _key(text)) in rows and parts:
            parts = [_key(text)]
        elif len(parts) == 1:
            parts = [_key(part) for part in text.split()]
        is_marked = len(parts) == 2 and (given.startswith("(") or (None, parts[0]) not in rows)
        if is_marked and (parts[0], parts[1]) in rows:
            return [rows[parts[0], parts[1]]]
        return [
            rows.get((job, part)) or rows.get((None, part), [])
            for part in parts
            if part not in _NONE or (None, part) in rows
        ]


def link(role: str, own: int, other: int, place: str) -> Link:
    """Links an operation to the one that it names as its "predecessor" or its "successor"."""
    return Link(other, own, place) if role == "predecessor" else Link(own, other, place)


@contextmanager
def naming_assemblies(links: Sequence[Link]) -> Iterator[None]:
    """A step that comes twice is no choice of machines if a later one waits for both."""
    try:
        yield
    except FlexibleError:
        first: dict[int, int] = {}
        for each in links:
            if first.setdefault(each.after, each.before) != each.before:
                cause = (
                    "this operation waits for several that run side by side, so this is an "
                    "assembly; jsgui needs each job to be one chain of operations"
                )
                raise PlaceError(each.place, cause) from None
        raise


def in_linked_order(
    jobs: Sequence[Sequence[int]], links: Sequence[Link], context: Context
) -> list[list[int]]:
    """Puts each job's operations after their predecessors, and otherwise in the order given."""
    job_of = {operation: job for job, members in enumerate(jobs) for operation in members}
    inner: list[list[Link]] = [[] for _ in jobs]
    for link in links:
        if job_of[link.before] == job_of[link.after]:
            inner[job_of[link.after]].append(link)
        else:
            context.ignore("precedences between jobs")
    ordered = list(map(_sorted, jobs, inner))
    pairs = {link[:2] for link in links}
    if any(inner) and not all(pair in pairs for job in ordered for pair in pairwise(job)):
        context.warn(
            "the predecessors leave some of a job's operations unordered; "
            "these run one after another, as they are listed"
        )
    return ordered


def chains(count: int, links: Sequence[Link]) -> list[list[int]] | None:
    """Finds the jobs, where nothing but the links says which operations belong together."""
    following = {link.before: link.after for link in links}
    later = set(following.values())
    if not len(following) == len(later) == len({link[:2] for link in links}):
        return None
    jobs = [[first] for first in range(count) if first not in later]
    for job in jobs:
        while job[-1] in following:
            job.append(following[job[-1]])
    return jobs if sum(map(len, jobs)) == count else None


def _sorted(members: Sequence[int], links: Sequence[Link]) -> list[int]:
    rank = {operation: index for index, operation in enumerate(members)}
    waiting = [0] * len(members)
    followers: list[list[int]] = [[] for _ in members]
    for link in links:
        waiting[rank[link.after]] += 1
        followers[rank[link.before]].append(rank[link.after])
    ready = [index for index, count in enumerate(waiting) if not count]
    order = []
    while ready:
        order.append(index := heapq.heappop(ready))
        for follower in followers[index]:
            waiting[follower] -= 1
            if not waiting[follower]:
                heapq.heappush(ready, follower)
    if len(order) < len(members):
        stuck = next(link for link in links if waiting[rank[link.before]])
        raise PlaceError(stuck.place, "the predecessors of this job's operations form a circle")
    return [members[index] for index in order]


def _key(text: str) -> str:
    """Is equal for two spellings of a code. Beside blanks, pandas writes 3 as 3.0."""
    text = text.strip()
    value = numbers.whole(text) if text.endswith(".0") else None
    return names.key(_QUOTES.sub("", text)) if value is None else str(value)

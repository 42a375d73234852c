"""A record in small parts, so that checking it takes little memory beside its own."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.arrays import Ints
from jsgui.solver.recording.record import Record

ROWS = 2**17


class Part(NamedTuple):
    """A part has consecutive expansions, and their successors, sets and paths."""

    rows: NDArray[Any]
    children: NDArray[Any]
    sets: NDArray[Any]
    paths: NDArray[np.uint16]
    first_row: int
    first_child: int
    first_set: int
    first_path: int

    @property
    def child_numbers(self) -> Ints:
        return np.arange(len(self.children)) + self.first_child


def stretches(table: NDArray[Any]) -> Iterator[tuple[Ints, NDArray[Any]]]:
    """Yield some row numbers at a time, with those rows."""
    for first in range(0, len(table), ROWS):
        rows = table[first : first + ROWS]
        yield np.arange(first, first + len(rows)), rows


def parts(record: Record) -> Iterator[Part]:
    """The expansions' first successors, sets and paths must be known to ascend."""
    rows, tables = record.expansions, record.tables
    owned = {"first_child": tables.nodes, "first_set": tables.sets, "path_start": tables.paths}
    cuts = {0, len(rows)}
    for column, table in owned.items():
        marks = np.arange(ROWS, len(table), ROWS, dtype=rows.dtype[column])
        cuts.update(np.searchsorted(rows[column], marks).tolist())

    def firsts(row: int) -> list[int]:
        is_past = row == len(rows)
        return [len(table) if is_past else int(rows[name][row]) for name, table in owned.items()]

    for first, end in pairwise(sorted(cuts)):
        spans = zip(owned.values(), firsts(first), firsts(end), strict=True)
        children, sets, paths = (table[start:stop] for table, start, stop in spans)
        yield Part(rows[first:end], children, sets, paths, first, *firsts(first))

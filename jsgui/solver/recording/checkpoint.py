"""Copies of a record, which share no changing table with the search."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.arrays import ranges
from jsgui.solver.codes import NEVER, NO_NODE, Outcome
from jsgui.solver.recording.growth import copied
from jsgui.solver.recording.record import Record
from jsgui.solver.tables import Tables


class Checkpoint:
    """A checkpoint is a record as of its last complete step, however the search goes on.

    It shares the large tables with the search, and keeps its own copy of the few rows that can
    still change: the open expansions and their successors.
    """

    def __init__(self, record: Record) -> None:
        step = record.last_recorded_step
        counts = record.steps[step]
        nodes = record.nodes[: counts["generated"]]
        expansions = record.expansions[: counts["expanded"]]
        sets, paths = record.tables.sets, record.tables.paths
        if len(expansions) < len(record.expansions):
            dropped = record.expansions[len(expansions)]
            sets, paths = sets[: dropped["first_set"]], paths[: dropped["path_start"]]
        all_recorded = step == record.last_step
        self.shared = replace(
            record,
            tables=Tables(nodes, expansions, sets, paths, record.steps),
            incumbents=record.incumbents[: record.incumbent_count(record.last_step)],
            lower=int(counts["lower"]) if all_recorded else record.lower,
            generated=len(nodes) if all_recorded else record.generated,
            expanded=len(expansions) if all_recorded else record.expanded,
            expanding=NO_NODE,
        )
        open_numbers = np.flatnonzero(expansions["closed"] > step)
        open_rows = expansions[open_numbers]
        open_rows["closed"] = NEVER
        numbers = np.append(0, ranges(open_rows["first_child"], open_rows["child_count"]))
        rows = nodes[numbers]
        later = rows["step"] > step
        waiting = {"outcome": Outcome.WAITING, "step": NEVER, "expansion": -1, "final_bound": 0}
        for column, value in waiting.items():
            rows[column][later] = value
        self._own = {"nodes": (numbers, rows), "expansions": (open_numbers, open_rows)}

    def pieces(self, name: str, column: str | None, length: int) -> Iterator[NDArray[Any]]:
        """Yield a column of a table, `length` rows at a time."""
        table = getattr(self.shared.tables, name)
        for first in range(0, len(table), length):
            piece = np.array((table[column] if column else table)[first : first + length])
            if column and name in self._own:
                numbers, rows = self._own[name]
                inside = (first <= numbers) & (numbers < first + length)
                piece[numbers[inside] - first] = rows[column][inside]
            yield piece

    def copy(self) -> Record:
        tables = Tables(*(copied(table, len(table)) for table in self.shared.tables))
        for name, (numbers, rows) in self._own.items():
            getattr(tables, name)[numbers] = rows
        return replace(self.shared, tables=tables)


def checkpoint(record: Record) -> Record:
    """Return a copy to resume. It ends with the record's last complete step."""
    return Checkpoint(record).copy()


def unsorted(record: Record) -> Record:
    """Return a copy whose waiting siblings stand as generated, so that no order betrays a bound."""
    nodes = record.nodes.copy()
    for row in record.expansions[record.expansions["closed"] > record.last_step]:
        ranked = nodes["ranked"][row["first_child"] :][: row["child_count"]]
        places = np.flatnonzero(nodes["step"][ranked] > record.last_step)
        ranked[places] = np.sort(ranked[places])
        nodes["rank"][ranked[places]] = places
    return replace(record, tables=record.tables._replace(nodes=nodes))

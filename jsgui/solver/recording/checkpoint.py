"""Copies of a record, which share no changing table with the search."""

from dataclasses import replace

import numpy as np

from jsgui.solver.codes import NEVER, NO_NODE, Outcome
from jsgui.solver.recording.record import Record
from jsgui.solver.tables import Tables


def checkpoint(record: Record) -> Record:
    """Return a copy to save or resume. It ends with the record's last complete step."""
    step = record.last_recorded_step
    counts = record.steps[step]
    nodes = record.nodes[: counts["generated"]].copy()
    later = nodes["step"] > step
    waiting = {"outcome": Outcome.WAITING, "step": NEVER, "expansion": -1, "final_bound": 0}
    for column, value in waiting.items():
        nodes[column][later] = value
    expansions = record.expansions[: counts["expanded"]].copy()
    expansions["closed"][expansions["closed"] > step] = NEVER
    sets, paths = record.tables.sets, record.tables.paths
    if len(expansions) < len(record.expansions):
        dropped = record.expansions[len(expansions)]
        sets, paths = sets[: dropped["first_set"]], paths[: dropped["path_start"]]
    all_recorded = step == record.last_step
    return replace(
        record,
        tables=Tables(nodes, expansions, sets.copy(), paths.copy(), np.copy(record.steps)),
        incumbents=record.incumbents[: record.incumbent_count(record.last_step)],
        lower=int(counts["lower"]) if all_recorded else record.lower,
        generated=len(nodes) if all_recorded else record.generated,
        expanded=len(expansions) if all_recorded else record.expanded,
        expanding=NO_NODE,
    )


def unsorted(record: Record) -> Record:
    """Return a copy whose waiting siblings stand as generated, so that no order betrays a bound."""
    nodes = record.nodes.copy()
    for row in record.expansions[record.expansions["closed"] > record.last_step]:
        ranked = nodes["ranked"][row["first_child"] :][: row["child_count"]]
        places = np.flatnonzero(nodes["step"][ranked] > record.last_step)
        ranked[places] = np.sort(ranked[places])
        nodes["rank"][ranked[places]] = places
    return replace(record, tables=record.tables._replace(nodes=nodes))

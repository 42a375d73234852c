"""The steps are those of one search, so that it can be rebuilt and go on."""

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.checking.parts import parts, stretches
from jsgui.solver.checking.require import LARGEST, require, within
from jsgui.solver.codes import NEVER, NO_NODE, Outcome
from jsgui.solver.recording.record import Record
from jsgui.solver.traversal import traversal_of

_CUT_WHEN_SCORED = (Outcome.CYCLE, Outcome.LONG_PATH, Outcome.OVERLOADED)


def check_order(record: Record) -> None:
    found = [each.step for each in record.incumbents if each.is_off_tree]
    off_tree = [*found, *(each.step for each in record.refutations)]
    require(bool(record.strategy.beside_tree) or not off_tree, "a step beside the tree")
    require(len(set(off_tree)) == len(off_tree), "a step beside the tree")
    require([0 < step <= record.last_step for step in off_tree], "a step beside the tree")
    is_visit = np.ones(len(record.steps), bool)
    is_visit[[step for step in (0, *off_tree) if step < len(is_visit)]] = False
    _check_counts(record)
    _check_visits(record, is_visit)
    _check_expansions(record)
    _check_clock(record)


def _check_counts(record: Record) -> None:
    rows = record.expansions
    made_at = record.nodes["step"][rows["node"]]
    require(made_at[1:] > made_at[:-1], "the order of the expansions")
    generated = np.append(rows["first_child"], np.int32(len(record.nodes)))
    for numbers, steps in stretches(record.steps):
        expanded = np.searchsorted(made_at, numbers.astype(made_at.dtype), side="right")
        require(steps["expanded"] == expanded, "a step's count")
        require(steps["generated"] == generated[expanded], "a step's count")
    counts, kept = (record.generated, record.expanded), (len(record.nodes), len(rows))
    if record.last_step == record.last_recorded_step:
        require(counts == kept, "the number of nodes")
    require(kept[0] <= counts[0] < LARGEST and kept[1] <= counts[1] <= counts[0], "a count")
    require(record.last_step < LARGEST, "the number of steps")
    require([0 <= each.nodes < LARGEST for each in record.refutations], "a count")


def _check_visits(record: Record, is_visit: NDArray[np.bool_]) -> None:
    at, step, visits = record.step_nodes, record.nodes["step"], np.flatnonzero(is_visit)
    visited = np.zeros(len(step), bool)
    for _, some in stretches(visits):
        require(step[at[some]] == some, "a step's node")
        visited[at[some]] = True
    require(is_visit[1:] | (at[1:] == at[:-1]), "a step's node")
    for numbers, nodes in stretches(record.nodes):
        scored = nodes[~visited[numbers] & (nodes["step"] != NEVER)]
        require(record.strategy.order.scores_successors or len(scored) == 0, "a node's step")
        parent = scored["parent"]
        require((parent != NO_NODE) & (scored["step"] == step[parent]), "a node's step")
        require(np.isin(scored["outcome"], _CUT_WHEN_SCORED), "an outcome")
    require(visited[0] == bool(len(visits)) and at[visits[:1]] == 0, "the first visit")
    for part in parts(record):
        is_explained = traversal_of(record).explains(record, visits, part.children["ranked"])
        require(is_explained, "a visiting order")


def _check_expansions(record: Record) -> None:
    for part in parts(record):
        rows = part.rows
        last = record.deciding_step(rows["node"])
        family = np.repeat(np.arange(len(rows)), rows["child_count"])
        np.maximum.at(last, family, record.closing_step(part.child_numbers))
        require(rows["closed"] == last, "a closing step")
        require(rows["depth"] == record.depth(rows["node"]), "a depth")


def _check_clock(record: Record) -> None:
    times = [record.seconds, *(each.seconds for each in record.incumbents)]
    times += [seconds for _, seconds in record.clock]
    require(within(np.array(times), 0, 10**10), "a time")
    require([0 <= step < LARGEST for step, _ in record.clock], "a reading of the clock")

"""The steps are those of one search, so that it can be rebuilt and go on."""

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.checking.require import LARGEST, require, within
from jsgui.solver.codes import NEVER, Outcome
from jsgui.solver.recording.record import Record
from jsgui.solver.traversal import traversal_of

_CUT_WHEN_SCORED = (Outcome.CYCLE, Outcome.LONG_PATH, Outcome.OVERLOADED)


def check_order(record: Record) -> None:
    found = [each.step for each in record.incumbents if each.is_off_tree]
    off_tree = [*found, *(each.step for each in record.refutations)]
    require(bool(record.strategy.beside_tree) or not off_tree, "a step beside the tree")
    require(len(set(off_tree)) == len(off_tree), "a step beside the tree")
    require([0 < step <= record.last_step for step in off_tree], "a step beside the tree")
    is_visit = ~np.isin(np.arange(len(record.steps)), [0, *off_tree])
    _check_counts(record)
    _check_visits(record, is_visit)
    _check_expansions(record)
    _check_clock(record)


def _check_counts(record: Record) -> None:
    steps, rows = record.steps, record.expansions
    made_at = record.nodes["step"][rows["node"]]
    require(np.diff(made_at) > 0, "the order of the expansions")
    expanded = np.searchsorted(made_at, np.arange(len(steps)), side="right")
    generated = np.cumsum(np.append(1, rows["child_count"]))[expanded]
    require((steps["expanded"] == expanded) & (steps["generated"] == generated), "a step's count")
    counts, kept = (record.generated, record.expanded), (len(record.nodes), len(rows))
    if record.last_step == record.last_recorded_step:
        require(counts == kept, "the number of nodes")
    require(kept[0] <= counts[0] < LARGEST and kept[1] <= counts[1] <= counts[0], "a count")
    require(record.last_step < LARGEST, "the number of steps")
    require([0 <= each.nodes < LARGEST for each in record.refutations], "a count")


def _check_visits(record: Record, is_visit: NDArray[np.bool_]) -> None:
    nodes, at = record.nodes, record.step_nodes
    step, parent, visits = nodes["step"], nodes["parent"], np.flatnonzero(is_visit)
    require(step[at[visits]] == visits, "a step's node")
    require(is_visit[1:] | (at[1:] == at[:-1]), "a step's node")
    visited = np.zeros(len(nodes), bool)
    visited[at[visits]] = True
    waits = step == NEVER
    scored = np.flatnonzero(~visited & ~waits)
    require(record.strategy.order.scores_successors or len(scored) == 0, "a node's step")
    require((scored > 0) & (step[scored] == step[parent[scored]]), "a node's step")
    require(np.isin(nodes["outcome"][scored], _CUT_WHEN_SCORED), "an outcome")
    require(visited[0] == bool(len(visits)) and at[visits[:1]] == 0, "the first visit")
    require(traversal_of(record).explains(record, visits), "a visiting order")


def _check_expansions(record: Record) -> None:
    nodes, rows = record.nodes, record.expansions
    last = nodes["step"].copy()
    np.maximum.at(last, nodes["parent"][1:], record.closing_step(np.arange(1, len(nodes))))
    require(rows["closed"] == last[rows["node"]], "a closing step")
    require(rows["depth"] == record.depth(rows["node"]), "a depth")


def _check_clock(record: Record) -> None:
    times = [record.seconds, *(each.seconds for each in record.incumbents)]
    times += [seconds for _, seconds in record.clock]
    require(within(np.array(times), 0, 10**10), "a time")
    require([0 <= step < LARGEST for step, _ in record.clock], "a reading of the clock")

"""Each verdict follows from a node's bound, and the lower bound from the nodes that still wait."""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.checking.parts import stretches
from jsgui.solver.checking.require import LARGEST, require, upper_after, within
from jsgui.solver.codes import NEVER, NO_NODE, Outcome
from jsgui.solver.recording.record import Record


def check_bounds(record: Record) -> None:
    require(record.nodes["bound"][0] == record.start.lower, "the root's bound")
    for _, nodes in stretches(record.nodes):
        _check_verdicts(record, nodes)
    _check_lower(record)


def _check_verdicts(record: Record, nodes: NDArray[Any]) -> None:
    bound, final, outcome = nodes["bound"], nodes["final_bound"], nodes["outcome"]
    # A bound is a head, some durations and a tail.
    most = 4 * max(record.upper(0), record.start.horizon)
    for column in (bound, final, nodes["key"]):
        require(within(column, 0, most), "a bound")
    is_root = nodes["parent"] == NO_NODE
    parents_step, inherited, _ = record.verdicts(nodes["parent"])
    rises = record.strategy.order.scores_successors
    require(is_root | (bound >= inherited if rises else bound == inherited), "a node's bound")
    reached = np.isin(outcome, (Outcome.LONG_PATH, Outcome.OVERLOADED, Outcome.OVERTAKEN))
    is_scored = ~is_root & (nodes["step"] == parents_step)
    upper = upper_after(record, nodes["step"] - ~is_scored)
    require(~reached | (final >= upper), "a pruned node's bound")
    require((outcome != Outcome.OVERTAKEN) | (final == bound), "a pruned node's bound")
    is_expanded = nodes["expansion"] >= 0
    expanded, upper = nodes[is_expanded], upper[is_expanded]
    rows = record.expansions[expanded["expansion"]]
    require(within(expanded["final_bound"], expanded["bound"], upper), "a bound")
    after = upper_after(record, expanded["step"])
    require(after == np.minimum(upper, rows["makespan"]), "a node's makespan")
    is_solved = expanded["final_bound"] >= after
    require(is_solved == (rows["child_count"] == 0), "a number of successors")
    require(is_solved == (expanded["outcome"] == Outcome.SOLVED), "an outcome")


def _check_lower(record: Record) -> None:
    nodes, lowers, last = record.nodes, record.steps["lower"], record.last_recorded_step
    best, what = record.upper(record.last_step), "the lower bound"
    for earlier, later in pairwise(record.refutations):
        require(earlier.step < later.step and earlier.lower <= later.lower, what)
    for each in record.refutations:
        require(0 <= each.lower <= best, what)
        require(each.step > last or lowers[each.step] >= each.lower, what)
    require(lowers[0] == nodes["bound"][0] and lowers[1:] >= lowers[:-1], what)
    require(0 <= record.root_lower <= best and lowers[-1] <= record.lower <= best, what)
    proved = max([each.lower for each in record.refutations if each.step <= last], default=0)
    waiting = nodes["bound"][nodes["step"] == NEVER]
    require(lowers[-1] <= max(proved, record.root_lower, waiting.min(initial=LARGEST)), what)
    is_over = len(waiting) == 0 or proved >= record.upper(last)
    if last == record.last_step:
        require(record.lower == lowers[-1], what)
        require(record.finished == is_over, "whether the search has ended")
    else:
        require(not is_over, "the number of steps")
    require(not record.finished or (bool(record.incumbents) and record.lower == best), "the proof")

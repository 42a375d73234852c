"""Every index in a record points where it should. The kernels check no bounds."""

import numpy as np

from jsgui.solver.checking.branching import stored_path_lengths
from jsgui.solver.checking.parts import Part, parts, stretches
from jsgui.solver.checking.require import require, within
from jsgui.solver.codes import NEVER, NO_NODE, Outcome
from jsgui.solver.recording.record import Record


def check_indices(record: Record) -> None:
    _check_steps(record)
    _check_layout(record)
    _check_expansions(record)
    _check_nodes(record)
    for part in parts(record):
        _check_families(record, part)
        _check_moves(record, part)


def _check_steps(record: Record) -> None:
    steps, count = record.steps, len(record.nodes)
    require(0 <= record.last_recorded_step <= record.last_step, "the number of steps")
    require(steps["node"][0] == 0, "a step's node")
    require(within(steps["node"], 0, steps["generated"]), "a step's node")
    require(within(steps["generated"], 1, count + 1), "a step's count")
    require(
        steps[["generated", "expanded"]][-1].item() == (count, len(record.expansions)), "a count"
    )


def _check_layout(record: Record) -> None:
    """The expansions' successors, sets and paths follow each other, and fill their tables."""
    rows, tables = record.expansions, record.tables
    children, path_end = 1, 0
    for _, some in stretches(rows):
        require(some["child_count"] >= 0, "a number of successors")
        ends = children + np.cumsum(some["child_count"], dtype=np.int64)
        require(some["first_child"] == ends - some["child_count"], "a first successor")
        lengths = stored_path_lengths(record, some)
        path_ends = path_end + np.cumsum(lengths)
        require((some["path_length"] > 0) & (some["path_start"] == path_ends - lengths), "a path")
        children, path_end = ends[-1], path_ends[-1]
    require(children == len(record.nodes), "the number of nodes")
    require(path_end == len(tables.paths), "a path")
    firsts = rows["first_set"]
    require(within(firsts, 0, len(tables.sets) + 1), "a first set")
    require(firsts[1:] >= firsts[:-1], "a first set")
    require((firsts[0] if len(rows) else len(tables.sets)) == 0, "a first set")


def _check_expansions(record: Record) -> None:
    for numbers, rows in stretches(record.expansions):
        require(within(rows["node"], 0, len(record.nodes)), "an expansion's node")
        require(record.nodes["expansion"][rows["node"]] == numbers, "an expansion")
        is_closed = within(rows["closed"], 1, len(record.steps))
        require((rows["closed"] == NEVER) | is_closed, "a closing step")
    require(record.tables.paths.max(initial=0) < record.instance.operation_count, "an operation")


def _check_nodes(record: Record) -> None:
    expanded = 0
    for _, nodes in stretches(record.nodes):
        require(within(nodes["outcome"], 0, len(Outcome)), "an outcome")
        is_expanded = np.isin(nodes["outcome"], (Outcome.EXPANDED, Outcome.SOLVED))
        require(is_expanded == (nodes["expansion"] != -1), "an outcome")
        expanded += int(is_expanded.sum())
        waits = nodes["outcome"] == Outcome.WAITING
        is_decided = within(nodes["step"], 1, len(record.steps))
        require(np.where(waits, nodes["step"] == NEVER, is_decided), "a step")
    require(expanded == len(record.expansions), "an expansion")
    root = record.nodes[["parent", "operation", "move_set", "rank", "ranked"]][0].item()
    require(root == (NO_NODE, 0, -1, 0, 0), "the root")


def _check_families(record: Record, part: Part) -> None:
    children, numbers = part.children, part.child_numbers
    parent, first, count = (
        np.repeat(part.rows[column], part.rows["child_count"])
        for column in ("node", "first_child", "child_count")
    )
    require((children["parent"] == parent) & (parent < numbers), "a parent")
    require(within(children["rank"], 0, count), "a rank")
    require(record.nodes["ranked"][first + children["rank"]] == numbers, "a visiting order")


def _check_moves(record: Record, part: Part) -> None:
    sets, children, machine = part.sets, part.children, record.instance.machine
    start = sets["start"].astype(np.int64) - part.first_path
    end = start + sets["length"]
    require((start >= 0) & (start < end) & (end <= len(part.paths)), "a block")
    require(within(sets["side"], 0, 2), "a block's end")
    on_path = machine[part.paths]
    run = np.cumsum(np.diff(on_path, prepend=-1) != 0)
    require(run[start] == run[end - 1], "a block's machine")
    require(within(children["move_set"], part.first_set, part.first_set + len(sets)), "a move")
    require(within(children["operation"], 0, len(machine)), "a moved operation")
    block_machine = on_path[start[children["move_set"] - part.first_set]]
    require(machine[children["operation"]] == block_machine, "a moved operation")

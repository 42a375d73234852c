"""Each node has all the successors that it should, so that no better schedule is left out."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.arrays import Ints, ranges
from jsgui.problem.instance import Instance
from jsgui.solver.checking.parts import Part, parts
from jsgui.solver.checking.require import require
from jsgui.solver.codes import HEAD
from jsgui.solver.recording.record import Record
from jsgui.solver.strategy import Branching


def check_branching(record: Record) -> None:
    for part in parts(record):
        _check_part(record, part)


def stored_path_lengths(record: Record, rows: NDArray[Any]) -> Ints:
    """A pair is kept after the path."""
    has_pair = (rows["child_count"] > 0) & (record.strategy.branching is Branching.PAIRS)
    return np.asarray(rows["path_length"].astype(np.int64) + 2 * has_pair)


def _check_part(record: Record, part: Part) -> None:
    rows, paths, sets = part.rows, part.paths, part.sets.copy()
    sets["start"] -= part.first_path
    part = part._replace(sets=sets)
    owner = np.repeat(np.arange(len(rows), dtype=np.int32), stored_path_lengths(record, rows))
    path_end = rows["path_start"] - part.first_path + rows["path_length"]
    on_path = np.arange(len(paths)) < path_end[owner]
    _check_paths(record.instance, rows, owner[on_path], paths[on_path].astype(np.int32))
    if record.strategy.branching is Branching.PAIRS:
        branches = rows["child_count"] > 0
        require(rows["child_count"][branches] == 2, "a number of successors")
        start = path_end[branches]
        require(paths[start] != paths[start + 1], "a pair")
        require(np.array_equal(sets["start"], start), "a pair")
        require((sets["length"] == 2) & (sets["block"] == 0) & (sets["side"] == HEAD), "a pair")
    else:
        _check_blocks(record.instance, part, owner)
    set_owner = owner[sets["start"]]
    require(np.diff(set_owner) >= 0, "a block")
    first_sets = part.first_set + np.searchsorted(set_owner, np.arange(len(rows)))
    require(rows["first_set"] == first_sets, "a first set")
    _check_successors(record, part, set_owner)


def _check_paths(instance: Instance, rows: NDArray[Any], owner: Ints, path: Ints) -> None:
    """Each path is a chain of the makespan's length, which is all that the block theorem needs."""
    in_job = (np.diff(path) == 1) & (instance.position[path[1:]] > 0)
    on_machine = np.diff(instance.machine[path]) == 0
    require((np.diff(owner) > 0) | in_job | on_machine, "a critical path")
    require(np.diff(_keys(owner, path, instance.operation_count)) > 0, "a critical path")
    length = np.bincount(owner, instance.duration[path], len(rows))
    require(length == rows["makespan"], "the length of a critical path")


def _check_blocks(instance: Instance, part: Part, owner: Ints) -> None:
    """Both ends of each block of a node that branches have one set."""
    machine, sets = instance.machine[part.paths], part.sets
    start = np.flatnonzero((np.diff(machine, prepend=-1) != 0) | (np.diff(owner, prepend=-1) != 0))
    length = np.diff(start, append=len(owner))
    is_block = (length > 1) & (part.rows["child_count"][owner[start]] > 0)
    start, length = start[is_block], length[is_block]
    number = np.arange(len(start)) - np.searchsorted(owner[start], owner[start])
    require(len(sets) == 2 * len(start), "the number of blocks")
    by_place = sets[np.lexsort((sets["side"], sets["start"]))]
    for column, wanted in {"start": start, "length": length, "block": number}.items():
        require(by_place[column] == np.repeat(wanted, 2), "a block")
    require(by_place["side"] == np.arange(len(sets)) % 2, "a block's end")


def _check_successors(record: Record, part: Part, set_owner: Ints) -> None:
    """A set's moves are those of all its block's operations, but for the one at that end."""
    sets, paths, children = part.sets, part.paths, part.children
    move_set, mover = children["move_set"] - part.first_set, children["operation"]
    expansion = record.nodes["expansion"][children["parent"]] - part.first_row
    require(set_owner[move_set] == expansion, "a move")
    stays = 0 if record.strategy.branching is Branching.PAIRS else 1
    counts = sets["length"].astype(np.int64) - stays
    first = sets["start"] + stays * (sets["side"] == HEAD)
    of_set = np.repeat(np.arange(len(sets)), counts)
    require(len(of_set) == len(mover), "a number of successors")
    place = ranges(first, counts)
    size = record.instance.operation_count
    require(_keys(of_set, paths[place], size) == _keys(move_set, mover, size), "a moved operation")


def _keys(group: Ints, member: Ints, size: int) -> Ints:
    return np.sort(group.astype(np.int64) * size + member)

"""Each node has all the successors that it should, so that no better schedule is left out."""

import numpy as np

from jsgui.problem.arrays import Ints, ranges
from jsgui.solver.checking.require import require
from jsgui.solver.codes import HEAD
from jsgui.solver.recording.record import Record
from jsgui.solver.strategy import Branching


def check_branching(record: Record) -> None:
    rows, paths, sets = record.expansions, record.tables.paths, record.tables.sets
    branches = rows["child_count"] > 0
    on_pairs = record.strategy.branching is Branching.PAIRS
    # A pair is kept after the path.
    lengths = rows["path_length"] + 2 * (branches & on_pairs)
    require(rows["path_start"] == np.cumsum(lengths) - lengths, "a path")
    require(lengths.sum() == len(paths), "a path")
    owner = np.repeat(np.arange(len(rows), dtype=np.int32), lengths)
    path_end = rows["path_start"] + rows["path_length"]
    on_path = np.arange(len(paths)) < path_end[owner]
    _check_paths(record, owner[on_path], paths[on_path].astype(np.int32))
    if on_pairs:
        require(rows["child_count"][branches] == 2, "a number of successors")
        start = path_end[branches]
        require(paths[start] != paths[start + 1], "a pair")
        wanted = [(int(each), 2, 0, HEAD) for each in start]
        require(sets.tolist() == wanted, "a pair")
    else:
        _check_blocks(record, owner)
    set_owner = owner[sets["start"]]
    require(np.diff(set_owner) >= 0, "a block")
    require(rows["first_set"] == np.searchsorted(set_owner, np.arange(len(rows))), "a first set")
    _check_successors(record, set_owner)


def _check_paths(record: Record, owner: Ints, path: Ints) -> None:
    """Each path is a chain of the makespan's length, which is all that the block theorem needs."""
    instance, rows = record.instance, record.expansions
    in_job = (np.diff(path) == 1) & (instance.position[path[1:]] > 0)
    on_machine = np.diff(instance.machine[path]) == 0
    require((np.diff(owner) > 0) | in_job | on_machine, "a critical path")
    require(np.diff(_keys(owner, path, instance.operation_count)) > 0, "a critical path")
    length = np.bincount(owner, instance.duration[path], len(rows))
    require(length == rows["makespan"], "the length of a critical path")


def _check_blocks(record: Record, owner: Ints) -> None:
    """Both ends of each block of a node that branches have one set."""
    machine, sets = record.instance.machine[record.tables.paths], record.tables.sets
    start = np.flatnonzero((np.diff(machine, prepend=-1) != 0) | (np.diff(owner, prepend=-1) != 0))
    length = np.diff(start, append=len(owner))
    is_block = (length > 1) & (record.expansions["child_count"][owner[start]] > 0)
    start, length = start[is_block], length[is_block]
    number = np.arange(len(start)) - np.searchsorted(owner[start], owner[start])
    require(len(sets) == 2 * len(start), "the number of blocks")
    by_place = sets[np.lexsort((sets["side"], sets["start"]))]
    for column, wanted in {"start": start, "length": length, "block": number}.items():
        require(by_place[column] == np.repeat(wanted, 2), "a block")
    require(by_place["side"] == np.arange(len(sets)) % 2, "a block's end")


def _check_successors(record: Record, set_owner: Ints) -> None:
    """A set's moves are those of all its block's operations, but for the one at that end."""
    sets, paths, nodes = record.tables.sets, record.tables.paths, record.nodes
    move_set, mover = nodes["move_set"][1:], nodes["operation"][1:]
    require(set_owner[move_set] == nodes["expansion"][nodes["parent"][1:]], "a move")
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

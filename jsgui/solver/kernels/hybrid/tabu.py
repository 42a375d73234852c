"""Tabu search on the blocks of a critical path, with the neighbourhood N7.

A move takes an operation to an end of its block, or an end operation into the block. Its makespan
is estimated as by Balas and Vazacopoulos. The arcs that it reverses may not return for a while.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.kernels.hybrid.sequencing import Sequencing, keeps_acyclic, move, update_finishes
from jsgui.solver.kernels.support.arc_table import arc_index
from jsgui.solver.kernels.support.jit import entry, inline

LONGEST_MOVE = 30  # places in a block: a long block would else cost its length squared
LEAST_TENURE = 5
TENURE_RANGE = 8
UNSET = 1 << 62

WALK = np.dtype(
    [
        ("random", "u8"),
        ("iteration", "i8"),
        ("best", "i8"),  # the shortest makespan of this walk
        ("patience", "i8"),  # how many iterations may pass without a shorter one
        ("patience_left", "i8"),
        ("work", "i8"),
    ]
)


class Tabu(NamedTuple):
    sequencing: Sequencing
    walk: Any  # one WALK
    best_order: NDArray[np.uint32]
    forbidden_until: NDArray[np.int64]  # by a hash of the arc; a collision only forbids more
    path: NDArray[np.uint32]


@entry
def walk_on(tabu: Tabu, work: int, lower: int) -> None:
    """Move until `work` is spent, or until patience ends, as it does at the bound `lower`."""
    sequencing, walk = tabu.sequencing, tabu.walk
    deadline = walk.work + work
    update_finishes(sequencing, 0, len(sequencing.order) - 1)
    while walk.patience_left > 0 and walk.work < deadline:
        length = find_critical_path(tabu)
        makespan = sequencing.finish[TAIL, tabu.path[len(tabu.path) - length]]
        if makespan < walk.best:
            walk.best, walk.patience_left = makespan, walk.patience
            for place in range(len(sequencing.order)):
                tabu.best_order[place] = sequencing.order[place]
        path = tabu.path[len(tabu.path) - length :]
        origin, goal = best_move(tabu, path)
        if origin == goal or makespan <= lower:
            walk.patience_left = 0
            return
        forbid_return(tabu, path, origin, goal)
        move(sequencing, TAIL if origin < goal else HEAD, path[origin], path[goal])
        walk.iteration += 1
        walk.patience_left -= 1
        walk.work += 20 + 2 * len(sequencing.order) // 5


@inline
def random_below(walk: Any, limit: int) -> int:
    """Draw from the high bits of a linear congruential generator."""
    walk.random = walk.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int(np.int64(walk.random >> np.uint64(33)) * limit >> 31)


@inline
def find_critical_path(tabu: Tabu) -> int:
    """Put a critical path at the end of `tabu.path`, and give its length. Ties go at random."""
    sequencing = tabu.sequencing
    finish, job_ends = sequencing.finish[HEAD], sequencing.job_ends
    operation, latest, favoured = job_ends[0], -1, random_below(tabu.walk, 1 << 16)
    for job in range(len(job_ends)):
        key = finish[job_ends[job]] << 16 | job ^ favoured
        operation, latest = (job_ends[job], key) if key > latest else (operation, latest)
    length, coins = 0, random_below(tabu.walk, 1 << 31)
    while operation != len(sequencing.order):
        length += 1
        tabu.path[np.uint64(len(tabu.path) - length)] = operation
        in_job, on_machine = (
            sequencing.in_job[HEAD, operation],
            sequencing.on_machine[HEAD, operation],
        )
        by_job = finish[in_job] + (coins >> (length & 15) & 1) > finish[on_machine]
        operation = in_job if by_job else on_machine
    return length


@inline
def best_move(tabu: Tabu, path: NDArray[np.uint32]) -> tuple[int, int]:
    """Give the two places on the path of the allowed move with the least estimate, or of any."""
    sequencing, walk = tabu.sequencing, tabu.walk
    best_origin = best_goal = first = 0
    least = UNSET
    for last in range(len(path)):
        if last + 1 < len(path) and sequencing.on_machine[TAIL, path[last]] == path[last + 1]:
            continue
        for index in range(4 * min(last - first, LONGEST_MOVE)):
            origin, goal = block_move(first, last, index, len(path))
            side = TAIL if origin < goal else HEAD
            if origin == goal or not keeps_acyclic(sequencing, side, path[origin], path[goal]):
                continue
            makespan = estimate(tabu, path, side, origin, goal)
            value = makespan << 8 | random_below(walk, 256)
            if value < least and makespan >= walk.best and is_forbidden(tabu, path, origin, goal):
                value = UNSET - 1 - (value & 255)
            if value < least:
                best_origin, best_goal, least = origin, goal, value
        first = last + 1
    return best_origin, best_goal


@inline
def block_move(first: int, last: int, index: int, path_length: int) -> tuple[int, int]:
    """Number the block's moves by rising distance, four for each. A skipped move is (0, 0)."""
    distance, at_front, inwards = index // 4 + 1, index & 1, index & 2
    end, other = (first, first + distance) if at_front else (last, last - distance)
    spans_block = distance == last - first
    repeated = (inwards and distance == 1) or (spans_block and at_front)
    # Nothing is gained by changing only which operation starts the path, or which ends it.
    futile = not spans_block and (first == 0 if at_front else last == path_length - 1)
    if repeated or futile:
        return 0, 0
    return (end, other) if inwards else (other, end)


@inline
def estimate(tabu: Tabu, path: NDArray[np.uint32], side: int, origin: int, goal: int) -> int:
    """Give the longest path through the shifted operations, if all other times stayed.

    It is written for a move to the TAIL side. One to the HEAD side is its mirror image.
    """
    sequencing = tabu.sequencing
    duration, mover, step = sequencing.duration, path[origin], 1 if side == TAIL else -1
    ends, before = sequencing.finish[1 - side], sequencing.in_job[1 - side]
    rests, after = sequencing.finish[side], sequencing.in_job[side]
    end, longest = ends[sequencing.on_machine[1 - side, mover]], 0
    for distance in range(1, abs(goal - origin) + 1):
        operation = path[np.uint64(origin + step * distance)]
        end = max(end, ends[before[operation]]) + duration[operation]
        longest = max(longest, end + rests[after[operation]])
    end = max(end, ends[before[mover]]) + duration[mover]
    rest = max(rests[after[mover]], rests[sequencing.on_machine[side, path[goal]]])
    tabu.walk.work += 4 + abs(goal - origin) // 2
    return max(longest, end + rest)


@inline
def is_forbidden(tabu: Tabu, path: NDArray[np.uint32], origin: int, goal: int) -> bool:
    table, mover = tabu.forbidden_until, path[origin]
    for place in range(min(origin + 1, goal), max(origin, goal + 1)):
        source, target = (path[place], mover) if origin < goal else (mover, path[place])
        if table[arc_index(table, source, target)] > tabu.walk.iteration:
            return True
    return False


@inline
def forbid_return(tabu: Tabu, path: NDArray[np.uint32], origin: int, goal: int) -> None:
    table, mover = tabu.forbidden_until, path[origin]
    until = tabu.walk.iteration + LEAST_TENURE + random_below(tabu.walk, TENURE_RANGE)
    for place in range(min(origin + 1, goal), max(origin, goal + 1)):
        source, target = (mover, path[place]) if origin < goal else (path[place], mover)
        table[arc_index(table, source, target)] = until

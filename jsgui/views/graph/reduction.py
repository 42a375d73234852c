"""The transitive reduction of one machine's fixed arcs."""

import numpy as np
from numpy.typing import NDArray


def transitive_reduction(precedes: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The arcs that no longer chain implies. Those on or behind a cycle are all kept."""
    order, stuck = _topological_order(precedes)
    arcs = [(i, j) for i, j in np.argwhere(precedes & stuck).tolist()] if stuck.any() else []
    rows = np.packbits(precedes[order][:, order], axis=1, bitorder="little")
    reached = [0] * len(order)
    for place in reversed(range(len(order))):
        # The earliest successor that is not yet reached can only be reached directly.
        successors = int.from_bytes(rows[place].tobytes(), "little")
        while successors:
            lowest = successors & -successors
            nearest = lowest.bit_length() - 1
            arcs.append((order[place], order[nearest]))
            reached[place] |= lowest | reached[nearest]
            successors &= ~reached[place]
    return arcs


def _topological_order(precedes: NDArray[np.bool_]) -> tuple[list[int], NDArray[np.bool_]]:
    """The order, and which vertices a cycle keeps out of it."""
    waits_for = precedes.sum(axis=0)
    # Inference mostly leaves the arcs transitive, and then counting predecessors sorts them.
    guess = waits_for.argsort(kind="stable")
    if not np.tril(precedes[guess][:, guess]).any():
        return guess.tolist(), np.zeros(len(guess), np.bool_)
    order: list[int] = []
    while len(ready := np.flatnonzero(waits_for == 0)):
        order += ready.tolist()
        waits_for -= precedes[ready].sum(axis=0)
        waits_for[ready] = -1
    return order, waits_for > 0

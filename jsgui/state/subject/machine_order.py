"""One machine's operations in a line that respects its fixed arcs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.instance import Instance
from jsgui.state.subject.subject import Subject

Arc = tuple[int, int]


@dataclass(frozen=True)
class Stretch:
    """Places that open pairs tie together. All before them are fixed before all of them."""

    places: range
    open_count: int

    @property
    def is_free(self) -> bool:
        """A stretch is free if every order of it is still possible."""
        return 2 * self.open_count == len(self.places) * (len(self.places) - 1)


class MachineOrder:
    """A pair is decided if a chain of arcs on this machine orders it, and open otherwise."""

    def __init__(self, operations: NDArray[np.int64], precedes: NDArray[np.bool_]) -> None:
        """The line keeps the order of `operations` as far as `precedes` lets it."""
        after = _bit_rows(precedes)
        if any(bits & ((1 << place) - 1) for place, bits in enumerate(after)):
            line = _predecessors_first(_bit_rows(precedes.T))
            operations, after = operations[line], _bit_rows(precedes[line][:, line])
        self.operations: list[int] = operations.tolist()
        self.arcs: list[Arc] = []  # that no chain implies; only a cycle makes one point back
        count = len(after)
        reached = [0] * count
        self._open = [(1 << count) - (2 << place) for place in range(count)]  # with later places
        for place in reversed(range(count)):
            operation, back = self.operations[place], after[place] & ((1 << place) - 1)
            for earlier in _places(back):
                self.arcs.append((operation, self.operations[earlier]))
                self._open[earlier] &= ~(1 << place)
            # The nearest successor that is not yet reached can only be reached directly.
            successors = after[place] ^ back
            while successors:
                nearest = next(_places(successors))
                self.arcs.append((operation, self.operations[nearest]))
                reached[place] |= 1 << nearest | reached[nearest]
                successors &= ~reached[place]
            self._open[place] &= ~reached[place]
        self.open_count = sum(bits.bit_count() for bits in self._open)

    @classmethod
    def decided(cls, operations: list[int]) -> "MachineOrder":
        """A complete order needs no search for open pairs, which takes long on a large shop."""
        order = cls.__new__(cls)
        order.operations, order.arcs = operations, list(pairwise(operations))
        order._open, order.open_count = [0] * len(operations), 0
        return order

    @cached_property
    def stretches(self) -> list[Stretch]:
        stretches, first, end, count = [], 0, 0, 0
        for place, bits in enumerate(self._open):
            end, count = max(end, bits.bit_length(), place + 1), count + bits.bit_count()
            if end == place + 1:
                if count:
                    stretches.append(Stretch(range(first, end), count))
                first, count = end, 0
        return stretches

    def open_pairs(self, places: range | None = None) -> list[Arc]:
        """List the open pairs whose earlier operation stands at one of `places`."""
        line = self.operations
        return [
            (line[place], line[later])
            for place in (range(len(line)) if places is None else places)
            for later in _places(self._open[place])
        ]

    def open_matrix(self) -> NDArray[np.bool_]:
        """[i, j] is true if places i and j are an open pair, and i is the earlier."""
        count, size = len(self._open), (len(self._open) + 7) // 8
        rows = b"".join(bits.to_bytes(size, "little") for bits in self._open)
        packed = np.frombuffer(rows, np.uint8).reshape(count, size)
        return np.unpackbits(packed, axis=1, count=count, bitorder="little").view(np.bool_)

    def open_pairs_of(self, operation: int) -> list[Arc]:
        line, place = self.operations, self.operations.index(operation)
        earlier = [(line[k], operation) for k in range(place) if self._open[k] >> place & 1]
        return earlier + self.open_pairs(range(place, place + 1))


def machine_order(instance: Instance, subject: Subject | None, machine: int) -> MachineOrder:
    """The line follows the subject's schedule, or its parent's, as far as the arcs allow."""
    if subject is not None and subject.is_sequenced and subject.schedule is not None:
        return MachineOrder.decided(subject.schedule.sequences[machine].tolist())
    operations = instance.on_machine[machine]
    jobs = instance.job[operations]
    precedes = (jobs[:, None] == jobs) & (operations[:, None] < operations)
    line = instance.position[operations].argsort(kind="stable")
    if subject is not None:
        precedes |= subject.graph.precedes(machine)
        if schedule := subject.schedule or subject.parent_schedule:
            line = instance.slot[schedule.sequences[machine]]
        else:
            line = subject.graph.heads[operations].argsort(kind="stable")
    return MachineOrder(operations[line], precedes[line][:, line])


def pair_count(instance: Instance, machine: int) -> int:
    """A job orders its own operations, so only pairs from two jobs are there to decide."""
    visits = np.bincount(instance.job[instance.on_machine[machine]])
    return int(visits.sum() ** 2 - (visits**2).sum()) // 2


def _predecessors_first(before: list[int]) -> list[int]:
    """Sort the places topologically. A cycle is cut where it closes."""
    line: list[int] = []
    met = 0
    for start in range(len(before)):
        stack = [] if met >> start & 1 else [start]
        while stack:
            met |= 1 << stack[-1]
            if missing := before[stack[-1]] & ~met:
                stack.append(next(_places(missing)))
            else:
                line.append(stack.pop())
    return line


def _bit_rows(matrix: NDArray[np.bool_]) -> list[int]:
    rows = np.packbits(matrix, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in rows]


def _places(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest

"""What decides each pair of one machine's operations."""

from enum import IntEnum
from itertools import pairwise

import numpy as np

from jsgui.solver.codes import Rule
from jsgui.solver.recording.trace import arcs_of
from jsgui.state.subject.facts import Order
from jsgui.state.subject.machine_order import machine_order, pair_count
from jsgui.state.subject.subject import Subject


class Cause(IntEnum):
    MOVE = 0
    INHERITED = 1
    DEDUCED = 2
    JOB = 3
    IMPLIED = 4  # by a chain of the machine's other arcs
    OPEN = 5


_CAUSE_OF_RULE = np.full(len(Rule), Cause.DEDUCED, np.uint8)
_CAUSE_OF_RULE[[Rule.MOVE, Rule.INHERITED]] = Cause.MOVE, Cause.INHERITED


class Precedence:
    """Its matrices go by place in `operations`, and hold each pair once, above the diagonal.

    The row's operation runs before the column's, unless the pair is open or `is_reversed`,
    which only a cycle makes it.
    """

    def __init__(self, subject: Subject, machine: int) -> None:
        instance = subject.instance
        order = machine_order(instance, subject, machine)
        self.subject, self.machine, self.operations = subject, machine, order.operations
        self.pair_count, self.open_count = pair_count(instance, machine), order.open_count
        self.place = {operation: place for place, operation in enumerate(order.operations)}
        line = np.array(order.operations, np.int64)
        slots, jobs = instance.slot[line], instance.job[line]
        by_job = (jobs[:, None] == jobs) & (line[:, None] < line)
        self._fixed = subject.graph.precedes(machine)[slots][:, slots] | by_job
        cause = np.where(order.open_matrix(), np.uint8(Cause.OPEN), np.uint8(Cause.IMPLIED))
        is_new, place_of_slot = np.zeros_like(by_job), slots.argsort()
        passes = subject.lineage.passes
        for each in passes:
            sources, targets, rules = arcs_of(each.changes)
            here = instance.machine[sources] == machine
            cells = tuple(place_of_slot[instance.slot[ends[here]]] for ends in (sources, targets))
            cause[cells], is_new[cells] = _CAUSE_OF_RULE[rules[here]], each.node == subject.node
        if subject.is_sequenced:
            cause[np.eye(len(line), k=1, dtype=bool)] = Cause.MOVE
            self._fixed = np.eye(len(line), k=1, dtype=bool) | by_job
        cause[by_job], is_new[by_job] = Cause.JOB, False
        self.is_reversed = np.triu(self._fixed.T, 1)
        self.cause = np.where(self.is_reversed, cause.T, cause)
        self.is_new = np.where(self.is_reversed, is_new.T, is_new)  # fixed by this very subject
        counts = np.bincount(self.cause[~np.tri(len(line), dtype=bool)], minlength=len(Cause))
        self.counts = {each: int(counts[each]) for each in Cause if counts[each]}

    def order(self, row: int, column: int) -> Order:
        first, second = self.operations[row], self.operations[column]
        return Order(second, first) if self.is_reversed[row, column] else Order(first, second)

    def chain(self, row: int, column: int) -> list[int]:
        """List the operations of a shortest chain of fixed arcs that implies the pair."""
        layers, seen = [np.array([row])], np.arange(len(self.operations)) <= row
        while not seen[column]:
            places = np.arange(len(seen))
            onwards = self._fixed[layers[-1]] & (layers[-1][:, None] < places)
            layers.append(np.flatnonzero(onwards.any(axis=0) & ~seen))
            seen[layers[-1]] = True
        chain = [column]
        for layer in reversed(layers[:-1]):
            chain.append(int(layer[self._fixed[layer, chain[-1]].argmax()]))
        return [self.operations[place] for place in reversed(chain)]

    def question(self, row: int, column: int) -> Order:
        """An implied pair has no reason of its own, so it asks for the arc that completed it."""
        if self.cause[row, column] != Cause.IMPLIED:
            return self.order(row, column)
        arcs = [Order(*arc) for arc in pairwise(self.chain(row, column))]
        return max(arcs, key=lambda arc: self.subject.lineage.find(arc) or (-1, -1))

"""What the graph of one subject holds, apart from where it is drawn."""

from enum import IntEnum
from functools import cached_property

import numpy as np

from jsgui.problem.blocks import Block
from jsgui.problem.instance import Instance
from jsgui.state.subject import Deduction, Move, NodeGraph, Rise, Rule
from jsgui.state.subject.machine_order import Arc, MachineOrder, machine_order
from jsgui.state.subject.subject import Subject


class Kind(IntEnum):
    """The kind of an arc. Later kinds are drawn over earlier ones."""

    OPEN = 0
    JOB = 1
    EARLIER = 2
    NEXT = 3  # how a fixed arc between neighbours in a machine's row is drawn
    CRITICAL_JOB = 4
    FOCUSED_JOB = 5
    DEDUCED = 6
    INHERITED = 7
    MOVE = 8
    WANTED = 9  # by a move that was refused, or is not yet made
    SUPPOSED = 10  # evidence that is not fixed
    EVIDENCE = 11


class Scene:
    """It shows a subject, or the bare instance until there is one. Machines are done lazily."""

    def __init__(self, instance: Instance, subject: Subject | None) -> None:
        self.instance, self.subject = instance, subject
        self.graph: NodeGraph | None = subject.graph if subject else None
        self.move: Move | None = subject.move if subject else None
        self.deduction: Deduction | None = subject.deduction if subject else None
        self.path = subject.path if subject else ()
        self.refused = subject is not None and subject.is_move_refused
        self._fixed: dict[int, dict[Arc, Kind]] = {}
        self._orders: dict[int, MachineOrder] = {}

    def is_fixed(self, source: int, target: int) -> bool:
        instance = self.instance
        if instance.job[source] == instance.job[target]:
            return source < target
        if self.graph is None or instance.machine[source] != instance.machine[target]:
            return False
        word, bit = divmod(int(instance.slot[target]), 64)
        return bool(int(self.graph.successor_bits[source, word]) >> bit & 1)

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """These are the blocks of `path` or, without one, the block that the move is about."""
        if self.path and self.subject and self.subject.schedule:
            return self.subject.schedule.blocks
        return (self.move.path_block,) if self.move and self.move.path_block else ()

    @property
    def blocks_are_parents(self) -> bool:
        return bool(self.blocks) and not self.path

    @cached_property
    def block_names(self) -> dict[int, str]:
        return {each: block.name for block in self.blocks for each in block.operations}

    @cached_property
    def rises(self) -> dict[int, Rise]:
        return {rise.operation: rise for rise in self.deduction.rises} if self.deduction else {}

    @cached_property
    def move_arcs(self) -> dict[Arc, Kind]:
        """These are the move's arcs, and any fixed arc that one of them opposes."""
        arcs: dict[Arc, Kind] = {}
        fixed = Kind.EARLIER if self.refused else Kind.MOVE
        for source, target in self.move.arcs if self.move else ():
            arcs[source, target] = fixed if self.is_fixed(source, target) else Kind.WANTED
            if self.is_fixed(target, source):
                arcs[target, source] = Kind.EARLIER
        return arcs

    @cached_property
    def changed_machines(self) -> list[int]:
        """A machine has changed if this subject has fixed an arc on it."""
        if self.subject is None:
            return []
        return np.unique(self.instance.machine[self.subject.new_arcs[0]]).tolist()

    @cached_property
    def new_arc_count(self) -> int:
        """Arcs that a chain of others implies are not counted."""
        kinds = (kind for each in self.changed_machines for kind in self.fixed_arcs(each).values())
        return sum(kind > Kind.EARLIER for kind in kinds)

    def order(self, machine: int) -> MachineOrder:
        if machine not in self._orders:
            self._orders[machine] = machine_order(self.instance, self.subject, machine)
        return self._orders[machine]

    def fixed_arcs(self, machine: int) -> dict[Arc, Kind]:
        """List the arcs that no chain implies. A job that revisits the machine gives some."""
        if machine not in self._fixed:
            self._fixed[machine] = self._kinds(machine)
        return self._fixed[machine]

    def open_pairs_of(self, operation: int) -> list[Arc]:
        return self.order(int(self.instance.machine[operation])).open_pairs_of(operation)

    def _kinds(self, machine: int) -> dict[Arc, Kind]:
        instance, arcs = self.instance, self.order(machine).arcs
        if not arcs:
            return {}
        rule = np.zeros((len(instance.on_machine[machine]),) * 2, np.uint8)
        if self.subject is not None:
            sources, targets, rules = self.subject.new_arcs
            here = instance.machine[sources] == machine
            rule[instance.slot[sources[here]], instance.slot[targets[here]]] = rules[here]
        ends = np.array(arcs).T
        found = rule[tuple(instance.slot[ends])].tolist()
        own = np.equal(*instance.job[ends]).tolist()
        return {
            arc: Kind.JOB if in_job else _KIND_OF_RULE.get(code, Kind.EARLIER)
            for arc, code, in_job in zip(arcs, found, own, strict=True)
        }


_KIND_OF_RULE: dict[int, Kind] = {
    Rule.MOVE: Kind.MOVE,
    Rule.INHERITED: Kind.INHERITED,
    Rule.PAIR: Kind.DEDUCED,
    Rule.EDGE: Kind.DEDUCED,
}

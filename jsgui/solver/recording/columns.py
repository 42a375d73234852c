"""Typed answers from the record's tables, so that only the solver knows their columns."""

from typing import Any, TypeVar

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.tables import Tables

Index = TypeVar("Index", int, Ints)  # one row gives an int, and an array of rows an array


class Columns:
    """The answers hold all that the search knows by now. A `Moment` hides what came later."""

    tables: Tables

    def parent(self, nodes: Index) -> Index:
        return _read(self.tables.nodes["parent"], nodes)

    def depth(self, nodes: Ints) -> Ints:
        depths, inner = np.zeros(len(nodes), np.int64), nodes > 0
        rows = self.tables.nodes["expansion"][self.parent(nodes[inner])]
        depths[inner] = self.tables.expansions["depth"][rows] + 1
        return depths

    def key(self, node: int) -> int:
        return int(self.tables.nodes["key"][node])

    def rank(self, nodes: Index) -> Index:
        """A rank is a node's place in the visiting order of its siblings, from 0."""
        return _read(self.tables.nodes["rank"], nodes)

    def generated_rank(self, node: int) -> int:
        """This is its place as the siblings were generated: by blocks, that is Brucker's order."""
        return node - int(self.expansion(self.parent(node))["first_child"]) if node else 0

    def moved_operation(self, successors: Index) -> Index:
        return _read(self.tables.nodes["operation"], successors)

    def set_number(self, successor: int) -> int:
        """This is the place of its move's set in the order of inheritance, from 0."""
        first = self.expansion(self.parent(successor))["first_set"]
        return int(self.tables.nodes["move_set"][successor] - first)

    def move_side(self, successors: Ints) -> Ints:
        return self.tables.sets["side"][self.tables.nodes["move_set"][successors]]

    def waiting_bound(self, nodes: Index) -> Index:
        return _read(self.tables.nodes["bound"], nodes)

    def outcome(self, node: int) -> Outcome:
        return Outcome(int(self.tables.nodes["outcome"][node]))

    def deciding_step(self, nodes: Index) -> Index:
        """It is NEVER for a node that still waits."""
        return _read(self.tables.nodes["step"], nodes)

    def verdicts(self, nodes: Ints | slice) -> tuple[Ints, Ints, Ints]:
        """Return the nodes' deciding steps, final bounds and outcomes."""
        table = self.tables.nodes
        return table["step"][nodes], table["final_bound"][nodes], table["outcome"][nodes]

    def closing_step(self, nodes: Ints) -> Ints:
        """The closing step decides the last node of a subtree."""
        steps, rows = self.deciding_step(nodes), self.tables.nodes["expansion"][nodes]
        # The search may have expanded a node since this snapshot was taken.
        expanded = (rows >= 0) & (rows < len(self.tables.expansions))
        steps[expanded] = self.tables.expansions["closed"][rows[expanded]]
        return steps

    # Expanded nodes

    def expansion(self, node: int) -> Any:
        return self.tables.expansions[self.tables.nodes["expansion"][node]]

    def makespan(self, expanded: int) -> int:
        return int(self.expansion(expanded)["makespan"])

    def successor_count(self, expanded: int) -> int:
        return int(self.expansion(expanded)["child_count"])

    # Each of these arrays has an entry for each recorded step, as of the step's end.

    @property
    def step_nodes(self) -> Ints:
        return self.tables.steps["node"]

    @property
    def generated_counts(self) -> Ints:
        return self.tables.steps["generated"]

    @property
    def expanded_counts(self) -> Ints:
        return self.tables.steps["expanded"]

    @property
    def lower_bounds(self) -> Ints:
        return self.tables.steps["lower"]


def _read(column: Ints, rows: Any) -> Any:
    values = column[rows]
    return values if values.ndim else int(values)

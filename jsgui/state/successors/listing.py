"""The successors of one node, and what each row says of one."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from html import escape

import numpy as np

from jsgui.solver.codes import HEAD, PRUNES, Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.strategy import F_IS, F_PS
from jsgui.solver.traversal import traversal_of
from jsgui.state.successors.orders import BoundOrder
from jsgui.state.successors.sets import members
from jsgui.state.tree.nodes import own_bounds
from jsgui.state.tree.order import next_node, turn_sentence
from jsgui.state.tree.wording import outcome_word
from jsgui.state.words.moves import move_wordings, move_words
from jsgui.state.words.strategy import branching, sort_words
from jsgui.state.words.terms import OUTCOME_MEANINGS, counted, ordinal
from jsgui.state.you_choose.questions import hides_bounds, is_asked

UNKNOWN, HIDDEN, NEXT = "–", "?", "next"


@dataclass(frozen=True)
class Row:
    node: int
    operation: int
    visit: str
    number: str
    move: tuple[str, ...]  # from the fullest wording to the shortest
    bound: str
    f_ps: str  # this and the next are a survivor's bounds when it was scored with probes
    f_is: str
    key: str
    fate: str
    outcome: Outcome
    incumbent: bool


class Listing:
    """A listing holds the successors of `node`, or its siblings if it has none or on request."""

    def __init__(
        self,
        moment: Moment,
        node: int,
        siblings: bool = False,
        bounds_hidden: bool = False,
        block: int | None = None,
    ) -> None:
        """With the number of one of its blocks, it holds the node's own successors."""
        self.moment, self.node, self.bounds_hidden = moment, node, bounds_hidden
        self.block = block
        self.jackson_bounds: Mapping[int, int] = {}  # of the survivors, as far as they are known
        children = moment.children(node)
        self.childless = len(children) == 0
        of_siblings = node != 0 and block is None and (siblings or self.childless)
        self.parent = moment.record.parent(node) if of_siblings else node
        if of_siblings:
            children = moment.children(self.parent)
        telling = bounds_hidden and not hides_bounds(moment)  # the order would give them away
        self._generated = np.sort(children)
        self.nodes: list[int] = (self._generated if telling else children).tolist()
        self._outcomes = moment.outcome(self._generated).tolist()
        sorting = self.parent == moment.current and moment.stage < Stage.SORTED
        self.order_known = not (
            moment.record.strategy.order.scores_successors and (sorting or bounds_hidden)
        )

    @property
    def heading(self) -> str:
        name = _node_name(self.parent)
        if self.parent == self.node:
            return f"{counted(len(self.nodes), 'successor')} of {name}"
        if not self.childless or is_asked(self.moment):
            return f"Node {self.node:,} among the successors of {name}"
        return f"Node {self.node:,} and its {counted(len(self.nodes) - 1, 'sibling')}"

    @property
    def order_words(self) -> tuple[str, ...]:
        """These wordings explain the order and the columns, from the fullest on."""
        settings = self.moment.record.settings
        key = "key: the operation's head or tail"
        if not settings.strategy.order.scores_successors:
            return f"Visited in Brucker's order, by rising {key}.", "Visited by rising key."
        if not self.order_known:
            return (f"As generated, not sorted by {sort_words(settings)}.",)
        by_bound = f"Visited by rising {F_IS.name if self.has_probes else sort_words(settings)}"
        if not branching(settings).has_keys:
            return (f"{by_bound}.",)
        return (
            f"{by_bound}. Nodes are numbered in Brucker's order, by {key}.",
            f"{by_bound}. Nodes are numbered in Brucker's order.",
            f"{by_bound}; numbered in Brucker's order.",
            f"{by_bound}.",
        )

    @cached_property
    def of_block(self) -> list[int]:
        """These are the successors that the selected block gives."""
        if self.block is None:
            return []
        moves = ((node, self.moment.record.move(node)) for node in sorted(self.nodes))
        blocks = ((node, move.path_block) for node, move in moves if move)
        return [node for node, block in blocks if block and block.number == self.block]

    @property
    def block_words(self) -> tuple[str, ...]:
        """These wordings name the selected block's successors, from the fullest on."""
        if not self.of_block:
            return ()
        block, nodes = self.moment.record.blocks(self.parent)[self.block or 0], self.of_block
        lead = f"{block.name} on {self.moment.instance.machine_names[block.machine]} gives"
        numbers = ", ".join(f"{node:,}" for node in nodes)
        return f"{lead} {len(nodes)} of them: {numbers}.", f"{lead} the {len(nodes)} that are lit."

    @property
    def has_probes(self) -> bool:
        return self.moment.record.strategy.bound.probes

    @cached_property
    def survivors(self) -> list[int]:
        """These were scored with their siblings, and not pruned at once."""
        record, nodes = self.moment.record, self._generated
        if not (len(nodes) and record.strategy.order.scores_successors):
            return []
        return list(nodes[record.deciding_step(nodes) > record.deciding_step(self.parent)].tolist())

    def bound_orders(self) -> list[BoundOrder]:
        """There are none while a bound is hidden, or not yet replayed."""
        scored = {node: self.moment.record.waiting_bound(node) for node in self.survivors}
        if not scored or self.bounds_hidden:
            return []
        if not self.has_probes:
            return [BoundOrder(F_PS.name, scored)]
        if len(self.jackson_bounds) < len(scored):
            return []
        return [BoundOrder(F_PS.name, self.jackson_bounds), BoundOrder(F_IS.name, scored)]

    def brucker_place(self, node: int) -> int:
        return node - int(self._generated[0])

    def row(self, node: int) -> Row:
        moment, record = self.moment, self.moment.record
        move, time = record.move(node), moment.instance.time_text
        assert move is not None
        place = self.brucker_place(node)
        outcome = Outcome(self._outcomes[place])
        hidden = self.bounds_hidden and outcome == Outcome.WAITING
        bound = UNKNOWN if self._bounds[place] < 0 else time(self._bounds[place])
        visit = str(record.rank(node) + 1) if self.order_known else UNKNOWN
        word = outcome_word(self.moment, outcome)
        fate = f"pruned: {word}" if outcome in PRUNES else word
        if node in self._new_bests:
            fate = f"new best {time(self._new_bests[node])}"
        elif outcome == Outcome.EXPANDED and self._sizes[place] > 1:
            fate += f", {self._sizes[place]:,} nodes"
        elif node == self._next and not self.bounds_hidden:
            fate = NEXT
        key = f"{'head' if move.side == HEAD else 'tail'} {time(record.key(node))}"
        f_ps = f_is = HIDDEN if hidden else UNKNOWN
        if node in self.survivors and not hidden:
            f_ps = time(self.jackson_bounds[node]) if node in self.jackson_bounds else ""
            f_is = time(record.waiting_bound(node))
        return Row(
            node=node,
            operation=move.operation,
            visit=visit,
            number=f"{node:,}",
            move=move_wordings(moment.instance, move),
            bound=HIDDEN if hidden else bound,
            f_ps=f_ps,
            f_is=f_is,
            key="" if move.is_pair else key,
            fate=HIDDEN if hidden else fate,
            outcome=outcome,
            incumbent=node in self._new_bests,
        )

    def tooltip(self, node: int) -> str:
        row, move, instance = self.row(node), self.moment.record.move(node), self.moment.instance
        assert move is not None
        lines = [f"<b>Node {node:,}: {escape(move_words(instance, move))}</b>"]
        if not move.is_pair:
            names = members(instance, move.block)
            machine = instance.machine_names[move.block.machine]
            lines.append(
                escape(f"The block is its parent's {move.block.name} on {machine}: {names}.")
            )
            place = ordinal(self.brucker_place(node) + 1)
            lines.append(f"{place} in Brucker's order, by its key: {row.key}.")
        if row.bound == UNKNOWN:
            cycle = row.outcome == Outcome.CYCLE
            lines.append("A cycle has no bound." if cycle else "It has not been evaluated.")
        elif row.bound != HIDDEN:
            is_sum = row.outcome in (Outcome.LONG_PATH, Outcome.OVERLOADED)
            lines.append(f"{'Its sum reaches' if is_sum else 'Bound (f):'} {row.bound}.")
            if self.has_probes and node in self.jackson_bounds:
                lines.append(f"When it was sorted, f_PS was {row.f_ps} and f_IS {row.f_is}.")
        if row.fate != HIDDEN:
            lines.append(OUTCOME_MEANINGS[row.outcome])
            lines += filter(None, [escape(turn_sentence(self.moment, node))])
        return "<br>".join(lines)

    @cached_property
    def _bounds(self) -> list[int]:
        return list(own_bounds(self.moment, self._generated))

    @cached_property
    def _sizes(self) -> list[int]:
        return list(traversal_of(self.moment.record).sizes(self.moment, self._generated))

    @cached_property
    def _next(self) -> int | None:
        return next_node(self.moment)

    @cached_property
    def _new_bests(self) -> dict[int, int]:
        return {each.node: each.makespan for each in self.moment.incumbents}


def _node_name(node: int) -> str:
    return f"node {node:,}" if node else "the root"

"""A node of a search as a subject."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.replay import Replayer
from jsgui.state.search.charts import bounds_at, whose
from jsgui.state.subject import claims
from jsgui.state.subject.chart import Chart
from jsgui.state.subject.claims import Against, Load, Source, Target
from jsgui.state.subject.lineage import Place
from jsgui.state.subject.subject import Selection, Subject, Successor
from jsgui.state.tree.nodes import Node, own_bounds
from jsgui.state.tree.order import turn_sentence, waiting_successors
from jsgui.state.tree.wording import outcome_meaning
from jsgui.state.words.terms import OUTCOME_WORDS, node_words
from jsgui.state.you_choose.questions import hides_bounds


class NodeSubject(Subject):
    """The node is replayed from the root, as it was known at `moment`."""

    def __init__(self, replayer: Replayer, moment: Moment, selection: Selection) -> None:
        record, node = moment.record, selection.node
        self.moment, self.parent = moment, Node(moment, node).parent
        if self.parent is not None:
            self.parent_schedule = replayer.schedule(record, self.parent)
        upper, under_way = moment.evaluated_against(node), _is_under_way(moment, node)
        if selection.scored:
            upper, under_way = record.upper_when_scored(node), False
        if selection.probe is None:
            evaluation = replayer.evaluation(record, node, upper)
        else:
            evaluation = replayer.probe_evaluation(record, node, selection.probe)
        schedule = replayer.schedule(record, node) if moment.has_schedule(node) else None
        self.evaluated = upper is not None
        # The root is probed in its own step; a successor was probed in its parent's.
        if record.strategy.bound.probes and self.evaluated and not (under_way and node == 0):
            self.probes = replayer.probes(record, node)
        self.move, self.inherited = record.move(node), record.inherited(node)
        self.has_blocks, self.is_bound_hidden = moment.has_blocks(node), hides_bounds(moment)
        made = moment.cursor.count if under_way and selection.probe is None else None
        super().__init__(
            node_words(node),
            selection,
            moment.cursor,
            bounds_at(moment),
            evaluation,
            schedule,
            made,
        )

    @property
    def outcome(self) -> Outcome:
        return Node(self.moment, self.node).outcome

    @property
    def bound(self) -> int:
        return int(self.moment.bound(self.node))

    @property
    def chart(self) -> Chart | None:
        """A node without a schedule shows its parent's, with the move."""
        if self.schedule is not None:
            label = f"Node {self.node:,}'s schedule"
            chart = self.bounds.chart(self.schedule, f"{whose(self.node)} schedule", label)
            details = (f"node's bound {self.instance.time_text(self.bound)}",)
            moved = self.move.operation if self.move else None
            chart = replace(chart, details=details, has_path=self.has_blocks, owner=self.node)
            return replace(chart, move=self.named_move, moved=None if self.named_move else moved)
        if self.parent_schedule is None:
            return self.bounds.jobs_chart(self.instance)
        state, why = self._without_schedule()
        title = f"{self.title}{state}: its parent's schedule"
        chart = self.bounds.chart(self.parent_schedule, title, f"Node {self.parent:,}'s schedule")
        return replace(chart, details=(why,), move=self.move, owner=self.parent)

    @cached_property
    def target(self) -> Target:
        upper, best = self.evaluation.upper, self.moment.best
        unbounded = self.moment.record.start.horizon
        if self.selection.probe is not None:
            return Target(upper, Against.PROBE)
        if not self.evaluated:
            upper = unbounded if best is None else best
        if upper == best:
            return Target(upper, Against.BEST)
        return Target(upper, Against.NOTHING if upper == unbounded else Against.EARLIER_BEST)

    def bound_claim(self, load: Load) -> claims.Bound:
        if self.bound == load.total:
            return super().bound_claim(load)
        is_parents = self.parent is not None and self.bound == self.moment.bound(self.parent)
        return claims.Bound(self.bound, Source.PARENT if is_parents else Source.PROBES, load)

    def selection_at(self, place: Place) -> Selection:
        moment, passes = self.moment, self.lineage.passes
        if place.depth == len(passes) - 1:
            return super().selection_at(place)
        node, upper = passes[place.depth].node, passes[place.depth].upper
        # Only a probe has a pass of its own node behind it.
        scored = node == self.node and (
            upper != moment.evaluated_against(node) or _is_under_way(moment, node)
        )
        return Selection(node, None, place.deduction, scored)

    @property
    def moves_from_root(self) -> dict[int, Move]:
        record = self.moment.record
        return {node: move for node in record.ancestry(self.node) if (move := record.move(node))}

    @cached_property
    def successors(self) -> list[Successor]:
        return successors_of(self.moment, self.node)

    @cached_property
    def siblings(self) -> list[Successor]:
        return [] if self.parent is None else successors_of(self.moment, self.parent)

    @cached_property
    def named_move(self) -> Move | None:
        is_told = self.selection == Selection(self.moment.current)
        named = named_successor(self.moment) if is_told else None
        return None if named is None else self.moment.record.move(named)

    @property
    def turn_sentence(self) -> str:
        if self.moment.finished and self.outcome == Outcome.WAITING:
            return f"It was not needed. {outcome_meaning(self.moment, self.outcome)}"
        return turn_sentence(self.moment, self.node)

    @property
    def overtaken(self) -> claims.Overtaken | None:
        waits = self.outcome == Outcome.WAITING and not self.moment.finished
        may_be = waits or self.outcome == Outcome.OVERTAKEN
        return overtaken(self.moment, self.node) if may_be else None

    def _verdict(self) -> claims.Verdict | None:
        is_probe = self.selection.probe is not None
        if self.outcome == Outcome.OVERTAKEN and not is_probe:
            return self.overtaken
        verdict = super()._verdict()
        if isinstance(verdict, claims.Bound) and is_probe:
            return claims.Unrefuted(verdict.load)
        if isinstance(verdict, claims.Bound) and self.outcome == Outcome.SOLVED:
            return claims.Solved(self.moment.record.makespan(self.node), verdict)
        return verdict

    def _without_schedule(self) -> tuple[str, str]:
        """Return the node's state, and why it has no schedule."""
        if self.outcome != Outcome.WAITING:
            reason = OUTCOME_WORDS[self.outcome]
            return ", pruned", f"A pruned node ({reason}) builds no schedule of its own."
        if self.node == self.moment.current:
            return "", "Its own schedule is not built yet."
        if self.moment.finished:
            return ", not needed", outcome_meaning(self.moment, self.outcome)
        return ", waiting", "It builds its own schedule if it is visited."


def successors_of(moment: Moment, node: int) -> list[Successor]:
    """List the successors that exist at the moment, as they were generated."""
    children = np.sort(moment.children(node))
    columns = children, moment.outcome(children), own_bounds(moment, children)
    return [
        Successor(child, move, Outcome(outcome), None if bound < 0 else bound)
        for child, outcome, bound in zip(*(column.tolist() for column in columns), strict=True)
        if (move := moment.record.move(child))
    ]


def named_successor(moment: Moment) -> int | None:
    """Return the successor that has just been generated, or has just been sorted to the front."""
    if moment.stage == Stage.GENERATING and moment.cursor.count:
        return moment.node_count - 1
    if moment.stage != Stage.SORTED or hides_bounds(moment):
        return None
    # A person may have put another in front.
    return min(waiting_successors(moment, moment.current), key=moment.bound, default=None)


def overtaken(moment: Moment, node: int) -> claims.Overtaken | None:
    """Find the first incumbent that has reached the node's bound."""
    bound = int(moment.bound(node))
    found = (claims.Overtaken(bound, one) for one in moment.incumbents if one.makespan <= bound)
    return next(found, None)


def _is_under_way(moment: Moment, node: int) -> bool:
    """A node is under way while the cursor is within the evaluation of its visit."""
    return node == moment.current and moment.stage < Stage.EVALUATED

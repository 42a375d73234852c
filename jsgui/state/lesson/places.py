"""Finds a place in a search from words such as "first overloaded prune" or "root, blocks"."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from jsgui.formats.lesson import unknown
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.codes import PRUNES, Outcome, Rule
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.recording.record import Record
from jsgui.solver.settings import Settings
from jsgui.solver.tree import UNLIMITED
from jsgui.state.lesson.searches import LessonSearches
from jsgui.state.search import stepping
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject.facts import Order
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.answers import where

_COUNTING = "first second third fourth fifth sixth seventh eighth ninth tenth"
ORDINALS = {word: index for index, word in enumerate(_COUNTING.split())} | {"last": -1}

_NODES = {
    "expanded node": (Outcome.EXPANDED, Outcome.SOLVED),
    "solved node": (Outcome.SOLVED,),
    "prune": PRUNES,
    "cycle prune": (Outcome.CYCLE,),
    "long path prune": (Outcome.LONG_PATH,),
    "overloaded prune": (Outcome.OVERLOADED,),
    "overtaken prune": (Outcome.OVERTAKEN,),
}
_STAGES = {
    "arrived": Stage.ARRIVED,
    "deduced": Stage.DEDUCING,
    "evaluated": Stage.EVALUATED,
    "schedule": Stage.SCHEDULED,
    "blocks": Stage.BLOCKS,
    "generated": Stage.GENERATING,
    "sorted": Stage.SORTED,
    "done": Stage.DONE,
}
_DEDUCTIONS = {
    "deduction": tuple(Rule),
    "move deduction": (Rule.MOVE,),
    "inherited deduction": (Rule.INHERITED,),
    "pair deduction": (Rule.PAIR,),
    "edge deduction": (Rule.EDGE,),
    "rise": (Rule.JOB, Rule.MACHINE),
}
_PARTS = (
    *("successor", "visited successor", "parent", "probe", "refuted probe"),
    *("block", "inherited arc", "back"),
)

Item = TypeVar("Item")


@dataclass(frozen=True)
class Spot:
    """A spot is a cursor and a selection in one search."""

    searches: LessonSearches
    record: Record
    cursor: Cursor
    pinned: Selection | None = None

    @cached_property
    def moment(self) -> Moment:
        return Moment(self.record, self.cursor)

    @property
    def instance(self) -> Instance:
        return self.record.instance

    @property
    def selection(self) -> Selection:
        return self.pinned or Selection(self.moment.current)

    @property
    def node(self) -> int:
        return self.selection.node

    @cached_property
    def subject(self) -> Subject:
        with self.searches.replaying(self.record.settings) as replayer:
            return NodeSubject(replayer, self.moment, self.selection)

    def selecting(self, selection: Selection) -> "Spot":
        follows = selection == Selection(self.moment.current)
        return replace(self, pinned=None if follows else selection)


def find(searches: LessonSearches, settings: Settings, words: str) -> Spot:
    """The first part names a moment or a node. Each further one narrows it down."""
    first, *rest = (" ".join(part.lower().split()) for part in words.split(","))
    spot = _begin(searches, settings, first)
    for part in rest:
        spot = _narrow(spot, part)
    return spot


def nth(items: Sequence[Item], index: int, wanted: str) -> Item:
    if not -len(items) <= index < len(items):
        raise InputError(f"there is no {wanted} here: there are {len(items):,} of that kind")
    return items[index]


def given(item: Item | None, cause: str) -> Item:
    if item is None:
        raise InputError(cause)
    return item


def _counted(part: str) -> tuple[int, str]:
    word, _, rest = part.partition(" ")
    return (ORDINALS[word], rest) if word in ORDINALS else (0, part)


def _begin(searches: LessonSearches, settings: Settings, part: str) -> Spot:
    def pick(find_all: Callable[[Record], Sequence[int]], index: int) -> tuple[Record, int]:
        for record in searches.growing(settings):
            found = find_all(record)
            if 0 <= index < len(found):
                break
        return record, int(nth(found, index, repr(part)))

    def at_node(record: Record, node: int) -> Spot:
        return Spot(searches, record, Cursor(record.deciding_step(node))).selecting(Selection(node))

    index, kind = _counted(part)
    if part == "end":
        record = searches.record(settings, UNLIMITED)
        return Spot(searches, record, Cursor(record.last_step))
    if match := re.fullmatch(r"start|step (\d{1,9})", part):
        record = searches.record(settings, step := int(match[1] or 0))
        if step > record.last_step:
            raise InputError(f"the search ends at step {record.last_step:,}")
        return Spot(searches, record, Cursor(step))
    if match := re.fullmatch(r"root|node (\d{1,9})", part):
        return at_node(*pick(lambda record: _if_decided(record, int(match[1] or 0)), 0))
    if kind == "incumbent":
        record, step = pick(lambda record: [each.step for each in record.incumbents], index)
        return Spot(searches, record, Cursor(step))
    if kind in _NODES:
        return at_node(*pick(lambda record: _with_outcome(record, _NODES[kind]), index))
    raise unknown("place", kind, ["start", "root", "end", "step N", "node N", "incumbent", *_NODES])


def _if_decided(record: Record, node: int) -> list[int]:
    known = node < record.generated_counts[-1] and record.deciding_step(node) <= record.last_step
    return [node] if known else []


def _with_outcome(record: Record, outcomes: Sequence[Outcome]) -> list[int]:
    """Return such nodes in the order in which their fates were decided."""
    decided = Moment(record, Cursor(record.last_step)).outcome(slice(None))
    nodes = np.flatnonzero(np.isin(decided, outcomes))
    return list(nodes[np.argsort(record.deciding_step(nodes), kind="stable")])


def _narrow(spot: Spot, part: str) -> Spot:
    index, kind = _counted(part)
    if part in _STAGES:
        return _at_stage(spot, part)
    if kind in _DEDUCTIONS:
        return _at_deduction(spot, _DEDUCTIONS[kind], index, part)
    if kind in ("successor", "visited successor"):
        children = spot.moment.children(spot.node).tolist()
        in_order = sorted(children) if kind == "successor" else children
        return spot.selecting(Selection(nth(in_order, index, repr(part))))
    if kind in ("probe", "refuted probe"):
        limits = [each.limit for each in spot.subject.probes if each.refuted or kind == "probe"]
        return spot.selecting(Selection(spot.node, nth(limits, index, repr(part))))
    if kind == "block":
        blocks = spot.record.blocks(spot.node) if spot.moment.has_schedule(spot.node) else ()
        return spot.selecting(Selection(spot.node, block=nth(blocks, index, repr(part)).number))
    if kind == "inherited arc":
        arcs = [arc for move in spot.record.inherited(spot.node) for arc in move.arcs]
        return spot.selecting(where(spot.subject, Order(*nth(arcs, index, repr(part)))))
    if part == "parent":
        ancestors = spot.record.ancestry(spot.node)[:-1]
        return spot.selecting(Selection(nth(ancestors, -1, "parent")))
    if part == "back":
        visit, stops = _visit(spot)
        earlier = [stop for stop in stops if stop < spot.cursor]
        return replace(visit, cursor=nth(earlier, -1, "earlier detail of this visit"))
    raise unknown("place within a node", kind, [*_STAGES, *_DEDUCTIONS, *_PARTS])


def _visit(spot: Spot) -> tuple[Spot, list[Cursor]]:
    """Return the end of the visit to the selected node, and the stops on the way there."""
    node = spot.node
    visit = _begin(spot.searches, spot.record.settings, f"node {node}")
    if visit.pinned:
        raise InputError(f"node {node} is pruned as soon as it is generated, so it has no visit")
    evaluated = stepping.evaluated_node(visit.record, visit.cursor.step) is not None
    deductions = visit.subject.evaluation.deduction_count if evaluated else 0
    return visit, stepping.details(visit.record, visit.cursor.step, deductions)


def _at_stage(spot: Spot, word: str) -> Spot:
    visit, stops = _visit(spot)
    stage = _STAGES[word]
    cursor = max(stop for stop in stops if stop.stage <= stage)
    if cursor.stage != stage and stage != Stage.DEDUCING:
        raise InputError(f"the visit to node {visit.node} has no stage {word!r}")
    return replace(visit, cursor=cursor)


def _at_deduction(spot: Spot, rules: Sequence[Rule], index: int, part: str) -> Spot:
    """The spot lies within the node's visit if it has one, so later deductions stay unseen."""
    if spot.selection.probe is None:
        spot = _begin(spot.searches, spot.record.settings, f"node {spot.node}")
    evaluation = spot.subject.evaluation
    made = range(evaluation.deduction_count)
    number = nth([k for k in made if evaluation.deduction(k).rule in rules], index, repr(part))
    if spot.pinned or spot.subject.outcome == Outcome.OVERTAKEN:
        return spot.selecting(replace(spot.selection, deduction=number))
    return replace(spot, cursor=Cursor(spot.cursor.step, Stage.DEDUCING, number + 1))

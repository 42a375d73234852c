"""Asking why: where a fact was settled, and the answer that is found there."""

from dataclasses import dataclass, replace

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.recording.record import Incumbent
from jsgui.state.subject.claims import Bound, Branching, Link, Load, Reason, Source
from jsgui.state.subject.cycles import branching_arcs
from jsgui.state.subject.facts import Durations, Fact, Lower, Order, Time, ToBeat, WholePath
from jsgui.state.subject.jackson import bottleneck, windows_of
from jsgui.state.subject.paths import Path, job_run
from jsgui.state.subject.subject import Selection, Subject


@dataclass(frozen=True)
class ByJob:
    """The job's order gives the fact. For a head or tail, `operations` add up to it."""

    operations: tuple[int, ...]


@dataclass(frozen=True)
class Given:
    """The instance gives the durations of these operations."""

    operations: tuple[int, ...]


@dataclass(frozen=True)
class Unfixed:
    """Nothing has fixed the arc. The loads run its operations along it, and against it."""

    loads: tuple[Load, Load]


@dataclass(frozen=True)
class LengthToBeat:
    """The incumbent set the length to beat. It is None if no schedule did."""

    incumbent: Incumbent | None


Answer = Reason | Bound | Path | ByJob | Given | Unfixed | LengthToBeat


def where(subject: Subject, fact: Fact) -> Selection:
    """Return the selection that shows the answer: the deduction behind the fact, if any."""
    here = subject.selection
    if isinstance(fact, Lower):
        return Selection(fact.node, fact=fact, reduced=here.reduced)
    if isinstance(fact, Time | Order) and (place := subject.lineage.find(fact)):
        return replace(subject.selection_at(place), fact=fact, reduced=here.reduced)
    return replace(here, fact=fact, block=None)


def answer(subject: Subject) -> Answer | None:
    """Answer the question of a selection that `where` gave, or return None if it has none."""
    instance = subject.instance
    match fact := subject.selection.fact:
        case Time() | Order() if place := subject.lineage.find(fact):
            return subject.lineage.reason(place)
        case Time(side, operation):
            return ByJob(job_run(instance, side, operation))
        case Order():
            return _undeduced(subject, fact)
        case Durations(operations):
            return Given(operations)
        case ToBeat() if subject.selection.probe is not None:
            return LengthToBeat(None)
        case ToBeat():
            upper, found = subject.target.upper, subject.bounds.incumbents
            return LengthToBeat(next((each for each in found if each.makespan == upper), None))
        case Lower():
            return _lower(subject)
        case WholePath():
            return subject.long_path
    return None


def origin(subject: Subject, arc: Order) -> tuple[Rule, int] | None:
    """Return the rule that gives an arc and the node at which it does, or None."""
    lineage = subject.lineage
    if place := lineage.find(arc):
        return lineage.deduction(place).rule, lineage.passes[place.depth].node
    match _undeduced(subject, arc):
        case ByJob():
            return Rule.JOB, 0
        case Branching(rule):
            return rule, subject.node
    return None


def _undeduced(subject: Subject, arc: Order) -> ByJob | Branching | Unfixed:
    instance, ends = subject.instance, (arc.before, arc.after)
    if instance.job[arc.before] == instance.job[arc.after] and arc.before < arc.after:
        return ByJob(ends)
    if subject.move is not None:  # an arc that was refused, or is yet to be fixed
        wanted = branching_arcs(subject.move, subject.inherited)
        if ends in wanted:
            rule = Rule.MOVE if wanted[ends] == Link.MOVE else Rule.INHERITED
            return Branching(rule, tuple(each for each in wanted if wanted[each] == wanted[ends]))
    machine, (one, other) = int(instance.machine[arc.before]), windows_of(subject.graph, ends)
    along = Load(machine, one.head, (one, other), other.tail)
    return Unfixed((along, Load(machine, other.head, (other, one), one.tail)))


def _lower(subject: Subject) -> Bound | Given:
    load = bottleneck(subject.graph)
    if subject.concluded:
        return subject.bound_claim(load)
    if subject.parent is None:
        return Given(heaviest(subject.instance))
    return Bound(subject.bound, Source.PARENT, load)


def heaviest_groups(instance: Instance) -> list[tuple[int, ...]]:
    """Return the operations of the longest job, and those of the busiest machine."""
    return [
        tuple(np.flatnonzero(owner == np.bincount(owner, instance.duration).argmax()).tolist())
        for owner in (instance.job, instance.machine)
    ]


def heaviest(instance: Instance) -> tuple[int, ...]:
    """The heavier of those two gives the root its first bound."""
    return max(heaviest_groups(instance), key=lambda group: instance.duration[list(group)].sum())


def passed_along(fact: Time, first_risen: int) -> tuple[int, ...]:
    """List the operations of a job whose durations carry a rise on to the one asked about."""
    if fact.side == HEAD:
        return tuple(range(first_risen, fact.operation))
    return tuple(range(fact.operation + 1, first_risen + 1))

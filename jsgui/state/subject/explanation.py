"""All the evidence on an inspected node."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from jsgui.solver.codes import HEAD, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Move, first_upper
from jsgui.solver.recording.trace import Evaluation
from jsgui.state.subject.claims import (
    Against,
    Bound,
    Claim,
    Load,
    LongPath,
    Overload,
    Overtaken,
    Reason,
    Solved,
    Source,
    Target,
    Unrefuted,
    Verdict,
)
from jsgui.state.subject.cycles import find_cycle
from jsgui.state.subject.deductions import reason_for
from jsgui.state.subject.jackson import bottleneck, preemptive, windows_of
from jsgui.state.subject.subject import Subject, is_under_way


@dataclass(frozen=True)
class Explanation:
    """`claim` is about the deduction just made, or else it is the verdict, once there is one."""

    target: Target
    claim: Claim | None


_explained: WeakKeyDictionary[Subject, Explanation] = WeakKeyDictionary()


def explain(subject: Subject) -> Explanation:
    """Every view asks, so the answer is kept for as long as the subject."""
    if subject not in _explained:
        claim = _reason(subject) or _verdict(subject)
        _explained[subject] = Explanation(_target(subject), claim)
    return _explained[subject]


def overtaken(moment: Moment, node: int) -> Overtaken | None:
    """The incumbent that has reached the node's bound, if one has."""
    bound = int(moment.bound(node))
    return next((Overtaken(bound, one) for one in moment.incumbents if one.makespan <= bound), None)


def _target(subject: Subject) -> Target:
    upper, moment = subject.evaluation.upper, subject.moment
    if subject.selection.probe is not None:
        return Target(upper, Against.PROBE)
    if not subject.evaluated:
        upper = first_upper(moment.instance) if moment.best is None else moment.best
    if upper == moment.best:
        return Target(upper, Against.BEST)
    is_artificial = upper == first_upper(moment.instance)
    return Target(upper, Against.NOTHING if is_artificial else Against.EARLIER_BEST)


def known_deductions(subject: Subject) -> int:
    """How many had been made at the cursor, whichever of them is selected."""
    moment, count = subject.moment, subject.evaluation.deduction_count
    is_visit = subject.selection.probe is None and not subject.selection.scored
    under_way = is_visit and is_under_way(moment, subject.node)
    return min(count, moment.cursor.count) if under_way else count


def _reason(subject: Subject) -> Reason | None:
    if subject.deduction is None:
        return None
    return reason_for(subject.evaluation, subject.shown - 1)


def _verdict(subject: Subject) -> Verdict | None:
    moment, node, evaluation = subject.moment, subject.node, subject.evaluation
    is_probe = subject.selection.probe is not None
    if subject.outcome == Outcome.OVERTAKEN and not is_probe:
        return overtaken(moment, node)
    if not subject.concluded:
        return None
    if evaluation.outcome != Outcome.WAITING:
        return _prune(subject)
    load = bottleneck(evaluation.end)
    if is_probe:
        return Unrefuted(load)
    bound = bound_of(subject, load)
    if subject.outcome == Outcome.SOLVED:
        return Solved(moment.record.makespan(node), bound)
    return bound


def _prune(subject: Subject) -> Verdict:
    evaluation, move = subject.evaluation, subject.move
    if evaluation.outcome == Outcome.CYCLE:
        assert move is not None
        return find_cycle(evaluation, move, subject.moment.record.inherited(subject.node))
    if evaluation.outcome == Outcome.LONG_PATH:
        (window,) = windows_of(evaluation.end, [evaluation.culprit])
        machine = int(subject.moment.instance.machine[window.operation])
        return LongPath(Load(machine, window.head, (window,), window.tail))
    if evaluation.move_refused and move is not None:
        return _refused_move(evaluation, move)
    return Overload(preemptive(evaluation.end, evaluation.culprit).load)


def _refused_move(evaluation: Evaluation, move: Move) -> Overload:
    rest = [other for other in move.block.operations if other != move.operation]
    if move.side == HEAD:
        windows = windows_of(evaluation.start, [move.operation, *rest])
        head, tail = windows[0].head, min(window.tail for window in windows[1:])
    else:
        windows = windows_of(evaluation.start, [*rest, move.operation])
        head, tail = min(window.head for window in windows[:-1]), windows[-1].tail
    return Overload(Load(move.block.machine, head, windows, tail), move.operation)


def bound_of(subject: Subject, load: Load) -> Bound:
    """`load` is the bottleneck of its graph."""
    moment, node = subject.moment, subject.node
    value = int(moment.bound(node))
    if value == load.total:
        return Bound(value, Source.MACHINE, load)
    is_parents = node != 0 and value == moment.bound(moment.record.parent(node))
    return Bound(value, Source.PARENT if is_parents else Source.PROBES, load)

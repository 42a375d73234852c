"""Only what matters: the deductions and moves that a prune depends on."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush

from jsgui.solver.codes import HEAD, TAIL, Rule
from jsgui.solver.recording.record import Move
from jsgui.state.subject import claims
from jsgui.state.subject.claims import Bound, Claim, Load, Source
from jsgui.state.subject.facts import Lower, Order, Time
from jsgui.state.subject.lineage import Place
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.answers import answer, origin

PRUNE_CLAIMS = claims.Cycle | claims.LongPath | claims.Overload | claims.Overtaken


@dataclass(frozen=True)
class Kept:
    """A deduction, and those of its results that later ones or the verdict use."""

    selection: Selection
    upper: int
    rule: Rule
    results: tuple[Time | Order, ...]


@dataclass(frozen=True)
class MoveNeed:
    """It says whether the prune uses a move on the way down, and what that node inherits."""

    node: int
    move: Move
    needs_move: bool
    needs_inherited: bool


@dataclass(frozen=True)
class Essentials:
    name: str  # of the pruned subject
    kept: tuple[Kept, ...]  # in the order in which they were made
    total: int  # of all deductions from the root on
    moves: tuple[MoveNeed, ...]
    verdict: Selection  # where the last sum is; for an overtaken node, the one behind its bound


def can_be_reduced(subject: Subject) -> bool:
    return isinstance(subject.claim, PRUNE_CLAIMS)


def reduce_prune(find: Callable[[Selection], Subject], prune: Selection) -> Essentials:
    """Walk back from the verdict. Of a head's rises, it takes the first that is high enough."""
    pruned = find(prune)
    subject, claim = _last_sum(find, pruned)
    lineage = subject.lineage
    used: dict[Place, set[Time | Order]] = defaultdict(set)
    latest_first: list[tuple[int, int]] = []
    branchings: set[tuple[Rule, int] | None] = set()

    def use(facts: Iterable[Time | Order]) -> None:
        for fact in facts:
            if place := lineage.find(fact):
                if place not in used:
                    heappush(latest_first, (-place.depth, -place.deduction))
                used[place].add(fact)
            elif isinstance(fact, Order):
                branchings.add(origin(subject, fact))

    if isinstance(claim, claims.Overload) and claim.mover is not None:
        branchings.add((Rule.MOVE, subject.node))
    use(_needs(claim))
    kept = []
    while latest_first:
        depth, index = heappop(latest_first)
        place = Place(-depth, -index)
        reason, own = lineage.reason(place), lineage.passes[place.depth]
        rule = _rule_of(reason)
        branchings.add((rule, own.node))
        results = _results(reason, used[place])
        kept.append(Kept(subject.selection_at(place), own.upper, rule, results))
        use(_needs(reason))
    moves = tuple(
        MoveNeed(node, move, (Rule.MOVE, node) in branchings, (Rule.INHERITED, node) in branchings)
        for node, move in pruned.moves_from_root.items()
    )
    total = sum(each.deduction_count for each in lineage.passes)
    return Essentials(pruned.name, tuple(reversed(kept)), total, moves, subject.selection)


def _last_sum(
    find: Callable[[Selection], Subject], pruned: Subject
) -> tuple[Subject, Claim | None]:
    """An overtaken node rests on its bound, which may be an ancestor's or a probe's."""
    if not isinstance(pruned.claim, claims.Overtaken):
        return pruned, pruned.claim
    for node in reversed([0, *pruned.moves_from_root]):
        subject = find(Selection(node, fact=Lower(node)))
        match bound := answer(subject):
            case Bound(_, Source.MACHINE):
                return subject, bound
            case Bound(value, Source.PROBES):
                return _last_sum(find, find(Selection(node, probe=value - 1)))
    return subject, None  # the root's first bound needs only durations


def _needs(claim: Claim | None) -> Iterator[Time | Order]:
    """A sum takes the least head of a set, so it needs no more than that of any member."""
    match claim:
        case claims.Cycle(arcs):
            yield from (Order(*arc) for arc in arcs)
        case claims.Push(rises, arcs, load):
            yield from (Order(*arc) for arc in arcs)
            yield from _times(load, rises[0].side, load.operations)
        case claims.PairArc(_, load):
            yield from _ends(load, load.operations[:1], load.operations[1:])
        case claims.EdgeArcs(side, operation, _, load):
            yield from _times(load, side, load.operations)
            yield from _times(load, 1 - side, set(load.operations) - {operation})
        case claims.Overload(load, mover) if mover is not None:
            cut = 1 if mover == load.operations[0] else -1
            yield from _ends(load, load.operations[:cut], load.operations[cut:])
        case claims.LongPath(load) | claims.Overload(load) | Bound(_, _, load):
            yield from _ends(load, load.operations, load.operations)


def _ends(load: Load, firsts: Iterable[int], lasts: Iterable[int]) -> list[Time]:
    return _times(load, HEAD, firsts) + _times(load, TAIL, lasts)


def _times(load: Load, side: int, operations: Iterable[int]) -> list[Time]:
    return [Time(side, each, load.head if side == HEAD else load.tail) for each in operations]


def _rule_of(reason: claims.Reason) -> Rule:
    if isinstance(reason, claims.Branching):
        return reason.rule
    return {claims.PairArc: Rule.PAIR, claims.EdgeArcs: Rule.EDGE}.get(type(reason), Rule.MACHINE)


def _results(reason: claims.Reason, used: set[Time | Order]) -> tuple[Time | Order, ...]:
    if not isinstance(reason, claims.Push):
        return tuple(Order(*arc) for arc in reason.arcs if Order(*arc) in used)
    risen = {fact.operation for fact in used if isinstance(fact, Time)}
    return tuple(
        Time(rise.side, rise.operation, rise.new)
        for rise in reason.rises
        if rise.operation in risen
    )

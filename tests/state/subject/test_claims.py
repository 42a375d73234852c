"""Every claim, recomputed from the instance with plain arithmetic."""

import random
from collections import Counter
from itertools import combinations, pairwise

import pytest

from jsgui.formats import read
from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject import claims
from jsgui.state.subject.claims import Against, Link, Source
from jsgui.state.subject.deductions import reason_for
from jsgui.state.subject.subject import Selection
from tests.oracles import chains, random_instance

STEPS = {True: 12, False: 120}  # of each search; an informed one settles many nodes in a step


class Ledger:
    """Heads, tails and arcs. It starts from the jobs, and changes only by claims that it checks."""

    def __init__(self, instance):
        self.instance, self.jobs = instance, chains(instance)
        self.p = {number: p for job in self.jobs for number, _, p in job}
        self.machine = {number: machine for job in self.jobs for number, machine, _ in job}
        self.time = [dict.fromkeys(self.p, 0), dict.fromkeys(self.p, 0)]
        self.arcs, self.job_arcs = set(), set()
        for job in self.jobs:
            self.job_arcs |= {(one[0], other[0]) for one, other in pairwise(job)}
            for one, other in combinations([number for number, _, _ in job], 2):
                self.time[HEAD][other] += self.p[one]
                self.time[TAIL][one] += self.p[other]
                if self.machine[one] == self.machine[other]:
                    self.arcs.add((one, other))

    def copy(self):
        twin = object.__new__(Ledger)
        twin.__dict__ = {**vars(self), "time": [*map(dict, self.time)], "arcs": set(self.arcs)}
        return twin

    def least(self, side, operations):
        return min(self.time[side][operation] for operation in operations)

    def total(self, load, first=None, last=None):
        """The least length if one of `first` starts the load and one of `last` ends it."""
        members = load.operations
        assert len(set(members)) == len(members)
        assert {self.machine[operation] for operation in members} == {load.machine}
        for window in load.windows:
            own = (
                column[window.operation] for column in (self.time[HEAD], self.p, self.time[TAIL])
            )
            assert (window.head, window.duration, window.tail) == tuple(own)
        head = 0 if first == () else self.least(HEAD, first or members)
        tail = 0 if last == () else self.least(TAIL, last or members)
        total = head + sum(self.p[operation] for operation in members) + tail
        assert (load.head, load.tail, load.total) == (head, tail, total)
        return total

    def largest_load(self):
        """Over every machine, and every least head and least tail."""
        heads, tails = self.time
        return max(
            heads[one] + sum(inside) + tails[other]
            for machine in set(self.machine.values())
            for peers in [[u for u in self.p if self.machine[u] == machine]]
            for one in peers
            for other in peers
            if (
                inside := [
                    self.p[u] for u in peers if heads[u] >= heads[one] and tails[u] >= tails[other]
                ]
            )
        )

    def follow(self, evaluation, wanted, seen):
        for index in range(evaluation.deduction_count):
            reason = reason_for(evaluation, index)
            seen[type(reason)] += 1
            self.accept(reason, evaluation.upper, wanted)
        assert [list(side.values()) for side in self.time] == evaluation.end.time.tolist()

    def accept(self, reason, upper, wanted):
        match reason:
            case claims.Branching(rule, arcs):
                assert set(arcs) <= wanted[Link.MOVE if rule == Rule.MOVE else Link.INHERITED]
            case claims.PairArc([(one, other)], load):
                assert load.operations == (other, one)
                assert self.total(load, [other], [one]) >= upper
            case claims.EdgeArcs(side, operation, arcs, load):
                others = [other for other in load.operations if other != operation]
                assert len(others) == len(load.operations) - 1
                assert self.total(load, **{"last" if side == HEAD else "first": others}) >= upper
                assert {arc if side == HEAD else arc[::-1] for arc in arcs} <= {
                    (other, operation) for other in others
                }
            case claims.Push():
                self.accept_push(reason)
            case _:
                pytest.fail(f"not a reason: {reason}")
        self.arcs |= set(reason.arcs)

    def accept_push(self, push):
        first = push.rises[0]
        side, time = first.side, self.time[first.side]
        way = 1 if side == HEAD else -1
        ties = {(other, first.operation)[::way] for other in push.load.operations}
        assert set(push.arcs) == ties <= self.arcs
        assert first.new == self.total(push.load, **{"last" if side == HEAD else "first": ()})
        for one, other in pairwise(push.rises):
            assert (one.operation, other.operation)[::way] in self.job_arcs
            assert other.new == one.new + self.p[one.operation]
        for rise in push.rises:
            assert time[rise.operation] == rise.old < rise.new
            time[rise.operation] = rise.new


def wanted_arcs(record, node):
    return {
        Link.MOVE: set(record.move(node).arcs if node else ()),
        Link.INHERITED: {arc for kept in record.inherited(node) for arc in kept.arcs},
    }


def check_prune(claim, evaluation, ledger, sources, move):
    match claim:
        case claims.Cycle(arcs, links):
            assert evaluation.outcome == Outcome.CYCLE
            assert [target for _, target in arcs] == [source for source, _ in arcs[1:] + arcs[:1]]
            assert all(arc in sources[link] for arc, link in zip(arcs, links, strict=True))
            return
        case claims.LongPath(load):
            assert (evaluation.outcome, len(load.windows)) == (Outcome.LONG_PATH, 1)
            total = ledger.total(load)
        case claims.Overload(load, None):
            assert evaluation.outcome == Outcome.OVERLOADED
            total = ledger.total(load)
        case claims.Overload(load, mover):
            assert (mover, set(load.operations)) == (move.operation, set(move.block.operations))
            ends = [mover], [other for other in load.operations if other != mover]
            total = ledger.total(load, *(ends if move.side == HEAD else ends[::-1]))
        case _:
            pytest.fail(f"not a prune: {claim}")
    assert total == evaluation.bound >= evaluation.upper


def check_bound(bound, subject, ledger):
    moment, node = subject.moment, subject.node
    assert bound.value == moment.bound(node)
    assert ledger.total(bound.load) == ledger.largest_load() <= bound.value
    assert (bound.source == Source.MACHINE) == (bound.load.total == bound.value)
    if bound.source == Source.PARENT:
        assert bound.value == moment.bound(moment.record.nodes["parent"][node])
    if bound.source == Source.PROBES:
        assert bound.value == 1 + max(one.limit for one in subject.probes if one.refuted)
    if not subject.probes and not moment.record.strategy.bound.probes:
        assert subject.evaluation.bound == bound.value


def check_probes(replayer, moment, node, scored, seen):
    """`scored` is the node's ledger against the UB of its first evaluation."""
    for probe in NodeSubject(replayer, moment, Selection(node)).probes[-2:]:
        opened, ledger = NodeSubject(replayer, moment, Selection(node, probe.limit)), scored.copy()
        assert opened.target == claims.Target(probe.limit + 1, Against.PROBE)
        ledger.follow(opened.evaluation, {}, seen)
        seen["refuted" if probe.refuted else "unrefuted"] += 1
        if probe.refuted:
            check_prune(opened.claim, opened.evaluation, ledger, {}, None)
            assert probe.limit < moment.bound(node)
        else:
            assert ledger.total(opened.claim.load) == ledger.largest_load() <= probe.limit
            assert probe.limit >= moment.bound(node)


def check_search(instance, settings, seen):
    record = Search(instance, settings).run(STEPS[settings.strategy.order.scores_successors])
    moment, replayer = Moment(record, Cursor(record.last_step)), Replayer(record.start, settings)
    ledgers = {-1: Ledger(instance)}
    for node in range(moment.node_count):
        subject = NodeSubject(replayer, moment, Selection(node))
        evaluation, claim = subject.evaluation, subject.claim
        parent, wanted = ledgers[record.nodes["parent"][node]], wanted_arcs(record, node)
        ledger = ledgers[node] = parent.copy()
        ledger.follow(evaluation, wanted, seen)
        seen[type(claim)] += 1
        if isinstance(claim, claims.Overtaken):
            assert subject.outcome == Outcome.OVERTAKEN
            assert claim.incumbent.makespan <= claim.bound == moment.bound(node)
            assert record.upper(claim.incumbent.step - 1) > claim.bound
            assert claim.incumbent.step <= record.nodes["step"][node]
        elif isinstance(claim, claims.Solved):
            assert claim.makespan == subject.schedule.makespan == claim.bound.value
            check_bound(claim.bound, subject, ledger)
        elif isinstance(claim, claims.Bound):
            assert subject.outcome in (Outcome.WAITING, Outcome.EXPANDED)
            check_bound(claim, subject, ledger)
        elif claim is None:
            assert (subject.outcome, subject.evaluated) == (Outcome.WAITING, False)
        else:
            assert evaluation.outcome == subject.outcome
            assert evaluation.outcome == Outcome.CYCLE or evaluation.bound == moment.bound(node)
            sources = {
                **wanted,
                Link.JOB: parent.job_arcs | ledgers[-1].arcs,
                Link.EARLIER: parent.arcs,
            }
            check_prune(claim, evaluation, ledger, sources, subject.move)
        if subject.probes and evaluation.upper == record.upper_when_scored(node):
            check_probes(replayer, moment, node, ledger, seen)


@pytest.mark.parametrize("inference", INFERENCE_LEVELS)
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_claim_holds_by_plain_arithmetic(kernels, algorithm, inference):
    rng, seen = random.Random(f"{algorithm} {inference}"), Counter()
    shops = [random_instance(rng, jobs=5, machines=4, max_length=5) for _ in range(10)]
    # Crowded machines, for edge finding.
    shops += [random_instance(rng, jobs=8, machines=4, zeros=0) for _ in range(4)]
    for instance in [read("demo"), *shops]:
        check_search(instance, Settings(algorithm, inference), seen)
    assert seen[claims.Bound] and seen[claims.Branching] and seen[claims.Push]
    assert bool(seen[claims.PairArc]) == (inference != "off")
    assert bool(seen[claims.EdgeArcs]) == (inference == "full")
    if algorithm != "hybrid":
        assert seen[claims.Cycle] and seen[claims.LongPath] and seen[claims.Overload]
    if algorithm == "pidfs-is" and inference == "full":
        assert seen["refuted"] and seen["unrefuted"] and seen[claims.Overtaken]


def test_no_verdict_or_later_deduction_leaks_into_an_evaluation_under_way(open_session):
    session = open_session(step=2)
    session.go_to(Cursor(2, Stage.ARRIVED))
    assert (session.subject.claim, session.subject.known_deductions) == (None, 0)
    session.go_to(Cursor(2, Stage.DEDUCING, 1))
    assert isinstance(session.subject.claim, claims.Branching)
    assert session.subject.known_deductions == 1


def test_the_root_is_evaluated_against_no_real_schedule(open_session):
    assert open_session(step=1).subject.target.against == Against.NOTHING

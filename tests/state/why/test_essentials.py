"""Only what matters: with all else left out, the prune must still follow."""

from collections import Counter
from functools import partial
from itertools import pairwise

import pytest

from jsgui.solver.codes import HEAD, PRUNES, TAIL, Outcome, Rule
from jsgui.solver.reference import Node, ReferenceSearch
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject import claims
from jsgui.state.subject.facts import Time
from jsgui.state.subject.subject import Selection
from jsgui.state.why.answers import Given, answer
from jsgui.state.why.essentials import reduce_prune
from tests.pruned_nodes import PlainShop, inherited_arcs, pruned_nodes, upper_in_force


class Argument:
    """Knows the jobs, and then only the results that are listed. The claims just name the sets."""

    def __init__(self, replayer, moment, essentials):
        self.shop, self.moment, self.turns = PlainShop(moment.instance), moment, essentials.moves
        self.steps = [
            (kept, NodeSubject(replayer, moment, kept.selection).claim) for kept in essentials.kept
        ]
        self.last = NodeSubject(replayer, moment, essentials.verdict)

    def holds(self, steps, turns, length):
        """Whether these deductions and moves show that no schedule is shorter than `length`."""
        shop, record = self.shop, self.moment.record
        self.time = {(side, u): shop.work(shop.beside(side, u)) for side in (0, 1) for u in shop.p}
        self.arcs, self.chosen = set(shop.job_arcs), {}
        for turn in turns:
            self.chosen[Rule.MOVE, turn.node] = set(record.move(turn.node).arcs * turn.needs_move)
            if turn.needs_inherited:
                self.chosen[Rule.INHERITED, turn.node] = inherited_arcs(record, turn.node)
        for kept, claim in steps:
            for result in kept.results:
                if not self.follows(kept, claim, result):
                    return False
                if isinstance(result, Time):
                    self.time[result.side, result.operation] = result.value
                else:
                    self.arcs.add((result.before, result.after))
        return self.concludes(answer(self.last) or self.last.claim, length)

    def least(self, side, operations):
        return min(self.time[side, operation] for operation in operations)

    def total(self, operations, firsts=None, lasts=None):
        assert self.shop.share_a_machine(operations)
        ends = self.least(HEAD, firsts or operations) + self.least(TAIL, lasts or operations)
        return ends + self.shop.work(operations)

    def follows(self, kept, claim, result):
        shop = self.shop
        if isinstance(result, Time):
            side, pushed, pushers = result.side, claim.rises[0].operation, claim.load.operations
            assert shop.share_a_machine([pushed, *pushers])
            assert pushed in [*shop.beside(side, result.operation), result.operation]
            arcs = {(other, pushed) if side == HEAD else (pushed, other) for other in pushers}
            between = set(shop.beside(side, result.operation)) - set(shop.beside(side, pushed))
            reach = self.least(side, pushers) + shop.work(pushers) + shop.work(between)
            return arcs <= self.arcs and reach >= result.value
        arc = result.before, result.after
        if kept.rule == Rule.PAIR:
            return self.total(arc, [arc[1]], [arc[0]]) >= kept.upper
        if kept.rule == Rule.EDGE:
            members = claim.load.operations
            others = [other for other in members if other != arc[1 - claim.side]]
            assert arc[claim.side] in others and len(others) < len(members)
            ends = (None, others) if claim.side == HEAD else (others, None)
            return self.total(members, *ends) >= kept.upper
        return arc in self.chosen.get((kept.rule, kept.selection.node), ())

    def concludes(self, claim, length):
        # An arc that was refused is no deduction, so it comes straight from the node's move.
        own = (self.chosen.get((rule, self.last.node), ()) for rule in (Rule.MOVE, Rule.INHERITED))
        arcs = self.arcs.union(*own)
        match claim:
            case claims.Cycle(cycle):
                assert all(one[1] == other[0] for one, other in pairwise([*cycle, cycle[0]]))
                return set(cycle) <= arcs
            case Given(operations):  # the root's first bound
                is_job = list(operations) == self.shop.job[operations[0]]
                assert is_job or self.shop.share_a_machine(operations)
                return self.shop.work(operations) >= length
            case claims.Overload(load, mover) if mover is not None:
                rest = [other for other in load.operations if other != mover]
                if mover == load.operations[0]:
                    wanted, ends = {(mover, other) for other in rest}, ([mover], rest)
                else:
                    wanted, ends = {(other, mover) for other in rest}, (rest, [mover])
                return wanted <= arcs and self.total(load.operations, *ends) >= length
        return self.total(claim.load.operations) >= length


def is_pruned_afresh(record, turns, length):
    """By the reference search, which is told only the needed arcs."""
    reference = ReferenceSearch(record.start, record.settings)
    arcs = set(reference.root.arcs)
    for turn in turns:
        arcs |= set(record.move(turn.node).arcs) if turn.needs_move else set()
        arcs |= inherited_arcs(record, turn.node) if turn.needs_inherited else set()
    return reference.evaluate(Node(frozenset(arcs)), length).outcome in PRUNES


def length_to_refute(moment, node):
    if moment.outcome(node) == Outcome.OVERTAKEN:
        return moment.record.upper(int(moment.record.nodes["step"][node]) - 1)
    return upper_in_force(moment, node)


@pytest.mark.parametrize("inference", INFERENCE_LEVELS)
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_kept_deductions_and_needed_moves_alone_give_the_prune(kernels, algorithm, inference):
    seen = Counter()
    for replayer, moment, node in pruned_nodes(algorithm, inference, each=2):
        essentials = reduce_prune(partial(NodeSubject, replayer, moment), Selection(node))
        argument, length = Argument(replayer, moment, essentials), length_to_refute(moment, node)
        steps, turns = argument.steps, essentials.moves
        assert [turn.node for turn in turns] == moment.record.ancestry(node)[1:]
        # What holds of all schedules shorter than one length, holds for any smaller length too.
        assert all(kept.upper >= length for kept in essentials.kept)
        assert argument.holds(steps, turns, length)
        assert is_pruned_afresh(moment.record, turns, length)
        for place, turn in enumerate(turns):
            if turn.needs_move or turn.needs_inherited:
                assert not argument.holds(steps, turns[:place] + turns[place + 1 :], length)
            seen[turn.needs_move] += 1
        seen.update(kept=len(steps), all=essentials.total)
        for place in range(len(steps)):
            seen["spare"] += argument.holds(steps[:place] + steps[place + 1 :], turns, length)
    assert seen[True]
    # With inference, the hybrid's trees on these shops are so shallow that each move is needed.
    assert bool(seen[False]) == (algorithm != "hybrid" or inference == "off")
    assert seen["spare"] < seen["kept"] / 10  # a sum that overshoots can do without a few
    assert 0 < seen["kept"] < seen["all"] / 2

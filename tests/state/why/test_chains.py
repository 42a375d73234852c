"""Follows every link of Why from random pruned nodes, and redoes each step from the instance.

A step may use only the numbers and arcs that its page links to, and those are followed in turn.
"""

import re
from collections import Counter
from itertools import pairwise

import pytest

from jsgui.solver.codes import HEAD, TAIL, Rule
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject import claims
from jsgui.state.subject.facts import Durations, Lower, Order, Time, ToBeat, WholePath
from jsgui.state.subject.subject import Selection
from jsgui.state.why import answers
from jsgui.state.why.addresses import fact_at
from jsgui.state.why.answers import answer, where
from jsgui.state.why.page import page
from jsgui.state.words.html import as_html
from tests.pruned_nodes import SHOPS, PlainShop, inherited_arcs, pruned_nodes, upper_in_force


class Step:
    """One page. Checking it notes the links that the arithmetic rests on."""

    def __init__(self, shop, subject):
        self.shop, self.subject, self.here = shop, subject, subject.selection
        self.moment, self.record = subject.moment, subject.moment.record
        html = as_html(page(subject), str)
        self.text = re.sub("<.*?>", "", html)
        self.links = dict(re.findall(r'<a href="(.*?)" class="">(.*?)</a>', html))
        self.facts = {fact: text for url, text in self.links.items() if (fact := fact_at(url))}
        self.found = answer(subject) or subject.claim
        self.rests_on = []
        self.upper = upper_in_force(self.moment, self.here.node, self.here.scored)
        if self.here.probe is not None:
            self.upper = self.here.probe + 1

    def use(self, fact):
        assert fact in self.facts
        self.rests_on.append(fact)

    def least(self, side, operations):
        values = []
        for operation in operations:
            (fact,) = (
                fact
                for fact in self.facts
                if isinstance(fact, Time) and (fact.side, fact.operation) == (side, operation)
            )
            self.use(fact)
            values.append(fact.value)
        return min(values)

    def total(self, operations, firsts=None, lasts=None):
        assert self.shop.share_a_machine(operations)
        terms = (
            self.least(HEAD, firsts or operations),
            self.shop.work(operations),
            self.least(TAIL, lasts or operations),
        )
        assert "{} + {} + {} = {}".format(*terms, sum(terms)) in self.text
        return sum(terms)

    def too_long(self, total):
        assert total >= self.upper
        self.use(ToBeat())

    def check(self):
        for fact, text in self.facts.items():
            if isinstance(fact, Time):
                assert text == str(fact.value)
            if isinstance(fact, Durations):
                assert text == str(self.shop.work(fact.operations))
        fact = self.here.fact
        if fact is None:
            self.check_verdict()
        else:
            getattr(self, f"check_{type(fact).__name__.lower()}")(fact)

    def check_verdict(self):
        match self.found:
            case claims.Cycle(arcs):
                assert all(one[1] == other[0] for one, other in pairwise([*arcs, arcs[0]]))
                for arc in arcs:
                    self.use(Order(*arc))
            case claims.LongPath(load):
                self.too_long(self.total(load.operations))
                self.use(WholePath())
            case claims.Overload(load, None):
                self.too_long(self.total(load.operations))
            case claims.Overload(load, mover):
                rest = [other for other in load.operations if other != mover]
                is_first = mover == load.operations[0]
                for other in rest:
                    self.use(Order(mover, other) if is_first else Order(other, mover))
                ends = ([mover], rest) if is_first else (rest, [mover])
                self.too_long(self.total(load.operations, *ends))
            case claims.Overtaken(bound, incumbent):
                assert bound == self.moment.bound(self.here.node) >= incumbent.schedule.end.max()
                self.use(Lower(self.here.node))
            case _:
                raise AssertionError(f"{self.found} is no prune")

    def check_time(self, fact):
        side, shop = fact.side, self.shop
        if isinstance(self.found, answers.ByJob):
            assert list(self.found.operations) == shop.beside(side, fact.operation)
            assert shop.work(self.found.operations) == fact.value
            return
        pushed, pushers = self.found.rises[0].operation, self.found.load.operations
        assert shop.share_a_machine([pushed, *pushers])
        for other in pushers:
            self.use(Order(other, pushed) if side == HEAD else Order(pushed, other))
        least, work = self.least(side, pushers), shop.work(pushers)
        assert f"{least} + {work} = {least + work}" in self.text
        assert pushed in [*shop.beside(side, fact.operation), fact.operation]
        between = set(shop.beside(side, fact.operation)) - set(shop.beside(side, pushed))
        assert least + work + shop.work(between) == fact.value
        if between:
            assert f"{least + work} + {shop.work(between)} = {fact.value}" in self.text

    def check_order(self, fact):
        arc, node = (fact.before, fact.after), self.here.node
        match self.found:
            case answers.ByJob():
                assert arc in self.shop.job_arcs
            case claims.Branching(Rule.MOVE):
                assert arc in self.record.move(node).arcs
            case claims.Branching(Rule.INHERITED):
                assert arc in inherited_arcs(self.record, node)
            case claims.PairArc():
                self.too_long(self.total(arc[::-1], [fact.after], [fact.before]))
            case claims.EdgeArcs(side, operation, _, load):
                others = [other for other in load.operations if other != operation]
                assert operation in load.operations
                assert arc[1 - side] == operation
                assert arc[side] in others
                ends = (None, others) if side == HEAD else (others, None)
                self.too_long(self.total(load.operations, *ends))
            case _:
                raise AssertionError(f"{self.found} does not give {fact}")

    def check_durations(self, fact):
        assert self.found == answers.Given(fact.operations)
        assert f"take {self.shop.work(fact.operations)}?" in self.text

    def check_tobeat(self, fact):
        if best := self.found.incumbent:
            assert best.schedule.end.max() == self.upper
        else:
            assert self.upper - 1 in (self.here.probe, sum(self.shop.p.values()))
        assert f": {self.upper - (best is None)}" in self.text

    def check_lower(self, fact):
        bound = self.moment.bound(fact.node)
        match self.found:
            case claims.Bound(_, claims.Source.MACHINE, load):
                assert self.total(load.operations) == bound
            case claims.Bound(_, claims.Source.PARENT):
                parent = int(self.record.nodes["parent"][fact.node])
                assert self.moment.bound(parent) == bound
                self.use(Lower(parent))
            case claims.Bound(_, claims.Source.PROBES):
                assert f"probe:{bound - 1}" in self.links
                self.rests_on.append(Selection(fact.node, probe=int(bound) - 1))
            case _:
                assert self.shop.work(self.found.operations) == bound

    def check_wholepath(self, fact):
        """Each leg is tied inwards: to its neighbour, or past others of its machine."""
        legs, now = self.found.legs, 0
        (middle,) = (place for place, leg in enumerate(legs) if leg.arc is None)
        for place, leg in enumerate(legs):
            assert (leg.start, leg.end) == (now, now + self.shop.p[leg.operation])
            now = leg.end
            if place != middle:
                side = HEAD if place < middle else TAIL
                inwards = (
                    legs[place:][: middle - place + 1]
                    if side == HEAD
                    else legs[middle : place + 1][::-1]
                )
                way = [each.operation for each in inwards]
                run = way[: way.index(leg.arc[1 - side], 1) + 1]
                assert leg.arc[side] == leg.operation
                assert len(run) == 2 or len({self.shop.machine[each] for each in run}) == 1
                self.use(Order(*leg.arc))
        (window,) = self.subject.claim.load.windows
        assert legs[middle][:2] == (window.operation, window.head)
        assert now == legs[middle].end + window.tail
        self.too_long(now)


class Reader:
    """Goes depth first, so that a chain which meets itself is found out."""

    def __init__(self):
        self.seen = Counter()
        self._done = set()

    def read(self, replayer, moment, node):
        shop, unread = PlainShop(moment.instance), [Selection(node)]

        def follow(selection, chain):
            assert selection not in chain
            if (key := self._key(moment, selection)) in self._done:
                return
            step = Step(shop, NodeSubject(replayer, moment, selection))
            step.check()
            self.seen[type(step.found)] += 1
            self.seen["at an ancestor"] += selection.node != node
            self.seen["of no duration"] += any(
                isinstance(fact, Durations) and not shop.work(fact.operations)
                for fact in step.facts
            )
            for fact in step.rests_on:
                target = fact if isinstance(fact, Selection) else where(step.subject, fact)
                assert target.node in moment.record.ancestry(selection.node)
                follow(target, {*chain, selection})
            self._done.add(key)
            unread.extend(where(step.subject, fact) for fact in step.facts)

        while unread:
            follow(unread.pop(), set())

    def _key(self, moment, selection):
        """What the instance gives reads the same at every node, so once is enough."""
        fact = selection.fact
        if isinstance(fact, Time):
            instance = moment.instance
            job = instance.job[fact.operation]
            first, end = instance.job_start[job : job + 2]
            run = (
                slice(first, fact.operation)
                if fact.side == HEAD
                else slice(fact.operation + 1, end)
            )
            if instance.duration[run].sum() == fact.value:
                return moment, fact
        if isinstance(fact, ToBeat):
            return moment, selection.node, selection.probe, selection.scored
        return moment, fact if isinstance(fact, Durations) else selection


@pytest.mark.parametrize("inference", INFERENCE_LEVELS)
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_chain_ends_and_every_step_holds(kernels, algorithm, inference):
    reader = Reader()
    shops = SHOPS if algorithm == "hybrid" else ("demo", "rough 8/5")  # it has fewer kinds of prune
    for case in pruned_nodes(algorithm, inference, each=1, shops=shops):
        reader.read(*case)
    expected = [claims.Push, claims.Branching, answers.ByJob, answers.Given, answers.LengthToBeat]
    expected += [claims.PairArc] * (inference != "off") + [claims.EdgeArcs] * (inference == "full")
    expected += ["at an ancestor", "of no duration"]
    assert [kind for kind in expected if not reader.seen[kind]] == []

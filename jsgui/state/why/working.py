"""A claim worked out in full, so that a student can check it by hand."""

from jsgui.solver.codes import HEAD, Outcome, Rule
from jsgui.state.subject import claims
from jsgui.state.subject.claims import Claim, Link, Load, Source
from jsgui.state.subject.facts import Lower, Order, WholePath
from jsgui.state.subject.subject import Subject
from jsgui.state.why.addresses import asking
from jsgui.state.why.branching import inheritance
from jsgui.state.why.questions import origin_of_arc
from jsgui.state.why.sums import Sums
from jsgui.state.words.claims import SIDE_WORDS, Wording, capitalised
from jsgui.state.words.strategy import finder
from jsgui.state.words.terms import OUTCOME_WORDS
from jsgui.state.words.text import (
    NOTHING,
    Text,
    bold,
    details,
    headline,
    joined,
    link,
    paragraph,
    table,
    unbroken,
)

SET_TERMS = "least head + durations + least tail"
OURS = "f_IS is our reconstruction of the paper's bound."


class Working:
    def __init__(self, subject: Subject, wording: Wording) -> None:
        self.subject, self.words = subject, wording
        self.time, self.name, self.sums = wording.time, wording.name, Sums(wording)

    def of(self, claim: Claim) -> Text:
        words = self.words
        match claim:
            case claims.Cycle():
                return self._cycle(claim)
            case claims.LongPath(load):
                return joined(
                    self._pruned(Outcome.LONG_PATH),
                    paragraph(
                        asking("The path", WholePath()),
                        f" through {words.names(load.operations)} is too long.",
                    ),
                    self._too_long(load, "head + duration + tail"),
                )
            case claims.Overload():
                return self._overload(claim)
            case claims.Overtaken():
                return self._overtaken(claim)
            case claims.Bound(value):
                return joined(headline(f"Bound {self.time(value)}", "bound"), self._bound(claim))
            case claims.Solved(makespan, bound):
                return joined(
                    headline(f"Solved: {self.time(makespan)}", "best"),
                    self._sentence(claim),
                    self._bound(bound),
                )
            case claims.Unrefuted(load):
                return joined(
                    headline("Not refuted", "bound"),
                    self._sentence(claim),
                    paragraph("That does not prove that such a schedule exists.", style="note"),
                    self.sums.windows(load),
                )
            case claims.Branching(rule, arcs):
                is_move = rule == Rule.MOVE
                own = "The move's arcs" if words.has_move else "The given arcs"
                title = own if is_move else "Inherited arcs"
                return joined(
                    headline(title, "move" if is_move else "inherited"),
                    paragraph(self.sums.arcs(arcs)),
                )
            case claims.PairArc(arcs, load):
                early, late = map(self.name, load.operations)
                return joined(
                    headline(f"Pair rule: {words.arcs(arcs)}", "deduced"),
                    paragraph(f"Suppose that {early} ran before {late} on {words.machine(load)}."),
                    self._too_long(load, f"head of {early} + durations + tail of {late}"),
                )
            case claims.EdgeArcs():
                return self._edges(claim)
            case claims.Push():
                return self._push(claim)

    def weaker_bound(self, claim: Claim | None) -> Text:
        """Work out the bottleneck too, if the bound comes from elsewhere."""
        bound = claim.bound if isinstance(claim, claims.Solved) else claim
        if not isinstance(bound, claims.Bound) or bound.source == Source.MACHINE:
            return NOTHING
        title = f"The sum on {self.words.machine(bound.load)} that gives f_PS"
        return details("weaker", title, self.sums.worked(bound.load, SET_TERMS))

    def _sentence(self, claim: Claim) -> Text:
        return paragraph(unbroken(f"{capitalised(self.words.clause(claim))}."))

    def _pruned(self, outcome: Outcome) -> Text:
        verb = "Refuted" if self.words.target.against == claims.Against.PROBE else "Pruned"
        return headline(f"{verb}: {OUTCOME_WORDS[outcome]}", outcome.name.lower())

    def _cycle(self, cycle: claims.Cycle) -> Text:
        rows = [
            (self.sums.arc(arc), origin_of_arc(self.subject, Order(*arc))) for arc in cycle.arcs
        ]
        title, why = self._pruned(Outcome.CYCLE), NOTHING
        if self.words.deduced_obstacle(cycle):
            title = headline("Pruned: against a deduced arc", "cycle")
            holds = asking(f"Why {self.words.arcs(cycle.arcs[1:])} holds", Order(*cycle.arcs[1]))
            why = paragraph(holds, ". With both, there would be a cycle.")
        elif cycle.refused and set(cycle.links) == {Link.INHERITED, Link.MOVE}:
            inherited = cycle.arcs[cycle.links.index(Link.INHERITED)]
            why = inheritance(self.subject, inherited, self.words)
        arcs = table(("arc", "comes from"), rows, words=(0, 1))
        return joined(title, self._sentence(cycle), arcs, why)

    def _overload(self, overload: claims.Overload) -> Text:
        load, machine = overload.load, self.words.machine(overload.load)
        if overload.mover is None:
            story = f"{self.words.names(load.operations)} cannot all fit on {machine}."
            terms = SET_TERMS
        else:
            mover, is_first = self.name(overload.mover), overload.mover == load.operations[0]
            story = (
                f"With {mover} {'first' if is_first else 'last'}, these cannot fit on "
                f"{machine}, so the move is refused before any deduction."
            )
            terms = (
                f"head of {mover} + durations + least tail of the rest"
                if is_first
                else f"least head of the rest + durations + tail of {mover}"
            )
        return joined(
            self._pruned(Outcome.OVERLOADED),
            paragraph(story),
            self._too_long(load, terms),
        )

    def _overtaken(self, claim: claims.Overtaken) -> Text:
        incumbent, makespan = claim.incumbent, self.time(claim.incumbent.makespan)
        bound = asking(self.time(claim.bound), Lower(self.subject.node))
        step = f"step:{incumbent.step}"
        found = (
            f"the schedule of {makespan} that {finder(incumbent)} found at step {incumbent.step:,}"
        )
        return joined(
            self._pruned(Outcome.OVERTAKEN),
            paragraph("While it waited, it was overtaken by ", link(found, step), "."),
            paragraph("its bound ≥ that schedule's length", style="note"),
            paragraph(bold(joined(bound, " ≥ ", link(makespan, step))), style="sum"),
        )

    def _bound(self, bound: claims.Bound) -> Text:
        machine, probes = self.words.machine(bound.load), self.subject.probes
        if bound.source == Source.MACHINE:
            story = (
                f"The bottleneck is {machine}. "
                "Jackson's preemptive schedule of it (f_PS) cannot beat this set:"
            )
            no_gain = paragraph(f"Probing (f_IS) gains nothing here. {OURS}", style="note")
            worked = self.sums.worked(bound.load, SET_TERMS)
            return joined(paragraph(story), worked, no_gain if probes else "")
        alone = bold(self.time(bound.load.total)), f" from {machine} alone (f_PS)"
        if bound.source == Source.PARENT:
            parents = asking("its parent's bound", Lower(self.subject.parent or 0))
            why = joined("It has ", parents, ": a bound never falls on the way down.")
            return joined(paragraph(*alone, style="sum"), paragraph(why))
        limit = bound.value - 1
        probe = link(f"A probe refutes {self.time(limit)}", f"probe:{limit}")
        return joined(
            paragraph(*alone, style="sum"),
            paragraph(bold(self.time(bound.value)), " with probing (f_IS)", style="sum"),
            paragraph(probe, ", and with it every shorter length."),
            paragraph(OURS, style="note"),
        )

    def _edges(self, edges: claims.EdgeArcs) -> Text:
        load, operation, words = edges.load, self.name(edges.operation), self.words
        others = words.names([other for other in load.operations if other != edges.operation])
        if edges.side == HEAD:
            where, terms = "after", "least head of all + durations + least tail of the others"
        else:
            where, terms = "before", "least head of the others + durations + least tail of all"
        place = "last" if edges.side == HEAD else "first"
        return joined(
            headline(f"Edge finding: {operation} {where} {others}", "deduced"),
            paragraph(f"Suppose that {operation} were not the {place} on {words.machine(load)}."),
            self._too_long(load, terms),
            paragraph("New: ", self.sums.arcs(edges.arcs), "."),
        )

    def _push(self, push: claims.Push) -> Text:
        (rise, *further), load, sums = push.rises, push.load, self.sums
        side, operation = SIDE_WORDS[rise.side], self.name(rise.operation)
        change = joined(
            f"The {side} of {operation} rises from ",
            sums.head_or_tail(rise.side, rise.operation, rise.old),
            f" to {self.time(rise.new)}",
        )
        giver = load.operations[0 if rise.side == HEAD else -1]
        terms = joined(
            sums.head_or_tail(rise.side, giver, load.head if rise.side == HEAD else load.tail),
            " + ",
            sums.durations(load.operations),
            f" = {self.time(rise.new)}",
        )
        parts = [
            headline(change, "deduced"),
            paragraph(
                f"{self.words.names(load.operations)} must run "
                f"{'before' if rise.side == HEAD else 'after'} it on {self.words.machine(load)}."
            ),
            paragraph(f"least {side} + durations", style="note"),
            paragraph(bold(terms), style="sum"),
            sums.pushers(load, rise.side, push.arcs),
        ]
        if further:
            rows = [
                (
                    self.name(one.operation),
                    sums.head_or_tail(one.side, one.operation, one.old),
                    sums.head_or_tail(one.side, one.operation, one.new),
                )
                for one in further
            ]
            parts.append(paragraph("The job's order passes the rise on.", style="section"))
            parts.append(table(("operation", f"old {side}", f"new {side}"), rows))
        return joined(*parts)

    def _too_long(self, load: Load, terms: str) -> Text:
        return self.sums.worked(load, terms, self.sums.too_long())

"""The page that answers a question about one fact."""

from jsgui.solver.codes import HEAD, Rule
from jsgui.solver.recording.record import Origin
from jsgui.state.subject import claims
from jsgui.state.subject.claims import Against, Arc, Load
from jsgui.state.subject.facts import Fact, Order, Time
from jsgui.state.subject.paths import Leg, Path
from jsgui.state.why import answers
from jsgui.state.why.addresses import asking
from jsgui.state.why.answers import Answer
from jsgui.state.why.branching import inheritance
from jsgui.state.why.questions import origin_of_arc, question_at
from jsgui.state.why.working import Working
from jsgui.state.words.claims import SIDE_WORDS
from jsgui.state.words.moves import move_words
from jsgui.state.words.strategy import origin_words
from jsgui.state.words.terms import counted
from jsgui.state.words.text import (
    NOTHING,
    Text,
    Words,
    bold,
    headline,
    joined,
    link,
    paragraph,
    table,
)

MOST_LISTED = 200
THE_END = "Nothing lies behind this: it is part of the problem."


class Answering:
    def __init__(self, working: Working) -> None:
        self.working, self.words, self.sums = working, working.words, working.sums
        self.subject = working.subject
        self.instance, self.time, self.name = self.words.instance, working.time, working.name

    def of(self, fact: Fact, found: Answer) -> Text:
        asked = question_at(self.subject, fact)
        return joined(paragraph(asked, style="question"), self._answer(fact, found))

    def _answer(self, fact: Fact, found: Answer) -> Text:
        match found:
            case answers.ByJob(operations):
                return self._by_job(fact, operations)
            case answers.Given(operations):
                return joined(
                    headline("The instance says so", "text"),
                    self._given(operations),
                    paragraph(THE_END, style="note"),
                )
            case answers.Unfixed(loads):
                return self._unfixed(loads)
            case answers.LengthToBeat():
                return self._length_to_beat(found)
            case Path():
                return self._path(found)
            case claims.Push((first, *_)) if isinstance(fact, Time):
                return joined(self._passed_on(fact, first.operation), self.working.of(found))
            case claims.Branching(rule) if isinstance(fact, Order):
                return self._branching(rule, (fact.before, fact.after))
        return self.working.of(found)

    def _by_job(self, fact: Fact, operations: tuple[int, ...]) -> Text:
        title = headline("The job's order", "text")
        if not isinstance(fact, Time):
            early, late = map(self.name, operations)
            job = self.instance.job_names[self.instance.job[operations[0]]]
            story = f"{early} comes before {late} in {job}."
            return joined(title, paragraph(story), paragraph(THE_END, style="note"))
        name, is_head = self.name(fact.operation), fact.side == HEAD
        story = f"{name} is the {'first' if is_head else 'last'} operation of its job."
        if operations:
            story = f"Its job runs these {'before' if is_head else 'after'} {name}:"
        return joined(
            title,
            paragraph(story),
            self._given(operations) if operations else "",
            paragraph(THE_END, style="note"),
        )

    def _given(self, operations: tuple[int, ...]) -> Text:
        instance = self.instance
        rows: list[tuple[Words, ...]] = [
            (
                self.name(each),
                instance.machine_names[instance.machine[each]],
                self.time(instance.duration[each]),
            )
            for each in operations[:MOST_LISTED]
        ]
        if rest := list(operations[MOST_LISTED:]):
            rows.append((f"{len(rest):,} more", "", self.sums.durations(rest)))
        if len(rows) > 1:
            work = self.time(instance.duration[list(operations)].sum())
            rows.append(("together", "", bold(work)))
        return table(("operation", "machine", "duration p"), rows)

    def _passed_on(self, fact: Time, first: int) -> Text:
        """Show how the job carries a rise from `first` on to the operation asked about."""
        if not (between := answers.passed_along(fact, first)):
            return NOTHING
        start = fact.value - int(self.instance.duration[list(between)].sum())
        side = SIDE_WORDS[fact.side]
        terms = joined(
            self.sums.head_or_tail(fact.side, first, start),
            " + ",
            self.sums.durations(between),
            f" = {self.time(fact.value)}",
        )
        return joined(
            headline(f"Its job passes on the {side} of {self.name(first)}", "text"),
            paragraph(f"that {side} + the time of {self.words.names(between)}", style="note"),
            paragraph(bold(terms), style="sum"),
        )

    def _branching(self, rule: Rule, arc: Arc) -> Text:
        subject, words, move = self.subject, self.words, self.subject.move
        if move is None:
            title = headline(f"Given: {words.arcs([arc])}", "move")
            return joined(title, paragraph("It was chosen, not deduced.", style="note"))
        if rule == Rule.INHERITED:
            title = headline(f"Inherited: {words.arcs([arc])}", "inherited")
            return joined(title, inheritance(subject, arc, words))
        source: Words = "Its sibling tries the other order."
        if (block := move.path_block) is not None:
            name = link(block.name, f"block:{subject.parent}/{block.number}")
            source = joined("Its siblings try the other moves of ", name, " and the other blocks.")
        return joined(
            headline(f"Its move fixes {words.arcs([arc])}", "move"),
            paragraph(f"The search chose to try {move_words(self.instance, move)}. ", source),
        )

    def _unfixed(self, loads: tuple[Load, Load]) -> Text:
        arc = loads[0].operations[0], loads[0].operations[1]
        parts = [
            headline(f"Nothing fixes {self.words.arcs([arc])}", "bound"),
            paragraph("No move or deduction has put in this arc."),
        ]
        if answers.origin(self.subject, Order(*arc[::-1])):
            return joined(*parts, paragraph(self.sums.arc(arc[::-1]), " is fixed instead."))
        for load in loads:
            early, late = load.windows
            terms = f"{self.name(early.operation)} first: its head + durations + the other's tail"
            fits = load.total < self.words.target.upper
            verdict = "is short enough" if fits else self.sums.too_long()
            parts += [paragraph(terms, style="note"), self.sums.line(load, (early, late), verdict)]
        if any(load.total >= self.words.target.upper for load in loads):
            parts.append(paragraph("The pair rule has not been applied to them.", style="note"))
        return joined(*parts)

    def _length_to_beat(self, answer: answers.LengthToBeat) -> Text:
        target, best = self.words.target, answer.incumbent
        if best is None:
            limit = self.time(target.upper - 1)
            title, story = (
                f"All durations together: {limit}",
                "No schedule existed yet. One operation after another would take this long.",
            )
            if target.against == Against.PROBE:
                title, story = (
                    f"The probe's limit: {limit}",
                    "The probe supposes a schedule of at most this length, to see what follows.",
                )
            elif target.against == Against.TARGET:
                title, story = f"The target: {limit}", "Only schedules this short are wanted."
            return joined(headline(title, "best"), paragraph(story))
        length = self.time(best.makespan)
        when = "" if best.origin == Origin.GIVEN else f"in step {best.step:,}"
        source = ", ".join(filter(None, (origin_words(best), when)))
        return joined(
            headline(f"The best at that time: {length}", "best"),
            paragraph("A ", link(f"schedule of {length}", f"step:{best.step}"), f" was {source}."),
            paragraph("From then on, the search wanted only shorter ones."),
        )

    def _path(self, path: Path) -> Text:
        def cells(leg: Leg) -> tuple[Words, ...]:
            tie: Words = "the sum's own"
            if leg.arc is not None:
                where = "before" if leg.arc[0] == leg.operation else "after"
                other = self.name(leg.arc[leg.arc[0] == leg.operation])
                origin = origin_of_arc(self.subject, Order(*leg.arc))
                tie = joined(asking(f"{where} {other}", Order(*leg.arc)), f": {origin}")
            return self.name(leg.operation), self.sums.durations([leg.operation]), tie

        rows = [cells(leg) for leg in path.legs[:MOST_LISTED]]
        if rest := [leg.operation for leg in path.legs[MOST_LISTED:]]:
            rows.append((f"{len(rest):,} more", self.sums.durations(rest), ""))
        title = f"{counted(len(path.legs), 'operation')}, one after another"
        terms = f"their durations = {self.time(path.length)}"
        return joined(
            headline(title, "long_path"),
            paragraph(bold(terms), " ", self.sums.too_long(), style="sum"),
            table(("operation", "p", "why there"), rows, words=(0, 2)),
            paragraph(
                "Where several of one machine push the same operation, they take at least as long "
                "in any order: the outermost has the least head, or tail.",
                style="note",
            ),
        )

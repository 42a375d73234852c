"""The page of Why: the claim first, then the probes and the arcs of a move."""

from dataclasses import replace

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.trace import Probe
from jsgui.state.subject.claims import Against, Bound, EdgeArcs, PairArc, Push
from jsgui.state.subject.facts import Lower, ToBeat
from jsgui.state.subject.subject import Subject
from jsgui.state.why.addresses import asking
from jsgui.state.why.answering import Answering
from jsgui.state.why.answers import answer, heaviest_groups
from jsgui.state.why.branching import block_page, kept_end
from jsgui.state.why.essentials import Essentials, can_be_reduced
from jsgui.state.why.reduced import summary
from jsgui.state.why.sums import MOST_ROWS, Sums
from jsgui.state.why.working import Working
from jsgui.state.words.claims import Wording
from jsgui.state.words.moves import move_words
from jsgui.state.words.terms import counted, node_words
from jsgui.state.words.text import (
    NOTHING,
    Text,
    Words,
    bold,
    details,
    headline,
    hint,
    joined,
    link,
    paragraph,
    table,
)


def page(subject: Subject, essentials: Essentials | None = None) -> Text:
    """`essentials` are those of the selection's `reduced`."""
    claim, selection = subject.claim, subject.selection
    words = Wording(subject)
    working = Working(subject, words)
    place = _place(subject, words)
    if subject.block is not None:
        return joined(place, block_page(subject, subject.block, words))
    if selection.fact is not None and (found := answer(subject)) is not None:
        # What the instance or a choice gives holds against any length.
        is_deduced = isinstance(found, PairArc | EdgeArcs | Push | Bound)
        return joined(
            place,
            Answering(working).of(selection.fact, found),
            _against(subject, words) if is_deduced else "",
            _way_to_essentials(subject) if selection.reduced else "",
        )
    if claim and essentials and selection.reduced == replace(selection, reduced=None):
        return joined(
            place,
            summary(subject, essentials),
            working.of(claim),
            hint(link("Show everything", "reduce")),
        )
    return joined(
        place,
        working.of(claim) if claim else _undecided(subject, working.sums),
        _turn(subject),
        _way_to_essentials(subject),
        _overtaking(subject, words),
        _against(subject, words),
        _probes(subject, words),
        working.weaker_bound(claim),
        _arcs(subject, working.sums),
    )


def _place(subject: Subject, words: Wording) -> Text:
    """Name the part of the subject on show, with a link to each level above it."""
    selection, move = subject.selection, subject.move
    levels = [(subject.title, "node")]
    if selection.scored:
        levels.append(("before its probes", "node"))
    if selection.probe is not None:
        levels.append((f"probe of {words.time(selection.probe)}", f"probe:{selection.probe}"))
    if selection.deduction is not None:
        levels.append((f"deduction {subject.shown:,}", ""))
    elif selection.fact is not None:
        levels.append(("a question", ""))
    elif subject.block is not None:
        levels.append((f"block {subject.block.name}", ""))
    if move is not None and selection.fact is None and subject.block is None:
        levels[0] = f"{levels[0][0]}: {move_words(words.instance, move)}", "node"
    above = [joined(link(*level), " › ") for level in levels[:-1]]
    return paragraph(*above, bold(levels[-1][0]))


def _way_to_essentials(subject: Subject) -> Text:
    if (prune := subject.selection.reduced) is not None:
        name = subject.name if prune.node == subject.node else node_words(prune.node)
        return hint(link(f"All that matters to {name}", "verdict"))
    return hint(link("Show only what matters", "reduce")) if can_be_reduced(subject) else NOTHING


def _turn(subject: Subject) -> Text:
    """A prune's reason matters more than its place in the order."""
    selection = subject.selection
    if subject.outcome in PRUNES or subject.deduction or selection.probe is not None:
        return NOTHING
    sentence = subject.turn_sentence
    return paragraph(sentence) if sentence else NOTHING


def _undecided(subject: Subject, sums: Sums) -> Text:
    story: Words
    bound = sums.time(subject.bound)
    if subject.evaluated:
        title, story = "Being evaluated", f"Its bound so far is {bound}. Step on to see each rule."
    elif subject.parent is None:
        return _first_bound(subject, sums)
    elif subject.is_bound_hidden:
        title, story = "Waiting", f"Its bound is hidden until its visit. Its parent's is {bound}."
    else:
        title = "Not evaluated"
        parents = asking(bound, Lower(subject.parent))
        until = "It is evaluated only when visited. Until then it has its parent's bound, "
        story = joined(until, parents, ".")
    return joined(headline(title, "muted"), paragraph(story))


def _first_bound(subject: Subject, sums: Sums) -> Text:
    instance, (job, machine) = subject.instance, heaviest_groups(subject.instance)
    job_name = instance.job_names[instance.job[job[0]]]
    machine_name = instance.machine_names[instance.machine[machine[0]]]
    return joined(
        headline(f"Bound {sums.time(subject.bound)}", "bound"),
        paragraph("No schedule is shorter than the longest job, or than the busiest machine."),
        paragraph(f"The longest job, {job_name}, takes ", bold(sums.durations(job)), "."),
        paragraph(
            f"The busiest machine, {machine_name}, needs ", bold(sums.durations(machine)), "."
        ),
        paragraph("Nothing is ordered yet. The first step looks for a better bound.", style="note"),
    )


def _overtaking(subject: Subject, words: Wording) -> Text:
    is_waiting = subject.outcome == Outcome.WAITING
    if not is_waiting or (beaten := subject.overtaken) is None:
        return NOTHING
    best = beaten.incumbent
    schedule = link(f"schedule of {words.time(best.makespan)}", f"step:{best.step}")
    return paragraph("The ", schedule, " has reached its bound: its visit will prune it.")


def _against(subject: Subject, words: Wording) -> Text:
    if not subject.evaluated:
        return NOTHING
    length = asking(words.too_long_parts()[1], ToBeat())
    stories: dict[Against, tuple[Words, ...]] = {
        Against.NOTHING: ("Evaluated before any schedule existed, so with no length to beat.",),
        Against.BEST: ("Evaluated against the best so far (UB), ", length, "."),
        Against.EARLIER_BEST: ("Evaluated against the best at that time (UB), ", length, "."),
        Against.TARGET: ("Evaluated against the target: a length of at most ", length, "."),
        Against.PROBE: (
            "A probe supposes a length of at most ",
            length,
            ". What it deduces never reaches the node.",
        ),
    }
    parts = stories[words.target.against]
    if subject.outcome in (Outcome.LONG_PATH, Outcome.OVERLOADED) and subject.concluded:
        parts += (" The sum supposes a shorter schedule, so it shows only that there is none.",)
    return paragraph(*parts, style="note")


def _probes(subject: Subject, words: Wording) -> Text:
    if not subject.probes:
        return NOTHING

    def cells(probe: Probe) -> tuple[Words, ...]:
        answer = "no: refuted" if probe.refuted else "perhaps"
        is_open = probe.limit == subject.selection.probe
        low, high = (probe.limit + 1, probe.high) if probe.refuted else (probe.low, probe.limit)
        return (
            words.time(probe.limit),
            bold(answer) if is_open else link(answer, f"probe:{probe.limit}"),
            f"{words.time(low)} to {words.time(high)}" if low < high else bold(words.time(low)),
        )

    how = "The first probe tries the bound that the node has without probing."
    if len(subject.probes) > 1:
        how += " Each further one halves the range that is left."
    if len(subject.probes) > 1 and words.target.against == Against.NOTHING:
        how += " With no schedule yet, the range ends at all durations together."
    return details(
        "probes",
        f"{counted(len(subject.probes), 'probe')}, in order",
        table(("length", "answer", "so f_IS is"), map(cells, subject.probes), words=(0, 1, 2)),
        paragraph(how, style="note"),
    )


def _arcs(subject: Subject, sums: Sums) -> Text:
    if subject.move is None:
        return NOTHING
    words = sums.words
    arcs = subject.move.arcs
    own = details("move", f"Its move fixes {counted(len(arcs), 'arc')}", paragraph(sums.arcs(arcs)))

    def kept(move: Move) -> Text:
        return paragraph(kept_end(subject, move, sums.arcs(move.arcs, 10), words))

    if not (inherited := subject.inherited):
        return own
    parts = [paragraph("Siblings try the other cases, so no two share a schedule.", style="note")]
    parts += map(kept, inherited[:MOST_ROWS])
    if len(inherited) > MOST_ROWS:
        parts.append(paragraph(f"and {len(inherited) - MOST_ROWS:,} more", style="note"))
    title = f"Inherited from {counted(len(inherited), 'earlier set')}"
    return joined(own, details("inherited", title, *parts))

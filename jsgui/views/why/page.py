"""The text of the Why panel: the evidence first, then the probes and the node's arcs."""

from dataclasses import replace

from jsgui.solver.codes import HEAD, PRUNES, Outcome, Rule
from jsgui.solver.recording.record import Move
from jsgui.solver.recording.trace import Probe
from jsgui.state.subject.claims import Against, Bound, EdgeArcs, PairArc, Push
from jsgui.state.subject.explanation import explain, overtaken
from jsgui.state.subject.facts import Lower, ToBeat
from jsgui.state.subject.subject import Subject
from jsgui.state.tree.nodes import Node
from jsgui.state.tree.order import turn_sentence
from jsgui.state.why.answers import answer
from jsgui.state.why.essentials import Essentials, can_be_reduced
from jsgui.state.why.questions import node_words
from jsgui.state.words.claims import Wording, capitalised
from jsgui.state.words.moves import move_words
from jsgui.state.you_choose.questions import hides_bounds
from jsgui.views.common.theme import Theme
from jsgui.views.why.addresses import asking
from jsgui.views.why.answering import Answering
from jsgui.views.why.markup import (
    Html,
    bold,
    headline,
    hint,
    joined,
    link,
    paragraph,
    table,
)
from jsgui.views.why.reduced import summary
from jsgui.views.why.sums import MOST_ROWS, Sums
from jsgui.views.why.working import Working


def page(subject: Subject, theme: Theme, essentials: Essentials | None = None) -> Html:
    """`essentials` are those of the selection's `reduced`."""
    explanation, selection = explain(subject), subject.selection
    words = Wording(subject.moment.instance, explanation.target)
    claim, working = explanation.claim, Working(subject, words, theme)
    place = _place(subject, words)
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
            summary(subject, essentials, theme),
            working.of(claim),
            hint(link("Show everything", "reduce")),
        )
    return joined(
        place,
        _turn(subject),
        working.of(claim) if claim else _undecided(subject, words, theme),
        _way_to_essentials(subject),
        _overtaking(subject, words),
        _against(subject, words),
        _probes(subject, words),
        working.weaker_bound(claim),
        _arcs(subject, working.sums),
    )


def _place(subject: Subject, words: Wording) -> Html:
    """Where in the node's evidence this is, with a link to each level above."""
    selection, move = subject.selection, subject.move
    levels = [(capitalised(node_words(subject.node)), "node")]
    if selection.scored:
        levels.append(("before its probes", "node"))
    if selection.probe is not None:
        levels.append((f"probe of {words.time(selection.probe)}", f"probe:{selection.probe}"))
    if selection.deduction is not None:
        levels.append((f"deduction {subject.shown:,}", ""))
    elif selection.fact is not None:
        levels.append(("a question", ""))
    # An answer needs the room, and names the move only where that is the answer.
    is_choice = subject.deduction is not None and subject.deduction.rule == Rule.MOVE
    if move is not None and (selection.fact is None or is_choice):
        levels[0] = f"{levels[0][0]}: {move_words(words.instance, move)}", "node"
    above = [joined(link(*level), " › ") for level in levels[:-1]]
    return paragraph(*above, bold(levels[-1][0]))


def _way_to_essentials(subject: Subject) -> Html:
    if (prune := subject.selection.reduced) is not None:
        return hint(link(f"All that matters to {node_words(prune.node)}", "verdict"))
    return hint(link("Show only what matters", "reduce")) if can_be_reduced(subject) else Html()


def _turn(subject: Subject) -> Html:
    """A prune's evidence matters more than its place in the order."""
    selection = subject.selection
    if subject.outcome in PRUNES or subject.deduction or selection.probe is not None:
        return Html()
    sentence = turn_sentence(subject.moment, subject.node)
    return paragraph(sentence) if sentence else Html()


def _undecided(subject: Subject, words: Wording, theme: Theme) -> Html:
    moment, node = subject.moment, subject.node
    bound = words.time(int(moment.bound(node)))
    if subject.evaluated:
        title, story = "Being evaluated", f"Its bound so far is {bound}. Step on to see each rule."
    elif node == 0:
        title = "Waiting"
        story = f"The longest job and the busiest machine give a first bound, {bound}."
    elif hides_bounds(moment):
        title, story = "Waiting", f"Its bound is hidden until its visit. Its parent's is {bound}."
    else:
        title = "Waiting"
        parents = asking(bound, Lower(Node(moment, node).parent or 0))
        until = "It is evaluated only when visited. Until then it has its parent's bound, "
        story = joined(until, parents, ".")
    return joined(headline(title, theme.colors.muted), paragraph(story))


def _overtaking(subject: Subject, words: Wording) -> Html:
    is_waiting = subject.outcome == Outcome.WAITING
    if not is_waiting or (beaten := overtaken(subject.moment, subject.node)) is None:
        return Html()
    best = beaten.incumbent
    schedule = link(f"schedule of {words.time(best.makespan)}", f"step:{best.step}")
    return paragraph("The ", schedule, " has reached its bound: its visit will prune it.")


def _against(subject: Subject, words: Wording) -> Html:
    if not subject.evaluated:
        return Html()
    length = asking(words.too_long_parts()[1], ToBeat())
    parts = {
        Against.NOTHING: ("Evaluated before any schedule existed, so with no length to beat.",),
        Against.BEST: ("Evaluated against the best so far (UB), ", length, "."),
        Against.EARLIER_BEST: ("Evaluated against the best at that time (UB), ", length, "."),
        Against.PROBE: (
            "A probe supposes a length of at most ",
            length,
            ". What it deduces never reaches the node.",
        ),
    }[words.target.against]
    if subject.outcome in (Outcome.LONG_PATH, Outcome.OVERLOADED) and subject.concluded:
        parts += (" The sum supposes a shorter schedule, so it shows only that there is none.",)
    return paragraph(*parts, kind="note")


def _probes(subject: Subject, words: Wording) -> Html:
    if not subject.probes:
        return Html()

    def cells(probe: Probe) -> tuple[str, ...]:
        answer = "no: refuted" if probe.refuted else "perhaps"
        is_open = probe.limit == subject.selection.probe
        low, high = (probe.limit + 1, probe.high) if probe.refuted else (probe.low, probe.limit)
        return (
            words.time(probe.limit),
            bold(answer) if is_open else link(answer, f"probe:{probe.limit}"),
            f"{words.time(low)} to {words.time(high)}" if low < high else bold(words.time(low)),
        )

    how = "Each halves the range that is left."
    if words.target.against == Against.NOTHING:
        how += " With no schedule yet, the range ends at all durations together."
    return joined(
        paragraph("Probes: can it hold a schedule this short?", kind="section"),
        table(("length", "answer", "so f_IS is"), map(cells, subject.probes), words=(0, 1, 2)),
        paragraph(how, kind="note"),
    )


def _arcs(subject: Subject, sums: Sums) -> Html:
    if subject.move is None:
        return Html()
    words = sums.words
    parts = [
        paragraph("Its move", kind="section"),
        paragraph(sums.arcs(subject.move.arcs)),
    ]

    def kept(move: Move) -> Html:
        place = "first" if move.side == HEAD else "last"
        machine = words.instance.machine_names[move.block.machine]
        stays = f"{words.name(move.operation)} stays {place} in its block on {machine}"
        return paragraph(f"{stays}: ", sums.arcs(move.arcs, 10))

    if inherited := subject.moment.record.inherited(subject.node):
        parts.append(
            paragraph("Inherited, so that no two siblings share a schedule", kind="section")
        )
        parts += map(kept, inherited[:MOST_ROWS])
        if len(inherited) > MOST_ROWS:
            parts.append(paragraph(f"and {len(inherited) - MOST_ROWS:,} more", kind="note"))
    return joined(*parts)

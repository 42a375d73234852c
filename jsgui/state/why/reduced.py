"""The page of only what matters: the moves that a prune needs, then its deductions in order."""

from itertools import groupby

from jsgui.problem.instance import Instance
from jsgui.solver.start import Start
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.essentials import Essentials, Kept, MoveNeed
from jsgui.state.why.questions import essentials_sentence, kept_words
from jsgui.state.words.moves import move_wordings
from jsgui.state.words.terms import node_words
from jsgui.state.words.text import (
    LINE_BREAK,
    NOTHING,
    Text,
    Words,
    bold,
    headline,
    joined,
    link,
    paragraph,
    quiet,
    table,
)

MOST_LISTED = 200


def summary(subject: Subject, essentials: Essentials) -> Text:
    return joined(
        headline("Only what matters", "spotlight"),
        paragraph(essentials_sentence(essentials)),
        _moves(subject.instance, essentials.moves),
        paragraph("That is what these reasons use. Others might do with less.", style="note"),
        _kept(subject, essentials),
    )


def _moves(instance: Instance, moves: tuple[MoveNeed, ...]) -> Text:
    if not moves:
        return NOTHING

    def cells(need: MoveNeed) -> tuple[Words, Words]:
        words = f"{node_words(need.node)}: {move_wordings(instance, need.move)[1]}"
        if need.needs_move:
            return words, bold("yes, and what it inherits" if need.needs_inherited else "yes")
        return words, "no, only what it inherits" if need.needs_inherited else "no"

    # A deep path has more moves than a page can hold, so those that are not needed give way.
    listed = [need for need in moves if need.needs_move or need.needs_inherited]
    listed = list(moves) if len(moves) <= MOST_LISTED else listed[-MOST_LISTED:]
    rows = [cells(need) for need in listed]
    if len(listed) < len(moves):
        rows.append((f"{len(moves) - len(listed):,} more", ""))
    return table(("move", "needed"), rows, words=(0, 1))


def _kept(subject: Subject, essentials: Essentials) -> Text:
    instance, parts = subject.instance, []

    def evaluation(entry: tuple[int, Kept]) -> tuple[int, int | None, int]:
        return entry[1].selection.node, entry[1].selection.probe, entry[1].upper

    numbered = list(enumerate(essentials.kept[:MOST_LISTED]))
    for (node, probe, upper), entries in groupby(numbered, evaluation):
        name = subject.name if node == subject.node else node_words(node)
        against = f"against {instance.time_text(upper)}"
        if probe is not None:
            against = f"probe of {instance.time_text(probe)}"
        elif upper == Start(instance).horizon:
            against = "with no length to beat"
        parts.append(paragraph(f"At {name}, {against}", style="section"))
        lines = [
            link(joined(f"{index + 1}.", quiet(f" {kept_words(instance, kept)}")), f"kept:{index}")
            for index, kept in entries
        ]
        parts.append(paragraph(*[part for line in lines for part in (LINE_BREAK, line)][1:]))
    if (rest := len(essentials.kept) - MOST_LISTED) > 0:
        parts.append(paragraph(f"and {rest:,} more", style="note"))
    return joined(*parts, _borrowed(subject, essentials.verdict))


def _borrowed(subject: Subject, verdict: Selection) -> Text:
    """Point to the sum behind an overtaken node's bound, as it has none of its own."""
    if verdict == subject.selection.reduced:
        return NOTHING
    source = f"the sum at {node_words(verdict.node)}"
    if verdict.probe is not None:
        limit = subject.instance.time_text(verdict.probe)
        source = f"the refuted probe of {limit} at {node_words(verdict.node)}"
    return paragraph("Its bound then follows from ", link(source, "grounds"), ".")

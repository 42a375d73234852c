"""The page of only what matters: the moves that a prune needs, then its deductions in order."""

from itertools import groupby

from jsgui.solver.recording.record import first_upper
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.essentials import Essentials, Kept, Turn
from jsgui.state.why.questions import essentials_sentence, kept_words, node_words
from jsgui.state.words.moves import move_wordings
from jsgui.views.common.theme import Theme
from jsgui.views.why.markup import Html, bold, headline, joined, link, paragraph, quiet, table

MOST_LISTED = 200


def summary(subject: Subject, essentials: Essentials, theme: Theme) -> Html:
    return joined(
        headline("Only what matters", theme.colors.spotlight),
        paragraph(essentials_sentence(essentials)),
        _turns(subject, essentials.turns),
        paragraph("That is what these reasons use. Others might do with less.", kind="note"),
        _kept(subject, essentials),
    )


def _turns(subject: Subject, turns: tuple[Turn, ...]) -> Html:
    if not turns:
        return Html()
    record = subject.moment.record

    def cells(turn: Turn) -> tuple[str, str]:
        move = record.move(turn.node)
        assert move is not None
        words = f"{node_words(turn.node)}: {move_wordings(record.instance, move)[1]}"
        if turn.needs_move:
            return words, bold("yes" + ", and what it inherits" * turn.needs_inherited)
        return words, "no, only what it inherits" if turn.needs_inherited else "no"

    # A deep path has more moves than a page can hold, so those that are not needed give way.
    listed = [turn for turn in turns if turn.needs_move or turn.needs_inherited]
    listed = list(turns) if len(turns) <= MOST_LISTED else listed[-MOST_LISTED:]
    rows = [cells(turn) for turn in listed]
    if len(listed) < len(turns):
        rows.append((f"{len(turns) - len(listed):,} more", ""))
    return table(("move", "needed"), rows, words=(0, 1))


def _kept(subject: Subject, essentials: Essentials) -> Html:
    instance, parts = subject.moment.instance, []

    def evaluation(entry: tuple[int, Kept]) -> tuple[int, int | None, int]:
        return entry[1].selection.node, entry[1].selection.probe, entry[1].upper

    numbered = list(enumerate(essentials.kept[:MOST_LISTED]))
    for (node, probe, upper), entries in groupby(numbered, evaluation):
        against = f"against {instance.time_text(upper)}"
        if probe is not None:
            against = f"probe of {instance.time_text(probe)}"
        elif upper == first_upper(instance):
            against = "with no length to beat"
        parts.append(paragraph(f"At {node_words(node)}, {against}", kind="section"))
        lines = [
            link(joined(f"{index + 1}.", quiet(f" {kept_words(instance, kept)}")), f"kept:{index}")
            for index, kept in entries
        ]
        parts.append(paragraph(Html("<br>".join(lines))))
    if (rest := len(essentials.kept) - MOST_LISTED) > 0:
        parts.append(paragraph(f"and {rest:,} more", kind="note"))
    return joined(*parts, _borrowed(subject, essentials.verdict))


def _borrowed(subject: Subject, verdict: Selection) -> Html:
    """An overtaken node has no sum of its own."""
    if verdict == subject.selection.reduced:
        return Html()
    source = f"the sum at {node_words(verdict.node)}"
    if verdict.probe is not None:
        limit = subject.moment.instance.time_text(verdict.probe)
        source = f"the refuted probe of {limit} at {node_words(verdict.node)}"
    return paragraph("Its bound then follows from ", link(source, "grounds"), ".")

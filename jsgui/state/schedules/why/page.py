"""Chooses the page: the violations, a picked operation, a block, or the whole schedule."""

from typing import NamedTuple

from jsgui.state.schedules.reference import Other
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.verdict import Standing, verdict
from jsgui.state.schedules.why.chain import chain_page
from jsgui.state.schedules.why.comparison import comparison, invitation
from jsgui.state.schedules.why.length import bound, path
from jsgui.state.schedules.why.links import Act, acting, offers
from jsgui.state.schedules.why.moves import block_page, moves
from jsgui.state.schedules.why.violations import violations_page
from jsgui.state.words.terms import signed
from jsgui.state.words.text import NOTHING, Text, bold, headline, hint, joined, paragraph


class Question(NamedTuple):
    """What the user is doing with the schedule."""

    picked: int | None = None
    violation: int | None = None  # the index of the one that is lit
    other: Other | None = None  # to compare with
    is_descending: bool = False


def schedule_page(subject: ScheduleSubject, question: Question) -> Text:
    picked, violation, other, is_descending = question
    if subject.draft.violations:
        return joined(_place(subject), violations_page(subject, violation, picked))
    if subject.block is not None:
        return joined(_place(subject, subject.block.name), block_page(subject, subject.block))
    if picked is not None:
        name = subject.instance.operation_name(picked)
        return joined(_place(subject, name), chain_page(subject, picked))
    standing, reason = verdict(subject)
    length = subject.instance.time_text(subject.schedule.makespan)
    color = "best" if standing == Standing.OPTIMAL else "text"
    return joined(
        _place(subject),
        headline(f"Makespan {length}: {standing.value}", color),
        paragraph(reason),
        _offers(subject, standing, is_descending),
        _last_edit(subject),
        NOTHING if other is None else comparison(subject, other),
        NOTHING if standing == Standing.OPTIMAL else moves(subject),
        path(subject),
        hint("Click a bar to ask why it starts there."),
        bound(subject),
        invitation(subject) if other is None else NOTHING,
    )


def _place(subject: ScheduleSubject, part: str = "") -> Text:
    if not part:
        return paragraph(bold(subject.title))
    return paragraph(acting(subject.title, Act.OVERVIEW), " › ", bold(part))


def _last_edit(subject: ScheduleSubject) -> Text:
    edit = subject.draft.last_edit
    if edit is None or edit.makespan_before is None:
        return NOTHING
    change = signed(subject.instance, subject.schedule.makespan - edit.makespan_before)
    return paragraph(f"Last change: {edit.words} ({change}).", style="note")


def _offers(subject: ScheduleSubject, standing: Standing, is_descending: bool) -> Text:
    links = []
    if is_descending:
        links.append(acting("Stop descending", Act.DESCEND))
    elif subject.can_be_shortened:
        links.append(acting("Descend", Act.DESCEND))
    if subject.has_gaps:
        links.append(acting("Close the gaps", Act.CLOSE_GAPS))
    if subject.schedule.makespan > subject.bounds.lower and not subject.can_be_shortened:
        proves = standing == Standing.OPTIMAL
        links.append(acting("Search from here" + (", to prove it" if proves else ""), Act.SEARCH))
    return offers(*links) if links else NOTHING

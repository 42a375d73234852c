"""The rules that a schedule breaks, and its nearest repair."""

import numpy as np

from jsgui.problem.analysis import difference
from jsgui.problem.resequence import repair
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.why.links import Act, acting, offers
from jsgui.state.words.terms import counted
from jsgui.state.words.text import NOTHING, Text, bold, headline, hint, joined, paragraph, quiet

MOST_LISTED = 30


def violations_page(subject: ScheduleSubject, lit: int | None, picked: int | None) -> Text:
    """A long list shows the part with the `lit` one. Those of the `picked` operation go first."""
    faults = subject.draft.violations
    first = (lit or 0) // MOST_LISTED * MOST_LISTED
    own = [index for index, fault in enumerate(faults) if picked in fault.operations]
    part = range(len(faults))[first : first + MOST_LISTED]
    listed = list(dict.fromkeys((*own[:MOST_LISTED], *part)))

    def line(index: int) -> Text:
        kind = acting(bold(faults[index].kind.capitalize()), Act.VIOLATION, index)
        text = acting(quiet(f" {faults[index].text}"), Act.VIOLATION, index)
        return paragraph("▸ " if index == lit else "", kind, text)

    following = first + MOST_LISTED
    onwards = acting(f"and {len(faults) - following:,} more", Act.VIOLATION, following)
    return joined(
        headline(f"Not feasible: {counted(len(faults), 'violation')}", "overloaded"),
        paragraph(_repair_words(subject)),
        offers(acting("Repair", Act.REPAIR)),
        *map(line, listed),
        paragraph(onwards) if following < len(faults) else NOTHING,
        hint("Click a violation to see it on the chart."),
    )


def _repair_words(subject: ScheduleSubject) -> str:
    repaired = repair(subject.schedule)
    change = difference(subject.schedule, repaired)
    delayed = int(np.count_nonzero(change.shift))
    delays = f"delays {counted(delayed, 'operation')}" if delayed else "delays nothing"
    length = subject.instance.time_text(repaired.makespan)
    how = "The nearest repair keeps the machines' orders"
    if change.reordered:
        moved = counted(len(change.reordered), "operation")
        how = f"Its orders deadlock. The repair gives {moved} another place"
    return f"{how}, and {delays}. Its makespan is {length}."

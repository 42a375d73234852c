"""The rules that a schedule breaks, and its nearest repair."""

import numpy as np

from jsgui.problem.analysis import difference
from jsgui.problem.resequence import repair
from jsgui.problem.violations import Kind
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
        hint("Click one to see it on the chart."),
    )


def _repair_words(subject: ScheduleSubject) -> str:
    repaired = repair(subject.schedule)
    change = difference(subject.schedule, repaired)
    steps = ["keeps the order on each machine"]
    # Orders that deadlock give no times to draw, so the chart does not hold them.
    if change.reordered or any(each.kind == Kind.CYCLE for each in subject.draft.violations):
        steps = ["must change the orders, as they deadlock"]
    if delayed := int(np.count_nonzero(change.shift)):
        steps.append(f"delays {counted(delayed, 'operation')}")
    length = subject.instance.time_text(repaired.makespan)
    return f"The nearest repair {' and '.join(steps)}. Its makespan is {length}."

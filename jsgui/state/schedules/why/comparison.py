"""How the schedule differs from another: the pairs that changed order, and the jobs' ends."""

import numpy as np
from numpy.typing import NDArray

from jsgui.problem.analysis import job_shifts, reversed_pairs
from jsgui.problem.instance import Instance
from jsgui.state.schedules.reference import Other
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.schedules.why.links import Act, acting, offers
from jsgui.state.words.terms import counted, longer_or_shorter, signed
from jsgui.state.words.text import NOTHING, Text, details, joined, paragraph, table

FEW_PAIRS, MOST_PAIRS, MOST_JOBS = 8, 60, 10


def invitation(subject: ScheduleSubject) -> Text:
    links = []
    if subject.previous is not None:
        which = "unedited" if subject.draft.original else "previous"
        links.append(acting(f"Compare with the {which} one", Act.COMPARE_BACK))
    if len(subject.series) > 1:
        links.append(acting("Keep to compare", Act.KEEP))
    return offers(*links) if links else NOTHING


def comparison(subject: ScheduleSubject, other: Other) -> Text:
    schedule, instance = subject.schedule, subject.instance
    stop = offers(acting("Stop comparing", Act.STOP_COMPARING))
    title = paragraph(
        f"{longer_or_shorter(schedule, other.schedule)} {other.name}", style="section"
    )
    if schedule == other.schedule:
        title = paragraph(f"The same as {other.name}", style="section")
        return joined(title, paragraph("Show another schedule, or change this one."), stop)
    shifts = job_shifts(other.schedule, schedule)
    return joined(
        title,
        _jobs(instance, "earlier", shifts, np.flatnonzero(shifts < 0)),
        _jobs(instance, "later", shifts, np.flatnonzero(shifts > 0)),
        NOTHING if shifts.any() else paragraph("Every job ends at the same time."),
        _pairs(instance, reversed_pairs(other.schedule, schedule)),
        stop,
    )


def _jobs(instance: Instance, way: str, shifts: NDArray[np.int64], jobs: NDArray[np.int64]) -> Text:
    if not len(jobs):
        return NOTHING
    most = jobs[np.argsort(-abs(shifts[jobs]), kind="stable")][:MOST_JOBS].tolist()
    names = ", ".join(
        f"{instance.job_names[job]}\N{NO-BREAK SPACE}({signed(instance, shifts[job])})"
        for job in most
    )
    more = f" and {len(jobs) - len(most):,} more" if len(jobs) > len(most) else ""
    verb = "ends" if len(jobs) == 1 else "end"
    return paragraph(f"{counted(len(jobs), 'job')} {verb} {way}: {names}{more}.")


def _pairs(instance: Instance, pairs: NDArray[np.int64]) -> Text:
    if not len(pairs):
        return paragraph("No pair changed order.")
    name = instance.operation_name
    rows = [
        (instance.machine_names[instance.machine[old]], f"{name(new)} before {name(old)}")
        for old, new in pairs[:MOST_PAIRS].tolist()
    ]
    if len(pairs) > MOST_PAIRS:
        rows.append(("", f"and {len(pairs) - MOST_PAIRS:,} more"))
    title, listing = (
        f"{counted(len(pairs), 'pair')} changed order",
        table(("on", "now"), rows, (0, 1)),
    )
    if len(pairs) <= FEW_PAIRS:
        return joined(paragraph(f"{title}:"), listing)
    return details("pairs", title, listing)

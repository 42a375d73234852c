"""Makes the scene of a subject, of a run's chart, or of the user's draft."""

from dataclasses import replace
from enum import Enum

from jsgui.state.editing.schedule_document import Draft
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Subject
from jsgui.state.words.terms import counted
from jsgui.views.gantt.scene import Scene, longer_or_shorter

SPARE_FOR_EDITS = 1.05


class Source(Enum):
    NODE = "This node"
    BEST = "Best so far"
    WHAT_IF = "What if"


def scene_of(chart: Chart) -> Scene:
    return Scene(**vars(chart))


def subject_scene(subject: Subject, with_path: bool = True) -> Scene | None:
    if (chart := subject.chart) is None:
        return None
    path = subject.long_path if with_path else None
    horizon = max(chart.horizon, path.length if path else 0)
    return replace(scene_of(chart), horizon=horizon, long_path=path, subject=subject)


def draft_scene(draft: Draft, bounds: Bounds) -> Scene:
    schedule = draft.schedule
    title = f"What if: {draft.label}" if draft.edited else draft.label
    if draft.violations:
        verdict = f"not feasible: {counted(len(draft.violations), 'violation')}"
        return Scene(schedule, draft.label, verdict=verdict, violations=draft.violations)
    changes = []
    if draft.original is not None:
        changes.append(f"{longer_or_shorter(schedule, draft.original).lower()} before")
    # With room to spare, most edits leave the axis as it is.
    spare = int(SPARE_FOR_EDITS * (draft.original or schedule).makespan)
    return Scene(
        schedule,
        title,
        (*changes, *bounds.gap_words(schedule)),
        verdict="feasible",
        invitation="" if draft.edited else "drag a bar to try another order",
        lower=bounds.lower,
        best=bounds.best,
        horizon=max(spare, schedule.makespan, bounds.best or 0, bounds.lower),
    )

"""Makes the scene of a subject, of a run's chart, or of the user's draft."""

from dataclasses import replace
from enum import Enum

from jsgui.state.editing.schedule_document import Draft
from jsgui.state.schedules.subject import ScheduleSubject, draft_chart
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Subject
from jsgui.state.words.terms import counted
from jsgui.views.gantt.scene import Scene, longer_or_shorter


class Source(Enum):
    NODE = "This node"
    BEST = "Best so far"


def scene_of(chart: Chart) -> Scene:
    return Scene(**vars(chart))


def subject_scene(subject: Subject, with_path: bool = True) -> Scene | None:
    if isinstance(subject, ScheduleSubject):
        return replace(draft_scene(subject.draft, subject.bounds), subject=subject)
    if (chart := subject.chart) is None:
        return None
    path = subject.long_path if with_path else None
    horizon = max(chart.horizon, path.length if path else 0)
    return replace(scene_of(chart), horizon=horizon, long_path=path, subject=subject)


def draft_scene(draft: Draft, bounds: Bounds) -> Scene:
    scene = scene_of(draft_chart(draft, bounds))
    if draft.violations:
        verdict = f"not feasible: {counted(len(draft.violations), 'violation')}"
        return replace(scene, verdict=verdict, violations=draft.violations)
    changes = []
    if draft.original is not None:
        changes.append(f"{longer_or_shorter(draft.schedule, draft.original).lower()} before")
    return replace(
        scene,
        details=(*changes, *scene.details),
        verdict="feasible",
        invitation="" if draft.edited else "drag a bar to try another order",
    )

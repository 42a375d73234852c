"""Makes the scene of a subject, of a run's chart, or of the user's draft."""

from dataclasses import replace
from enum import Enum

from jsgui.problem.swaps import Swap, swapped
from jsgui.state.editing.draft import Draft
from jsgui.state.schedules.subject import ScheduleSubject, draft_chart
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Subject
from jsgui.state.words.moves import swap_words
from jsgui.state.words.terms import counted, longer_or_shorter
from jsgui.views.gantt.scene import Scene


class Source(Enum):
    NODE = "This node"
    BEST = "Best so far"


def scene_of(chart: Chart) -> Scene:
    return Scene(**vars(chart))


def subject_scene(subject: Subject, with_path: bool = True) -> Scene | None:
    if (chart := subject.chart) is None:
        return None
    path = subject.long_path if with_path else None
    horizon = max(chart.horizon, path.length if path else 0)
    return replace(scene_of(chart), horizon=horizon, long_path=path, subject=subject)


def own_schedule_scene(subject: ScheduleSubject, picked: int | None) -> Scene:
    """The scene marks the chain to the picked operation, or else the swap just made."""
    draft = subject.draft
    scene = replace(draft_scene(draft, subject.bounds), subject=subject, owner=subject.node)
    if draft.violations or subject.block is not None:
        return scene
    if picked is not None:
        return replace(scene, chain=subject.schedule.chain_to(picked))
    return replace(scene, swap=draft.last_edit.swap) if draft.last_edit else scene


def trial_scene(scene: Scene, draft: Draft, bounds: Bounds, words: str) -> Scene:
    """Show what `scene` would become. Its axis holds still, unless the schedule outgrows it."""
    trial = draft_scene(draft, bounds)
    horizon = max(scene.end_of_axis, draft.schedule.makespan)
    title = f"What if: {words}"
    return replace(trial, title=title, figure_caption=(), horizon=horizon, is_trial=True)


def swap_scene(subject: ScheduleSubject, swap: Swap) -> Scene:
    before, words = subject.schedule, swap_words(subject.instance, swap)
    draft = Draft(before).edited_to(swapped(before, swap))
    scene = trial_scene(scene_of(subject.chart), draft, subject.bounds, words)
    return replace(scene, pointed=True, swap=swap)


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
        invitation="" if draft.edited or draft.original else "drag a bar to try another order",
    )

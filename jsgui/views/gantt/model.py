"""Decides which schedule the chart shows, and how."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import Swap
from jsgui.state.editing.draft import Draft
from jsgui.state.schedules.reference import KEPT_NAME, Other
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.session.focus import About, Spotlight
from jsgui.state.session.series_viewer import SeriesViewer
from jsgui.state.session.viewer import Viewer
from jsgui.views.gantt.options import Options
from jsgui.views.gantt.pointing import PointedMove
from jsgui.views.gantt.scene import Scene
from jsgui.views.gantt.sources import (
    Source,
    own_schedule_scene,
    scene_of,
    subject_scene,
    swap_scene,
)


class ChartModel(QObject):
    """A scene is cheap to make: its analysis waits until it is painted."""

    changed = Signal()

    def __init__(self, viewer: Viewer, parent: QObject) -> None:
        super().__init__(parent)
        self.viewer, self.document = viewer, viewer.schedule_document
        self.source = Source.NODE
        self.options = Options().suited_to(viewer.instance)
        self._instance = viewer.instance
        # Made first, so that it lets go of a move before the chart hears of a new run or step.
        self.pointed = PointedMove(viewer, self)
        self._swap: Swap | None = None  # the one that was last pointed at
        self.scene: Scene | None = None
        self._preview: Scene | None = None
        self._refusal: tuple[Schedule, str] | None = None
        self._partner: ChartModel | None = None
        self._own_end = 0  # of the time axis
        self.chosen = self.source  # to go back to, when a node is no longer selected by hand
        viewer.run_changed.connect(self._begin_run)
        viewer.moment_changed.connect(self._follow_moment)
        viewer.selection_changed.connect(self._follow_selection)
        viewer.part_changed.connect(self._follow_selection)
        viewer.subject_changed.connect(self._refresh)
        viewer.shown_changed.connect(self._follow_selection)
        viewer.reference.changed.connect(lambda: self._refresh(always=True))
        viewer.schedule_part_changed.connect(self._refresh)
        viewer.focus.changed.connect(self._follow_swap)
        self.pointed.changed.connect(self._follow_pointer)
        self._follow_selection()

    @property
    def series(self) -> SeriesViewer | None:
        """This is the viewer of the user's schedules, while they are on show."""
        shown = self.viewer.shown
        return shown if isinstance(shown, SeriesViewer) else None

    def hint(self, in_figure: bool = False) -> str:
        """Say why there is no scene."""
        return "No schedule yet." + (
            "" if in_figure else " Press Space to play, or “.” for one step."
        )

    @property
    def spotlight(self) -> Spotlight:
        """A subject's reasons are lit only on the chart of that subject."""
        focus = self.viewer.focus
        foreign = focus.about == About.NODE and self.source != Source.NODE
        if self.scene and (swap := self.scene.swap) and focus.about != About.SCHEDULE:
            return Spotlight((swap.first, swap.second))
        if foreign or (self.scene and self.scene.pointed):
            return Spotlight()
        if self.scene and self.scene.chain and focus.about == About.NODE:
            # Bars that touch need no arrow.
            rows = self.scene.rows
            arcs = tuple(arc for arc in focus.spotlight.arcs if rows[arc[0]] != rows[arc[1]])
            return replace(focus.spotlight, arcs=arcs)
        # A long path's arrows would strike out the labels, and its lane gives the order.
        path = self.scene.long_path if self.scene else None
        is_path = path is not None and focus.spotlight.arcs == path.arcs
        return replace(focus.spotlight, arcs=()) if is_path else focus.spotlight

    def share_axis(self, other: "ChartModel") -> None:
        """Both time axes end where the longer does, so that lengths can be compared by eye."""
        self._partner, other._partner = other, self
        self._refresh()
        other._refresh()

    def show(self, source: Source) -> None:
        """Show a schedule of the search."""
        self.chosen = source
        self.document.show_requested.emit(False)
        self.source = source
        self._refresh(always=True)

    def inspect(self) -> None:
        """Show the user's schedules. If there is none, take up the one on show."""
        if not self.document.drafts and (draft := self.as_draft()) is not None:
            self.document.add([draft])
        self.document.show_requested.emit(True)
        self._refresh(always=True)

    def set_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)
        self._refresh(always=True)

    def keep(self) -> None:
        """Compare whatever is shown later with what is shown now."""
        if self.scene is not None and self.scene.feasible and not self.scene.jobs_only:
            subject = self.scene.subject
            name = subject.kept_name if isinstance(subject, ScheduleSubject) else KEPT_NAME
            self.viewer.reference.keep(self.scene.schedule, name)

    def as_draft(self) -> Draft | None:
        """Return the draft that an edit would start from."""
        scene = self.own_scene()
        if self.viewer.is_inspecting:
            return self.document.draft
        if scene is None or scene.jobs_only:
            return None
        return Draft(scene.schedule, label=scene.label)

    def preview(self, scene: Scene | None) -> None:
        """Show this scene, whatever the search does, until it is called with None."""
        self._preview = scene
        self._refresh()

    def refuse(self, words: str) -> None:
        """Say why an edit was not made, while this schedule is shown. No words clear it."""
        self._refusal = (self.scene.schedule, words) if words and self.scene else None
        self._refresh()

    @property
    def refusing(self) -> bool:
        return self._refusal is not None

    def own_scene(self) -> Scene | None:
        """Return what the source gives, with no drag and no pointed move."""
        viewer = self.viewer
        if self.source == Source.NODE:
            subject = viewer.subject
            if subject is None:
                return scene_of(viewer.run.bounds.jobs_chart(viewer.instance))
            if isinstance(subject, ScheduleSubject):
                return own_schedule_scene(subject, viewer.focus.picked)
            return subject_scene(subject, with_path=not viewer.full_speed)
        best = viewer.run.best_chart()
        return scene_of(best) if best else None

    def _pointed_scene(self) -> Scene | None:
        subject, swap = self.viewer.subject, self.viewer.focus.pointed_swap
        if isinstance(subject, ScheduleSubject) and swap and swap in subject.swaps:
            return swap_scene(subject, swap)
        found = self.pointed.found
        chart = self.viewer.run.move_chart(*found) if found else None
        return replace(scene_of(chart), pointed=True) if chart else None

    def _begin_run(self) -> None:
        self._preview = self._refusal = None
        self._follow_selection()

    def _followed(self) -> Source:
        """Nodes pass too quickly at full speed, so the chart then shows each new best schedule."""
        viewer = self.viewer
        if viewer.pinned or viewer.is_inspecting:
            return Source.NODE
        shows_best = viewer.run.is_about_best or (
            viewer.full_speed and viewer.run.bounds.incumbents
        )
        return Source.BEST if self.chosen == Source.NODE and shows_best else self.chosen

    def _follow_pointer(self) -> None:
        if self._instance is self.viewer.instance:  # or else the new run is about to be shown
            self._refresh()

    def _follow_swap(self) -> None:
        if self._swap != self.viewer.focus.pointed_swap:
            self._refresh()

    def _follow_moment(self) -> None:
        # Letting go of the current node changes no selection, so only the moment tells of it.
        before, self.source = self.source, self.source if self.viewer.pinned else self._followed()
        self._refresh(always=self.source != before)

    def _follow_selection(self) -> None:
        self.source = self._followed()
        self._refresh(always=True)

    def _refresh(self, always: bool = False) -> None:
        self._swap = self.viewer.focus.pointed_swap
        scene = self._preview or self._pointed_scene() or self.own_scene()
        if self._instance is not (instance := self.viewer.instance):
            if self._instance != instance:
                self.options = self.options.suited_to(instance)
            self._instance, self.scene = instance, None
        if self._refusal and (scene is None or scene.schedule != self._refusal[0]):
            self._refusal = None
        end_before, self._own_end = self._own_end, scene.end_of_axis if scene else 0
        if self._partner is not None:
            if self._own_end != end_before:
                self._partner._refresh()
            if scene is not None and self._partner._own_end > self._own_end:
                scene = replace(scene, horizon=self._partner._own_end)
        if scene is not None:
            other = self.viewer.reference.other(self._previous(), self.viewer.run.bounds)
            is_compared = not (scene.pointed or scene.jobs_only)
            reference, name = other if other and is_compared else (None, "")
            scene = replace(
                scene,
                note=self._refusal[1] if self._refusal else scene.note,
                has_sum_lane=True,  # even if empty, or the rows would jump
                reference=reference,
                reference_name=name,
                **vars(replace(self.options, by_job=True) if scene.jobs_only else self.options),
            )
        # An equal scene stays, with all that has been worked out for it.
        if scene != self.scene:
            self.scene, always = scene, True
        if always or scene is None:
            self.changed.emit()

    def _previous(self) -> Other | None:
        incumbents, subject = self.viewer.run.bounds.incumbents, self.viewer.subject
        if isinstance(subject, ScheduleSubject):
            return subject.previous
        if self.source == Source.BEST:
            earlier = incumbents[-2:-1]
            return Other(earlier[0].schedule, "the previous best") if earlier else None
        if subject and subject.schedule and subject.parent_schedule:
            return Other(subject.parent_schedule, "its parent's schedule")
        return None

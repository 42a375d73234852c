"""What if an operation ran at another place on its machine?"""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QObject

from jsgui.problem.resequence import Cycle, close_gaps, move_operation, place_of
from jsgui.problem.schedule import Schedule
from jsgui.state.editing.draft import Draft
from jsgui.state.session.focus import About, Spotlight
from jsgui.views.gantt.model import ChartModel
from jsgui.views.gantt.scene import Scene
from jsgui.views.gantt.sources import trial_scene


@dataclass
class _Trial:
    """A trial is a move under way. It keeps its own start, as the search may go on."""

    draft: Draft
    scene: Scene
    operation: int
    place: int
    result: Schedule | Cycle | None = None  # None while the operation is where it was
    words: str = ""


class WhatIf(QObject):
    def __init__(self, model: ChartModel) -> None:
        super().__init__(model)
        self._model, self._focus = model, model.viewer.focus
        self._trial: _Trial | None = None
        self._cycle: Spotlight | None = None
        model.viewer.run_changed.connect(self.cancel)
        model.document.changed.connect(self.cancel)
        model.viewer.shown_changed.connect(self.cancel)
        model.changed.connect(self._dim_stale_cycle)

    @property
    def dragged(self) -> int | None:
        return self._trial.operation if self._trial else None

    def begin(self, operation: int) -> None:
        self.dismiss()
        if (series := self._model.series) is not None:
            series.improving.stop()
        draft, scene = self._model.as_draft(), self._model.own_scene()
        if draft is not None and scene is not None:
            scene = replace(scene, chain=(), swap=None)
            self._trial = _Trial(draft, scene, operation, place_of(draft.schedule, operation))
            self._focus.pick(operation)
            self._focus.shine(Spotlight())
            self._model.preview(scene)

    def drag_to(self, middle: float) -> None:
        """The bar passes another once its leading end is past the middle of that one."""
        if (trial := self._trial) is None:
            return
        schedule, operation = trial.draft.schedule, trial.operation
        order = schedule.sequences[schedule.instance.machine[operation]]
        home, half = place_of(schedule, operation), schedule.instance.duration[operation] / 2
        middles = (schedule.start[order] + schedule.end[order]) / 2
        if middle < middles[home]:
            self._try(home - int(np.count_nonzero(middles[:home] > middle - half)))
        else:
            self._try(home + int(np.count_nonzero(middles[home + 1 :] < middle + half)))

    def drop(self) -> None:
        trial, self._trial = self._trial, None
        if trial is not None and isinstance(trial.result, Schedule):
            self._commit(trial.draft, trial.result, trial.words)
        self._model.preview(None)

    def cancel(self) -> None:
        self._trial = None
        self.dismiss()
        self._model.preview(None)

    def nudge(self, by: int) -> None:
        """Move the picked operation so many places."""
        if self._focus.picked is None or self._trial is not None:
            return
        self.begin(self._focus.picked)
        if (trial := self._trial) is not None:
            instance = trial.draft.schedule.instance
            if 0 <= trial.place + by < len(instance.on_machine[instance.machine[trial.operation]]):
                self._try(trial.place + by, previewed=False)
            self.drop()

    def close_gaps(self) -> None:
        self.cancel()
        if (draft := self._model.as_draft()) is not None:
            result = close_gaps(draft.schedule)
            if isinstance(result, Cycle):
                self._refuse(result, draft.schedule)
            else:
                self._commit(draft, result, "close the gaps")

    def dismiss(self) -> None:
        """Stop showing a refused move."""
        self._model.refuse("")

    def _try(self, place: int, previewed: bool = True) -> None:
        trial = self._trial
        if trial is None or place == trial.place:
            return
        schedule, operation = trial.draft.schedule, trial.operation
        name, home = schedule.instance.operation_name, place_of(schedule, operation)
        passed = schedule.sequences[schedule.instance.machine[operation]][place]
        trial.words = f"{name(operation)} {'before' if place < home else 'after'} {name(passed)}"
        trial.place = place
        trial.result = None if place == home else move_operation(schedule, operation, place)
        self.dismiss()
        if not isinstance(trial.result, Schedule):
            self._model.preview(trial.scene)
        elif previewed:
            draft, bounds = trial.draft.edited_to(trial.result), self._model.viewer.shown.run.bounds
            self._model.preview(trial_scene(trial.scene, draft, bounds, trial.words))
        if isinstance(trial.result, Cycle):
            self._refuse(trial.result, schedule)

    def _commit(self, draft: Draft, schedule: Schedule, words: str) -> None:
        if schedule == draft.schedule and not draft.violations:
            return
        document = self._model.document
        if draft is not document.draft or not self._model.viewer.is_inspecting:
            document.add([draft])
        document.edit(schedule, words)

    def _refuse(self, cycle: Cycle, schedule: Schedule) -> None:
        chain = cycle.words(schedule.instance)
        self._model.refuse(f"Refused: a cycle. Each would wait for the one before: {chain}")
        self._cycle = Spotlight(cycle.operations, cycle.arcs)
        self._focus.shine(self._cycle, About.SCHEDULE)

    def _dim_stale_cycle(self) -> None:
        if self._cycle is not None and not self._model.refusing:
            cycle, self._cycle = self._cycle, None
            if self._focus.spotlight == cycle:
                self._focus.shine(Spotlight())

"""All that the panel's controls, menus and keys do."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QRectF
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from jsgui.state.schedules.reference import Baseline
from jsgui.views.common.actions import add_action, exclusive
from jsgui.views.gantt.canvas import GanttCanvas
from jsgui.views.gantt.model import ChartModel
from jsgui.views.gantt.rows import IDLE_SHARE
from jsgui.views.gantt.sources import Source
from jsgui.views.gantt.walking import neighbour
from jsgui.views.gantt.what_if import WhatIf

SOURCE_TIPS = {
    Source.NODE: "Show the schedule of the node that the other panels speak of",
    Source.BEST: "Show the best schedule found so far",
}
COMPARISON_TIPS = {
    Baseline.NONE: "Do not mark what moved",
    Baseline.PREVIOUS: "The previous best, the parent's schedule, or your previous one",
    Baseline.BEST: "Mark what differs from the best schedule so far",
    Baseline.KEPT: "Mark what differs from the schedule that was kept",
}
PICKS = (
    ("Pick the previous operation", "Shift+Left", -1, 0),
    ("Pick the next operation", "Shift+Right", 1, 0),
    ("Pick in the row above", "Shift+Up", 0, -1),
    ("Pick in the row below", "Shift+Down", 0, 1),
)
IDLE_TIP = f"Those with under {IDLE_SHARE:.0%} of the busiest one's load share one row"
ZOOM_PER_KEY = 1.6


class GanttActions(QObject):
    def __init__(
        self,
        panel: QWidget,
        model: ChartModel,
        what_if: WhatIf,
        canvas: GanttCanvas,
        find_job: Callable[[], None],
    ) -> None:
        super().__init__(panel)
        self._panel, self._model, self._canvas = panel, model, canvas
        self._what_if, self._focus = what_if, model.viewer.focus
        self._action = partial(add_action, panel)
        self.sources = {
            source: self._action(source.value, partial(model.show, source), tip=tip)
            for source, tip in SOURCE_TIPS.items()
        }
        tip = "Show the loaded or edited schedule. Drag a bar along its machine to edit."
        self.inspect = self._action("Your schedule", model.inspect, tip=tip)
        exclusive(self._panel, [*self.sources.values(), self.inspect])
        self._make_view_actions()
        self._make_edit_actions()
        self.picks = [
            self._action(text, partial(self._pick, *step), keys=[keys])
            for text, keys, *step in PICKS
        ]
        self.next_violation = self._action(
            "Light the next violation", self._next_violation, keys=["V"]
        )
        self.find_job = self._action("Find a job…", find_job, keys=["Ctrl+Shift+F"])
        model.changed.connect(self._update)
        model.viewer.schedule_part_changed.connect(self._update)
        self._focus.changed.connect(self._update)
        self._update()

    def view_actions(self) -> list[QAction]:
        return [*self.toggles.values(), self.compare_menu.menuAction(), *self.zooms]

    def edit_actions(self) -> list[QAction]:
        repairs = self.repair, self.close_gaps, self.descend
        return [*self.nudges, *repairs, self.undo, self.redo, self.search]

    def all(self) -> list[QAction]:
        groups = (
            [*self.sources.values(), self.inspect],
            self.view_actions(),
            [self.find_job, *self.picks, self.next_violation],
            self.edit_actions(),
        )
        pairs = zip(groups, (*self._separators, None), strict=True)
        return [action for group, line in pairs for action in (*group, line) if action]

    def _make_view_actions(self) -> None:
        model = self._model
        self._separators = [QAction(self) for _ in range(3)]
        for separator in self._separators:
            separator.setSeparator(True)
        self.toggles = {
            option: self._action(text, partial(self._toggle, option), tip=tip)
            for option, text, tip in (
                ("by_job", "Rows by job", "One row for each job, not for each machine"),
                ("by_load", "Sort machines by load", "The busiest machine first"),
                ("hides_idle", "Hide idle machines", IDLE_TIP),
                ("shows_legend", "Legend of jobs", "Name the colours of the jobs in sight"),
                ("shows_slack", "Slack", "Label each bar with how much later it could start"),
                ("shows_usage", "Busy and idle time", "Show them at the end of each row"),
            )
        }
        for toggle in self.toggles.values():
            toggle.setCheckable(True)
        self.comparisons = {
            each: self._action(each.value, partial(model.viewer.reference.choose, each), tip=tip)
            for each, tip in COMPARISON_TIPS.items()
        }
        exclusive(self._panel, self.comparisons.values())
        self.keep = self._action(
            "Keep this schedule", model.keep, tip="Compare other schedules with the one shown now"
        )
        self.compare_menu = QMenu("Compare with", self._panel)
        self.compare_menu.setToolTipsVisible(True)
        self.compare_menu.addActions(list(self.comparisons.values()))
        self.compare_menu.addSeparator()
        self.compare_menu.addAction(self.keep)
        self.zooms = [
            self._action("Zoom in", partial(self._zoom, ZOOM_PER_KEY), keys=["+"]),
            self._action("Zoom out", partial(self._zoom, 1 / ZOOM_PER_KEY), keys=["-"]),
            self._action("Show the whole schedule", self._canvas.fit),
            self._action("Show as much as can be read", self._canvas.make_readable),
        ]

    def _make_edit_actions(self) -> None:
        stack = self._model.document.undo_stack
        self.nudges = [
            self._action(f"Move the picked operation {word}", partial(self._nudge, by), keys=[keys])
            for word, by, keys in (("earlier", -1, "Ctrl+Left"), ("later", 1, "Ctrl+Right"))
        ]
        self.close_gaps = self._action(
            "Close the gaps",
            self._what_if.close_gaps,
            tip="Keep the order on each machine, and start everything as early as possible",
        )
        self.repair = self._action(
            "Repair", self._repair, tip="Keep the orders, and delay as little as makes it feasible"
        )
        self.descend = self._action(
            "Descend", self._descend, tip="Make the best swap, until none shortens the schedule"
        )
        self.descend.setCheckable(True)
        self.undo, self.redo = stack.createUndoAction(self), stack.createRedoAction(self)
        for action, word, keys in (
            (self.undo, "Undo", ["Ctrl+Z"]),
            (self.redo, "Redo", ["Ctrl+Shift+Z", "Ctrl+Y"]),
        ):
            action.setToolTip(f"{word} a change to your schedule ({keys[0]})")
            action.setShortcuts([QKeySequence(key) for key in keys])
            self._panel.addAction(action)
        self.search = self._action(
            "Search from here", self._search, tip="Start a new search that must beat it"
        )

    def _toggle(self, option: str) -> None:
        self._model.set_options(**{option: self.toggles[option].isChecked()})

    def _zoom(self, factor: float) -> None:
        around, layout = QRectF(self._canvas.rect()).center(), self._canvas.chart_layout()
        if layout is not None and self._focus.picked is not None:
            middle = layout.bar(self._focus.picked).center()
            around = middle if layout.plot.contains(middle) else around
        self._canvas.zoom(factor, around)

    def _pick(self, along: int, across: int) -> None:
        if (scene := self._model.scene) is not None:
            operation = neighbour(scene, self._focus.picked, along, across)
            self._focus.pick(operation)
            self._canvas.reveal(operation)

    def _nudge(self, by: int) -> None:
        self._what_if.nudge(by)
        if self._focus.picked is not None:
            self._canvas.reveal(self._focus.picked)

    def _next_violation(self) -> None:
        if (series := self._model.series) is not None:
            series.light_violation()

    def _repair(self) -> None:
        if (series := self._model.series) is not None:
            series.improving.repair()

    def _descend(self) -> None:
        """A schedule of the search is taken up first."""
        if self._model.series is None and (draft := self._model.as_draft()) is not None:
            self._model.document.add([draft])
        if (series := self._model.series) is not None:
            series.improving.toggle_descent()
        self._update()

    def _search(self) -> None:
        scene = self._model.scene
        if scene is not None and scene.feasible:
            self._model.document.search_requested.emit(scene.schedule)

    def _update(self) -> None:
        model, scene = self._model, self._model.scene
        shown = scene is not None and not scene.jobs_only
        feasible = shown and scene is not None and scene.feasible
        is_inspecting = model.viewer.is_inspecting
        (self.inspect if is_inspecting else self.sources[model.source]).setChecked(True)
        self.inspect.setEnabled(shown or model.document.draft is not None)
        self.comparisons[model.viewer.reference.baseline].setChecked(True)
        self.comparisons[Baseline.KEPT].setEnabled(model.viewer.reference.kept is not None)
        for option, toggle in self.toggles.items():
            toggle.setChecked(getattr(model.options, option))
        for action in (*self.picks, *self.zooms):
            action.setEnabled(scene is not None)
        self.close_gaps.setEnabled(shown)
        for action in self.nudges:
            action.setEnabled(shown and self._focus.picked is not None)
        self.repair.setEnabled(shown and not feasible)
        self.descend.setEnabled(feasible)
        self.descend.setChecked(model.series is not None and model.series.improving.is_descending)
        self.keep.setEnabled(feasible)
        self.search.setEnabled(feasible)
        self.next_violation.setEnabled(shown and not feasible)

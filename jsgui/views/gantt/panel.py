"""The Schedule panel."""

from PySide6.QtGui import QHideEvent, QShowEvent

from jsgui.state.session.focus import About
from jsgui.state.session.viewer import Viewer
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.actions import GanttActions
from jsgui.views.gantt.canvas import GanttCanvas
from jsgui.views.gantt.job_finder import JobFinder
from jsgui.views.gantt.model import ChartModel
from jsgui.views.gantt.scene import Scene
from jsgui.views.gantt.sources import Source
from jsgui.views.gantt.what_if import WhatIf


class GanttPanel(Panel):
    name = "gantt"
    title = "Schedule"

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self._offers_sources = True
        self._model = ChartModel(viewer, self)
        what_if = WhatIf(self._model)
        self.canvas = GanttCanvas(self._model, what_if, theme)
        self.finder = JobFinder(self._model, self.canvas)
        self.commands = commands = GanttActions(
            self, self._model, what_if, self.canvas, self.finder.begin
        )
        self.menu = commands.all()
        self._buttons = {source: self.add_button(each) for source, each in commands.sources.items()}
        self._own_button = self.add_button(commands.inspect)
        self.add_menu("Show", "Rows, legend, slack, comparison and zoom", commands.view_actions())
        self._edit_button = self.add_menu(
            "Edit", "Undo, repair, improve, or search from this schedule", commands.edit_actions()
        )
        self.controls.addWidget(self.finder)
        self.controls.addStretch()
        self.controls.setSpacing(2)
        self.set_body(self.canvas)
        viewer.schedule_part_changed.connect(self._reveal_violation)
        self._model.changed.connect(self._follow_scene)
        self._model.document.changed.connect(self._follow_scene)
        self._follow_scene()

    @property
    def scene(self) -> Scene | None:
        return self._model.scene

    @property
    def source(self) -> Source:
        return self._model.source

    @property
    def chosen_source(self) -> Source:
        return self._model.chosen

    def show_source(self, source: Source) -> None:
        self._model.show(source)

    def offer_sources(self, offered: bool) -> None:
        """Where there is no search to show, the buttons for its schedules are left out."""
        self._offers_sources = offered
        self._follow_scene()

    def pick_out(self, job: int | None) -> None:
        self._model.set_options(found_job=job)
        self.canvas.reveal_job(job)

    def share_axis(self, other: "GanttPanel") -> None:
        self._model.share_axis(other._model)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._model.pointed.watch(True)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._model.pointed.watch(False)

    def _follow_scene(self) -> None:
        has_draft = self._offers_sources and self._model.document.draft is not None
        has_best = self._offers_sources and bool(self.viewer.run.bounds.incumbents)
        self._buttons[Source.NODE].setVisible(has_best or has_draft)
        self._buttons[Source.BEST].setVisible(has_best)
        self._own_button.setVisible(has_draft)
        self._edit_button.setVisible(self.viewer.is_inspecting)

    def _reveal_violation(self) -> None:
        focus = self.viewer.focus
        if self._model.document.violations and focus.about == About.SCHEDULE:
            self.canvas.reveal(focus.spotlight.operations[0])

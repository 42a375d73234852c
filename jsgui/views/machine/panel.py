"""The windows and the pairs of one machine, under a chooser of the machine."""

from functools import partial

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QComboBox

from jsgui.state.session.viewer import Viewer
from jsgui.views.common.actions import add_action
from jsgui.views.common.machine_chooser import MachineChooser
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.machine.body import MachineBody
from jsgui.views.machine.chart import MachineChart
from jsgui.views.machine.pairs import PairMatrix

FOLLOW = "Follow the reason"


class MachinePanel(Panel):
    name = "machine"
    title = "One machine"

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self.chart = MachineChart(viewer, theme)
        self.matrix = PairMatrix(viewer, theme)
        self.parts = MachineBody(self.chart, self.matrix)
        tip = "Choose a machine, or follow the reason, the picked operation and the bottleneck"
        self.chooser = MachineChooser(viewer, FOLLOW, "Machine", tip)
        policy = QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        self.chooser.setSizeAdjustPolicy(policy)
        self.chooser.setMinimumContentsLength(14)
        self.controls.addWidget(self.chooser)
        self.controls.addStretch()
        self.switches = {}
        for part, text, tip in (
            (self.chart, "Windows", "When each operation can run, and Jackson's schedule"),
            (self.matrix, "Pairs", "Which pairs are decided, and by what"),
        ):
            switch = add_action(self, text, partial(self.parts.toggle, part), tip=tip)
            switch.setCheckable(True)
            self.switches[part] = switch
            self.add_button(switch)
            part.maximise_requested.connect(self.maximise_requested)
        self.parts.arranged.connect(self._show_switches)
        self.parts.arrange()
        self.set_body(self.parts)
        self.menu = [
            add_action(self, "Previous machine", lambda: self._turn(-1)),
            add_action(self, "Next machine", lambda: self._turn(1)),
            add_action(self, FOLLOW, lambda: self.chooser.choose(0)),
            *self.switches.values(),
        ]

    def fit(self) -> None:
        self.chart.fit()
        self.matrix.fit()

    def paint_picture(self, painter: QPainter) -> None:
        self.parts.arrange()
        for part in self.parts.shown:
            painter.save()
            painter.translate(part.pos())
            part.paint_as_figure(painter)
            painter.restore()

    def _show_switches(self) -> None:
        for part, switch in self.switches.items():
            switch.setChecked(part in self.parts.shown)

    def _turn(self, by: int) -> None:
        if (scene := self.chart.scene) is not None:
            count = self.viewer.instance.machine_count
            self.viewer.focus.choose_machine((scene.machine + by) % count)

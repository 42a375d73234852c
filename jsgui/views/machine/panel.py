"""The one-machine chart, under a chooser of the machine."""

from PySide6.QtWidgets import QComboBox

from jsgui.state.session.viewer import Viewer
from jsgui.views.common.actions import add_action
from jsgui.views.common.machine_chooser import MachineChooser
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.machine.chart import MachineChart

FOLLOW = "Follow the reason"


class MachinePanel(Panel):
    name = "machine"
    title = "One machine"

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self.chart = MachineChart(viewer, theme)
        tip = "Choose a machine, or follow the reason, the picked operation and the bottleneck"
        self.chooser = MachineChooser(viewer, FOLLOW, "Machine", tip)
        policy = QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        self.chooser.setSizeAdjustPolicy(policy)
        self.chooser.setMinimumContentsLength(14)
        self.controls.addWidget(self.chooser)
        self.controls.addStretch()
        self.set_body(self.chart)
        self.menu = [
            add_action(self, "Previous machine", lambda: self._turn(-1)),
            add_action(self, "Next machine", lambda: self._turn(1)),
            add_action(self, FOLLOW, lambda: self.chooser.choose(0)),
        ]

    def _turn(self, by: int) -> None:
        if (scene := self.chart.scene) is not None:
            count = self.viewer.instance.machine_count
            self.viewer.focus.choose_machine((scene.machine + by) % count)

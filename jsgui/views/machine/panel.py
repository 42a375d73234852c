"""The one-machine chart, under a chooser of the machine."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox

from jsgui.state.session.viewer import Viewer
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.machine.chart import MachineChart

FOLLOW = "Follow the evidence"


class MachinePanel(Panel):
    name = "machine"
    title = "One machine"

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self.chart = MachineChart(viewer, theme)
        self.chooser = QComboBox()
        self.chooser.setAccessibleName("Machine")
        self.chooser.setToolTip(
            "Choose a machine, or follow the evidence, the picked operation and the bottleneck"
        )
        self.chooser.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        policy = QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        self.chooser.setSizeAdjustPolicy(policy)
        self.chooser.setMinimumContentsLength(14)
        self.chooser.activated.connect(self._choose)
        self.controls.addWidget(self.chooser)
        self.controls.addStretch()
        self.set_body(self.chart)

        self._actions = [
            QAction(text, self) for text in ("Previous machine", "Next machine", FOLLOW)
        ]
        self._actions[0].triggered.connect(lambda: self._turn(-1))
        self._actions[1].triggered.connect(lambda: self._turn(1))
        self._actions[2].triggered.connect(lambda: self._choose(0))
        viewer.run_changed.connect(self._list_machines)
        viewer.focus.changed.connect(self._show_choice)
        self._list_machines()

    def menu_actions(self) -> list[QAction]:
        return self._actions

    def _list_machines(self) -> None:
        self.chooser.clear()
        self.chooser.addItems([FOLLOW, *self.viewer.instance.machine_names])
        self._show_choice()

    def _show_choice(self) -> None:
        machine = self.viewer.focus.machine
        self.chooser.setCurrentIndex(0 if machine is None else machine + 1)

    def _choose(self, index: int) -> None:
        self.viewer.focus.choose_machine(index - 1 if index else None)

    def _turn(self, by: int) -> None:
        if (scene := self.chart.scene) is not None:
            count = self.viewer.instance.machine_count
            self.viewer.focus.choose_machine((scene.machine + by) % count)

"""The list in which Graph and One machine choose the machine in focus."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox

from jsgui.state.session.viewer import Viewer


class MachineChooser(QComboBox):
    def __init__(self, viewer: Viewer, no_machine: str, name: str, tip: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._viewer, self._no_machine = viewer, no_machine
        self.activated.connect(self.choose)
        viewer.run_changed.connect(self._list_machines)
        viewer.focus.changed.connect(self._show_choice)
        self._list_machines()

    def choose(self, index: int) -> None:
        self._viewer.focus.choose_machine(index - 1 if index else None)

    def _list_machines(self) -> None:
        self.clear()
        self.addItems([self._no_machine, *self._viewer.instance.machine_names])
        self._show_choice()

    def _show_choice(self) -> None:
        machine = self._viewer.focus.machine
        self.setCurrentIndex(0 if machine is None else machine + 1)

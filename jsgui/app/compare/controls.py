"""The one set of controls for both searches, with the main window's keys."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolBar

from jsgui.app.shell.frame import Frame
from jsgui.app.widgets.setting_picker import Captioned
from jsgui.app.widgets.transport_controls import TransportControls, add_button
from jsgui.state.compare.pace import Pace
from jsgui.state.compare.race import Race
from jsgui.state.compare.wording import position_words

PACE_TIPS = {
    Pace.EXPANDED.value: "Both searches have built a schedule at equally many nodes.",
    Pace.VISITED.value: "Both have made equally many visits. pidfs prunes most nodes without one.",
    Pace.TIME.value: "Both searches have had equally long, each by its own clock.",
}


class RaceControls(TransportControls):
    def __init__(self, window: Frame, race: Race, step_out: Callable[[], bool]) -> None:
        """`step_out` is what Esc tries once both stand still. It says if it did anything."""
        tip = "Stop both searches. If they stand still, leave full screen or follow them again"
        super().__init__(window.menus, window.theme, race, tip)
        self._race, self._comparison = race, race.comparison
        self._step_out = step_out
        self._add_steps()
        self.pace = self._add_step_picker(
            "Keep &level by", "Level by", PACE_TIPS, lambda name: race.set_pace(Pace(name))
        )
        self._add_speed(124, "Nodes, or milliseconds of search, in each second of playing")
        self.clock = QLabel(alignment=Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.clock.setAccessibleName("Position of both searches")
        self.clock.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.clock.setStyleSheet("font-size: 19px; font-weight: bold; padding-right: 6px;")
        self._fill(window.toolbar)
        self._comparison.moved.connect(self._show_position)
        self._show_transport()
        self._show_position()

    def _add_steps(self) -> None:
        add, race = self._menus.add, self._race
        self.forward = add("step", "Step &forwards", race.forward, [".", "PgDown"], "step-forward")
        self.back = add("step", "Step backwards", race.back, [",", "PgUp"], "step-backward")
        later = add("step", "&Next incumbent of either", race.next_incumbent, ["N"])
        earlier = add("step", "Pre&vious incumbent of either", race.previous_incumbent, ["Shift+N"])
        self._forwards += [self.forward, later]
        self._backwards += [self.back, earlier]
        text, go = "Go to the first &difference", race.go_to_first_difference
        tip = "Go to where the searches part, and show both orders of successors there"
        self._difference = add("compare", text, go, ["D"], "source-fork", tip)

    def _fill(self, toolbar: QToolBar) -> None:
        self._add_buttons(toolbar)
        toolbar.addSeparator()
        toolbar.addWidget(Captioned("Keep level by", self.pace))
        toolbar.addWidget(self._speed_box)
        toolbar.addSeparator()
        button = add_button(toolbar, self._difference)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        toolbar.addWidget(self.clock)

    def _let_go(self) -> None:
        if not self._step_out():
            self._comparison.select(None, None)
            self._comparison.sessions[0].focus.pick(None)

    def _show_transport(self) -> None:
        super()._show_transport()
        self.pace.show_value(self._comparison.pace.value)

    def _show_position(self) -> None:
        self.clock.setText(position_words(self._comparison.pace, self._comparison.position))
        self._enable()

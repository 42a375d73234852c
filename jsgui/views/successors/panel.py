"""The successors as a panel, with the choice of their arrangement."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent

from jsgui.state.session.session import Session
from jsgui.state.successors.arrangement import Arrangement
from jsgui.views.common.actions import add_action, exclusive
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.successors.canvas import SuccessorCanvas
from jsgui.views.successors.table import Entry

ARRANGEMENT_WORDS = {
    Arrangement.VISITS: ("As visited", "A table in the order of the visits"),
    Arrangement.SETS: ("By block", "The moves to each end of each block, and what they inherit"),
    Arrangement.ORDERS: ("Each order", "Brucker's order, joined to the order of each bound"),
}


class SuccessorPanel(SessionPanel):
    name = "successors"
    title = "Successors"

    activated = Signal(int)  # the node of a row that was double-clicked, or entered by key
    arranged = Signal(object)  # the user's choice of an Arrangement

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = canvas = SuccessorCanvas(session, theme)
        self.table = table = canvas.table
        table.row_activated.connect(self._activate)
        self.arrangements = {
            each: add_action(self, text, partial(self._choose, each), tip=tip)
            for each, (text, tip) in ARRANGEMENT_WORDS.items()
        }
        exclusive(self, self.arrangements.values())
        self._buttons = [self.add_button(action) for action in self.arrangements.values()]
        self.controls.addStretch(1)
        turn = add_action(self, "Next arrangement", self._turn, ["O"], anywhere=True)
        for text, slot in (
            ("Select the next row", lambda: table.move_by(1)),
            ("Select the previous row", lambda: table.move_by(-1)),
            ("Go into the selected row", table.activate_current),
            ("Go up to the parent's list", canvas.leave),
        ):
            # The rows of a closed panel are out of date, so they are filled first.
            self.menu.append(action := add_action(self, text, canvas.fill))
            action.triggered.connect(slot)
        self.menu += [*self.arrangements.values(), turn]
        self.set_body(canvas)
        session.run_changed.connect(self._show_arrangements)
        self._show_arrangements()

    def arrange(self, arrangement: Arrangement) -> None:
        self.canvas.arrange(arrangement)
        self._show_arrangements()

    def set_bounds_hidden(self, hidden: bool) -> None:
        """Keep back the bounds and fates of waiting rows, and list all in Brucker's order."""
        self.canvas.set_bounds_hidden(hidden)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Backspace:
            self.canvas.leave()
        else:
            super().keyPressEvent(event)

    def _activate(self, entry: Entry) -> None:
        if isinstance(entry, int):
            self.activated.emit(entry)

    def _choose(self, arrangement: Arrangement) -> None:
        self.arrange(arrangement)
        self.arranged.emit(arrangement)

    def _turn(self) -> None:
        offered = [each for each, action in self.arrangements.items() if action.isVisible()]
        self._choose(offered[(offered.index(self.canvas.arrangement) + 1) % len(offered)])

    def _show_arrangements(self) -> None:
        strategy = self.session.settings.strategy
        orders = "Three orders" if strategy.bound.probes else "Two orders"
        self.arrangements[Arrangement.ORDERS].setText(orders)
        for (each, action), button in zip(self.arrangements.items(), self._buttons, strict=True):
            action.setVisible(each.suits(strategy))
            button.setVisible(each.suits(strategy) and Arrangement.SETS.suits(strategy))
        self.arrangements[self.canvas.arrangement].setChecked(True)

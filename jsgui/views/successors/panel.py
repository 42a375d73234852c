"""The successor table as a panel."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent

from jsgui.state.session.session import Session
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.successors.canvas import SuccessorCanvas


class SuccessorPanel(SessionPanel):
    name = "successors"
    title = "Successors"

    activated = Signal(int)  # the node of a row that was double-clicked, or entered by key

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = canvas = SuccessorCanvas(session, theme)
        self.table = table = canvas.table
        table.row_activated.connect(lambda node: self.activated.emit(node))
        for text, slot in (
            ("Select the next row", lambda: table.move_by(1)),
            ("Select the previous row", lambda: table.move_by(-1)),
            ("Go into the selected row", table.activate_current),
            ("Go up to the parent's list", canvas.leave),
        ):
            # The rows of a closed panel are out of date, so they are filled first.
            self.menu.append(action := add_action(self, text, canvas.fill))
            action.triggered.connect(slot)
        self.set_body(canvas)

    def set_bounds_hidden(self, hidden: bool) -> None:
        """Keep back the bounds and fates of waiting rows, and list all in Brucker's order."""
        self.canvas.set_bounds_hidden(hidden)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Backspace:
            self.canvas.leave()
        else:
            super().keyPressEvent(event)

"""The Effort panel and its controls."""

from PySide6.QtGui import QAction

from jsgui.state.session.session import Session
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.effort.canvas import EffortCanvas


class EffortPanel(SessionPanel):
    name = "overview"
    title = "Where the effort went"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = canvas = EffortCanvas(session, theme)
        self._into = self._control("Zoom to selection", "Fill the width with the selected subtree")
        self._up = self._control("Up", "Zoom out by one level")
        self._whole = self._control("Whole search", "Zoom out to the root")
        self.controls.addStretch()
        self._by_depth = self._control("By depth", "Colour by depth, not by the commonest prune")
        self._by_depth.setCheckable(True)
        self._into.triggered.connect(lambda: canvas.zoom_to(session.node))
        self._up.triggered.connect(canvas.zoom_out)
        self._whole.triggered.connect(canvas.fit)
        self._by_depth.toggled.connect(canvas.colour_by_depth)
        canvas.top_changed.connect(self._enable)
        self._enable()
        self.set_body(canvas)

    def menu_actions(self) -> list[QAction]:
        return [self._into, self._up, self._whole, self._by_depth]

    def _control(self, text: str, tip: str) -> QAction:
        action = QAction(text, self, toolTip=tip)
        self.add_button(action)
        return action

    def _enable(self) -> None:
        for action in (self._up, self._whole):
            action.setEnabled(self.canvas.top != 0)

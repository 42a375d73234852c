"""The Effort panel and its controls."""

from functools import partial

from PySide6.QtGui import QAction

from jsgui.state.session.session import Session
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.effort.canvas import EffortCanvas


class EffortPanel(SessionPanel):
    name = "overview"
    title = "Effort"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = canvas = EffortCanvas(session, theme)
        add, tip = partial(add_action, self), "Fill the width with the selected subtree"
        into = add("Zoom to selection", lambda: canvas.zoom_to(session.node), tip=tip)
        self._up = add("Up", canvas.zoom_out, tip="Zoom out by one level")
        self._whole = add("Whole search", canvas.fit, tip="Zoom out to the root")
        by_depth = QAction("By depth", self, checkable=True)
        by_depth.setToolTip("Colour by depth, not by the commonest prune")
        by_depth.toggled.connect(canvas.colour_by_depth)
        self.menu = [into, self._up, self._whole, by_depth]
        for action in self.menu:
            self.add_button(action)
        self.controls.insertStretch(3)
        canvas.top_changed.connect(self._enable)
        self._enable()
        self.set_body(canvas)

    def _enable(self) -> None:
        for action in (self._up, self._whole):
            action.setEnabled(self.canvas.top != 0)

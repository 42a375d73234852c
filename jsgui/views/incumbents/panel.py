"""The list of incumbents as a panel."""

from jsgui.state.session.session import Session
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.incumbents.canvas import IncumbentCanvas


class IncumbentPanel(SessionPanel):
    name = "incumbents"
    title = "Best schedules"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = IncumbentCanvas(session, theme)
        self.set_body(self.canvas)

"""The hybrid's threads as a panel."""

from jsgui.state.session.session import Session
from jsgui.state.words.workers import has_workers
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.workers.canvas import WorkersCanvas


class WorkersPanel(SessionPanel):
    name = "workers"
    title = "Workers"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = WorkersCanvas(session, theme)
        self.set_body(self.canvas)

    @property
    def is_relevant(self) -> bool:
        return has_workers(self.session.record)

"""The table of jobs as a panel."""

from jsgui.state.session.session import Session
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.jobs.canvas import JobsCanvas


class JobsPanel(SessionPanel):
    name = "jobs"
    title = "Jobs"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = JobsCanvas(session, theme)
        self.set_body(self.canvas)

    @property
    def is_relevant(self) -> bool:
        return self.session.is_inspecting

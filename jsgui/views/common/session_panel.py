"""The base of the panels that need more than a subject: the search's record, or a document."""

from jsgui.state.session.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme


class SessionPanel(Panel):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.session = session

"""The proof as a panel."""

from functools import partial

from PySide6.QtGui import QAction

from jsgui.state.session.session import Session
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.proof.canvas import ProofCanvas


class ProofPanel(SessionPanel):
    name = "proof"
    title = "Proof"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = ProofCanvas(session, theme)
        self._actions: list[QAction] = []
        for text, sign, run in (
            ("Previous line", "‹", partial(session.proof.move_by, -1)),
            ("Next line", "›", partial(session.proof.move_by, 1)),
            ("Other end of the supposition", "Other end", session.proof.go_to_other_end),
        ):
            self._actions.append(action := QAction(text, self, iconText=sign, toolTip=text))
            action.triggered.connect(lambda _=False, run=run: run())
            self.add_button(action)
        self.set_body(self.canvas)

    def menu_actions(self) -> list[QAction]:
        return self._actions

"""The proof as a panel."""

from functools import partial

from jsgui.state.session.session import Session
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.proof.canvas import ProofCanvas


class ProofPanel(SessionPanel):
    name = "proof"
    title = "Proof"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = ProofCanvas(session, theme)
        for text, sign, run in (
            ("Previous line", "‹", partial(session.proof.move_by, -1)),
            ("Next line", "›", partial(session.proof.move_by, 1)),
            ("Other end of the supposition", "Other end", session.proof.go_to_other_end),
        ):
            self.menu.append(action := add_action(self, text, run, tip=text))
            action.setIconText(sign)
            self.add_button(action)
        self.set_body(self.canvas)

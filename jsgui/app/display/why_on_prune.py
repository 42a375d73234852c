"""Brings the evidence to the front while a pruned node is picked, or a fact asked about."""

from PySide6.QtCore import QObject

from jsgui.app.shell.window import MainWindow
from jsgui.solver.codes import PRUNES
from jsgui.state.why.questions import short_answer
from jsgui.views.common.panel import Panel
from jsgui.views.why.panel import WhyPanel


class WhyOnPrune(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session, self._workspace = window, window.session, window.workspace
        self._covered: Panel | None = None
        self._session.selection_changed.connect(self._choose_tab)
        self._session.part_changed.connect(self._choose_tab)
        self._session.asked.connect(self._open)
        self._session.subject_changed.connect(self._answer_in_status_bar)

    def _open(self) -> None:
        """A maximised panel, a lesson's page and the presenter's stage keep their room."""
        workspace = self._workspace
        is_own_layout = (workspace.maximised, workspace.only, workspace.stage) == (None,) * 3
        if is_own_layout and not workspace.is_open(WhyPanel.name):
            workspace.set_open(WhyPanel.name, True)

    def _answer_in_status_bar(self) -> None:
        subject, workspace = self._session.subject, self._workspace
        if subject is None or subject.selection.fact is None:
            return
        is_hidden = workspace.panels[WhyPanel.name] not in workspace.visible
        if is_hidden and (sentence := short_answer(subject)):
            self._window.notify(sentence)

    def _choose_tab(self) -> None:
        session, workspace = self._session, self._workspace
        why, front = workspace.panels[WhyPanel.name], workspace.in_front_of(WhyPanel.name)
        pin = session.pinned
        if pin and (
            pin.fact
            or pin.reduced
            or pin.block is not None
            or int(session.moment.outcome(pin.node)) in PRUNES
        ):
            # A panel that the node was picked in must not vanish under the pointer.
            if front is not None and front is not workspace.active:
                self._covered = front
                workspace.set_open(why.name, True)
        elif self._covered is not None:
            covered, self._covered = self._covered, None
            if workspace.in_front_of(covered.name) is why and workspace.active is not why:
                workspace.set_open(covered.name, True)

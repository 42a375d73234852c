"""A search in which the person picks the successor to visit next."""

from functools import partial
from html import escape

from PySide6.QtCore import QObject

from jsgui.app.shell.window import MainWindow
from jsgui.app.you_choose.bar import ChoiceBar, score_table
from jsgui.state.words.moves import move_words
from jsgui.state.you_choose.node_counts import Counts, NodeCounts
from jsgui.state.you_choose.questions import is_asked
from jsgui.views.successors.panel import SuccessorPanel
from jsgui.views.tree.panel import TreePanel


class YouChoose(QObject):
    """It starts a search of its own, and ends when another takes that one's place."""

    def __init__(self, window: MainWindow, tree: TreePanel, table: SuccessorPanel) -> None:
        super().__init__(window)
        self._window, self._session, self._playback = window, window.session, window.playback
        self.active = False
        self.node_counts: NodeCounts | None = None
        self._table = table
        table.activated.connect(self.visit)
        tree.canvas.activated.connect(self.visit)
        self._add_actions()
        buttons = self._visit, self._onwards, self._again, self.hide_bounds, self._finish
        self.bar = ChoiceBar(window.theme, [*buttons, self._leave])
        window.column.insertWidget(0, self.bar)
        self._session.run_changed.connect(self.stop)
        self._session.moment_changed.connect(self._offer)
        self._session.selection_changed.connect(self._show)
        self._playback.noticed.connect(self._offer)  # a command that could not move the cursor
        self._playback.changed.connect(self._show)
        window.closing.connect(self._stop_counting)
        self._show()

    def start(self) -> None:
        self._session.restart()
        self.active = True
        self._session.search.set_asking(True)
        self._hide(self.hide_bounds.isChecked())
        if self._window.workspace.in_front_of(self._table.name):
            self._window.workspace.set_open(self._table.name, True)
        self._playback.run_to_end()  # which the first question interrupts

    def stop(self) -> None:
        """The search stays, with the choices made so far."""
        if self.active:
            self.active = False
            self._stop_counting()
            self._hand_over()

    def visit(self, node: int) -> None:
        session = self._session
        if session.search.question is None or not is_asked(session.moment):
            return
        if node in session.search.question.nodes:
            session.search.choose(node)
            self._playback.forward()
        elif not session.moment.has_schedule(node):
            self._window.notify(
                f"Node {node:,} cannot be next. Pick one of {self._choices_words()}."
            )

    def _add_actions(self) -> None:
        menus = self._window.menus
        menu = menus.add_submenu("lessons", "You &choose")
        add = partial(menus.add, menu)
        tip = "Start this search anew, and pick each successor yourself"
        self._start = add("&Start choosing", self.start, ["Ctrl+U"], tip=tip)
        self._visit = add("&Visit the selected successor", self._visit_selected, ["Shift+Return"])
        tip = "Search on until there is something to choose"
        self._onwards = add("Go to the &next choice", self._playback.run_to_end, tip=tip)
        tip = "Keep back the bounds of waiting successors, and their order"
        self.hide_bounds = menus.add_switch(menu, "&Hide bounds", False, self._hide, tip)
        tip = "Leave all further choices to the algorithm"
        self._finish = add("Let the algorithm &finish", self._let_finish, tip=tip)
        self._again = add("Choose &again", self.start, tip="Start the same search anew")
        self._leave = add("Sto&p choosing", self.stop, tip="Keep the search, and stop asking")
        for action, text in (
            (self._visit, "Visit it"),
            (self._onwards, "Next choice"),
            (self._finish, "Finish for me"),
            (self._leave, "Leave"),
        ):
            action.setIconText(text)

    def _visit_selected(self) -> None:
        self.visit(self._session.node)

    def _hide(self, hidden: bool) -> None:
        hidden &= self._session.search.asking
        self._table.set_bounds_hidden(hidden)
        self._session.search.set_bounds_hidden(hidden)

    def _hand_over(self) -> None:
        self._session.search.set_asking(False)
        self._hide(False)
        self._show()

    def _let_finish(self) -> None:
        self._hand_over()
        self._playback.run_to_end()

    def _stop_counting(self) -> None:
        if self.node_counts is not None:
            self.node_counts.close()
            self.node_counts.deleteLater()
            self.node_counts = None

    def _offer(self) -> None:
        """Selecting one of the choices brings them into the table and the tree."""
        if not self.active:
            return
        session, question = self._session, self._session.search.question
        if question and is_asked(session.moment) and session.node not in question.nodes:
            session.select(
                min(question.nodes) if session.search.bounds_hidden else question.nodes[0]
            )
        if session.moment.finished and self.node_counts is None:
            self.node_counts = NodeCounts(session.instance, session.settings, self)
            self.node_counts.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        session, question = self._session, self._session.search.question
        asked, finished = is_asked(session.moment), session.moment.finished
        choosing = session.search.asking and not finished
        self._visit.setEnabled(asked and question is not None and session.node in question.nodes)
        self._onwards.setEnabled(choosing and not asked)
        self.hide_bounds.setEnabled(
            not self.active or (choosing and session.settings.strategy.order.scores_successors)
        )
        self._finish.setEnabled(self.active and not finished)
        self._again.setEnabled(self.active and finished)
        self._leave.setEnabled(self.active)
        if self.active:
            self.bar.say(self._words())
        else:
            self.bar.hide()

    def _words(self) -> str:
        session, moment = self._session, self._session.moment
        if moment.finished:
            own = Counts(moment.expanded, moment.generated, True)
            return score_table(own, self.node_counts.counts if self.node_counts else {})
        if is_asked(moment):
            move = session.record.move(session.node)
            picked = "Select one in the table or the tree."
            if move and self._visit.isEnabled():
                words = escape(move_words(session.instance, move))
                picked = f"Selected: node {session.node:,}, {words}."
            return f"<b>Your turn:</b> pick one of {self._choices_words()}.<br>{picked}"
        if moment.cursor.step < session.record.last_step and not self._playback.busy:
            return "<b>You choose:</b> this is an earlier step. End takes you back."
        if not session.search.asking:
            return f"<b>You choose:</b> {session.settings.algorithm} makes the remaining choices."
        return "<b>You choose:</b> there is no choice here. Step on, or press End."

    def _choices_words(self) -> str:
        assert self._session.search.question is not None
        nodes = self._session.search.question.nodes
        parent = self._session.record.parent(nodes[0])
        return f"{len(nodes)} successors of {f'node {parent:,}' if parent else 'the root'}"

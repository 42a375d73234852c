"""Playback's actions, in the Search menu and the toolbar."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu, QToolBar, QToolButton

from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.setting_picker import Captioned
from jsgui.app.widgets.transport_controls import TransportControls, add_button
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.state.playback.playback import Playback, StepSize
from jsgui.state.search.tree_goals import Backtrack, Prune, SubtreeEnd
from jsgui.state.words.terms import OUTCOME_MEANINGS, outcome_entry

SIZE_TIPS = {
    StepSize.INCUMBENT.value: "A step goes to the next schedule that is the best so far.",
    StepSize.NODE.value: "A step visits one node.",
    StepSize.DETAIL.value: "A step is one deduction, schedule or successor within a node.",
}


class PlaybackControls(TransportControls):
    """In the Inspect layout, the same keys and buttons step through the user's schedules."""

    _transport: Playback

    def __init__(self, window: MainWindow, step_out: Callable[[], bool]) -> None:
        """`step_out` is what Esc tries once the search stands still. It says if it did anything."""
        tip = "Stop the search. If it stands still, leave full screen or follow it again"
        super().__init__(window.menus, window.theme, window.playback, tip)
        self._window, self._session, self._playback = window, window.session, window.playback
        self._step_out = step_out
        self._add_steps()
        self.until = self._add_goals()
        self.size = self._add_step_picker(
            "Step si&ze",
            "Step by",
            SIZE_TIPS,
            lambda size: window.playback.set_size(StepSize(size)),
        )
        self._add_speed(104, "Steps a second while playing")
        self._session.moment_changed.connect(self._enable)
        self._session.series.moment_changed.connect(self._enable)
        window.series_playback.changed.connect(self._show_transport)
        window.workspace.switched.connect(self._follow_layout)
        self._show_transport()
        self._enable()

    def fill(self, toolbar: QToolBar) -> None:
        self._add_buttons(toolbar)
        button = add_button(toolbar, self.until.menuAction())
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._toolbar, self._line = toolbar, toolbar.addSeparator()
        self.size_handle = toolbar.addWidget(Captioned("Step by", self.size))
        self.speed_handle = toolbar.addWidget(self._speed_box)

    def offer(self, for_search: bool, can_step: bool) -> None:
        """Show those controls in the toolbar that have something to do."""
        for action in (self.home, self.back, self.play, self.forward, self.end, self.speed_handle):
            action.setVisible(can_step)
        for action in (self.until.menuAction(), self._line, self.size_handle):
            action.setVisible(for_search)
        # Esc must go on working, and a hidden action has no keys.
        if not for_search:
            self._toolbar.removeAction(self.stop)
        elif self.stop not in self._toolbar.actions():
            self._toolbar.insertAction(self.until.menuAction(), self.stop)
            self._toolbar.widgetForAction(self.stop).setAccessibleName(self.stop.iconText())

    def _follow_layout(self) -> None:
        self._transport = self._window.transport
        self._show_transport()
        self._enable()

    def _add_steps(self) -> None:
        add = self._menus.add

        def step(command: Callable[[Playback], None]) -> Callable[[], None]:
            return lambda: command(self._transport)

        tip = "Forget this search and begin it anew"
        add("play", "&Restart", self._session.restart, ["Ctrl+R"], "restart", tip)
        self.forward = add("step", "Step &forwards", step(Playback.forward), ["."], "step-forward")
        self.back = add("step", "Step &backwards", step(Playback.back), [","], "step-backward")
        tip = "Run until the next schedule that is the best so far"
        self.next = add("step", "&Next incumbent", step(Playback.next_incumbent), ["N"], tip=tip)
        previous = add(
            "step", "Pre&vious incumbent", step(Playback.previous_incumbent), ["Shift+N"]
        )
        self._forwards += [self.forward, self.next]
        self._backwards += [self.back, previous]

    def _add_goals(self) -> QMenu:
        menus = self._menus
        until = menus.add_submenu("until", "Run &until")
        until.addAction(self.next)
        menus.add(until, "Next &backtrack", self._run_to_backtrack, ["Ctrl+B"])
        menus.add(until, "&End of the selected subtree", self._finish_subtree, ["Ctrl+T"])
        until.addSeparator()
        for reason in PRUNES:
            run = partial(self._run_to_prune, reason)
            text = f"Next prune: {outcome_entry(reason)}"
            menus.add(until, text, run, tip=OUTCOME_MEANINGS[reason])
        self._forwards += until.actions()
        tip = "Any run pauses when this waiting node is visited"
        menus.add("until", "Brea&kpoint on the selected node", self._break_here, ["F9"], tip=tip)
        menus.add("until", "C&lear breakpoints", self._clear_breakpoints)
        menus.set_icon(until.menuAction(), "ray-start-arrow")
        return until

    def _run_to_backtrack(self) -> None:
        self._playback.run_until(Backtrack(self._session.search))

    def _run_to_prune(self, reason: Outcome) -> None:
        self._playback.run_until(Prune(self._session.search, reason))

    def _finish_subtree(self) -> None:
        node = self._session.node
        if self._session.moment.is_closed(node):
            self._window.notify(f"Nothing is left to search at or below node {node:,}.")
        else:
            self._playback.run_until(SubtreeEnd(self._session.search, node))

    def _let_go(self) -> None:
        if not self._step_out():
            self._session.select(None)
            self._session.focus.pick(None)

    def _break_here(self) -> None:
        node = self._session.node
        self._session.search.toggle_breakpoint(node)
        verb = "set on" if node in self._session.search.breakpoints else "removed from"
        self._window.notify(f"Breakpoint {verb} node {node:,}.")

    def _clear_breakpoints(self) -> None:
        for node in self._session.search.breakpoints:
            self._session.search.toggle_breakpoint(node)

    def _show_transport(self) -> None:
        super()._show_transport()
        self.size.show_value(self._playback.size.value)

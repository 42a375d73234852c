"""Playback's actions, in the Search menu and the toolbar."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSlider, QToolBar, QToolButton

from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets import styling
from jsgui.app.widgets.setting_picker import Captioned, SettingPicker
from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor
from jsgui.state.playback import goals
from jsgui.state.playback.playback import SPEEDS
from jsgui.state.playback.stepping import StepSize
from jsgui.state.words.terms import OUTCOME_MEANINGS, outcome_entry

SIZE_TIPS = {
    StepSize.INCUMBENT.value: "A step goes to the next schedule that is the best so far.",
    StepSize.NODE.value: "A step visits one node.",
    StepSize.DETAIL.value: "A step is one deduction, schedule or successor within a node.",
}


class Transport(QObject):
    def __init__(self, window: MainWindow, step_out: Callable[[], bool]) -> None:
        """`step_out` is what Esc tries once the search stands still. It says if it did anything."""
        super().__init__(window)
        self._window, self._session, self._playback = window, window.session, window.playback
        self._step_out = step_out
        self._forwards: list[QAction] = []
        self._backwards: list[QAction] = []
        self._add_steps()
        self.until = self._add_goals()
        self._add_pace()
        self._playback.changed.connect(self._show_playback)
        window.theme.changed.connect(self._show_playback)
        self._session.moment_changed.connect(self._enable)
        self._show_playback()
        self._enable()

    def _add_steps(self) -> None:
        add, playback = self._window.menus.add, self._playback
        self.play = add("play", "&Play or pause", playback.toggle, ["Space"])
        self.play.setAutoRepeat(False)
        self.play.setIconVisibleInMenu(False)
        self.end = add(
            "play", "Run to the &end at full speed", playback.run_to_end, ["End"], "fast-forward"
        )
        tip = "Stop the search. If it stands still, leave full screen or follow it again"
        self.stop = add("play", "&Stop", self._stop, ["Esc"], "stop", tip)
        self.home = add("play", "Go to the s&tart", playback.home, ["Home"], "skip-backward")
        tip = "Forget this search and begin it anew"
        add("play", "&Restart", playback.restart, ["Ctrl+R"], "restart", tip)
        self.forward = add("step", "Step &forwards", playback.forward, ["."], "step-forward")
        self.back = add("step", "Step &backwards", playback.back, [","], "step-backward")
        tip = "Run until the next schedule that is the best so far"
        self.next = add("step", "&Next incumbent", playback.next_incumbent, ["N"], tip=tip)
        previous = add("step", "Pre&vious incumbent", playback.previous_incumbent, ["Shift+N"])
        self._forwards += [self.end, self.forward, self.next]
        self._backwards += [self.home, self.back, previous]

    def _add_goals(self) -> QMenu:
        menus, run_until = self._window.menus, self._playback.run_until
        until = menus.add_submenu("until", "Run &until")
        until.addAction(self.next)
        menus.add(until, "Next &backtrack", partial(run_until, goals.Backtrack()), ["Ctrl+B"])
        menus.add(until, "&End of the selected subtree", self._playback.finish_subtree, ["Ctrl+T"])
        until.addSeparator()
        for reason in PRUNES:
            run = partial(run_until, goals.Prune(reason))
            text = f"Next prune: {outcome_entry(reason)}"
            menus.add(until, text, run, tip=OUTCOME_MEANINGS[reason])
        self._forwards += until.actions()
        tip = "Any run pauses when this waiting node is visited"
        menus.add("until", "Brea&kpoint on the selected node", self._break_here, ["F9"], tip=tip)
        menus.add("until", "C&lear breakpoints", self._clear_breakpoints)
        menus.set_icon(until.menuAction(), "ray-start-arrow")
        return until

    def fill(self, toolbar: QToolBar) -> None:
        actions = self.home, self.back, self.play, self.forward, self.end, self.stop
        for action in (*actions, self.until.menuAction()):
            toolbar.addAction(action)
            button = toolbar.widgetForAction(action)
            assert isinstance(button, QToolButton)
            button.setAccessibleName(action.iconText())
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            if action is self.play:
                button.setObjectName("primary")
        toolbar.addSeparator()
        toolbar.addWidget(Captioned("Step by", self.size))
        self.speed_handle = toolbar.addWidget(self._speed_box)

    def _add_pace(self) -> None:
        menus, playback = self._window.menus, self._playback
        sizes = menus.add_submenu("pace", "Step si&ze")
        self.size = SettingPicker(
            menus, sizes, SIZE_TIPS, lambda size: playback.set_size(StepSize(size))
        )
        for number, action in enumerate(sizes.actions(), 1):
            action.setShortcut(f"Ctrl+{number}")
            action.setText(f"Step by {action.text()}")
        self.speed = QSlider(Qt.Orientation.Horizontal)
        self.speed.setMaximum(len(SPEEDS) - 1)
        self.speed.setPageStep(1)
        self.speed.setFixedWidth(104)
        self.speed.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.speed.setToolTip("Steps a second while playing")
        self.speed.valueChanged.connect(lambda index: playback.set_speed(SPEEDS[index]))
        menus.add("pace", "Play faster", partial(self._change_speed, 1), ["]"])
        menus.add("pace", "Play slower", partial(self._change_speed, -1), ["["])
        self._speed_box = Captioned("Speed", self.speed)

    def _change_speed(self, notches: int) -> None:
        self.speed.setValue(self.speed.value() + notches)

    def _stop(self) -> None:
        if self._playback.busy:
            self._playback.pause()
        elif not self._step_out():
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

    def _show_playback(self) -> None:
        playback, theme = self._playback, self._window.theme
        name = "pause" if playback.busy else "play"
        self.play.setIcon(styling.icon(name, theme, color=theme.colors.background))
        self.size.show_value(playback.size.value)
        self.speed.blockSignals(True)
        self.speed.setValue(sum(speed < playback.speed for speed in SPEEDS))
        self.speed.blockSignals(False)
        self._speed_box.caption.setText(f"Speed: {playback.speed:g}/s")

    def _enable(self) -> None:
        moment = self._session.moment
        for actions, enabled in (
            (self._forwards, not moment.finished),
            (self._backwards, moment.cursor != Cursor()),
        ):
            for action in actions:
                action.setEnabled(enabled)

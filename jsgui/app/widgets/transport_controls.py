"""The actions and the speed slider of a transport, for the main window and for Compare."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject, QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSlider, QToolBar, QToolButton

from jsgui.app.widgets import styling
from jsgui.app.widgets.menus import Menus
from jsgui.app.widgets.setting_picker import Captioned, SettingPicker
from jsgui.state.playback.transport import SPEEDS, Transport
from jsgui.views.common.theme import Theme


class TransportControls(QObject):
    """A subclass adds the actions that step, and calls `_enable` when the cursor moves."""

    forward: QAction
    back: QAction

    def __init__(self, menus: Menus, theme: Theme, transport: Transport, stop_tip: str) -> None:
        super().__init__(menus)
        self._menus, self._theme, self._transport, add = menus, theme, transport, menus.add
        self.play = add("play", "&Play or pause", lambda: self._transport.toggle(), ["Space"])
        self.play.setAutoRepeat(False)
        self.play.setIconVisibleInMenu(False)
        text = "Run to the &end at full speed"
        self.end = add("play", text, lambda: self._transport.run_to_end(), ["End"], "fast-forward")
        self.stop = add("play", "&Stop", self._stop, ["Esc"], "stop", stop_tip)
        text = "Go to the s&tart"
        self.home = add("play", text, lambda: self._transport.home(), ["Home"], "skip-backward")
        self._forwards, self._backwards = [self.end], [self.home]
        transport.changed.connect(self._show_transport)
        theme.changed.connect(self._show_transport)

    def _add_step_picker(
        self, title: str, verb: str, tips: Mapping[str, str], choose: Callable[[str], None]
    ) -> SettingPicker:
        submenu = self._menus.add_submenu("pace", title)
        picker = SettingPicker(self._menus, submenu, tips, choose)
        for number, action in enumerate(submenu.actions(), 1):
            action.setText(f"{verb} {action.text()}")
            action.setShortcut(f"Ctrl+{number}")
        return picker

    def _add_speed(self, width: int, tip: str) -> None:
        self.speed = slider = QSlider(Qt.Orientation.Horizontal)
        slider.setMaximum(len(SPEEDS) - 1)
        slider.setPageStep(1)
        slider.setFixedWidth(width)
        slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        slider.setToolTip(tip)
        slider.valueChanged.connect(lambda index: self._transport.set_speed(SPEEDS[index]))
        self._menus.add("pace", "Play faster", lambda: slider.setValue(slider.value() + 1), ["]"])
        self._menus.add("pace", "Play slower", lambda: slider.setValue(slider.value() - 1), ["["])
        self._speed_box = Captioned("Speed", slider)

    def _add_buttons(self, toolbar: QToolBar) -> None:
        for action in (self.home, self.back, self.play, self.forward, self.end, self.stop):
            add_button(toolbar, action).setObjectName("primary" if action is self.play else "")

    def _stop(self) -> None:
        if self._transport.busy:
            self._transport.pause()
        else:
            self._let_go()

    def _let_go(self) -> None:
        """Esc does this while the transport stands still."""
        raise NotImplementedError

    def _show_transport(self) -> None:
        transport, theme = self._transport, self._theme
        icon = "pause" if transport.busy else "play"
        self.play.setIcon(styling.icon(icon, theme, color=theme.colors.background))
        with QSignalBlocker(self.speed):
            self.speed.setValue(sum(speed < transport.speed for speed in SPEEDS))
        self._speed_box.caption.setText(f"Speed: {transport.speed:g}{transport.speed_unit}/s")

    def _enable(self) -> None:
        for action in self._forwards:
            action.setEnabled(not self._transport.at_end)
        for action in self._backwards:
            action.setEnabled(not self._transport.at_start)


def add_button(toolbar: QToolBar, action: QAction) -> QToolButton:
    toolbar.addAction(action)
    button = toolbar.widgetForAction(action)
    assert isinstance(button, QToolButton)
    button.setAccessibleName(action.iconText())
    return button

"""Full screen for a lecture: large type, and a headline in place of a window's bars."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QFont
from PySide6.QtWidgets import QMenu, QWidget

from jsgui.app.display.headline import Headline
from jsgui.app.shell.frame import Frame
from jsgui.app.widgets.menus import actions_in, full_screen_keys

# Every screen shows as much as a window of this size does at the usual scale: 1.5 at 1280x720.
ROOM = 853, 480
ZOOMS = (0.7, 0.85, 1.0, 1.15, 1.3)


class PresenterMode(QObject):
    """It serves any window. A subclass says what stays on show."""

    changed = Signal()  # `presenting`

    def __init__(self, window: Frame, headline: Headline) -> None:
        super().__init__(window)
        self._frame, self.headline = window, headline
        self.presenting = False
        self.zoom = 1.0
        self._state_before = window.windowState()
        self._bars: list[QWidget] = []  # those that were on show before
        headline.hide()
        headline.setToolTip("Click to choose the search and the views, or to stop presenting.")
        headline.clicked.connect(self._open_menu)
        window.statusBar().messageChanged.connect(headline.show_notice)
        self._add_actions()

    def offer(self, actions: Iterable[QAction]) -> None:
        """Put these of the window's actions and submenus in the headline's menu too."""
        self.menu.insertActions(self._end_of_offers, list(actions))

    def set_presenting(self, presenting: bool) -> None:
        if presenting == self.presenting:
            return
        self.presenting, window = presenting, self._frame
        if presenting:
            bars = window.menuBar(), window.toolbar, window.statusBar()
            self._bars = [bar for bar in bars if not bar.isHidden()]
        for bar in self._bars:
            bar.setVisible(not presenting)
        if presenting:
            self._keep_keys_working()
            self._state_before = window.windowState() & ~Qt.WindowState.WindowFullScreen
            window.column.insertWidget(0, self.headline)
            self._stage()
            window.installEventFilter(self)
            window.setWindowState(self._state_before | Qt.WindowState.WindowFullScreen)
            self._scale()
            window.notify("Click here for a menu. Digits change views; Esc leaves.")
        else:
            window.removeEventFilter(self)
            window.statusBar().clearMessage()
            window.theme.set_scale(1.0)
            self._set_menu_font(QFont())
            self._stage()
            window.setWindowState(self._state_before)
        self.headline.setVisible(presenting)
        self._show_actions()
        self.changed.emit()

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom if zoom in ZOOMS else 1.0
        if self.presenting:
            self._scale()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._scale()
        elif event.type() == QEvent.Type.WindowStateChange:
            QTimer.singleShot(0, self, self._follow_window)  # not while the system is changing it
        return False

    # What a subclass fills in

    def _stage(self) -> None:
        """Show what is presented, or else what the window had before."""
        raise NotImplementedError

    def _is_shown(self, view: str) -> bool:
        raise NotImplementedError

    # What it gets

    def _add_view(self, name: str, title: str, key: int | str, show: Callable[[str], None]) -> None:
        text, menus = f"Present: {title}", self._frame.menus
        action = menus.add(self._view_menu, text, partial(show, name), [str(key)])
        action.setCheckable(True)
        self._view_switches[name] = action

    def _show_actions(self) -> None:
        self._switch.setChecked(self.presenting)
        for name, action in self._view_switches.items():
            action.setChecked(self._is_shown(name))
        for action in actions_in(self._own_menu):
            action.setEnabled(self.presenting)

    def _add_actions(self) -> None:
        menus = self._frame.menus
        tip = "Full screen, with large type and no controls"
        self._switch = menus.add("present", "&Present", self._toggle, full_screen_keys(), tip=tip)
        self._switch.setCheckable(True)
        self._switch.setAutoRepeat(False)
        self._own_menu = own = menus.add_submenu("present", "&While presenting")
        self._view_menu = menus.add_submenu(own, "&Views")
        self._view_switches: dict[str, QAction] = {}
        menus.add(own, "Present in larger type", partial(self._grow, 1), ["Ctrl++", "Ctrl+="])
        menus.add(own, "Present in smaller type", partial(self._grow, -1), ["Ctrl+-"])
        menus.add(own, "Stop presenting", self._toggle)
        self.menu = QMenu(self._frame)
        self._end_of_offers = self.menu.addSeparator()
        self.menu.addActions(own.actions())
        menus.add(own, "Open the presenter's menu", self._open_menu, ["Shift+F10", "Menu"])

    def _follow_window(self) -> None:
        """The system can end full screen too, as a Mac's green button does."""
        if not (self._frame.isFullScreen() or self._frame.isMinimized()):
            self.set_presenting(False)

    def _toggle(self) -> None:
        self.set_presenting(not self.presenting)

    def _grow(self, notches: int) -> None:
        self.set_zoom(ZOOMS[min(max(ZOOMS.index(self.zoom) + notches, 0), len(ZOOMS) - 1)])

    def _scale(self) -> None:
        window = self._frame
        size = window.screen().size()
        fitting = min(size.width() / ROOM[0], size.height() / ROOM[1])
        scale = max(1.0, round(fitting * self.zoom, 2))
        if scale != window.theme.scale:
            window.theme.set_scale(scale)

    def _keep_keys_working(self) -> None:
        """A key that only a menu holds goes dead with the menu bar."""
        window = self._frame
        for action in (each for menu in window.menus.top for each in actions_in(menu)):
            everywhere = action.shortcutContext() == Qt.ShortcutContext.WindowShortcut
            if action.shortcuts() and everywhere:
                window.addAction(action)

    def _open_menu(self, at: QPointF | None = None) -> None:
        self._set_menu_font(self._frame.theme.font(13))
        corner = at.toPoint() if at else self.headline.rect().bottomLeft()
        self.menu.popup(self.headline.mapToGlobal(corner))

    def _set_menu_font(self, font: QFont) -> None:
        for menu in (self.menu, *(action.menu() for action in self.menu.actions())):
            if isinstance(menu, QMenu):
                menu.setFont(font)

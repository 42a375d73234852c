"""Full screen for a lecture: large type, one or two views, and a clicker's keys."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QAction

from jsgui.app.display.headline import Headline
from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.menus import actions_in, full_screen_keys
from jsgui.views.narration.panel import NarrationPanel

# By their keys, from 1 to 9 and then 0.
VIEWS = (
    "tree",
    "gantt",
    "graph",
    "successors",
    "why",
    "machine",
    "pseudocode",
    "overview",
    "incumbents",
    "timeline",
)
FIRST_VIEWS = ("tree", "gantt")
MOST_VIEWS = 2
# Every screen shows as much as a window of this size does at the usual scale: 1.5 at 1280x720.
ROOM = 853, 480
ZOOMS = (0.7, 0.85, 1.0, 1.15, 1.3)


class PresenterMode(QObject):
    changed = Signal()  # `presenting`

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.presenting = False
        # When set, it gets Page Down (+1) and Page Up (-1), which then do not step.
        self.page_handler: Callable[[int], None] | None = None
        self.views = list(FIRST_VIEWS)
        self.zoom = 1.0
        self._state_before = window.windowState()
        self.headline = Headline(window)
        self.headline.hide()
        self.headline.clicked.connect(self._open_menu)
        self._add_actions()
        self._show_actions()
        window.workspace.arranged.connect(self._show_actions)

    def set_presenting(self, presenting: bool) -> None:
        if presenting == self.presenting:
            return
        self.presenting, window = presenting, self._window
        for bar in (window.menuBar(), window.toolbar):
            bar.setVisible(not presenting)
        if presenting:
            self._keep_keys_working()
            self._state_before = window.windowState() & ~Qt.WindowState.WindowFullScreen
            window.column.insertWidget(0, self.headline)
            self._stage()
            window.installEventFilter(self)
            window.setWindowState(self._state_before | Qt.WindowState.WindowFullScreen)
            self._scale()
            window.notify("The digit keys change the views. Esc leaves.")
        else:
            window.removeEventFilter(self)
            window.statusBar().clearMessage()
            window.theme.set_scale(1.0)
            window.workspace.set_stage(None)
            window.setWindowState(self._state_before)
        self.headline.setVisible(presenting)
        self._show_actions()
        self.changed.emit()

    def set_views(self, names: Sequence[object]) -> None:
        known = [name for name in names if isinstance(name, str) and name in VIEWS]
        self.views = list(dict.fromkeys(known))[-MOST_VIEWS:] or list(FIRST_VIEWS)
        if self.presenting:
            self._stage()
        self._show_actions()

    def toggle_view(self, name: str) -> None:
        """A further view takes the place of the one that has been there longest."""
        workspace = self._window.workspace
        borrowed = workspace.only if self.presenting else None
        views = [each for each in borrowed or self.views if each in VIEWS]
        views = [each for each in views if each != name] if name in views else [*views, name]
        self.set_views(views or [name])
        if borrowed:
            strips = [each for each in borrowed if each not in VIEWS]
            workspace.show_only([*self.views, *strips])

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom if zoom in ZOOMS else 1.0
        if self.presenting:
            self._scale()

    def turn_page(self, by: int) -> None:
        playback = self._window.playback
        if self.page_handler is not None:
            self.page_handler(by)
        elif by < 0:
            playback.back()
        elif not self._window.session.moment.finished:
            playback.forward()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._scale()
        elif event.type() == QEvent.Type.WindowStateChange:
            QTimer.singleShot(0, self, self._follow_window)  # not while the system is changing it
        return False

    def _follow_window(self) -> None:
        """The system can end full screen too, as a Mac's green button does."""
        if not (self._window.isFullScreen() or self._window.isMinimized()):
            self.set_presenting(False)

    def _add_actions(self) -> None:
        menus = self._window.menus
        tip = "Full screen, with large type and one or two views"
        self._switch = menus.add("present", "&Present", self._toggle, full_screen_keys(), tip=tip)
        self._switch.setCheckable(True)
        self._switch.setAutoRepeat(False)
        self._menu = menus.add_submenu("present", "&While presenting")
        self._view_switches: dict[str, QAction] = {}
        for digit, name in enumerate(VIEWS, 1):
            title = self._window.workspace.panels[name].title
            toggle = partial(self.toggle_view, name)
            action = menus.add(self._menu, f"Present: {title}", toggle, [str(digit % 10)])
            action.setCheckable(True)
            self._view_switches[name] = action
        self._menu.addSeparator()
        menus.add(
            self._menu, "Present in larger type", partial(self._grow, 1), ["Ctrl++", "Ctrl+="]
        )
        menus.add(self._menu, "Present in smaller type", partial(self._grow, -1), ["Ctrl+-"])
        self._leave = menus.add(self._menu, "Stop presenting", self._toggle)
        for text, by, key in (("Next", 1, "PgDown"), ("Previous", -1, "PgUp")):
            menus.add("step", f"{text} step or lesson page", partial(self.turn_page, by), [key])

    def _toggle(self) -> None:
        self.set_presenting(not self.presenting)

    def _grow(self, notches: int) -> None:
        self.set_zoom(ZOOMS[min(max(ZOOMS.index(self.zoom) + notches, 0), len(ZOOMS) - 1)])

    def _stage(self) -> None:
        self._window.workspace.set_stage(
            [*sorted(self.views, key=VIEWS.index), NarrationPanel.name]
        )

    def _scale(self) -> None:
        window = self._window
        size = window.screen().size()
        fitting = min(size.width() / ROOM[0], size.height() / ROOM[1])
        scale = max(1.0, round(fitting * self.zoom, 2))
        if scale != window.theme.scale:
            window.theme.set_scale(scale)

    def _keep_keys_working(self) -> None:
        """A key that only a menu holds goes dead with the menu bar."""
        window = self._window
        for action in (each for menu in window.menus.top for each in actions_in(menu)):
            everywhere = action.shortcutContext() == Qt.ShortcutContext.WindowShortcut
            if action.shortcuts() and everywhere:
                window.addAction(action)

    def _show_actions(self) -> None:
        shown = (self.presenting and self._window.workspace.only) or self.views
        self._switch.setChecked(self.presenting)
        for name, action in self._view_switches.items():
            action.setChecked(name in shown)
        for action in self._menu.actions():
            action.setEnabled(self.presenting)

    def _open_menu(self, at: QPointF) -> None:
        self._menu.popup(self.headline.mapToGlobal(at.toPoint()))

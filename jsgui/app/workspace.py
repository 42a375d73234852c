"""The panels, each in its dock."""

from collections.abc import Collection

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import (
    QApplication,
    QDockWidget,
    QLabel,
    QMainWindow,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from jsgui.app.panels import PANELS, Place
from jsgui.state.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme

BOTTOM_SHARE = 0.115  # of the window's height
# Each quarter's share of the width and of the height.
_QUARTERS = {
    Place.TOP_LEFT: (0.45, 0.54),
    Place.TOP_RIGHT: (0.55, 0.47),
    Place.BOTTOM_LEFT: (0.45, 0.46),
    Place.BOTTOM_RIGHT: (0.55, 0.53),
}
_HORIZONTAL, _VERTICAL = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class Workspace(QObject):
    """Most docks are in `area`, a main window of their own, so that a strip can run below them."""

    def __init__(
        self, window: QMainWindow, column: QVBoxLayout, session: Session, theme: Theme
    ) -> None:
        super().__init__(window)
        self._window, self._column = window, column
        self.panels: dict[str, Panel] = {}
        self.docks: dict[str, QDockWidget] = {}
        self._places: dict[str, Place] = {}
        self._last_used = ""
        self._movable = False
        self.area = QMainWindow(dockNestingEnabled=True, animated=False)
        self.area.setWindowFlags(Qt.WindowType.Widget)
        self.area.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.area.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        column.addWidget(self.area, 1)
        self._retitle = QTimer(self, singleShot=True, interval=0)
        self._retitle.timeout.connect(self._choose_title_bars)
        for kind, place in PANELS.items():
            self._add(kind(session, theme), place)
        self.reset()
        window.installEventFilter(self)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._note_focus)

    @property
    def visible(self) -> list[Panel]:
        """Those in sight: neither closed nor behind another tab."""
        frames = {panel: self._frame(name) for name, panel in self.panels.items()}
        # Qt parks a dock that is behind a tab left of its window, and still calls it visible.
        return [
            panel
            for panel, frame in frames.items()
            if frame.isVisible() and (frame.isWindow() or frame.geometry().right() >= 0)
        ]

    @property
    def active(self) -> Panel | None:
        """The one last worked in, if it is still in sight."""
        visible, used = self.visible, self.panels.get(self._last_used)
        return used if used in visible else next(iter(visible), None)

    def in_front_of(self, name: str) -> Panel | None:
        """The panel whose tab covers this open one."""
        if name not in self.docks or not self.is_open(name):
            return None
        tabs = [dock.widget() for dock in self.area.tabifiedDockWidgets(self.docks[name])]
        return next((panel for panel in self.visible if panel in tabs), None)

    def is_open(self, name: str) -> bool:
        return not self._frame(name).isHidden()

    def set_open(self, name: str, opened: bool) -> None:
        """Opening a panel also brings its tab to the front."""
        self._frame(name).setVisible(opened)
        if opened:
            self._frame(name).raise_()
        self._choose_title_bars()

    def show_only(self, names: Collection[str]) -> None:
        for name in self.panels:
            self.set_open(name, name in names)

    def set_movable(self, movable: bool) -> None:
        """Title bars to drag and float by cost a line in each panel, so they are off at first."""
        self._movable = movable
        self._choose_title_bars()

    def reset(self) -> None:
        """Open every panel in its own place."""
        for name, dock in self.docks.items():
            dock.setFloating(False)
            if self._places[name] == Place.BOTTOM:
                self._window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, dock)
            else:
                self.area.removeDockWidget(dock)
        quarters = [self._docks_at(place) for place in _QUARTERS]
        sides = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
        for docks, side in zip(quarters, 2 * sides, strict=True):
            self.area.addDockWidget(side, docks[0], _VERTICAL)
        for docks in quarters:
            for dock in docks[1:]:
                self.area.tabifyDockWidget(docks[0], dock)
        for name in self.panels:
            self._frame(name).show()
        for docks in quarters:
            docks[0].raise_()
        self._choose_title_bars()
        self._share_space()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:  # only now is the window's size settled
            watched.removeEventFilter(self)
            self._share_space()
            for docks in map(self._docks_at, _QUARTERS):
                docks[0].raise_()
        return False

    def _add(self, panel: Panel, place: Place) -> None:
        self.panels[panel.name], self._places[panel.name] = panel, place
        if place == Place.STRIP:
            self._column.addWidget(panel)
            return
        dock = QDockWidget(panel.title, self._window if place == Place.BOTTOM else self.area)
        dock.setObjectName(panel.name)
        dock.setWidget(panel)
        dock.dockLocationChanged.connect(lambda: self._retitle.start())
        dock.toggleViewAction().toggled.connect(lambda: self._retitle.start())
        if place == Place.BOTTOM:
            dock.setAllowedAreas(Qt.DockWidgetArea.BottomDockWidgetArea)
        self.docks[panel.name] = dock

    def _frame(self, name: str) -> QWidget:
        return self.docks.get(name) or self.panels[name]

    def _docks_at(self, place: Place) -> list[QDockWidget]:
        return [dock for name, dock in self.docks.items() if self._places[name] == place]

    def _share_space(self) -> None:
        height, width = self._window.height(), self._window.width()
        for dock in self._docks_at(Place.BOTTOM):
            self._window.resizeDocks([dock], [round(height * BOTTOM_SHARE)], _VERTICAL)
        if layout := self._window.layout():
            layout.activate()
        self._column.activate()
        height = self.area.height()
        for place, (across, down) in _QUARTERS.items():
            front = self._docks_at(place)[:1]
            self.area.resizeDocks(front, [round(width * across)], _HORIZONTAL)
            self.area.resizeDocks(front, [round(height * down)], _VERTICAL)

    def _choose_title_bars(self) -> None:
        """A dock is named by its tab, or else by a plain heading."""
        for name, dock in self.docks.items():
            old = dock.titleBarWidget()
            tabbed = any(not other.isHidden() for other in self.area.tabifiedDockWidgets(dock))
            new: QWidget | None = None
            if self._movable or dock.isFloating():
                kind = ""
            elif tabbed or self._places[name] == Place.BOTTOM:
                kind, new = "nothing", QWidget()
                QVBoxLayout(new).setContentsMargins(0, 0, 0, 0)
            else:
                kind, new = "heading", QLabel(dock.windowTitle())
            if kind == (old.objectName() if old else ""):
                continue
            if new:
                new.setObjectName(kind)
            dock.setTitleBarWidget(new)  # type: ignore[arg-type]
            if old:
                old.deleteLater()

    def _note_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        for name, panel in self.panels.items():
            if new is not None and panel.isAncestorOf(new):
                self._last_used = name

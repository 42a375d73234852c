"""The panels, each in its dock."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, TypeVar, cast

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QMainWindow, QTabWidget, QVBoxLayout, QWidget

from jsgui.app.shell import arrangement, docking
from jsgui.app.shell.application import running_application
from jsgui.app.shell.dock import Dock
from jsgui.app.shell.docking import GROUPS
from jsgui.app.shell.panels import PANELS, Region
from jsgui.state.session.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme

BOTTOM_SHARE, PRESENTED_BOTTOM_SHARE = 0.125, 0.4  # of the window's height
_VERTICAL = Qt.Orientation.Vertical

View = TypeVar("View", bound=Panel)


class Layout(NamedTuple):
    docks: QByteArray  # as Qt saves them
    opened: dict[str, bool]  # every panel


class Workspace(QObject):
    """Most docks are in `area`, a main window of their own, so that a strip can run below them.

    The user's own layout can be covered by the presenter's `stage`, and either of them by `only`.
    A `maximised` panel covers all three.
    """

    arranged = Signal()

    def __init__(
        self, window: QMainWindow, column: QVBoxLayout, session: Session, theme: Theme
    ) -> None:
        super().__init__(window)
        self._window, self._column = window, column
        self.panels: dict[str, Panel] = {}
        self.docks: dict[str, Dock] = {}
        self._regions: dict[str, Region] = {}
        self._last_used = ""
        self._movable = False
        self.stage: list[str] | None = None
        self.only: list[str] | None = None
        self.maximised: str | None = None
        self._recalled: Layout | None = None
        self._bottom_height = 0  # under the cover
        self._covered: Layout | None = None
        self._columns: list[list[str]] = []  # of the few panels that are arranged, if they are
        self.area = QMainWindow(dockNestingEnabled=True, animated=False)
        self.area.setWindowFlags(Qt.WindowType.Widget)
        self.area.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.area.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        column.addWidget(self.area, 1)
        self._retitle = QTimer(self, singleShot=True, interval=0)
        self._retitle.timeout.connect(self._show_headers)
        for kind, region in PANELS.items():
            self._add(kind(session, theme), region)
        self.reset()
        window.installEventFilter(self)
        self.area.installEventFilter(self)
        running_application().focusChanged.connect(self._note_focus)

    def panel(self, kind: type[View]) -> View:
        return cast(View, self.panels[kind.name])

    @property
    def visible(self) -> list[Panel]:
        """The panels in sight are those that are neither closed nor behind another tab."""
        frames = {panel: self._frame(name) for name, panel in self.panels.items()}
        # Qt parks a dock that is behind a tab left of its window, and still calls it visible.
        return [
            panel
            for panel, frame in frames.items()
            if frame.isVisible() and (frame.isWindow() or frame.geometry().right() >= 0)
        ]

    @property
    def active(self) -> Panel | None:
        """The active panel is the one last worked in, or else the first in sight."""
        visible, used = self.visible, self.panels.get(self._last_used)
        return used if used in visible else next(iter(visible), None)

    def in_front_of(self, name: str) -> Panel | None:
        """Return the panel whose tab covers this open one."""
        if name not in self.docks or not self.is_open(name):
            return None
        return next((p for p in self.visible if p.name in self._tabbed_with(name)), None)

    def is_open(self, name: str) -> bool:
        return not self._frame(name).isHidden()

    def set_open(self, name: str, opened: bool) -> None:
        """Opening a panel also brings its tab to the front."""
        if self.maximised is not None and (name == self.maximised) != opened:
            self.toggle_maximised(self.maximised)
        if opened and not self.is_open(name):
            self._columns = []
        self._frame(name).setVisible(opened)
        if opened:
            self._frame(name).raise_()
            if self._regions[name] in GROUPS:
                self.area.show()
        self._show_headers()

    def go_to(self, name: str) -> None:
        self.set_open(name, True)
        self.panels[name].setFocus()

    def toggle_maximised(self, name: str) -> None:
        """Give a docked panel all the room but the narration's, or bring the others back."""
        self.maximised = None if self.maximised else name
        self._cover()
        if self.is_open(name):
            self.go_to(name)

    def show_only(self, names: Sequence[str]) -> None:
        """Show up to three panels, besides the narration and the search map, until `restore`."""
        self.only, self.maximised = list(names), None
        self._cover()

    def restore(self) -> None:
        self.only = self.maximised = None
        self._cover()

    def set_stage(self, names: Sequence[str] | None) -> None:
        """Show only these panels, without titles and controls. None ends the stage."""
        self.stage, self.maximised = None if names is None else list(names), None
        for panel in self.panels.values():
            panel.show_controls(names is None)
        self._cover()

    def adopt(self, names: Sequence[str] | None) -> None:
        """Make these few panels the user's own layout. None is the first layout."""
        self.only = self.maximised = self._covered = None
        if names is None:
            self.reset()
        else:
            self.arrange(names)
        self._cover()

    def own_layout(self) -> Layout:
        """Return the user's own layout, even while it is covered."""
        opened = {name: self.is_open(name) for name in self.panels}
        return self._covered or Layout(self.area.saveState(), opened)

    def set_layout(self, layout: Layout, bottom_height: int | None = None) -> None:
        """Qt refuses damaged bytes, and then only which panels are open is taken over."""
        self.reset()
        unknown = [name for name in self.docks if name not in layout.opened]
        for name in unknown:
            self.area.removeDockWidget(self.docks[name])
        for name, region in self._regions.items():
            if region not in GROUPS:  # first, so that the area has its size
                self._frame(name).setVisible(layout.opened.get(name, True))
        self._size_bottom(bottom_height)
        known = layout.opened.keys() <= self.panels.keys()
        restored = known and self.area.restoreState(layout.docks)
        if unknown and not restored:
            self.reset()
        self._recalled = layout if restored else None
        for name in self.panels:
            self._frame(name).setVisible(layout.opened.get(name, self.is_open(name)))
        for name in unknown if restored else ():
            self._take_in(name)
        self._show_headers()

    def arrange(self, names: Sequence[str]) -> None:
        """Give a few panels all the room. The others wait, closed, as tabs behind the last."""
        inner = [name for name in self.docks if self._regions[name] != Region.BOTTOM]
        columns = arrangement.columns([n for n in dict.fromkeys(names) if n in inner])
        self._columns = []  # a resize on the way must not reach for docks that are taken out
        focused = self._window.focusWidget()
        for name in inner:
            self.docks[name].setFloating(False)
            self.area.removeDockWidget(self.docks[name])
        stacks = [[self.docks[name] for name in stack] for stack in columns or [inner[:1]]]
        docking.dock_columns(self.area, stacks, [self.docks[name] for name in inner])
        for name in self.panels:
            self._frame(name).setVisible(name in names)
        self._columns = columns
        self.area.setVisible(bool(columns) or not any(name in self.docks for name in names))
        self._show_headers()
        self._share_space()
        if focused is not None and focused.isVisible():
            focused.setFocus()
        elif self._columns:
            self.panels[columns[0][0]].setFocus()

    def set_movable(self, movable: bool) -> None:
        """Title bars to drag and float by cost a line in each panel, so they are off at first."""
        self._movable = movable
        self._show_headers()

    def reset(self) -> None:
        """Open every panel in its own place."""
        self._columns = []
        for name, dock in self.docks.items():
            dock.setFloating(False)
            if self._regions[name] == Region.BOTTOM:
                self._window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, dock)
            else:
                self.area.removeDockWidget(dock)
        docking.dock_groups(self.area, self._groups)
        self.area.show()
        for name in self.panels:
            self._frame(name).show()
        for docks in self._groups:
            docks[0].raise_()
        self._show_headers()
        self._share_space()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is not self._window:
            if event.type() == QEvent.Type.Resize and self._covered:
                self._share_columns()
        elif event.type() == QEvent.Type.Show:  # only now is the window's size settled
            watched.removeEventFilter(self)
            self._share_space()
            for docks in self._groups:
                docks[0].raise_()
            if self._recalled is not None and self._covered is None:
                self.set_layout(self._recalled)
        return False

    def _cover(self) -> None:
        names = self.stage if self.only is None else self.only
        bottom = self._docks_at(Region.BOTTOM)[0]
        if self.maximised is not None:
            strips = [name for name, region in self._regions.items() if region == Region.STRIP]
            names = [self.maximised, *filter(self.is_open, strips)]
        if names is not None:
            if self._covered is None:
                self._bottom_height = bottom.height()
            self._covered = self.own_layout()
            self.arrange(names)
        elif self._covered is not None:
            layout, self._covered = self._covered, None
            self.set_layout(layout, self._bottom_height if self._window.isVisible() else None)
        self.arranged.emit()

    def _add(self, panel: Panel, region: Region) -> None:
        self.panels[panel.name], self._regions[panel.name] = panel, region
        if region == Region.STRIP:
            self._column.addWidget(panel)
            return
        is_bottom = region == Region.BOTTOM
        dock = Dock(panel, self._window if is_bottom else self.area, with_header=not is_bottom)
        if dock.header is not None:
            dock.header.chosen.connect(self.go_to)
        panel.maximise_requested.connect(partial(self.toggle_maximised, panel.name))
        dock.dockLocationChanged.connect(lambda: self._retitle.start())
        dock.toggleViewAction().toggled.connect(lambda: self._retitle.start())
        if region == Region.BOTTOM:
            dock.setAllowedAreas(Qt.DockWidgetArea.BottomDockWidgetArea)
        self.docks[panel.name] = dock

    def _frame(self, name: str) -> QWidget:
        return self.docks.get(name) or self.panels[name]

    def _docks_at(self, region: Region) -> list[Dock]:
        return [dock for name, dock in self.docks.items() if self._regions[name] == region]

    def _size_bottom(self, height: int | None = None) -> None:
        if height is None:
            share = BOTTOM_SHARE if self.stage is None or self.only else PRESENTED_BOTTOM_SHARE
            height = round(self._window.height() * (1 if self.area.isHidden() else share))
        self._window.resizeDocks(self._docks_at(Region.BOTTOM), [height], _VERTICAL)
        if layout := self._window.layout():
            layout.activate()
        self._column.activate()

    def _share_space(self) -> None:
        self._size_bottom()
        if self._columns or self.area.isHidden():
            self._share_columns()
        else:
            docking.size_groups(self.area, self._groups, self._window.width())

    def _share_columns(self) -> None:
        stacks = [[self.docks[name] for name in stack] for stack in self._columns]
        docking.size_columns(self.area, stacks, arrangement.shares(self._columns))

    @property
    def _groups(self) -> list[list[Dock]]:
        return [self._docks_at(region) for region in GROUPS]

    def _show_headers(self) -> None:
        for name, dock in self.docks.items():
            dock.show_title_bar((self._movable and not self.stage) or dock.isFloating())
            if dock.header is not None:
                beside = [each for each in self._tabbed_with(name) if self.is_open(each)]
                group = [panel for each, panel in self.panels.items() if each in (name, *beside)]
                dock.header.show_group(group, self.maximised == name)
                dock.header.setVisible(self.stage is None)

    def _tabbed_with(self, name: str) -> list[str]:
        return [dock.objectName() for dock in self.area.tabifiedDockWidgets(self.docks[name])]

    def _take_in(self, name: str) -> None:
        """A panel that a stored layout does not know becomes a tab where it usually is."""
        usual = self._docks_at(self._regions[name])[0]
        is_open, front = self.is_open(usual.objectName()), self.in_front_of(usual.objectName())
        self.area.tabifyDockWidget(usual, self.docks[name])
        self.docks[name].setVisible(is_open)
        (self.docks[front.name] if front else usual).raise_()

    def _note_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        for name, panel in self.panels.items():
            if new is not None and panel.isAncestorOf(new):
                self._last_used = name

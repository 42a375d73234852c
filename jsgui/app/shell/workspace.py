"""The panels, each in its dock."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, TypeVar, cast

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from jsgui.app.shell.application import running_application
from jsgui.app.shell.arrangement import INSPECT, LAYOUTS, SEARCH, Column, columns_of_few
from jsgui.app.shell.dock import Dock
from jsgui.app.shell.dock_area import DockArea, Shares, is_in_sight
from jsgui.app.shell.panels import PANELS
from jsgui.state.session.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.search_map.panel import SearchMapPanel
from jsgui.views.why.panel import WhyPanel

STRIP, BOTTOM = NarrationPanel.name, SearchMapPanel.name
BOTTOM_SHARE, PRESENTED_BOTTOM_SHARE = 0.24, 0.4  # of the window's height
_VERTICAL = Qt.Orientation.Vertical

View = TypeVar("View", bound=Panel)


class DockState(NamedTuple):
    docks: QByteArray  # as Qt saves them
    opened: dict[str, bool]  # every panel


class Workspace(QObject):
    """The user's own layout can be covered by the presenter's `stage`, and either by `only`.

    A `maximised` panel covers all three.
    """

    arranged = Signal()
    switched = Signal()  # to another of the LAYOUTS

    def __init__(
        self, window: QMainWindow, column: QVBoxLayout, session: Session, theme: Theme
    ) -> None:
        super().__init__(window)
        self._window, self._column = window, column
        self.panels: dict[str, Panel] = {}
        self.docks: dict[str, Dock] = {}
        self.layout_name = SEARCH
        self._left: dict[str, DockState] = {}  # how the user had arranged the other layouts
        self._left_shares: dict[str, Shares] = {}  # the window may have another size on return
        self._last_used = ""
        self._movable = False
        self.stage: list[str] | None = None
        self.only: list[str] | None = None
        self.maximised: str | None = None
        self._recalled: DockState | None = None
        self._bottom_height, self._was_folded = 0, True  # under the cover
        self._covered: DockState | None = None
        self.area = DockArea()
        column.addWidget(self.area, 1)
        self._retitle = QTimer(self, singleShot=True, interval=0)
        self._retitle.timeout.connect(self._show_headers)
        for kind in PANELS:
            self._add(kind(session, theme))
        self.reset()
        window.installEventFilter(self)
        self.panel(SearchMapPanel).fold_changed.connect(lambda: self._size_bottom())
        theme.changed.connect(self._size_folded_map)
        session.run_changed.connect(self._put_back_idle_panels)
        session.shown_changed.connect(self._put_back_idle_panels)
        running_application().focusChanged.connect(self._note_focus)

    def panel(self, kind: type[View]) -> View:
        return cast(View, self.panels[kind.name])

    @property
    def is_inspecting(self) -> bool:
        return self.layout_name == INSPECT

    @property
    def visible(self) -> list[Panel]:
        """The panels in sight are those that are neither closed nor behind another tab."""
        return [panel for name, panel in self.panels.items() if is_in_sight(self._frame(name))]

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
        self._frame(name).setVisible(opened)
        if opened:
            self._frame(name).raise_()
            if name in self._inner:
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

    def switch(self, layout_name: str) -> None:
        """Go to one of the LAYOUTS, as the user has left it."""
        if layout_name != self.layout_name:
            self._left[self.layout_name] = self.own_layout()
            self._left_shares[self.layout_name] = self.area.shares if self._covered is None else {}
            self.layout_name = layout_name
            self.adopt(self._left.pop(layout_name, None))
            self.switched.emit()
            if self._covered is None:
                self.area.shares = self._left_shares.get(layout_name) or self.area.shares
                self.area.share_out()
                self.panels[self._columns[0].groups[0][0]].setFocus()

    def adopt(self, layout: DockState | None = None) -> None:
        """Make this the user's own layout. With None, it is the one that LAYOUTS gives."""
        self.only = self.maximised = self._covered = self._recalled = None
        self.panel(SearchMapPanel).set_folded(True)
        if layout is None:
            self.reset()
        else:
            self.set_layout(layout)
        self._cover()

    def own_layout(self, layout_name: str = "") -> DockState:
        """Return the user's own layout, even while it is covered or another is on show."""
        if layout_name in self._left:
            return self._left[layout_name]
        opened = {name: self.is_open(name) for name in self.panels}
        return self._covered or DockState(self.area.saveState(), opened)

    def set_layout(self, layout: DockState, bottom_height: int | None = None) -> None:
        """Qt refuses damaged bytes, and then only which panels are open is taken over."""
        self.reset()
        unknown = [name for name in self._inner if name not in layout.opened]
        for name in unknown:
            self.area.removeDockWidget(self.docks[name])
        self.area.forget_shares()
        for name in (STRIP, BOTTOM):  # first, so that the area has its size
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
        self.area.keep_shares()

    def arrange(self, names: Sequence[str]) -> None:
        """Give a few panels all the room."""
        inner = [name for name in dict.fromkeys(names) if name in self._inner]
        focused = self._window.focusWidget()
        self.area.place(columns_of_few(inner or list(self._inner)[:1]), self._inner)
        for name in self.panels:
            self._frame(name).setVisible(name in names)
        self.area.setVisible(bool(inner) or BOTTOM not in names)
        self._show_headers()
        self._size_bottom()
        if focused is not None and focused.isVisible():
            focused.setFocus()
        elif inner:
            self.panels[columns_of_few(inner)[0].groups[0][0]].setFocus()

    def set_movable(self, movable: bool) -> None:
        """Title bars to drag and float by cost a line in each panel, so they are off at first."""
        self._movable = movable
        self._show_headers()

    def reset(self) -> None:
        """Put every panel where the layout has it."""
        self.docks[BOTTOM].setFloating(False)
        self._window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.docks[BOTTOM])
        self.area.show()
        for name in (STRIP, BOTTOM):
            self._frame(name).setVisible(LAYOUTS[self.layout_name].has_strips)
        self.area.place(self._columns, self._inner)
        self._show_headers()
        self._size_bottom()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:  # only now is the window's size settled
            watched.removeEventFilter(self)
            self._size_bottom()
            for column in self._columns:
                for group in column.groups:
                    self.docks[group[0]].raise_()
            if self._recalled is not None and self._covered is None:
                self.set_layout(self._recalled)
        return False

    @property
    def _columns(self) -> Sequence[Column]:
        return LAYOUTS[self.layout_name].columns

    @property
    def _inner(self) -> dict[str, Dock]:
        return {name: dock for name, dock in self.docks.items() if name != BOTTOM}

    def _cover(self) -> None:
        search_map = self.panel(SearchMapPanel)
        names = self.stage if self.only is None else self.only
        if self.maximised is not None:
            names = [self.maximised, *filter(self.is_open, [STRIP])]
        if names is not None:
            if self._covered is None:
                self._bottom_height, self._was_folded = (
                    self.docks[BOTTOM].height(),
                    search_map.folded,
                )
            self._covered = self.own_layout()
            search_map.set_folded(BOTTOM not in names)
            self.arrange(names)
        elif self._covered is not None:
            layout, self._covered = self._covered, None
            search_map.set_folded(self._was_folded or search_map.canvas.is_blank, by_user=True)
            self.set_layout(layout, self._bottom_height if self._window.isVisible() else None)
        self.arranged.emit()

    def _add(self, panel: Panel) -> None:
        self.panels[panel.name] = panel
        if panel.name == STRIP:
            self._column.addWidget(panel)
            return
        is_bottom = panel.name == BOTTOM
        dock = Dock(panel, self._window if is_bottom else self.area, with_header=not is_bottom)
        if dock.header is not None:
            dock.header.chosen.connect(self.go_to)
        panel.maximise_requested.connect(partial(self.toggle_maximised, panel.name))
        dock.dockLocationChanged.connect(self._note_new_place)
        dock.toggleViewAction().toggled.connect(lambda: self._retitle.start())
        if is_bottom:
            dock.setAllowedAreas(Qt.DockWidgetArea.BottomDockWidgetArea)
        self.docks[panel.name] = dock

    def _frame(self, name: str) -> QWidget:
        return self.docks.get(name) or self.panels[name]

    def _size_bottom(self, height: int | None = None) -> None:
        self.docks[BOTTOM].adopt_height_limits()
        self._column.activate()
        if height is None:
            share = BOTTOM_SHARE if self.stage is None or self.only else PRESENTED_BOTTOM_SHARE
            height = round(self._window.height() * (1 if self.area.isHidden() else share))
        self._window.resizeDocks([self.docks[BOTTOM]], [height], _VERTICAL)
        if layout := self._window.layout():
            layout.activate()
        self._column.activate()
        self.area.share_out()

    def _size_folded_map(self) -> None:
        if self.panel(SearchMapPanel).folded:
            self._size_bottom()

    def _note_new_place(self) -> None:
        self._retitle.start()
        if self._movable:  # the user has moved it
            QTimer.singleShot(0, self, self.area.keep_shares)

    def _put_back_idle_panels(self) -> None:
        """A panel with nothing to say about the new run gives way to the tab beside it."""
        for panel in self.visible:
            if not panel.is_relevant:
                for name in list(filter(self.is_open, self._tabbed_with(panel.name)))[:1]:
                    self.docks[name].raise_()
        self._show_headers()

    def _show_headers(self) -> None:
        for name, dock in self.docks.items():
            dock.show_title_bar((self._movable and not self.stage) or dock.isFloating())
            if dock.header is not None:
                offered = (
                    each for each in self._tabbed_with(name) if self.panels[each].is_relevant
                )
                beside = list(filter(self.is_open, offered))
                group = [panel for each, panel in self.panels.items() if each in (name, *beside)]
                dock.header.show_group(group, self.maximised == name)
                dock.header.setVisible(self.stage is None)

    def _tabbed_with(self, name: str) -> list[str]:
        return [dock.objectName() for dock in self.area.tabifiedDockWidgets(self.docks[name])]

    def _take_in(self, name: str) -> None:
        """A panel that a stored layout does not know becomes a tab where it usually is."""
        groups = (group for column in self._columns for group in column.groups)
        first = next((group[0] for group in groups if name in group), None)
        usual = self.docks[first or WhyPanel.name]
        is_open, front = self.is_open(usual.objectName()), self.in_front_of(usual.objectName())
        self.area.tabifyDockWidget(usual, self.docks[name])
        self.docks[name].setVisible(is_open and first is not None)
        (self.docks[front.name] if front else usual).raise_()

    def _note_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        for name, panel in self.panels.items():
            if new is not None and panel.isAncestorOf(new):
                self._last_used = name

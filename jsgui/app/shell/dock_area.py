"""The area in which the docks stand in columns, and keep their shares of it."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QWidget

from jsgui.app.shell.arrangement import Column

_HORIZONTAL, _VERTICAL = Qt.Orientation.Horizontal, Qt.Orientation.Vertical

Shares = dict[QDockWidget, tuple[float, float]]  # of the width and the height


class DockArea(QMainWindow):
    """It is a main window of its own, so that a strip can run below all its docks."""

    def __init__(self) -> None:
        super().__init__(dockNestingEnabled=True, animated=False)
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.shares: Shares = {}

    def place(self, columns: Sequence[Column], docks: Mapping[str, QDockWidget]) -> None:
        """The docks that no column names wait, closed, as tabs behind the last group."""
        self.shares = {}
        for dock in docks.values():
            dock.setFloating(False)
            self.removeDockWidget(dock)
        stacks = [[docks[group[0]] for group in column.groups] for column in columns]
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, stacks[0][0])
        tops = [stack[0] for stack in stacks]
        for row, orientation in ((tops, _HORIZONTAL), *((stack, _VERTICAL) for stack in stacks)):
            for placed, following in pairwise(row):
                placed.show()  # Qt does not split a hidden dock
                self.splitDockWidget(placed, following, orientation)
        shares: Shares = {}
        for column in columns:
            heights = column.heights or [1 / len(column.groups)] * len(column.groups)
            for group, height in zip(column.groups, heights, strict=True):
                for name in group[1:]:
                    self.tabifyDockWidget(docks[group[0]], docks[name])
                shares |= {docks[name]: (column.share, height) for name in group}
        for dock in docks.values():
            if dock not in shares:
                self.tabifyDockWidget(stacks[-1][-1], dock)
            dock.setVisible(dock in shares)
        for front in (dock for stack in stacks for dock in stack):
            front.raise_()
        self.shares = shares
        self.share_out()

    def keep_shares(self) -> None:
        """Take the docks' present sizes for the ones to keep when the area changes size."""
        if layout := self.layout():
            layout.activate()
        width, height = max(self.width(), 1), max(self.height(), 1)
        self.shares = {
            tab: (dock.width() / width, dock.height() / height)
            for dock in self.findChildren(QDockWidget)
            if self.isVisible() and is_in_sight(dock) and not dock.isFloating()
            for tab in (dock, *self.tabifiedDockWidgets(dock))
        }

    def forget_shares(self) -> None:
        self.shares = {}

    def share_out(self) -> None:
        """Left to itself, Qt takes a narrowing from some docks and gives it back to others."""
        docks = [dock for dock in self.shares if not (dock.isHidden() or dock.isFloating())]
        rooms = (self.width(), _HORIZONTAL), (self.height(), _VERTICAL)
        for axis, (room, way) in enumerate(rooms):
            sizes = [max(1, round(room * self.shares[dock][axis])) for dock in docks]
            self.resizeDocks(docks, sizes, way)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.share_out()

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() == QEvent.Type.MouseButtonRelease:  # a splitter was dragged
            self.keep_shares()
        return handled


def is_in_sight(dock: QWidget) -> bool:
    """Qt parks a dock that is behind a tab left of its window, and still calls it visible."""
    return dock.isVisible() and (dock.isWindow() or dock.geometry().right() >= 0)

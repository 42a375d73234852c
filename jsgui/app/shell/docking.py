"""Puts docks into an area and sizes them: as the first layout's groups, or as a few columns."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow

from jsgui.app.shell.panels import Region

# Each group's share of the width and of the height.
GROUPS = {
    Region.LEFT: (0.445, 1.0),
    Region.TOP_RIGHT: (0.555, 0.54),
    Region.BOTTOM_MIDDLE: (0.325, 0.46),
    Region.BOTTOM_RIGHT: (0.23, 0.46),
}
_HORIZONTAL, _VERTICAL = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_SIDES = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea

Stacks = Sequence[Sequence[QDockWidget]]


def dock_groups(area: QMainWindow, groups: Stacks) -> None:
    """There is one group for each of GROUPS. The docks of a group are tabs."""
    left, top, middle, right = (docks[0] for docks in groups)
    area.addDockWidget(_SIDES[0], left)
    area.addDockWidget(_SIDES[1], top)
    for dock in (top, middle):  # Qt does not split a hidden dock
        dock.show()
    area.splitDockWidget(top, middle, _VERTICAL)
    area.splitDockWidget(middle, right, _HORIZONTAL)
    for docks in groups:
        for dock in docks[1:]:
            area.tabifyDockWidget(docks[0], dock)


def size_groups(area: QMainWindow, groups: Stacks, width: int) -> None:
    fronts, (across, down) = [docks[0] for docks in groups], zip(*GROUPS.values(), strict=True)
    area.resizeDocks(fronts, [round(width * share) for share in across], _HORIZONTAL)
    area.resizeDocks(fronts, [round(area.height() * share) for share in down], _VERTICAL)


def dock_columns(area: QMainWindow, columns: Stacks, every: Sequence[QDockWidget]) -> None:
    """The docks of `every` that are in no column become tabs behind the last."""
    for docks, side in zip(columns, _SIDES, strict=False):
        for dock in docks:
            area.addDockWidget(side, dock, _VERTICAL)
    for dock in every:
        if not any(dock in docks for docks in columns):
            area.addDockWidget(side, dock)
            area.tabifyDockWidget(columns[-1][-1], dock)


def size_columns(area: QMainWindow, columns: Stacks, shares: Sequence[float]) -> None:
    for docks, share in zip(columns, shares, strict=True):
        area.resizeDocks(docks[:1], [round(area.width() * share)], _HORIZONTAL)
        area.resizeDocks(docks, len(docks) * [area.height() // len(docks)], _VERTICAL)

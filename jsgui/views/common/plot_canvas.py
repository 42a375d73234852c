"""The base of the views with numeric axes. pyqtgraph is slow to import, so it comes late."""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QPaintEvent

from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme

if TYPE_CHECKING:
    from jsgui.views.common.plot_scene import PlotScene

SCENE_MODULE = "jsgui.views.common.plot_scene"
LOAD_AFTER_MS = 50  # from the first paint


def can_plot_at_once() -> bool:
    return SCENE_MODULE in sys.modules


class PlotCanvas(Canvas):
    """The pyqtgraph scenes have no window: `draw` renders them through whichever painter it has."""

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__(theme, name)
        self._scenes: dict[str, PlotScene] = {}

    def scene(self, name: str = "plot") -> "PlotScene":
        if name not in self._scenes:
            self._scenes[name] = _scene_module().PlotScene(self, self.theme)
        return self._scenes[name]

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not can_plot_at_once():
            QTimer.singleShot(LOAD_AFTER_MS, self, self._load)

    def _load(self) -> None:
        _scene_module()
        self.update()


def _scene_module() -> Any:
    return importlib.import_module(SCENE_MODULE)

"""Two searches side by side, in a window of their own."""

from jsgui.app.compare.feature import Comparing
from jsgui.app.compare.window import CompareWindow

__all__ = ["CompareWindow", "Comparing"]

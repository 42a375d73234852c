"""An icicle of the whole search."""

from jsgui.views.effort.panel import EffortPanel

__all__ = ["EffortPanel"]

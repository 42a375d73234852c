"""An icicle of the whole search."""

from jsgui.views.overview.panel import OverviewPanel

__all__ = ["OverviewPanel"]

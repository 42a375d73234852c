"""The search map: every node by step and bound, with a cursor to drag."""

from jsgui.views.search_map.panel import SearchMapPanel

__all__ = ["SearchMapPanel"]

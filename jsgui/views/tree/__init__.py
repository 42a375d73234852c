"""The search tree, as an explorer."""

from jsgui.views.tree.panel import TreePanel

__all__ = ["TreePanel"]

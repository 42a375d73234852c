"""The table of a node's successors."""

from jsgui.views.successors.panel import SuccessorPanel

__all__ = ["SuccessorPanel"]

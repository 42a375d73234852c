"""The disjunctive graph of the selected node."""

from jsgui.views.graph.panel import GraphPanel

__all__ = ["GraphPanel"]

"""The evidence on the selected node."""

from jsgui.views.why.panel import WhyPanel

__all__ = ["WhyPanel"]

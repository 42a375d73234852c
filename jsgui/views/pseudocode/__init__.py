"""The algorithm, with the current line marked."""

from jsgui.views.pseudocode.panel import PseudocodePanel

__all__ = ["PseudocodePanel"]

"""One sentence on what has just happened."""

from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.narration.sentences import narrate

__all__ = ["NarrationPanel", "narrate"]

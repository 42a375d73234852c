"""The instance as a table that can be edited."""

from jsgui.views.editor.dialogs import ask_for_random
from jsgui.views.editor.panel import EditorPanel

__all__ = ["EditorPanel", "ask_for_random"]

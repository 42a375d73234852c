"""Best and bound over the steps of the search, with a cursor to drag."""

from jsgui.views.timeline.panel import TimelinePanel

__all__ = ["TimelinePanel"]

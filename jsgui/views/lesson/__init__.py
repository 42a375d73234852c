"""The text of a lesson's page."""

from jsgui.views.lesson.strip import LessonStrip

__all__ = ["LessonStrip"]

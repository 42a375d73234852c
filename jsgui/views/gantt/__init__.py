"""The Gantt chart."""

from jsgui.views.gantt.painting.chart import paint_scene
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.gantt.scene import Scene
from jsgui.views.gantt.sources import Source, scene_of

__all__ = ["GanttPanel", "Scene", "Source", "paint_scene", "scene_of"]

"""The Schedule panel."""

from PySide6.QtGui import QPainter

from jsgui.state.session import Session
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.chart import paint_scene
from jsgui.views.gantt.sources import incumbent_scene


class GanttCanvas(Canvas):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Gantt chart")
        self.session = session
        session.moment_changed.connect(self.update)

    def draw(self, painter: QPainter) -> None:
        scene = incumbent_scene(self.session.moment)
        if scene is None:
            self.draw_hint(painter, "No schedule yet. Press Space to play.")
        else:
            paint_scene(painter, self.size(), scene, self.theme)


class GanttPanel(Panel):
    name = "gantt"
    title = "Schedule"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.set_body(GanttCanvas(session, theme))

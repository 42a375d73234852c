"""The picture of the graph, and what the pointer does on it."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.state.session import Session
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme
from jsgui.views.graph.boxes import Boxes, draw_job_names
from jsgui.views.graph.choice import Detail, choose
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.legend import Legend
from jsgui.views.graph.scene import Scene
from jsgui.views.graph.wiring import Wiring
from jsgui.views.graph.wording import caption, operation_tooltip

CAPTION_HEIGHT, MARGIN, WIDEST_JOB_NAME = 22, 6, 80  # pixels


class GraphCanvas(Canvas):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Disjunctive graph")
        self._session = session
        self.detail = Detail.AUTOMATIC
        self._start_run()
        session.run_changed.connect(self._start_run)
        session.inspection_changed.connect(self.update)
        session.focus.changed.connect(self._follow_focus)

    @property
    def scene(self) -> Scene:
        if self._scene.inspection is not self._session.inspection:
            self._scene = Scene(self._session.instance, self._session.inspection)
        return self._scene

    @property
    def grid(self) -> Grid:
        """Laid out for the present size."""
        scale = self.theme.scale
        if self._laid_out_for != (self.size(), scale):
            self._laid_out_for = self.size(), scale
            self._legend = Legend(self.theme, self.width())
            longest = max(self._session.instance.job_names, key=len)
            names = QFontMetricsF(self.theme.font(11)).horizontalAdvance(longest)
            left = (MARGIN + 10) * scale + min(names, WIDEST_JOB_NAME * scale)
            area = QRectF(self.rect()).adjusted(left, CAPTION_HEIGHT * scale, -MARGIN, 0)
            area.setHeight(max(1.0, area.height() - self._legend.height))
            self._grid.place(area, scale)
        return self._grid

    def draw(self, painter: QPainter) -> None:
        theme, grid, scene, focus = self.theme, self.grid, self.scene, self._session.focus
        choice = choose(scene, focus, self.detail)
        wiring = Wiring(theme, grid, scene, choice, focus)
        boxes = Boxes(theme, grid, scene, focus, choice.machine)
        painter.save()
        painter.setClipRect(grid.area.adjusted(0, -4, 0, 1), Qt.ClipOperation.IntersectClip)
        wiring.draw(painter)
        boxes.draw(painter)
        painter.restore()
        draw_job_names(painter, theme, grid, scene, MARGIN * theme.scale)
        self._draw_scroll_marks(painter)
        note = f"{wiring.left_out:,} arcs left out: zoom in" if wiring.left_out else choice.note
        self._draw_caption(painter, note)
        shows_times = boxes.shows_times and scene.graph is not None
        self._legend.draw(painter, grid.area.bottom(), scene, shows_times)

    def fit(self) -> None:
        self.grid.fit()
        self.update()

    def pan(self, by: QPointF) -> None:
        self.grid.pan(by)
        self.update()

    def zoom(self, factor: float, around: QPointF) -> None:
        self.grid.zoom(factor, around)
        self.update()

    def hover(self, at: QPointF | None) -> None:
        self._session.focus.hover(None if at is None else self.grid.operation_at(at))

    def click(self, at: QPointF) -> None:
        focus, operation = self._session.focus, self.grid.operation_at(at)
        focus.pick(None if operation == focus.picked else operation)

    def tooltip(self, at: QPointF) -> str:
        operation = self.grid.operation_at(at)
        return "" if operation is None else operation_tooltip(self.scene, operation)

    def reveal_move(self) -> None:
        if self.scene.move:
            self.grid.reveal(self.scene.move.operation)
            self.update()

    def _start_run(self) -> None:
        instance = self._session.instance
        self._scene, self._grid = Scene(instance, None), Grid(instance)
        self._laid_out_for: object = None
        self._picked: int | None = None
        self.update()

    def _follow_focus(self) -> None:
        """An operation picked in another view is brought into this one."""
        picked = self._session.focus.picked
        if picked is not None and picked != self._picked and self.isVisible():
            self.grid.reveal(picked)
        self._picked = picked
        self.update()

    def _draw_caption(self, painter: QPainter, note: str) -> None:
        theme, margin = self.theme, MARGIN * self.theme.scale
        line = QRectF(margin, 0, self.width() - 2 * margin, (CAPTION_HEIGHT - 3) * theme.scale)
        for text, font, color, side in (
            (
                caption(self.scene),
                theme.font(12, True),
                theme.colors.text,
                Qt.AlignmentFlag.AlignLeft,
            ),
            (note, theme.font(11), theme.colors.muted, Qt.AlignmentFlag.AlignRight),
        ):
            metrics = QFontMetricsF(font)
            if line.width() < min(80, metrics.horizontalAdvance(text)):
                return
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            painter.setFont(font)
            painter.setPen(color)
            painter.drawText(line, side | Qt.AlignmentFlag.AlignVCenter, text)
            line.setLeft(line.left() + metrics.horizontalAdvance(text) + 2 * margin)

    def _draw_scroll_marks(self, painter: QPainter) -> None:
        """Which part of the grid is in view, when not all of it is."""
        grid, area, color = self._grid, self._grid.area, self.theme.colors.faint
        for axis, shown in enumerate((grid.columns, grid.rows)):
            if len(shown) < grid.counts[axis]:
                room = area.height() if axis else area.width()
                length = max(12.0, room * len(shown) / grid.counts[axis])
                start = (room - length) * shown.start / (grid.counts[axis] - len(shown))
                down = QRectF(area.right() + 1, area.top() + start, 3, length)
                across = QRectF(area.left() + start, area.bottom() - 2, length, 3)
                painter.fillRect(down if axis else across, color)

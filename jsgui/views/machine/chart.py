"""The canvas of the one-machine view."""

from html import escape

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap

from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.claims import Against
from jsgui.state.words.claims import STALE_MEANING
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme
from jsgui.views.machine.frame import draw_caption, draw_lanes, draw_target
from jsgui.views.machine.layout import Layout
from jsgui.views.machine.rows import draw_lit, draw_rows
from jsgui.views.machine.scene import NO_SUBJECT, Row, Scene, build_scene, machine_to_show
from jsgui.views.machine.strokes import Strokes


class MachineChart(Canvas):
    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(theme, "Windows and Jackson's schedule of one machine")
        self.setMinimumHeight(130)
        self._viewer = viewer
        self.places = Layout()
        self._scene: Scene | None = None
        self._built_for: tuple[int | None, int | None] | None = None  # the focus of the scene
        self._layer, self._layer_key = QPixmap(), tuple[object, ...]()
        viewer.run_changed.connect(self.fit)
        viewer.subject_changed.connect(self._invalidate)
        viewer.focus.changed.connect(self.update)

    @property
    def scene(self) -> Scene | None:
        """There is no scene at full speed, where a subject is gone before it can be read."""
        subject, focus = self._viewer.subject, self._viewer.focus
        if subject is None or self._viewer.full_speed:
            return None
        if self._scene is None or self._built_for != (focus.machine, focus.picked):
            before, self._built_for = self._scene, (focus.machine, focus.picked)
            self._scene = build_scene(subject, machine_to_show(subject, focus))
            if before is None or before.machine != self._scene.machine:
                self.places.fit()
        return self._scene

    def draw(self, painter: QPainter) -> None:
        focus = self._viewer.focus
        if (scene := self._arranged_scene()) is not None:
            self._draw_still(painter, scene)
            lit = focus.lit & {focus.picked} if self.is_figure else focus.lit
            draw_lit(self._strokes(painter, scene), lit)
            return
        hint = NO_SUBJECT
        if (idle := self.scene) is not None:
            name = self._viewer.instance.machine_names[idle.machine]
            hint = f"{name} has no operations. Select another machine."
        self.draw_hint(painter, hint)

    def paintEvent(self, event: QPaintEvent) -> None:
        """On screen, hovering repaints only the names and the lit rows."""
        if self.is_figure or (scene := self._arranged_scene()) is None:
            super().paintEvent(event)
            return
        theme, ratio = self.theme, self.devicePixelRatioF()
        key = scene, self.size(), ratio, self.places.spans, theme.dark, theme.scale
        if key != self._layer_key:
            self._layer, self._layer_key = QPixmap(self.size() * ratio), key
            self._layer.setDevicePixelRatio(ratio)
            self._layer.fill(theme.colors.background)
            with QPainter(self._layer) as painter:
                painter.setWindow(self.rect())  # the time axis keeps its labels within it
                painter.setViewport(self.rect())
                self._draw_still(painter, scene)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._layer)
            draw_lit(self._strokes(painter, scene), self._viewer.focus.lit)

    def fit(self) -> None:
        self.places.fit()
        self.update()

    def pan(self, by: QPointF) -> None:
        self.places.pan(by.x(), by.y())
        self.update()

    def zoom(self, factor: float, around: QPointF) -> None:
        if (scene := self._arranged_scene()) is not None:
            self.places.zoom(factor, around.x(), around.y(), scene)
            self.update()

    def hover(self, at: QPointF | None) -> None:
        row = None if at is None else self._row_at(at)
        self._viewer.focus.hover(row.window.operation if row else None)

    def click(self, at: QPointF) -> None:
        focus, row = self._viewer.focus, self._row_at(at)
        operation = row.window.operation if row else None
        focus.pick(None if operation == focus.picked else operation)

    def tooltip(self, at: QPointF) -> str:
        scene, row, instance = self.scene, self._row_at(at), self._viewer.instance
        if scene is None or row is None:
            return escape(scene.caption) if scene else ""
        window, time = row.window, instance.time_text
        head, tail = (" (stale)" if is_stale else "" for is_stale in row.stale)
        lines = [
            f"<b>{escape(instance.operation_name(window.operation))}</b>",
            f"earliest start (head r) {time(window.head)}{head}",
            f"duration (p) {time(window.duration)}",
            f"time to go (tail q) {time(window.tail)}{tail}",
            f"in Jackson's schedule it ends at {time(row.pieces[-1].end)}",
        ]
        if scene.target.against != Against.NOTHING:
            latest = time(scene.latest_finish(window.tail))
            lines.append(f"latest finish {time(scene.target.upper - 1)} − q = {latest}")
        return "<br>".join([*lines, STALE_MEANING] if any(row.stale) else lines)

    def _arranged_scene(self) -> Scene | None:
        """Return the scene if it has any rows, and fit `places` to it."""
        scene = self.scene
        if scene is None or not scene.rows:
            return None
        self.places.arrange(self.size(), scene, self._viewer.instance, self.theme)
        return scene

    def _strokes(self, painter: QPainter, scene: Scene) -> Strokes:
        return Strokes(painter, self.theme, self._viewer.instance, scene, self.places)

    def _draw_still(self, painter: QPainter, scene: Scene) -> None:
        places, strokes = self.places, self._strokes(painter, scene)
        places.time.draw(
            painter, self.theme, strokes.instance, places.chart.top(), places.sum.bottom()
        )
        draw_caption(strokes)
        draw_rows(strokes)
        draw_target(strokes)
        draw_lanes(strokes)

    def _row_at(self, at: QPointF) -> Row | None:
        if (scene := self._arranged_scene()) is None:
            return None
        row = self.places.row_at(at.y())
        return None if row is None else scene.rows[row]

    def _invalidate(self) -> None:
        self._built_for = None
        self.update()

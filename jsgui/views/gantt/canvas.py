"""The chart on screen: it caches the picture, glides, and turns the mouse into intent."""

import math
from copy import deepcopy

from PySide6.QtCore import QEasingCurve, QEvent, QPointF, Qt, QVariantAnimation
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QWheelEvent
from PySide6.QtWidgets import QApplication

from jsgui.state.subject.subject import Selection
from jsgui.views.common.asking import Pointer, Spot
from jsgui.views.common.canvas import ZOOM_PER_NOTCH, Canvas
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.grips import BarGrip, ScrollGrip, scroll_grip
from jsgui.views.gantt.model import ChartModel
from jsgui.views.gantt.painting.caption import legend_entries
from jsgui.views.gantt.painting.chart import draw_chart
from jsgui.views.gantt.painting.highlights import draw_dragged, draw_focus
from jsgui.views.gantt.painting.layout import READABLE_ROW, Layout, Positions, resting
from jsgui.views.gantt.painting.marks import brackets
from jsgui.views.gantt.painting.spots import spot_at
from jsgui.views.gantt.painting.sum_lane import draw_invitation
from jsgui.views.gantt.painting.viewport import Viewport
from jsgui.views.gantt.scene import Scene
from jsgui.views.gantt.tooltips import tooltip
from jsgui.views.gantt.what_if import WhatIf

GLIDE_MILLISECONDS = 320


class GanttCanvas(Canvas):
    def __init__(self, model: ChartModel, what_if: WhatIf, theme: Theme) -> None:
        super().__init__(theme, "Gantt chart")
        self.viewport = Viewport(readable=True)
        self._before_pointing: Viewport | None = None
        self._before_finding: Viewport | None = None
        self._model, self._what_if = model, what_if
        self._viewer, self._focus = model.viewer, model.viewer.focus
        self._instance = self._viewer.instance
        self._scene: Scene | None = model.scene
        self._picture: tuple[object, QPixmap] | None = None  # and what it depends on
        self._glide_from: Positions | None = None
        self._is_catching_up = False  # after full speed, so that a pause is still at once
        self._grip: BarGrip | None = None
        self._scroll: ScrollGrip | None = None
        self._pointer, self._has_pointer = Pointer(self, self._viewer, self.spot_at), False
        self.glide = QVariantAnimation(self)
        self.glide.setStartValue(0.0)
        self.glide.setEndValue(1.0)
        self.glide.setDuration(GLIDE_MILLISECONDS)
        self.glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.glide.valueChanged.connect(self._repaint_soon)
        self.glide.finished.connect(self._repaint_soon)
        model.changed.connect(self._take_scene)
        self._focus.changed.connect(self.update)

    @property
    def gliding(self) -> bool:
        return self.glide.state() == QVariantAnimation.State.Running

    def chart_layout(self, as_on_screen: bool = False) -> Layout | None:
        if self._scene is None:
            return None
        glide = self._positions() if as_on_screen and self.gliding else None
        viewport = self.viewport.for_figure() if self.is_figure else self.viewport
        scene = self._scene.standing_alone() if self.stands_alone else self._scene
        return Layout(scene, self.theme, self.size(), viewport, glide, is_figure=self.is_figure)

    def reveal(self, operation: int) -> None:
        """Pan just far enough to bring the operation into sight."""
        if (layout := self.chart_layout()) is not None:
            x = layout.time.x((layout.start[operation] + layout.end[operation]) / 2)
            y = layout.rows.x(layout.scene.rows[operation] + 0.5)
            margin = layout.plot.width() / 8, layout.pitch / 2
            inner = layout.plot.adjusted(*margin, -margin[0], -margin[1])
            to = min(max(x, inner.left()), inner.right()), min(max(y, inner.top()), inner.bottom())
            self.pan(QPointF(*to) - QPointF(x, y))

    def reveal_job(self, job: int | None) -> None:
        """Bring the job's whole time into sight. With None, go back to the view before."""
        self.viewport, self._before_finding = self._before_finding or self.viewport, None
        if job is not None and (layout := self.chart_layout()) is not None:
            self._before_finding = deepcopy(self.viewport)
            first, end = layout.instance.job_start[job : job + 2]
            self.reveal(int(first))
            self.viewport.show_times(layout.start[first:end].min(), layout.end[first:end].max())
        self.update()

    def make_readable(self) -> None:
        self.viewport.make_readable()
        self.update()

    # Drawing

    def draw(self, painter: QPainter) -> None:
        if (layout := self.chart_layout()) is None:
            self.draw_hint(painter, self._model.hint(self.is_figure))
        else:
            draw_chart(painter, layout)
            draw_focus(painter, layout, self._focus, self._model.spotlight)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.is_figure or (layout := self.chart_layout(as_on_screen=True)) is None:
            super().paintEvent(event)
            return
        with QPainter(self) as painter:
            if layout.gliding:
                draw_chart(painter, layout)
            else:
                painter.drawPixmap(0, 0, self._cached_picture(layout))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw_focus(painter, layout, self._focus, self._model.spotlight)
            if self._has_pointer:
                draw_invitation(painter, layout, self._focus)
                self._pointer.draw(painter, layout.scene.subject)
            if self._grip is not None and self._what_if.dragged is not None:
                draw_dragged(painter, layout, self._grip.operation, self._grip.carried_to)

    def _cached_picture(self, layout: Layout) -> QPixmap:
        ratio, theme = self.devicePixelRatioF(), self.theme
        state = (self.size(), ratio, theme.dark, theme.scale, self.viewport.state)
        if self._picture is None or self._picture[0] != state:
            pixmap = QPixmap(self.size() * ratio)
            pixmap.setDevicePixelRatio(ratio)
            with QPainter(pixmap) as painter:
                draw_chart(painter, layout)
            self._picture = state, pixmap
        return self._picture[1]

    def _take_scene(self) -> None:
        old, new = self._scene, self._model.scene
        if self._instance is not self._viewer.instance:
            if self._instance != self._viewer.instance:
                self.viewport = Viewport(readable=True)
                self._before_pointing = self._before_finding = None
            self._instance, self._grip, old = self._viewer.instance, None, None
        if old and new and (old.by_job, old.hides_idle) != (new.by_job, new.hides_idle):
            self.viewport.reset_rows()
        shown = self._viewer.shown
        hurried = shown.full_speed or self._is_catching_up
        self._is_catching_up = hurried and not shown.can_ask
        animated = self.theme.animated and self.isVisible() and not hurried
        # The pointer passes over moves faster than bars can glide.
        jumps = any(each and (each.pointed or each.jobs_only) for each in (old, new))
        if old is None or new is None or jumps or not animated:
            self.glide.stop()
        elif old.schedule != new.schedule:
            self._glide_from = self._positions()
            self.glide.stop()
            # In a drag the answer must come at once.
            if self._what_if.dragged is None:
                self.glide.start()
        if new is not old or new is None:
            self._scene, self._picture = new, None
            self.setAccessibleDescription(new.title if new else self._model.hint())
            self._follow_move(old, new)
            repaints = self._viewer.repaints
            # A series is scrubbed in order to watch the chart.
            (repaints.ask_often if self._viewer.is_inspecting else repaints.ask)(self, self.update)

    def _follow_move(self, old: Scene | None, new: Scene | None) -> None:
        """A zoomed chart goes to a move that it draws, and comes back from a pointed one."""
        if new is not None and new.pointed:
            self._before_pointing = self._before_pointing or deepcopy(self.viewport)
        elif self._before_pointing is not None:
            self.viewport, self._before_pointing = self._before_pointing, None
            return
        at_rest = self.isVisible() and not self._viewer.full_speed and self._grip is None
        if at_rest and new and new.move and (old is None or old.move != new.move):
            self.reveal(new.move.operation)

    def _positions(self) -> Positions:
        """Return the positions on screen, which lag behind the scene's during a glide."""
        assert self._scene is not None
        start, horizon = resting(self._scene)
        if not self.gliding or self._glide_from is None:
            return start, horizon
        (old_start, old_horizon), share = self._glide_from, self.glide.currentValue()
        return old_start + share * (start - old_start), old_horizon + share * (
            horizon - old_horizon
        )

    def _repaint_soon(self) -> None:
        self.update()

    # The mouse

    def fit(self) -> None:
        self.viewport.fit()
        self.update()

    def pan(self, by: QPointF) -> None:
        self._pointer.let_go()
        self.viewport.pan(by)
        self.update()

    def zoom(self, factor: float, around: QPointF) -> None:
        self._pointer.let_go()
        if (layout := self.chart_layout()) is None:
            return
        if around.x() < layout.plot.left():
            self.viewport.pan(QPointF(0, math.copysign(3 * layout.pitch, factor - 1)))
        else:
            self.viewport.zoom(factor, around, READABLE_ROW * self.theme.scale)
        self.update()

    def hover(self, at: QPointF | None) -> None:
        if self._has_pointer != (at is not None):
            self._has_pointer = at is not None
            self.update()
        operation = None if self._pointer.move_to(at) else self._operation_at(at)
        self._focus.hover(operation)
        if operation is not None and self._scene is not None and not self._scene.by_job:
            self.setCursor(Qt.CursorShape.SizeHorCursor)
        elif at is not None and self._block_at(at) is not None:
            self.setCursor(Qt.CursorShape.PointingHandCursor)

    def spot_at(self, at: QPointF) -> Spot | None:
        """Find the head, tail or arc that a click there asks about."""
        layout = self.chart_layout()
        if layout is None or self.gliding or layout.scene.subject is not self._viewer.subject:
            return None
        return spot_at(layout, self._focus, self._model.spotlight, at)

    def click(self, at: QPointF) -> None:
        self._what_if.dismiss()
        if self._pointer.ask(at):
            return
        layout, operation = self.chart_layout(), self._operation_at(at)
        if (block := self._block_at(at)) is not None:
            shown = self._viewer.shown
            shown.show(Selection(block.node) if block == shown.pinned else block)
        elif layout is not None and (job := self._job_named_at(layout, at)) is not None:
            self._model.set_options(found_job=None if job == layout.scene.found_job else job)
        elif layout is not None and at.x() < layout.plot.left() and not layout.scene.by_job:
            self._choose_row(layout.scene, layout.row_at(at.y()))
        else:
            self._focus.pick(operation)
            if operation is None:
                self._model.set_options(found_job=None)

    def double_click(self, at: QPointF) -> None:
        if self._pointer.has_just_asked or self._block_at(at) is not None:
            return
        if (operation := self._operation_at(at)) is None:
            super().double_click(at)
        else:
            self._model.set_options(found_job=int(self._instance.job[operation]))

    def tooltip(self, at: QPointF) -> str:
        layout = self.chart_layout()
        return self._pointer.tooltip(at) or (tooltip(layout, at) if layout else "")

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = event.angleDelta().y() / 120
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.viewport.zoom_rows(ZOOM_PER_NOTCH**notches, event.position().y())
            self.update()
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier and notches:
            self.pan(QPointF(0, 60 * notches))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() != Qt.MouseButton.LeftButton:
            self._cancel_drag()
            return
        layout, operation = self.chart_layout(), self._operation_at(event.position())
        pans = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        self._grip = None
        self._scroll = scroll_grip(layout, event.position()) if layout else None
        if self._scroll is not None:
            self._pressed_at = None
            self.mouseMoveEvent(event)
        elif layout is not None and operation is not None and not (pans or layout.scene.by_job):
            middle = (layout.start[operation] + layout.end[operation]) / 2
            # A hairline is too small to aim at, so a drag there is meant to pan.
            if layout.bar(operation).width() >= 3 or operation == self._focus.picked:
                self._grip = BarGrip(operation, event.position().x(), middle, layout.time)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._scroll is not None:
            self._scroll.carry(event.position())
            self.update()
            return
        if self._grip is None:
            super().mouseMoveEvent(event)
            return
        grip, at = self._grip, event.position()
        if self._pressed_at is not None:
            if (at - self._pressed_at).manhattanLength() < QApplication.startDragDistance():
                return
            self._pressed_at = None  # this is no click, and no pan
            self._what_if.begin(grip.operation)
        self._what_if.drag_to(grip.carry(at.x()))
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._grip = self._scroll = None
        if self._what_if.dragged is not None:
            self._what_if.drop()
            self.update()
        super().mouseReleaseEvent(event)

    def event(self, event: QEvent) -> bool:
        escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        # Esc stops the search, but in a drag it belongs to the drag.
        if escape and self._what_if.dragged is not None:
            if event.type() == QEvent.Type.KeyPress:
                self._cancel_drag()
            event.accept()
            return True
        return super().event(event)

    def _cancel_drag(self) -> None:
        if self._what_if.dragged is not None:
            self._grip = None
            self._what_if.cancel()
            self.update()

    def _choose_row(self, scene: Scene, row: int | None) -> None:
        if row is not None and scene.arrangement.is_shared(row):
            self._model.set_options(hides_idle=False)
        else:
            machine = None if row is None else scene.arrangement.members[row][0]
            self._focus.choose_machine(None if machine == self._focus.machine else machine)

    def _block_at(self, at: QPointF) -> Selection | None:
        """Return what a click on a bracket selects, if the schedule has a subject."""
        if (layout := self.chart_layout()) is None or (owner := layout.scene.owner) is None:
            return None
        under = (block for block, box in brackets(layout) if box.contains(at))
        return next((Selection(owner, block=block.number) for block in under), None)

    def _job_named_at(self, layout: Layout, at: QPointF) -> int | None:
        return next((job for job, box in legend_entries(layout)[0] if box.contains(at)), None)

    def _operation_at(self, at: QPointF | None) -> int | None:
        layout = self.chart_layout(as_on_screen=True)
        return None if layout is None or at is None else layout.operation_at(at)

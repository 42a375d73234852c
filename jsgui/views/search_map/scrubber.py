"""A track along the steps of any run, with a tick for each new best schedule."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QHideEvent, QMouseEvent, QPainter

from jsgui.solver.recording.moment import Cursor
from jsgui.state.session.viewer import Viewer
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme, blend

HEIGHT, MARGIN, KNOB, SNAP = 34, 12, 6, 4
LEAST_STEPS = 10


def round_span(steps: int) -> int:
    """Return the first of 10, 20, 50, 100… that holds so many steps."""
    power = LEAST_STEPS
    while 5 * power < steps:
        power *= 10
    return next(each * power for each in (1, 2, 5) if each * power >= steps)


class Scrubber(Canvas):
    """While the run goes on the track ends at a round number, so a step moves only the knob."""

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(theme, "Steps")
        self._viewer = viewer
        self.kept_free = 0.0  # pixels at the right, for a button
        self._held_span: int | None = None  # the track must not stretch under a dragging pointer
        self._pressed_x, self._scrubbing = 0.0, False
        self.setMinimumHeight(0)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        viewer.moment_changed.connect(self.follow)

    @property
    def span(self) -> int:
        run = self._viewer.run
        steps = run.frontier.step
        return self._held_span or (max(steps, 1) if run.finished else round_span(steps))

    @property
    def track(self) -> QRectF:
        scale = self.theme.scale
        longest = f"step {max(self.span, 999):,}".translate(str.maketrans("123456789", "0" * 9))
        left = self.theme.measure(12, bold=True)(longest) + (2 * MARGIN + KNOB) * scale
        right = (
            self.width() - (MARGIN + KNOB) * scale - (0 if self.stands_alone else self.kept_free)
        )
        return QRectF(left, self.height() // 2 - 2 * scale, max(right - left, 1), 4 * scale)

    def x_of(self, step: int) -> float:
        track = self.track
        return track.left() + track.width() * min(step / self.span, 1)

    def step_at(self, x: float) -> int:
        track = self.track
        step = round((x - track.left()) / track.width() * self.span)
        return max(0, min(step, self._viewer.run.frontier.step))

    def follow(self) -> None:
        if self._scrubbing:
            self.update()
        else:
            self._viewer.repaints.ask_often(self, self.update)

    def draw(self, painter: QPainter) -> None:
        theme, run, track = self.theme, self._viewer.run, self.track
        colors, scale, step = theme.colors, theme.scale, run.cursor.step
        label = QRectF(MARGIN * scale, track.top(), track.left() - MARGIN * scale, track.height())
        write(painter, theme, label, self._words(step), bold=True, color=colors.accent)
        painter.setPen(Qt.PenStyle.NoPen)
        for end, color in (
            (self.span, colors.grid),
            (run.frontier.step, colors.faint),
            (step, blend(colors.accent, colors.background, 0.35)),
        ):
            painter.setBrush(color)
            part = QRectF(track.topLeft(), QPointF(self.x_of(end), track.bottom()))
            painter.drawRoundedRect(part, 2 * scale, 2 * scale)
        self._draw_ticks(painter, track)
        painter.setPen(theme.pen(colors.background, 1.5))
        painter.setBrush(colors.accent)
        knob = QPointF(self.x_of(step), track.center().y())
        painter.drawEllipse(knob, KNOB * scale, KNOB * scale)

    def tooltip(self, at: QPointF) -> str:
        step, run = self._step_near(at.x()), self._viewer.run
        lines = [f"<b>Step {step:,}</b> of {run.frontier.step:,}"]
        if not run.finished:
            lines[0] += " so far"
        if step in run.incumbent_steps:
            lines.append("It finds a new best schedule.")
        return "<br>".join([*lines, "Click or drag to go there."])

    def double_click(self, at: QPointF) -> None:
        """Two clicks on a track only move the cursor."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._held_span, self._pressed_x = self.span, event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held_span is not None:
            x = event.position().x()
            self._scrubbing |= abs(x - self._pressed_x) >= SNAP
            if self._scrubbing:
                self._viewer.seek(Cursor(self.step_at(x)), full_speed=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held_span is not None and event.button() == Qt.MouseButton.LeftButton:
            x = event.position().x()
            self._let_go(Cursor(self.step_at(x) if self._scrubbing else self._step_near(x)))

    def hideEvent(self, event: QHideEvent) -> None:
        if self._scrubbing:  # no release will come
            self._let_go(self._viewer.cursor)

    def _words(self, step: int) -> str:
        return f"step {step:,}"

    def _draw_ticks(self, painter: QPainter, track: QRectF) -> None:
        run, colors, scale = self._viewer.run, self.theme.colors, self.theme.scale
        pitch = track.width() / self.span
        for found in reversed(run.incumbent_steps):
            x = round(track.left() + pitch * min(found, self.span) - scale)
            tick = QRectF(x, track.top() - 6 * scale, round(2 * scale), 16 * scale)
            painter.fillRect(tick, colors.best if found <= run.cursor.step else colors.faint)

    def _let_go(self, cursor: Cursor) -> None:
        self._held_span, self._scrubbing = None, False
        self._viewer.seek(cursor)
        self.update()

    def _step_near(self, x: float) -> int:
        """A tick draws a click to its own step."""

        def distance(step: int) -> float:
            return abs(self.x_of(step) - x)

        found = min(self._viewer.run.incumbent_steps, key=distance, default=None)
        if found is not None and distance(found) <= SNAP * self.theme.scale:
            return found
        return self.step_at(x)

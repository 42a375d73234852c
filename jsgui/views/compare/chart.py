"""Both searches' best and bound in one chart, with the cursor to drag."""

from bisect import bisect_right
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen

from jsgui.solver.recording.moment import Moment
from jsgui.state.compare.comparison import SIDES, Comparison
from jsgui.state.compare.pace import Pace
from jsgui.state.search_map.bounds import lower_bounds
from jsgui.state.tree.nodes import Node
from jsgui.state.words.terms import seconds_words
from jsgui.views.common.plot_canvas import PlotCanvas
from jsgui.views.common.plot_frame import Axis, PlotFrame
from jsgui.views.common.plot_key import DISC, KeyEntry, Mark, draw_key
from jsgui.views.common.theme import Theme
from jsgui.views.compare.colors import side_color

Corners = list[tuple[float, int]]  # from each position on, the line has that value

LEAST_NODES, LEAST_SECONDS = 5, 1e-3
FIRST_NODES = 0.7  # the axis is logarithmic, so position 0 stands here
BOUND_LEVELS = 24  # the most stairs in a bound's line


@dataclass(frozen=True)
class Lines:
    best: Corners
    bound: Corners
    end: float


def lines(moment: Moment, pace: Pace, position: float) -> Lines:
    """Give one search's lines up to its cursor."""
    record = moment.record
    best = [(pace.position(record, each.step), each.makespan) for each in moment.incumbents]
    lower = lower_bounds(moment)
    # The bound before the root's visit is far lower, and would flatten all that follows.
    last = len(lower) - 1
    step, bound = min(Node(moment, 0).deciding_step or last, last), []
    rise = (int(lower[-1]) - int(lower[step])) // BOUND_LEVELS
    while step < len(lower):
        bound.append((pace.position(record, step), min(int(lower[step]), moment.lower)))
        step = bisect_right(lower, lower[step] + rise, step)
    here = pace.position(record, moment.cursor.step)
    if bound[-1][1] < moment.lower:
        reached = bisect_right(lower, moment.lower - 1)
        bound.append(
            (pace.position(record, reached) if reached < len(lower) else here, moment.lower)
        )
    return Lines(best, bound, here if moment.finished else position)


class RaceChart(PlotCanvas):
    sought = Signal(float)  # a position

    def __init__(self, comparison: Comparison, theme: Theme) -> None:
        super().__init__(theme, "Best and bound of both searches")
        self._comparison = comparison
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(360)
        comparison.moved.connect(self._repaint_in_turn)

    def lines(self) -> list[Lines]:
        pace, position = self._comparison.pace, self._comparison.position
        return [lines(each.moment, pace, position) for each in self._comparison.sessions]

    def plot(self, both: list[Lines]) -> PlotFrame:
        comparison, scale = self._comparison, self.theme.scale
        values = [value for each in both for _, value in (*each.best[:1], *each.bound)]
        low, high = min(values), max(values)
        label = comparison.instance.time_text(int(high)) + "0" * comparison.instance.decimals
        left = self.theme.measure(11)(label) + 20 * scale
        area = QRectF(self.rect()).adjusted(left, 32 * scale, -30 * scale, -24 * scale)
        if comparison.pace is not Pace.TIME:
            last = max(comparison.reach, LEAST_NODES)
            across = Axis(FIRST_NODES, last, "{:,.0f}".format, 1, logarithmic=True)
        else:
            last = max(comparison.reach, LEAST_SECONDS)
            across = Axis(last / 1000, last, seconds_words, last / 1000, logarithmic=True)
        margin, time = max((high - low) * 0.06, 0.5), comparison.instance.time_text
        up = Axis(low - margin, high + margin, lambda ticks: time(round(ticks)))
        return PlotFrame(area, across, up)

    def draw(self, painter: QPainter) -> None:
        comparison, theme, both = self._comparison, self.theme, self.lines()
        if comparison.reach == 0:
            self.draw_hint(painter, "Press Space to play both searches, or “.” to step them.")
            return
        plot, scene = self.plot(both), self.scene()
        scene.begin(painter, plot)
        for side, each in enumerate(both):
            for what, corners in (("bound", each.bound), ("best", each.best)):
                if corners:
                    xs, ys = zip(*corners, strict=True)
                    scene.stairs(
                        f"{side} {what}", xs, ys, each.end, self._pen(side, what == "bound")
                    )
        scene.render()
        x = plot.x(comparison.position)
        painter.setPen(theme.pen(theme.colors.muted))
        painter.drawLine(QLineF(x, plot.area.top(), x, plot.area.bottom()))
        Mark(DISC, 8 * theme.scale, theme.colors.muted).draw(
            painter, QPointF(x, plot.area.bottom())
        )
        self._draw_ends(painter, plot, both)
        self._draw_proofs(painter, plot, both)
        key = [
            KeyEntry(self._pen(side, dashed=what == "bound"), f"{name} {what}")
            for side, name in enumerate(SIDES)
            for what in ("best", "bound")
        ]
        row = QRectF(plot.area.left(), 0, self.width() - plot.area.left() - 8, 28 * theme.scale)
        draw_key(painter, theme, row, [*key, KeyEntry(None, f"by {comparison.pace}")], key)

    def tooltip(self, at: QPointF) -> str:
        pace = self._comparison.pace
        return f"Best so far and bound, by {pace}. Click or drag to move both searches."

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        comparison = self._comparison
        if event.buttons() & Qt.MouseButton.LeftButton and comparison.reach:
            plot, x = self.plot(self.lines()), event.position().x()
            position = plot.position_inside(x) if x > plot.area.left() else 0
            self.sought.emit(round(position) if comparison.pace is not Pace.TIME else position)

    def _repaint_in_turn(self) -> None:
        self._comparison.sessions[0].repaints.ask(self, self.update)

    def _pen(self, side: int, dashed: bool) -> QPen:
        """A's lines are wide and B's narrow, so that both show where they coincide."""
        width = (4, 2)[side]
        color = QColor(side_color(self.theme, side))
        color.setAlpha((175, 255)[side])
        pen = self.theme.pen(color, width)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if dashed:
            pen.setDashPattern([6 / width, 4 / width])
        return pen

    def _draw_ends(self, painter: QPainter, plot: PlotFrame, both: list[Lines]) -> None:
        """A value that is new at the cursor has no line yet."""
        painter.setPen(Qt.PenStyle.NoPen)
        for side, each in enumerate(both):
            radius = (4.5, 2.8)[side] * self.theme.scale
            painter.setBrush(side_color(self.theme, side))
            for _, value in (*each.best[-1:], each.bound[-1]):
                painter.drawEllipse(QPointF(plot.x(each.end), plot.y(value)), radius, radius)

    def _draw_proofs(self, painter: QPainter, plot: PlotFrame, both: list[Lines]) -> None:
        """Draw a lettered disc where a search has ended. B moves up if A is in its way."""
        theme, radius = self.theme, 8 * self.theme.scale
        painter.setFont(theme.font(11, bold=True))
        taken = None
        for side, (session, each) in enumerate(zip(self._comparison.sessions, both, strict=True)):
            if session.moment.finished:
                center = QPointF(plot.x(each.end), plot.y(session.moment.lower))
                if taken is not None and abs(center.x() - taken) < 2 * radius:
                    center.setY(center.y() - 2 * radius)
                taken = center.x()
                disc = QRectF(center.x() - radius, center.y() - radius, 2 * radius, 2 * radius)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(side_color(theme, side))
                painter.drawEllipse(disc)
                painter.setPen(theme.colors.background)
                painter.drawText(disc, Qt.AlignmentFlag.AlignCenter, SIDES[side])

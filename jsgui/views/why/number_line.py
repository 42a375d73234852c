"""The probes of f_IS on a line of lengths: refuted ones to its left, the others from it on."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from jsgui.state.session.viewer import Viewer
from jsgui.state.subject import Probe
from jsgui.state.words.terms import counted
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.text import CENTRE, RIGHT, write
from jsgui.views.common.theme import Theme

HEIGHT, MARGIN, LINE_Y, RADIUS = 97, 8, 49, 4  # pixels, at scale 1
REACH = 1.6  # the line goes on past f_IS by this much of what probing gained


class NumberLine(Canvas):
    """A click on a probe opens it."""

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(theme, "The probes, by length")
        self._viewer = viewer
        self.probes: list[Probe] = []
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def show_probes(self, probes: list[Probe]) -> None:
        """One probe needs no line."""
        self.probes = probes if len(probes) > 1 else []
        self.setFixedHeight(round(HEIGHT * self.theme.scale))
        self.setVisible(bool(self.probes))
        self.update()

    def draw(self, painter: QPainter) -> None:
        theme, colors, scale = self.theme, self.theme.colors, self.theme.scale
        time, marks, y = self._viewer.instance.time_text, self._marks(), LINE_Y * scale
        painter.fillRect(0, 0, self.width(), 1, colors.faint)  # the page scrolls away behind it
        row = QRectF(MARGIN * scale, 5 * scale, self.width() - 2 * MARGIN * scale, 16 * scale)
        write(painter, theme, row, "Probes: can it hold a schedule this short?", "Probes")
        first, edge = self._x(self.probes[0].limit), self._x(self._bound)
        painter.setPen(theme.pen(colors.faint, 1.5))
        painter.drawLine(QLineF(edge, y, row.right(), y))
        painter.setPen(theme.pen(colors.bound, 2.5))
        painter.drawLine(QLineF(first, y, edge, y))
        painter.drawLine(QLineF(edge, y - 10 * scale, edge, y - 6 * scale))
        for probe, at in marks:
            self._draw_mark(painter, probe, at)
        above = QRectF(edge - 60 * scale, y - 25 * scale, 120 * scale, 15 * scale)
        label = f"f_IS {time(self._bound)}"
        write(painter, theme, above, label, bold=True, color=colors.bound, align=CENTRE)
        self._write_lengths(painter, marks, row.translated(0, y))
        foot, far = row.translated(0, y + 19 * scale), len(self.probes) - len(marks)
        key = "✕ refuted   ○ perhaps"
        foot.setLeft(foot.left() + write(painter, theme, foot, key, pixels=11, color=colors.muted))
        if far:
            more = f"{far} more, up to {time(max(each.limit for each in self.probes))}"
            wordings = more, f"{far} more"
            write(painter, theme, foot, *wordings, pixels=11, color=colors.muted, align=RIGHT)

    def click(self, at: QPointF) -> None:
        if (probe := self._probe_at(at)) is not None and self._viewer.can_ask:
            self._viewer.select(self._viewer.node, probe.limit)

    def tooltip(self, at: QPointF) -> str:
        if (probe := self._probe_at(at)) is None:
            return f"{counted(len(self.probes), 'probe')} found f_IS by bisection."
        verdict = "refuted" if probe.refuted else "not refuted"
        return f"{self._viewer.instance.time_text(probe.limit)} is {verdict}. Click to see why."

    @property
    def _bound(self) -> int:
        return max(each.limit for each in self.probes if each.refuted) + 1

    def _x(self, length: int) -> float:
        low, inset = self.probes[0].limit, (MARGIN + 14) * self.theme.scale
        span = (1 + REACH) * (self._bound - low)
        return inset + (length - low) / span * (self.width() - 2 * inset)

    def _marks(self) -> list[tuple[Probe, QPointF]]:
        """The probe that proves the gain comes first. One that would touch another is left out."""
        scale, marks = self.theme.scale, list[tuple[Probe, QPointF]]()
        for probe in sorted(self.probes, key=lambda each: each.limit != self._bound - 1):
            x = self._x(probe.limit)
            is_clear = all(abs(x - at.x()) > 2.6 * RADIUS * scale for _, at in marks)
            if is_clear and x <= self.width() - (MARGIN + 14) * scale:
                marks.append((probe, QPointF(x, LINE_Y * scale)))
        return marks

    def _probe_at(self, at: QPointF) -> Probe | None:
        probe, centre = min(self._marks(), key=lambda mark: abs(mark[1].x() - at.x()))
        return probe if (centre - at).manhattanLength() <= 16 * self.theme.scale else None

    def _draw_mark(self, painter: QPainter, probe: Probe, at: QPointF) -> None:
        colors, radius = self.theme.colors, RADIUS * self.theme.scale
        color = colors.overloaded if probe.refuted else colors.muted
        is_open = probe.limit == self._viewer.selection.probe
        painter.setPen(self.theme.pen(colors.accent if is_open else color, 2.6 if is_open else 1.6))
        if probe.refuted:
            for corner in (QPointF(radius, radius), QPointF(radius, -radius)):
                painter.drawLine(at - corner, at + corner)
        else:
            painter.setBrush(colors.background)
            painter.drawEllipse(at, radius, radius)

    def _write_lengths(
        self, painter: QPainter, marks: list[tuple[Probe, QPointF]], row: QRectF
    ) -> None:
        """Where labels would touch, the earlier mark keeps its own."""
        taken: list[QRectF] = []
        for probe, at in marks:
            text = self._viewer.instance.time_text(probe.limit)
            half = self.theme.measure(11)(text) / 2 + 2
            box = QRectF(at.x() - half, row.top(), 2 * half, row.height())
            if not any(map(box.intersects, taken)):
                taken.append(box)
                write(painter, self.theme, box, text, pixels=11, align=CENTRE)

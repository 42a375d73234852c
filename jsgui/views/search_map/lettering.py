"""What the map says in words, and the track of its cursor."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter

from jsgui.solver.recording.moment import frontier
from jsgui.state.search_map.summary import branch_wordings
from jsgui.state.tree.wording import short_count
from jsgui.views.common.theme import Theme, blend
from jsgui.views.search_map.layout import MapLayout


class Lettering:
    def __init__(self, painter: QPainter, theme: Theme, layout: MapLayout) -> None:
        self._painter, self._theme, self._layout = painter, theme, layout
        self._area, self._colors, self._scale = layout.frame.area, theme.colors, theme.scale
        self._step_words = f"step {layout.moment.cursor.step:,}"

    @property
    def step_label_ends(self) -> tuple[float, float] | None:
        """The label is absent while the cursor is out of view."""
        layout = self._layout
        if layout.cursor_x != layout.end_x:
            return None
        width = self._width(self._step_words, 11, bold=True)
        left = max(min(layout.cursor_x - width / 2, self._area.right() - 4 - width), 2)
        return left, left + width

    def draw_ground(self) -> None:
        """Draw what lies under the nodes: the lane, the unrecorded steps and the cursor's line."""
        painter, layout, record = self._painter, self._layout, self._layout.viewport.record
        painter.fillRect(layout.lane.area, self._colors.panel)
        if record.last_recorded_step < record.last_step:
            area = self._area.united(layout.lane.area)
            area.setLeft(max(float(layout.x(record.last_recorded_step)), area.left()))
            if area.width() > 0:
                painter.fillRect(area, QBrush(self._colors.faint, Qt.BrushStyle.BDiagPattern))
                self._name_hatching(area)
        if self.step_label_ends:
            painter.setPen(self._theme.pen(self._colors.accent, 1.5))
            painter.drawLine(
                QLineF(layout.cursor_x, self._area.top(), layout.cursor_x, layout.track)
            )

    def draw_track(self) -> None:
        painter, layout, colors, scale = self._painter, self._layout, self._colors, self._scale
        start = max(float(layout.x(0)), self._area.left())
        reach = min(float(layout.x(frontier(layout.viewport.record).step)), self._area.right())
        passed = blend(colors.accent, colors.background, 0.45)
        for end, color in ((reach, colors.grid), (layout.end_x, passed)):
            painter.fillRect(
                QRectF(start, layout.track - 2 * scale, max(end - start, 0), 4 * scale), color
            )
        if ends := self.step_label_ends:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colors.accent)
            painter.drawEllipse(QPointF(layout.cursor_x, layout.track), 5 * scale, 5 * scale)
            self._write(
                ends[0], layout.track + 12 * scale, self._step_words, colors.accent, 11, True
            )

    def draw_bounds(self) -> None:
        """Name the bounds at the ends of their lines, pushed apart where these are close."""
        layout, survey, colors = self._layout, self._layout.survey, self._colors
        if survey.is_empty:
            return
        time, lower = layout.moment.instance.time_text, int(survey.lower.values[-1])
        best_words, lower_words = (
            ("best so far", "lower bound") if layout.is_wide else ("best", "bound")
        )
        labels = [(f"{lower_words} {time(lower)}", colors.text, lower)]
        if survey.incumbents:
            best = survey.incumbents[-1].makespan
            labels.insert(0, (f"{best_words} {time(best)}", colors.best, best))
            if best == lower:
                labels = [(f"optimum {time(best)}", colors.best, best)]
        line = 14 * self._scale
        x, y = min(layout.end_x + 11 * self._scale, self._gutter), self._area.top() - line / 2
        for below, (text, color, value) in zip(range(len(labels) - 1, -1, -1), labels, strict=True):
            y = min(
                max(layout.frame.y(value), y + line), self._area.bottom() - (below + 0.3) * line
            )
            self._write(x, y, text, color, 12, bold=True)
        clear = layout.frame.y(labels[0][2]) > self._area.top() + 2 * line
        if layout.is_large and clear and (count := survey.count_above):
            self._write(
                x, self._area.top() + line / 2, f"↑ {short_count(count)} higher", colors.muted, 11
            )

    def draw_lanes(self) -> None:
        painter, layout, colors = self._painter, self._layout, self._colors
        words = "cycles: no bound" if layout.is_wide else "cycles"
        self._write(self._gutter, layout.lane.area.center().y(), words, colors.cycle, 11)
        if layout.branches:
            self._write(self._gutter, layout.branch_row.center().y(), "subtrees", colors.muted, 11)
        for branch in layout.branches:
            box, share = layout.branch_box(branch), branch.size / layout.moment.node_count
            box.setWidth(max(box.width() - 1.5, 0.5))
            painter.fillRect(box, blend(colors.background, colors.accent, 0.14 + 0.26 * share))
            for text in branch_wordings(layout.moment, branch) if box.width() > 20 else ():
                if (width := self._width(text, 12)) <= box.width() - 6 * self._scale:
                    self._write(
                        box.center().x() - width / 2, box.center().y(), text, colors.text, 12
                    )
                    break

    def draw_ring(self, node: int, color: QColor, named: bool) -> None:
        painter, layout, scale = self._painter, self._layout, self._scale
        if (place := layout.place_of(node)) is None:
            return
        radius = (8 if layout.is_large else 5) * scale
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for ink, width in ((self._colors.background, 4), (color, 2)):
            painter.setPen(self._theme.pen(ink, width if layout.is_large else 0.75 * width))
            painter.drawEllipse(place, radius, radius)
        if not named:
            return
        text = f"node {node:,}"
        box = QRectF(0, 0, self._width(text, 11, bold=True) + 10 * scale, 17 * scale)
        # To the left, as the bounds are named on the right.
        box.moveTopRight(place + QPointF(-0.6 * radius, radius))
        if box.bottom() > self._area.bottom():
            box.moveBottom(place.y() - radius)
        box.moveLeft(max(box.left(), self._area.left() + 2))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(color)
        painter.drawRoundedRect(box, 4 * scale, 4 * scale)
        self._write(
            box.left() + 5 * scale, box.center().y(), text, self._colors.background, 11, True
        )

    def _name_hatching(self, area: QRectF) -> None:
        text, scale = "past the memory cap: no nodes kept", self._scale
        box = QRectF(area.left() + 4, area.top(), self._width(text, 11) + 8 * scale, 14 * scale)
        if box.right() < area.right():
            self._painter.fillRect(box, self._colors.background)
            self._write(box.left() + 4 * scale, box.center().y(), text, self._colors.muted, 11)

    @property
    def _gutter(self) -> float:
        return self._area.right() + 5 * self._scale

    def _width(self, text: str, pixels: int, bold: bool = False) -> float:
        return self._theme.measure(pixels, bold)(text)

    def _write(
        self, x: float, middle: float, text: str, color: QColor, pixels: int, bold: bool = False
    ) -> None:
        self._painter.setFont(font := self._theme.font(pixels, bold))
        self._painter.setPen(color)
        self._painter.drawText(QPointF(x, middle + QFontMetricsF(font).capHeight() / 2), text)

"""Beside each row, how many of the machine's pairs are open, in words and as a meter."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.problem.instance import Instance
from jsgui.state.subject.machine_order import pair_count
from jsgui.views.common.theme import Theme
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.margins import named_rows
from jsgui.views.graph.scene import Scene

WIDE = 800  # pixels: narrower views leave it to the meter to say of how many
GAP = 7


class Tallies:
    def __init__(self, theme: Theme, instance: Instance, view_width: float) -> None:
        self._theme = theme
        self.pairs = [pair_count(instance, machine) for machine in range(instance.machine_count)]
        self._is_wide = view_width >= WIDE * theme.scale
        self._font = theme.font(12 if self._is_wide else 10)
        most = max(self.pairs)
        texts = self.words(most, most), self.words(0, 1), self.words(0, 0)
        self._length = max(map(QFontMetricsF(self._font).horizontalAdvance, texts))
        self.width = self._length + GAP * theme.scale

    def words(self, count: int, pairs: int) -> str:
        if not count:
            return "decided" if pairs else "no pairs"
        return f"{count:,} of {pairs:,} open" if self._is_wide else f"{count:,} open"

    def total(self, scene: Scene) -> str:
        count = sum(scene.order(machine).open_count for machine in range(len(self.pairs)))
        return f"{count:,} of {sum(self.pairs):,} pairs open" if count else "all pairs decided"

    def draw(self, painter: QPainter, grid: Grid, scene: Scene) -> None:
        colors, scale = self._theme.colors, self._theme.scale
        painter.setFont(self._font)
        left, capitals = grid.area.right() + GAP * scale, QFontMetricsF(self._font).capHeight()
        thickness = (5 if grid.cell_height >= 30 * scale else 2) * scale
        has_meter = grid.cell_height >= capitals + thickness + 7 * scale
        below = (thickness + 3 * scale) * has_meter
        for machine in named_rows(grid, 12 * scale, (capitals + below) / 2):
            count, pairs = scene.order(machine).open_count, self.pairs[machine]
            baseline = grid.y(machine) + (capitals - below) / 2
            painter.setPen(colors.bound if count else colors.best if pairs else colors.muted)
            painter.drawText(QPointF(left, baseline), self.words(count, pairs))
            if has_meter and pairs:
                meter = QRectF(left, round(baseline + 3 * scale), self._length, thickness)
                painter.fillRect(meter, colors.grid)
                meter.setWidth(max(1.0, self._length * count / pairs) if count else 0)
                painter.fillRect(meter, colors.bound)

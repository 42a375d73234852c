"""The names of the rows and columns, which stay put under panning."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QFontMetricsF, QPainter

from jsgui.problem.instance import Instance
from jsgui.views.common.theme import Theme, job_color, job_pattern, text_on
from jsgui.views.graph.grid import Grid


def draw_job_names(
    painter: QPainter, theme: Theme, grid: Grid, instance: Instance, left: float
) -> None:
    """Tight rows are named every so many."""
    painter.setFont(theme.font(11))
    painter.setPen(theme.colors.muted)
    metrics, area = QFontMetricsF(painter.font()), grid.area
    every = int(12 * theme.scale / grid.cell_height) + 1
    chip, half = 5 * theme.scale, 4 * theme.scale
    strip, room = QRectF(left, area.top(), chip, area.height()), area.left() - left - chip - 3
    for job in grid.rows:
        y = grid.y(job)
        swatch = QRectF(left, y - grid.box_height / 2, chip, grid.box_height) & strip
        painter.fillRect(swatch, job_color(job))
        painter.fillRect(swatch, QBrush(text_on(job_color(job)), job_pattern(job)))
        if job % every == 0 and area.top() + half <= y <= area.bottom() - half:
            name = metrics.elidedText(instance.job_names[job], Qt.TextElideMode.ElideMiddle, room)
            painter.drawText(QPointF(left + chip + 3, y + metrics.capHeight() / 2), name)


def draw_positions(painter: QPainter, theme: Theme, grid: Grid) -> None:
    """Row J3 and column .2 spell J3.2, where the boxes have no room for it."""
    painter.setFont(theme.font(10))
    painter.setPen(theme.colors.muted)
    measure, area = QFontMetricsF(painter.font()).horizontalAdvance, grid.area
    every = int(measure(f".{grid.counts[0]} ") / grid.cell_width) + 1
    baseline = max(area.top(), grid.y(-0.5) - 6 * theme.scale) - 1
    for column in grid.columns:
        text = f".{column + 1}"
        x, half = grid.x(column), measure(text) / 2
        if column % every == 0 and area.left() + half <= x <= area.right() - half:
            painter.drawText(QPointF(x - half, baseline), text)


def draw_scroll_marks(painter: QPainter, theme: Theme, grid: Grid) -> None:
    """Which part of the grid is in view, when not all of it is."""
    area = grid.area
    for axis, shown in enumerate((grid.columns, grid.rows)):
        if len(shown) < grid.counts[axis]:
            room = area.height() if axis else area.width()
            length = max(12.0, room * len(shown) / grid.counts[axis])
            start = (room - length) * shown.start / (grid.counts[axis] - len(shown))
            down = QRectF(area.right() + 1, area.top() + start, 4, length)
            across = QRectF(area.left() + start, area.bottom() - 3, length, 4)
            painter.fillRect(down if axis else across, theme.colors.faint)

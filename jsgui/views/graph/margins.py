"""The names of the rows and columns, which stay put under panning."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QBrush, QFont, QFontMetricsF, QPainter

from jsgui.problem.instance import Instance
from jsgui.views.common.short_names import fitting_names
from jsgui.views.common.theme import Theme, job_color, job_pattern, text_on
from jsgui.views.graph.grid import Grid

WIDEST_NAME = 80  # pixels


def named_rows(grid: Grid, line: float, half: float) -> list[int]:
    """List the rows to name: every so many if they are tight, and none that the edge cuts."""
    every, area = int(line / grid.cell_height) + 1, grid.area
    return [
        row
        for row in grid.rows
        if row % every == 0 and area.top() + half <= grid.y(row) <= area.bottom() - half
    ]


def row_names_width(theme: Theme, grid: Grid, instance: Instance) -> float:
    names = instance.machine_names if grid.by_machine else instance.job_names
    widest = max(map(QFontMetricsF(_row_font(theme, grid)).horizontalAdvance, names))
    return min(widest, WIDEST_NAME * theme.scale) + (1 if grid.by_machine else 10) * theme.scale


def draw_row_names(
    painter: QPainter, theme: Theme, grid: Grid, instance: Instance, left: float
) -> None:
    """A job's name follows a chip of its colour."""
    painter.setFont(_row_font(theme, grid))
    painter.setPen(theme.colors.text if grid.by_machine else theme.colors.muted)
    metrics, area, names = QFontMetricsF(painter.font()), grid.area, instance.machine_names
    left += grid.indent
    if not grid.by_machine:
        chip, names = 5 * theme.scale, instance.job_names
        strip = QRectF(left, area.top(), chip, area.height())
        for job in grid.rows:
            swatch = QRectF(left, grid.y(job) - grid.box_height / 2, chip, grid.box_height) & strip
            painter.fillRect(swatch, job_color(job))
            painter.fillRect(swatch, QBrush(text_on(job_color(job)), job_pattern(job)))
        left += chip + 3
    rows = named_rows(grid, 12 * theme.scale, 4 * theme.scale)
    room = area.left() + grid.indent - left
    labels = fitting_names(names, rows, metrics.horizontalAdvance, room)
    for row, name in zip(rows, labels, strict=True):
        painter.drawText(QPointF(left, grid.y(row) + metrics.capHeight() / 2), name)


def _row_font(theme: Theme, grid: Grid) -> QFont:
    return theme.font(11, bold=grid.by_machine)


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
    """Show which part of the grid is in view, when not all of it is."""
    area = grid.area
    for axis, shown in enumerate((grid.columns, grid.rows)):
        if len(shown) < grid.counts[axis]:
            room = area.height() if axis else area.width()
            length = max(12.0, room * len(shown) / grid.counts[axis])
            start = (room - length) * shown.start / (grid.counts[axis] - len(shown))
            down = QRectF(area.right() + 1, area.top() + start, 4, length)
            across = QRectF(area.left() + start, area.bottom() - 3, length, 4)
            painter.fillRect(down if axis else across, theme.colors.faint)

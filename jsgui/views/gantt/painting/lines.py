"""The upright lines of the makespan, the bound and the best so far."""

from dataclasses import dataclass

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.text import CENTRE, write


@dataclass(frozen=True)
class Line:
    time: float
    label: str
    color: QColor
    style: Qt.PenStyle = Qt.PenStyle.SolidLine


def lines_of(layout: Layout) -> list[Line]:
    """List the lines, the most important first. Lines that coincide are one."""
    scene, colors, text = layout.scene, layout.theme.colors, layout.instance.time_text
    if scene.jobs_only and scene.lower is not None:
        return [Line(scene.lower, f"bound {text(scene.lower)}", colors.bound, Qt.PenStyle.DashLine)]
    makespan = scene.schedule.makespan
    label = f"{'makespan' if scene.feasible else 'last end'} {text(makespan)}"
    optimal = scene.feasible and makespan == scene.lower
    color = colors.best if scene.feasible and makespan == scene.best else colors.text
    found = [Line(float(layout.end.max()), f"{label} = lower bound" if optimal else label, color)]
    if scene.lower is not None and not optimal:
        label = f"{'best = ' if scene.best == scene.lower else ''}bound {text(scene.lower)}"
        found.append(Line(scene.lower, label, colors.bound, Qt.PenStyle.DashLine))
    if scene.best is not None and scene.best not in (makespan, scene.lower):
        found.append(Line(scene.best, f"best {text(scene.best)}", colors.best, Qt.PenStyle.DotLine))
    return found


def draw_lines(painter: QPainter, layout: Layout) -> None:
    plot = layout.plot
    for line in lines_of(layout):
        if plot.left() - 0.5 <= (x := layout.time.x(line.time)) <= plot.right():
            painter.setPen(layout.theme.pen(line.color, 1.5, line.style))
            painter.drawLine(QLineF(x, plot.top(), x, layout.axis_y + 3))


def draw_line_labels(painter: QPainter, layout: Layout) -> list[tuple[float, float]]:
    """Write each label on the axis, as near its line as may be, and return their boxes."""
    plot, limit = layout.plot, float(layout.size.width())
    painter.setFont(layout.theme.font(12, bold=True))
    metrics, space = painter.fontMetrics(), 10 * layout.scale
    labelled: list[tuple[float, str, QColor]] = []
    room = limit
    for line in lines_of(layout):
        x, label = layout.time.x(line.time), line.label
        if not plot.left() - 0.5 <= x <= plot.right():
            label = f"← {label}" if x < plot.left() else f"{label} →"
        room -= metrics.horizontalAdvance(label) + space
        if room >= 0:
            labelled.append((x, label, line.color))
    labelled.sort(key=lambda each: -each[0])
    widths = [metrics.horizontalAdvance(label) + space for _, label, _ in labelled]
    taken = []
    for index, (x, label, color) in enumerate(labelled):
        right = min(limit, max(x + widths[index] / 2, sum(widths[index:])))
        limit = right - widths[index]
        box = QRectF(limit, layout.axis_y + 4, widths[index], metrics.height())
        write(painter, box, label, color, CENTRE)
        taken.append((limit - space / 2, right + space / 2))
    return taken

"""What stands around the bars: the caption, the rows' names and usage, and the lines."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.views.gantt.layout import Layout

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine
SEPARATOR = "  ·  "


def write(painter: QPainter, box: QRectF, text: str, color: QColor, flags: int = LEFT) -> float:
    """One line, cut short to fit. Returns its width."""
    metrics = painter.fontMetrics()
    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, math.ceil(box.width()))
    painter.setPen(color)
    painter.drawText(box, flags | Qt.TextFlag.TextDontClip, text)
    return metrics.horizontalAdvance(text)


def draw_caption(painter: QPainter, layout: Layout) -> None:
    scene, theme = layout.scene, layout.theme
    line = QRectF(layout.caption)
    line.setHeight(line.height() / layout.caption_lines)
    painter.setFont(theme.font(13, bold=True))
    used = write(painter, line, scene.title, theme.colors.text)
    rest = line.adjusted(used + 12 * layout.scale * bool(used), 0, 0, 0)
    painter.setFont(theme.font(12))
    if layout.caption_lines == 1 and scene.remark:
        write(painter, rest, _sentences(painter, scene.remark, rest.width()), theme.colors.text)
        return
    write(painter, rest, _fitting(painter, scene.details, rest.width()), theme.colors.muted)
    line.translate(0, line.height())
    if scene.remark:
        write(painter, line, _sentences(painter, scene.remark, line.width()), theme.colors.text)
    elif layout.caption_lines == 2:
        write(painter, line, _fitting(painter, key(layout), line.width()), theme.colors.muted)


def key(layout: Layout) -> tuple[str, ...]:
    """How to read the chart."""
    scene = layout.scene
    parts = {
        "+n: can start n later (slack)": scene.shows_slack and scene.path,
        "Outlined: the critical path": scene.path,
        "Brackets: its blocks": scene.blocks,
        "Red outline: breaks a rule": scene.violations,
        "Dashed: missing": scene.missing.any(),
    }
    return tuple(text for text, applies in parts.items() if applies)


def _sentences(painter: QPainter, text: str, width: float) -> str:
    """Whole sentences read better than a cut one."""
    while ". " in text and painter.fontMetrics().horizontalAdvance(text) > width:
        text = text[: text.rindex(". ") + 1]
    return text


def _fitting(painter: QPainter, parts: tuple[str, ...], width: float) -> str:
    texts = (SEPARATOR.join(parts[:count]) for count in range(len(parts), 0, -1))
    return next((t for t in texts if painter.fontMetrics().horizontalAdvance(t) <= width), "")


def draw_rows(painter: QPainter, layout: Layout) -> None:
    """Stripes, names and usage. Where rows are thin, only every so many are named."""
    scene, colors, plot, scale = layout.scene, layout.theme.colors, layout.plot, layout.scale
    pixels = min(12, max(9, layout.pitch / scale - 1))
    every = math.ceil((pixels + 0.5) * scale / layout.pitch)
    usage = scene.usage if scene.shows_usage and every == 1 else None
    busy = QRectF(plot.right(), plot.top() - layout.lane, 42 * scale, layout.lane)
    idle = QRectF(busy.topRight(), QPointF(layout.size.width() - 8 * scale, busy.bottom()))
    if usage is not None:
        painter.setFont(layout.theme.font(11))
        write(painter, busy, "busy", colors.muted, RIGHT)
        write(painter, idle, "idle" * layout.wide, colors.muted, RIGHT)
    for row in layout.visible_rows:
        top = layout.rows.x(row)
        if row % 2 and layout.pitch >= 6:
            stripe = QRectF(0, top, layout.size.width(), layout.pitch)
            rows = QRectF(0, plot.top(), layout.size.width(), plot.height())
            painter.fillRect(stripe & rows, colors.panel)
        middle = top + layout.bar_offset + layout.bar_height / 2
        margin = pixels * scale * 0.3 * (every == 1)
        if row % every or not plot.top() + margin <= middle <= plot.bottom() - margin:
            continue
        painter.setFont(layout.theme.font(pixels, bold=True))
        name = QRectF(4, middle - layout.lane / 2, plot.left() - 4 - 6 * scale, layout.lane)
        write(painter, name, scene.row_names[row], colors.text, RIGHT)
        if usage is not None:
            painter.setFont(layout.theme.font(min(pixels, 11)))
            busy.moveTop(name.top())
            idle.moveTop(name.top())
            write(painter, busy, f"{usage.utilisation[row]:.0%}", colors.muted, RIGHT)
            if layout.wide:
                write(
                    painter, idle, layout.instance.time_text(usage.idle[row]), colors.muted, RIGHT
                )


def draw_scroll_marks(painter: QPainter, layout: Layout) -> None:
    """Thin bars that tell which part of a zoomed chart is in sight."""
    plot, color, size = layout.plot, layout.theme.colors.faint, layout.size
    first, last = (each / layout.time.horizon for each in layout.time.span)
    if last - first < 0.999:
        length = max(plot.width() * (last - first), 8)
        painter.fillRect(
            QRectF(plot.left() + first * plot.width(), size.height() - 3, length, 3), color
        )
    first, last = (each / layout.rows.horizon for each in layout.rows.span)
    if last - first < 0.999:
        length = max(plot.height() * (last - first), 8)
        painter.fillRect(
            QRectF(size.width() - 4, plot.top() + first * plot.height(), 4, length), color
        )


@dataclass(frozen=True)
class Line:
    time: float
    label: str
    color: QColor
    style: Qt.PenStyle = Qt.PenStyle.SolidLine


def lines(layout: Layout) -> list[Line]:
    """The most important first. Lines that coincide are one."""
    scene, colors, text = layout.scene, layout.theme.colors, layout.instance.time_text
    makespan = scene.schedule.makespan
    label = f"{'makespan' if scene.feasible else 'last end'} {text(makespan)}"
    optimal = scene.feasible and makespan == scene.lower
    color = colors.best if scene.feasible and makespan == scene.best else colors.text
    found = [Line(float(layout.end.max()), label + " = bound" * optimal, color)]
    if scene.lower is not None and not optimal:
        label = f"{'best = ' * (scene.best == scene.lower)}bound {text(scene.lower)}"
        found.append(Line(scene.lower, label, colors.bound, Qt.PenStyle.DashLine))
    if scene.best is not None and scene.best not in (makespan, scene.lower):
        found.append(Line(scene.best, f"best {text(scene.best)}", colors.best, Qt.PenStyle.DotLine))
    return found


def draw_lines(painter: QPainter, layout: Layout) -> None:
    plot, top = layout.plot, layout.caption.bottom() + layout.lane
    for line in lines(layout):
        if plot.left() - 0.5 <= (x := layout.time.x(line.time)) <= plot.right():
            painter.setPen(layout.theme.pen(line.color, 1.5, line.style))
            painter.drawLine(QLineF(x, top, x, plot.bottom() + 3))


def draw_line_labels(painter: QPainter, layout: Layout) -> None:
    """A label ends at its line, or as near as its neighbours allow."""
    plot, scale, top = layout.plot, layout.scale, layout.caption.bottom()
    painter.setFont(layout.theme.font(12, bold=True))
    metrics, space = painter.fontMetrics(), 10 * scale
    labelled: list[tuple[float, str, QColor]] = []
    room = plot.right()
    for line in lines(layout):
        x, label = layout.time.x(line.time), line.label
        if not plot.left() - 0.5 <= x <= plot.right():
            label = f"← {label}" if x < plot.left() else f"{label} →"
        room -= metrics.horizontalAdvance(label) + space
        if room >= -space:
            labelled.append((x, label, line.color))
    labelled.sort(key=lambda each: -each[0])
    widths = [metrics.horizontalAdvance(label) + space for _, label, _ in labelled]
    limit = plot.right()
    for index, (x, label, color) in enumerate(labelled):
        right = min(limit, max(x + (widths[index] - space) / 2, sum(widths[index:])))
        limit = right - widths[index]
        write(painter, QRectF(limit, top, widths[index], layout.lane), label, color, RIGHT)

"""Draws what surrounds the rows: caption, legend, the length to beat, and the two lanes."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt

from jsgui.state.subject.claims import Against
from jsgui.views.common.theme import blend
from jsgui.views.machine.strokes import Bar, Strokes, bracket, stale_end

MIDDLE_LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip


def draw_caption(strokes: Strokes) -> None:
    painter, box, caption = strokes.painter, strokes.layout.caption, strokes.scene.caption
    for size in (13, 12, 11, 10):
        painter.setFont(strokes.theme.font(size, bold=True))
        if painter.fontMetrics().horizontalAdvance(caption) <= box.width():
            break
    caption = painter.fontMetrics().elidedText(
        caption, Qt.TextElideMode.ElideRight, int(box.width()) + 1
    )
    painter.setPen(strokes.colors.text)
    painter.drawText(box, MIDDLE_LEFT, caption)


def draw_target(strokes: Strokes) -> None:
    """Draw the line that no finish plus tail may reach, and the legend beside it."""
    painter, layout, target = strokes.painter, strokes.layout, strokes.scene.target
    at = target.upper - (target.against in (Against.PROBE, Against.TARGET, Against.MAKESPAN))
    time, x = strokes.instance.time_text(at), strokes.x(at)
    label = {
        Against.NOTHING: "no length to beat yet",
        Against.BEST: f"best so far {time}",
        Against.EARLIER_BEST: f"best then {time}",
        Against.PROBE: f"probe's limit {time}",
        Against.MAKESPAN: f"makespan {time}",
        Against.TARGET: f"target {time}",
    }[target.against]
    painter.setFont(strokes.theme.font(11, bold=True))
    is_seen = (
        target.against != Against.NOTHING and layout.chart.left() <= x <= layout.time.right + 1
    )
    width = painter.fontMetrics().horizontalAdvance(label)
    left = max(layout.legend.left(), (x if is_seen else layout.legend.right()) - width - 4)
    painter.setPen(strokes.theme.pen(strokes.colors.best, 1.5))
    painter.drawText(
        QRectF(left, layout.legend.top(), width, layout.legend.height()), MIDDLE_LEFT, label
    )
    if is_seen:
        painter.drawLine(QLineF(x, layout.legend.top(), x, layout.sum.bottom()))
    _draw_legend(strokes, left)


def _draw_legend(strokes: Strokes, right: float) -> None:
    painter, theme, colors, row = (
        strokes.painter,
        strokes.theme,
        strokes.colors,
        strokes.layout.legend,
    )
    painter.setFont(theme.font(11))
    x, gap = row.left(), 5 * theme.scale
    stale = ["stale end"] if any(any(each.stale) for each in strokes.scene.rows) else []
    for entry in ("window", *stale, "duration", "tail", "in the sum"):
        sample = QRectF(x, row.top() + 3, 16 * theme.scale, row.height() - 6)
        x = sample.right() + painter.fontMetrics().horizontalAdvance(entry) + 3 * gap
        if x > right:
            return
        painter.setPen(theme.pen(colors.muted))
        painter.drawText(
            row.adjusted(sample.right() + gap - row.left(), 0, 0, 0), MIDDLE_LEFT, entry
        )
        if entry == "window":
            painter.fillRect(sample, blend(colors.background, colors.faint, 0.3))
            painter.drawLines(
                bracket(sample.left(), sample, 3) + bracket(sample.right(), sample, -3)
            )
        elif entry == "stale end":
            painter.setPen(theme.pen(colors.text, 1.5))
            painter.drawLines(stale_end(sample.right(), sample, 1))
        elif entry == "duration":
            painter.fillRect(sample, colors.muted)
        elif entry == "tail":
            _draw_lead(strokes, sample.left(), sample.right(), sample)
        else:
            sample.setLeft(sample.right() - 3 * theme.scale)
            painter.fillRect(sample, colors.spotlight)


def draw_lanes(strokes: Strokes) -> None:
    """Draw Jackson's schedule on one line, and under it the sum laid end to end."""
    painter, layout, scene, name = (
        strokes.painter,
        strokes.layout,
        strokes.scene,
        strokes.instance.operation_name,
    )
    painter.setFont(strokes.theme.font(11, bold=True))
    strokes.label("Jackson", layout.jackson.center().y(), strokes.colors.text)
    strokes.label(
        "the path" if scene.path else "the sum", layout.sum.center().y(), strokes.colors.text
    )
    first, last = layout.time.span
    bars: list[Bar] = []

    def add(lane: QRectF, operation: int, start: int, end: int) -> None:
        if end >= first and start <= last:
            box = strokes.box(start, end, lane.top() + 1, lane.height() - 2)
            bars.append((box, operation, name(operation) if box.width() > 12 else ""))

    for row in scene.rows:
        for _, start, end in row.pieces:
            add(layout.jackson, row.window.operation, start, end)
    begin = now = scene.load_start + scene.load.head
    for window in scene.load.windows:
        add(layout.sum, window.operation, now, now + window.duration)
        now += window.duration
    for leg in scene.path.legs if scene.path else ():
        if leg.arc is not None:
            add(layout.sum, leg.operation, leg.start, leg.end)
    end_x = strokes.x(now + scene.load.tail)
    painter.save()
    painter.setClipRect(layout.jackson.united(layout.sum).adjusted(0, 0, 2, 0))
    time = strokes.instance.time_text
    head_x = strokes.x(scene.load_start)
    if scene.path is None:
        _draw_lead(strokes, head_x, strokes.x(begin), layout.sum, f"head {time(scene.load.head)}")
        _draw_lead(strokes, strokes.x(now), end_x, layout.sum, f"tail {time(scene.load.tail)}")
    painter.setRenderHint(painter.RenderHint.Antialiasing, False)
    strokes.bars(bars)
    painter.restore()
    if layout.chart.left() <= end_x <= layout.time.right + 1:
        painter.setFont(strokes.theme.font(12, bold=True))
        total = time(scene.load.total)
        box = QRectF(layout.sum)
        box.setLeft(end_x + 4)
        box.setWidth(painter.fontMetrics().horizontalAdvance(total) + 2)
        painter.fillRect(box, strokes.colors.background)
        painter.setPen(strokes.colors.overloaded if scene.is_too_long else strokes.colors.bound)
        painter.drawText(box, MIDDLE_LEFT, total)


def _draw_lead(strokes: Strokes, left: float, right: float, lane: QRectF, label: str = "") -> None:
    """Draw a dotted stretch of time that ends in a tick, with a label if there is room."""
    painter, theme, middle = strokes.painter, strokes.theme, lane.center().y()
    painter.setPen(theme.pen(strokes.colors.muted, 1, Qt.PenStyle.DotLine))
    painter.drawLine(QLineF(left, middle, right, middle))
    painter.setPen(theme.pen(strokes.colors.bound, 2))
    painter.drawLine(QLineF(right, middle - lane.height() / 4, right, middle + lane.height() / 4))
    painter.setFont(theme.font(11))
    left, right = max(left, lane.left()), min(right, lane.right())
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(label) + 4, lane.height() - 2)
    if label and box.width() + 4 <= right - left:
        box.moveCenter(QPointF((left + right) / 2, middle))
        painter.fillRect(box, strokes.colors.background)
        painter.setPen(strokes.colors.muted)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, label)

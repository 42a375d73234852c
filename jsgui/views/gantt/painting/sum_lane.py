"""The lane below a node's rows: its long path end to end, or one operation's head and tail."""

from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from jsgui.state.session.focus import Focus
from jsgui.state.subject import HEAD, TAIL
from jsgui.state.subject.facts import Durations, Fact, Order, Time, WholePath
from jsgui.state.words.claims import SIDE_WORDS
from jsgui.views.common.theme import blend, job_color, job_pattern, text_on
from jsgui.views.gantt.painting.layout import Layout

CENTERED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
INVITATION = "Click a bar for its head, tail and arcs; click one of those to ask why."
OWN_INVITATION = "Click a bar to ask why it starts there, or drag it along its row."


class Term(NamedTuple):
    fact: Fact  # what a click on it asks
    box: QRectF
    operation: int | None  # None for a head or a tail


def terms(layout: Layout, focus: Focus) -> tuple[list[Term], int]:
    """Return the terms from the left, and their total. A picked operation hides the path."""
    scene, lane = layout.scene, layout.sum
    if scene.subject is None or lane.isEmpty():
        return [], 0

    def box(start: int, end: int) -> QRectF:
        left, right = (
            min(max(layout.time.x(time), lane.left() - 20), lane.right() + 20)
            for time in (start, end)
        )
        return QRectF(left, lane.top(), max(right - left, 1), lane.height())

    operation = None if layout.is_figure else focus.picked
    if operation is None and (path := scene.long_path):
        return [
            Term(
                Order(*leg.arc) if leg.arc else WholePath(), box(leg.start, leg.end), leg.operation
            )
            for leg in path.legs
        ], path.length
    if operation is None and (operation := focus.hovered) is None:
        return [], 0
    head, tail = scene.subject.graph.time[:, operation].tolist()
    end = head + int(layout.instance.duration[operation])
    times, bar = (Time(HEAD, operation, head), Time(TAIL, operation, tail)), box(head, end)
    widths = [layout.theme.measure(11)(_label(layout, time)) + 6 for time in times]
    before, after = _beside(lane, bar, box(0, end + tail), widths)
    return [
        Term(times[HEAD], before, None),
        Term(Durations((operation,)), bar, operation),
        Term(times[TAIL], after, None),
    ], end + tail


def _beside(lane: QRectF, bar: QRectF, whole: QRectF, widths: list[float]) -> tuple[QRectF, QRectF]:
    """Even a head or tail of 0 gets room for its label, on the other side of the bar if need be."""
    left, right = (min(max(x, lane.left()), lane.right()) for x in (bar.left(), bar.right()))
    first, last = min(whole.left(), left - widths[HEAD]), max(whole.right(), right + widths[TAIL])
    spans = (first, left), (right, last)
    if left - widths[HEAD] < lane.left():
        border = right + widths[HEAD]
        spans = (right, border), (border, max(last, border + widths[TAIL]))
    elif right + widths[TAIL] > lane.right():
        border = left - widths[TAIL]
        spans = (min(first, border - widths[HEAD]), border), (border, left)
    before, after = (QRectF(x, lane.top(), end - x, lane.height()) & lane for x, end in spans)
    return before, after


def _label(layout: Layout, time: Time) -> str:
    assert layout.scene.subject is not None
    return f"{SIDE_WORDS[time.side]} {layout.scene.subject.time_words(time.side, time.operation)}"


def draw_invitation(painter: QPainter, layout: Layout, focus: Focus) -> None:
    """Say what a click would show, if the lane is empty."""
    if layout.scene.subject and not (layout.sum.isEmpty() or terms(layout, focus)[0]):
        painter.setFont(layout.theme.font(11))
        words = OWN_INVITATION if layout.scene.verdict else INVITATION
        _write(painter, layout, layout.sum, words, layout.theme.colors.muted)


def draw_sum(painter: QPainter, layout: Layout, focus: Focus) -> None:
    lane, theme, (found, total) = layout.sum, layout.theme, terms(layout, focus)
    if not found:
        return
    painter.setFont(theme.font(11))
    painter.save()
    painter.setClipRect(lane.adjusted(-1, -2, 0, 2), Qt.ClipOperation.IntersectClip)
    for term in found:
        if isinstance(term.fact, Time):
            _draw_lead(painter, layout, term.fact, term.box)
        elif term.operation is not None:
            _draw_bar(painter, layout, term.operation, term.box)
    for term in found:
        if isinstance(term.fact, WholePath):
            painter.setPen(theme.pen(theme.colors.text, 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(term.box)
    painter.restore()
    is_path = not isinstance(found[0].fact, Time)
    painter.setPen(theme.colors.spotlight if is_path else theme.colors.muted)
    margins = (
        (QRectF(0, lane.top(), lane.left() - 2, lane.height()), "path" if is_path else "sum"),
        (
            QRectF(lane.right(), lane.top(), layout.size.width() - lane.right(), lane.height()),
            layout.instance.time_text(total),
        ),
    )
    for box, text in margins:
        sizes = (size for size in (11, 10, 9) if theme.measure(size, True)(text) <= box.width())
        if size := next(sizes, 0):
            painter.setFont(theme.font(size, bold=True))
            painter.drawText(box, CENTERED, text)


def _draw_bar(painter: QPainter, layout: Layout, operation: int, box: QRectF) -> None:
    instance, theme = layout.instance, layout.theme
    job = int(instance.job[operation])
    fill = job_color(job)
    painter.fillRect(box, fill)
    painter.setPen(theme.pen(theme.colors.background, 0.8))
    painter.setBrush(QBrush(blend(fill, text_on(fill), 0.25), job_pattern(job)))
    painter.drawRect(box)
    seen = box & layout.sum
    for name in (instance.operation_name(operation), instance.job_names[job]):
        if theme.measure(11)(name) + 2 <= seen.width():
            painter.setPen(text_on(fill))
            painter.drawText(seen, CENTERED, name)
            return


def _draw_lead(painter: QPainter, layout: Layout, fact: Time, box: QRectF) -> None:
    theme, middle = layout.theme, box.center().y()
    painter.setPen(theme.pen(theme.colors.muted, 1, Qt.PenStyle.DotLine))
    painter.drawLine(QLineF(box.left(), middle, box.right(), middle))
    _write(painter, layout, box, _label(layout, fact), theme.colors.accent)


def _write(painter: QPainter, layout: Layout, box: QRectF, text: str, color: QColor) -> None:
    """Write the text in the middle, over the grid and the dots."""
    plate = QRectF(0, 0, layout.theme.measure(11)(text) + 6, box.height())
    if plate.width() <= box.width() + 6:
        plate.moveCenter(box.center())
        painter.fillRect(plate, layout.theme.colors.background)
        painter.setPen(color)
        painter.drawText(plate, CENTERED, text)

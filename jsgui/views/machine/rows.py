"""Draws a row for each operation: its window, its pieces of Jackson's schedule, and its tail."""

from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD
from jsgui.state.evidence.claims import Against
from jsgui.views.common.theme import Theme, blend, job_color, job_pattern, text_on
from jsgui.views.machine.layout import Layout
from jsgui.views.machine.scene import Row, Scene

DETAILED_ROW = 7  # pixels: thinner rows get no brackets, ticks or hatching
Bar = tuple[QRectF, int, str]  # with its operation and its label


class Pencil:
    """What every part of the picture is drawn with."""

    def __init__(
        self, painter: QPainter, theme: Theme, instance: Instance, scene: Scene, layout: Layout
    ) -> None:
        self.painter, self.theme, self.colors = painter, theme, theme.colors
        self.instance, self.scene, self.layout = instance, scene, layout
        self._origin, self._slope = layout.time.x(0), layout.time.pixels_per_tick

    def x(self, ticks: float) -> float:
        """Kept near the chart, since dashes along a deeply zoomed line are slow."""
        return min(max(self._origin + ticks * self._slope, -8), self.layout.time.right + 8)

    def box(self, start: float, end: float, top: float, height: float) -> QRectF:
        left = self.x(start)
        return QRectF(left, top, max(self.x(end) - left, 1.5), height)

    def fill(self, boxes: list[QRectF], brush: QColor | QBrush) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(brush)
        self.painter.drawRects(boxes)

    def bars(self, bars: Iterable[Bar]) -> None:
        """In their jobs' colours, labelled where the label fits."""
        painter, by_job, large = self.painter, defaultdict(list), []
        for box, operation, label in bars:
            job = int(self.instance.job[operation])
            by_job[job_color(job).rgb()].append(box)
            if min(box.width(), box.height()) >= DETAILED_ROW:
                large.append((box, job, label))
        for rgb, boxes in by_job.items():
            self.fill(boxes, QColor(rgb))
        for box, job, label in large:
            ink = text_on(job_color(job))
            painter.setPen(self.theme.pen(self.colors.background, 0.5))
            painter.setBrush(QBrush(blend(job_color(job), ink, 0.25), job_pattern(job)))
            painter.drawRect(box)
            size = min(12, (box.height() - 1) / self.theme.scale)
            painter.setFont(self.theme.font(size))
            seen = box.intersected(QRectF(self.layout.time.left, 0, self.layout.chart.width(), 1e6))
            if size >= 8 and painter.fontMetrics().horizontalAdvance(label) + 2 <= seen.width():
                painter.setPen(ink)
                painter.drawText(
                    seen, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, label
                )

    def label(self, text: str, middle: float, color: QColor) -> None:
        """In the column on the left, in the painter's font."""
        room = self.layout.chart.left() - 10 * self.theme.scale
        text = self.painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, int(room))
        self.painter.setPen(color)
        flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        self.painter.drawText(QRectF(4 * self.theme.scale, middle - 30, room, 60), flags, text)


def draw_rows(pencil: Pencil, lit: set[int]) -> None:
    layout, painter = pencil.layout, pencil.painter
    rows = [(layout.row_top(row), pencil.scene.rows[row]) for row in layout.visible_rows()]
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setClipRect(QRectF(0, layout.chart.top(), 1e6, layout.chart.height()))
    _draw_bands(pencil, rows, lit)
    painter.setClipRect(layout.chart.adjusted(-1, 0, 2, 0))
    _draw_windows(pencil, rows)
    _draw_schedule(pencil, rows)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for top, row in rows:
        _draw_rise(pencil, top, row)
    painter.restore()
    _draw_names(pencil, rows, lit)


def _draw_bands(pencil: Pencil, rows: list[tuple[float, Row]], lit: set[int]) -> None:
    """The set behind the sum has a stripe in the margin, so it is not told by colour alone."""
    colors, pitch, members = pencil.colors, pencil.layout.pitch, set(pencil.scene.load.operations)
    chart, width = pencil.layout.chart, 3 * pencil.theme.scale
    tops = [top for top, row in rows if row.window.operation in members]
    stripes = [QRectF(chart.left() - 1.6 * width, top, width, max(pitch, 1)) for top in tops]
    pencil.fill(stripes, colors.spotlight)
    for operations, color in (({pencil.scene.subject}, colors.spotlight), (lit, colors.accent)):
        tops = [top for top, row in rows if row.window.operation in operations]
        bands = [QRectF(0, top, chart.right(), max(pitch, 2)) for top in tops]
        pencil.fill(bands, QColor(color.red(), color.green(), color.blue(), 45))


def _draw_windows(pencil: Pencil, rows: list[tuple[float, Row]]) -> None:
    scene, colors, pitch = pencil.scene, pencil.colors, pencil.layout.pitch
    is_detailed, is_closed = pitch >= DETAILED_ROW, scene.target.against != Against.NOTHING
    inset = pitch * 0.1 if is_detailed else 0
    members, height = set(scene.load.operations), max(pitch - 2 * inset, 1)
    plain, marked, brackets = [], [], []
    for top, row in rows:
        window = row.window
        end = max(scene.latest_finish(window.tail), window.head)
        box = pencil.box(window.head, end, top + inset, height)
        (marked if window.operation in members else plain).append(box)
        if is_detailed:
            brackets += bracket(box.left(), box, 3)
            brackets += bracket(box.right(), box, -3) if is_closed else []
    pencil.fill(plain, blend(colors.background, colors.faint, 0.3))
    pencil.fill(marked, blend(colors.background, colors.spotlight, 0.16))
    pencil.painter.setPen(pencil.theme.pen(colors.muted))
    pencil.painter.drawLines(brackets)


def bracket(x: float, box: QRectF, lip: float) -> list[QLineF]:
    top, bottom = box.top(), box.bottom() - 1
    return [
        QLineF(x, top, x, bottom),
        QLineF(x, top, x + lip, top),
        QLineF(x, bottom, x + lip, bottom),
    ]


def _draw_schedule(pencil: Pencil, rows: list[tuple[float, Row]]) -> None:
    pitch, time = pencil.layout.pitch, pencil.instance.time_text
    is_detailed = pitch >= DETAILED_ROW
    height = max(pitch * 0.8, 2)
    tails, ends, bars = [], [], []
    for top, row in rows:
        middle, window, finish = top + pitch / 2, row.window, row.pieces[-1].end
        end = pencil.x(finish + window.tail)
        ends.append(QLineF(end, middle - height / 4, end, middle + height / 4))
        if is_detailed:
            tails.append(QLineF(pencil.x(finish), middle, end, middle))
        for _, start, stop in row.pieces:
            box = pencil.box(start, stop, middle - height / 2, height)
            bars.append((box, window.operation, time(stop - start) if is_detailed else ""))
    pencil.painter.setPen(pencil.theme.pen(pencil.colors.muted, 1, Qt.PenStyle.DotLine))
    pencil.painter.drawLines(tails)
    pencil.painter.setPen(pencil.theme.pen(pencil.colors.bound, 2))
    pencil.painter.drawLines(ends)
    pencil.bars(bars)


def _draw_rise(pencil: Pencil, top: float, row: Row) -> None:
    """The part of the window that is lost: hatched, with an arrow from the old end to the new."""
    if row.rise is None:
        return
    old, new = row.rise.old, row.rise.new
    if row.rise.side != HEAD:
        old, new = pencil.scene.latest_finish(old), pencil.scene.latest_finish(new)
    if old == new:
        return
    painter, color, pitch = pencil.painter, pencil.colors.deduced, pencil.layout.pitch
    lost = pencil.box(min(old, new), max(old, new), top + pitch * 0.1, max(pitch * 0.8, 3))
    pencil.fill(
        [lost], QBrush(blend(color, pencil.colors.background, 0.4), Qt.BrushStyle.BDiagPattern)
    )
    start, tip, middle = pencil.x(old), pencil.x(new), lost.center().y()
    barb = min(5 * pencil.theme.scale, lost.width())
    back = tip - barb if new > old else tip + barb
    painter.setPen(pencil.theme.pen(color, 2))
    painter.drawLines(
        [
            QLineF(start, lost.top(), start, lost.bottom()),
            *(
                QLineF(x, middle + y, tip, middle)
                for x, y in ((start, 0), (back, barb), (back, -barb))
            ),
        ]
    )


def _draw_names(pencil: Pencil, rows: list[tuple[float, Row]], lit: set[int]) -> None:
    """Where rows are too thin to name them all, the evidence and the lit ones come first."""
    scene, layout, theme = pencil.scene, pencil.layout, pencil.theme
    size = min(12, max(9, layout.pitch / theme.scale - 1))
    spacing = size * theme.scale * (1 if layout.pitch >= size * theme.scale else 1.5)
    members = set(scene.load.operations)

    def rank(entry: tuple[float, Row]) -> tuple[bool, ...]:
        operation = entry[1].window.operation
        return operation not in lit, operation != scene.subject, operation not in members

    taken: list[float] = []
    for top, row in sorted(rows, key=rank):
        middle, operation = top + layout.pitch / 2, row.window.operation
        is_inside = layout.chart.top() <= middle <= layout.chart.bottom()
        if not is_inside or any(abs(middle - other) < spacing - 0.01 for other in taken):
            continue
        taken.append(middle)
        stands_out = operation in members or operation in lit or operation == scene.subject
        pencil.painter.setFont(theme.font(size, bold=stands_out))
        color = pencil.colors.text if stands_out else pencil.colors.muted
        pencil.label(pencil.instance.operation_name(operation), middle, color)

"""Draws a row for each operation: its window, its pieces of Jackson's schedule, and its tail."""

from bisect import bisect
from collections.abc import Container
from functools import partial

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from jsgui.state.subject import HEAD, TAIL
from jsgui.state.subject.claims import Against
from jsgui.views.common.short_names import fitting, short_operation_names
from jsgui.views.common.theme import blend
from jsgui.views.machine.scene import Row
from jsgui.views.machine.strokes import DETAILED_ROW, Strokes, bracket, stale_end


def draw_rows(strokes: Strokes) -> None:
    layout, painter, rows = strokes.layout, strokes.painter, _visible(strokes)
    _draw_stripes(strokes, rows)
    # This band is paler than a window, which must show on it.
    _draw_bands(strokes, rows, {strokes.scene.operation}, strokes.colors.spotlight, 16)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setClipRect(layout.chart.adjusted(-1, 0, 2, 0))
    _draw_windows(strokes, rows)
    _draw_schedule(strokes, rows)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for top, row in rows:
        _draw_stale_ends(strokes, top, row)
        _draw_rise(strokes, top, row)
    painter.restore()


def draw_lit(strokes: Strokes, lit: set[int]) -> None:
    """Draw all that changes as the pointer moves."""
    rows = _visible(strokes)
    _draw_bands(strokes, rows, lit, strokes.colors.accent)
    _draw_names(strokes, rows, lit)


def _visible(strokes: Strokes) -> list[tuple[float, Row]]:
    shown, pitch = strokes.layout.visible_rows(), strokes.layout.pitch
    origin = strokes.layout.row_top(0)
    return [(origin + row * pitch, strokes.scene.rows[row]) for row in shown]


def _draw_stripes(strokes: Strokes, rows: list[tuple[float, Row]]) -> None:
    """The set behind the sum has a stripe in the margin, so it is not told by colour alone."""
    chart, width, members = (
        strokes.layout.chart,
        3 * strokes.theme.scale,
        set(strokes.scene.load.operations),
    )
    column = QRectF(chart.left() - 1.6 * width, chart.top(), width, chart.height())
    strokes.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    strokes.fill(_slices(strokes, rows, members, column), strokes.colors.spotlight)


def _draw_bands(
    strokes: Strokes,
    rows: list[tuple[float, Row]],
    operations: Container[int | None],
    color: QColor,
    alpha: int = 45,
) -> None:
    chart = strokes.layout.chart
    bands = _slices(
        strokes, rows, operations, QRectF(0, chart.top(), chart.right(), chart.height())
    )
    strokes.fill(bands, QColor(color.red(), color.green(), color.blue(), alpha))


def _slices(
    strokes: Strokes, rows: list[tuple[float, Row]], operations: Container[int | None], area: QRectF
) -> list[QRectF]:
    height = max(strokes.layout.pitch, 2)
    tops = (top for top, row in rows if row.window.operation in operations)
    return [QRectF(area.left(), top, area.width(), height).intersected(area) for top in tops]


def _draw_windows(strokes: Strokes, rows: list[tuple[float, Row]]) -> None:
    scene, colors, pitch = strokes.scene, strokes.colors, strokes.layout.pitch
    is_detailed, is_closed = pitch >= DETAILED_ROW, scene.target.against != Against.NOTHING
    inset = pitch * 0.1 if is_detailed else 0
    members, height = set(scene.load.operations), max(pitch - 2 * inset, 1)
    plain: list[QRectF] = []
    marked: list[QRectF] = []
    brackets: list[QLineF] = []
    for top, row in rows:
        window = row.window
        end = max(scene.latest_finish(window.tail), window.head)
        box = strokes.box(window.head, end, top + inset, height)
        (marked if window.operation in members else plain).append(box)
        if is_detailed:
            for side, x, lip in ((HEAD, box.left(), 3), (TAIL, box.right(), -3))[: 1 + is_closed]:
                brackets += [] if row.stale[side] else bracket(x, box, lip)
    strokes.fill(plain, blend(colors.background, colors.faint, 0.3))
    strokes.fill(marked, blend(colors.background, colors.spotlight, 0.2))
    strokes.painter.setPen(strokes.theme.pen(colors.muted))
    strokes.painter.drawLines(brackets)


def _draw_schedule(strokes: Strokes, rows: list[tuple[float, Row]]) -> None:
    pitch, time = strokes.layout.pitch, strokes.instance.time_text
    is_detailed = pitch >= DETAILED_ROW
    height = max(pitch * 0.8, 2)
    tails, ends, bars = [], [], []
    for top, row in rows:
        middle, window, finish = top + pitch / 2, row.window, row.pieces[-1].end
        end = strokes.x(finish + window.tail)
        ends.append(QLineF(end, middle - height / 4, end, middle + height / 4))
        if is_detailed:
            tails.append(QLineF(strokes.x(finish), middle, end, middle))
        for _, start, stop in row.pieces:
            box = strokes.box(start, stop, middle - height / 2, height)
            bars.append((box, window.operation, time(stop - start) if is_detailed else ""))
    strokes.painter.setPen(strokes.theme.pen(strokes.colors.muted, 1, Qt.PenStyle.DotLine))
    strokes.painter.drawLines(tails)
    strokes.painter.setPen(strokes.theme.pen(strokes.colors.bound, 2))
    strokes.painter.drawLines(ends)
    strokes.bars(bars)


def _draw_stale_ends(strokes: Strokes, top: float, row: Row) -> None:
    window, pitch = row.window, strokes.layout.pitch
    if pitch < DETAILED_ROW or not any(row.stale):
        return
    end = max(strokes.scene.latest_finish(window.tail), window.head)
    box = strokes.box(window.head, end, top + pitch * 0.1, pitch * 0.8)
    strokes.painter.setPen(strokes.theme.pen(strokes.colors.text, 1.5))
    for side, x, heading in (HEAD, box.left(), 1), (TAIL, box.right(), -1):
        if row.stale[side]:
            strokes.painter.drawLines(stale_end(x, box, heading))


def _draw_rise(strokes: Strokes, top: float, row: Row) -> None:
    """Hatch the part of the window that is lost, with an arrow from its old end to the new."""
    if row.rise is None:
        return
    old, new = row.rise.old, row.rise.new
    if row.rise.side != HEAD:
        old, new = strokes.scene.latest_finish(old), strokes.scene.latest_finish(new)
    if old == new:
        return
    painter, color, pitch = strokes.painter, strokes.colors.deduced, strokes.layout.pitch
    lost = strokes.box(min(old, new), max(old, new), top + pitch * 0.1, max(pitch * 0.8, 3))
    strokes.fill(
        [lost], QBrush(blend(color, strokes.colors.background, 0.4), Qt.BrushStyle.BDiagPattern)
    )
    start, tip, middle = strokes.x(old), strokes.x(new), lost.center().y()
    barb = min(5 * strokes.theme.scale, lost.width())
    back = tip - barb if new > old else tip + barb
    painter.setPen(strokes.theme.pen(color, 2))
    painter.drawLines(
        [
            QLineF(start, lost.top(), start, lost.bottom()),
            *(
                QLineF(x, middle + y, tip, middle)
                for x, y in ((start, 0), (back, barb), (back, -barb))
            ),
        ]
    )


def _draw_names(strokes: Strokes, rows: list[tuple[float, Row]], lit: set[int]) -> None:
    """Where rows are too thin to name them all, the claim's and the lit ones come first."""
    scene, layout, theme = strokes.scene, strokes.layout, strokes.theme
    size = min(12, max(9, layout.pitch / theme.scale - 1))
    spacing = size * theme.scale * (1 if layout.pitch >= size * theme.scale else 1.5)
    members = set(scene.load.operations)

    def rank(entry: tuple[float, Row]) -> tuple[bool, ...]:
        operation = entry[1].window.operation
        return operation not in lit, operation != scene.operation, operation not in members

    overhang = 0.4 * size * theme.scale
    highest, lowest = layout.chart.top() + overhang, layout.chart.bottom() - overhang / 2
    taken: list[float] = []
    named: dict[int, float] = {}
    for top, row in sorted(rows, key=rank):
        middle, operation = top + layout.pitch / 2, row.window.operation
        if operation in lit or operation == scene.operation:
            middle = min(max(middle, highest), lowest)
        place = bisect(taken, middle)
        neighbours = taken[max(place - 1, 0) : place + 1]
        is_crowded = any(abs(middle - other) < spacing - 0.01 for other in neighbours)
        if is_crowded or not highest <= middle <= lowest:
            continue
        taken.insert(place, middle)
        named[operation] = middle
    of_length = partial(short_operation_names, strokes.instance, list(named))
    names = fitting(of_length, theme.measure(size, bold=True), strokes.label_room - 1)
    for (operation, middle), name in zip(named.items(), names, strict=True):
        stands_out = operation in members or operation in lit or operation == scene.operation
        strokes.painter.setFont(theme.font(size, bold=stands_out))
        color = strokes.colors.text if stands_out else strokes.colors.muted
        strokes.label(name, middle, color)

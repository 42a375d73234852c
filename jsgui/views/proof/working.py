"""One line of a proof: its sentence, and its sum on a time axis."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from jsgui.proof.checker import Time
from jsgui.state.proof.walk import ProofWalk, Step, Sum
from jsgui.state.proof.wording import sentence, time_words
from jsgui.state.words.text import unbroken
from jsgui.views.common.text import CENTRE, MIDDLE, write
from jsgui.views.common.theme import Theme, job_color, text_on

_WRAPPED = Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap
LEAST_ROW, TALLEST_ROW = 1.15, 4  # in sizes of the type


def draw_working(
    painter: QPainter, theme: Theme, area: QRectF, walk: ProofWalk, row: int, pixels: float
) -> None:
    step, area = walk.step(row), QRectF(area)
    text = unbroken(sentence(walk, row, step)).replace(
        " ≥ ", "\N{NO-BREAK SPACE}≥\N{NO-BREAK SPACE}"
    )
    painter.setFont(theme.font(pixels + 1))
    painter.setPen(theme.colors.text)
    painter.drawText(area, _WRAPPED, text)
    # Most sentences take two or three lines, and the chart stays put between them.
    lines = 2 if area.width() > 45 * pixels * theme.scale else 3
    height = painter.boundingRect(area, _WRAPPED, text).height()
    area.setTop(area.top() + max(height, lines * painter.fontMetrics().height()) + 3 * theme.scale)
    _Chart(painter, theme, area, walk, step, pixels).draw()


class _Chart:
    """The chart has a row for each operation, with its head and tail, and one for the sum."""

    def __init__(
        self,
        painter: QPainter,
        theme: Theme,
        area: QRectF,
        walk: ProofWalk,
        step: Step,
        pixels: float,
    ) -> None:
        self._painter, self._theme, self._step, self._pixels = painter, theme, step, pixels
        self._instance, self._bound, self._limit = walk.instance, walk.bound, walk.limit
        unit = pixels * theme.scale
        self._line = 1.4 * unit
        room = area.height() - self._line - 4
        fits = room >= LEAST_ROW * unit * (len(step.operations) + 1)
        self._listed = step.operations if fits else ()
        rows = len(self._listed) + (step.sum is not None)
        self._row = min(room / max(rows, 1), TALLEST_ROW * unit)
        names = ["the sum", *map(self._instance.operation_name, self._listed)]
        margin = min(max(map(theme.measure(pixels), names)) + unit / 2, area.width() / 3)
        self._plot = QRectF(area.left() + margin, area.top() + self._line, 0, rows * self._row)
        self._plot.setRight(area.right())
        self._left = area.left()
        self._horizon = float(max(walk.bound, step.sum.total if step.sum else 0)) or 1.0

    def draw(self) -> None:
        step, colors, plot = self._step, self._theme.colors, self._plot
        if self._row < LEAST_ROW * self._pixels * self._theme.scale:
            return
        for place, operation in enumerate(self._listed):
            band = self._band(place, self._instance.operation_name(operation))
            head, tail = step.heads[place], step.tails[place]
            if place == 0 and step.value is not None:  # as the line leaves it
                head = max(head, step.value) if step.rule == "head" else head
                tail = max(tail, step.value) if step.rule == "tail" else tail
            self._draw_window(band, operation, head, tail)
        if step.sum:
            self._draw_sum(self._band(len(self._listed), "the sum"), step.sum)
        x = self._x(self._bound)
        self._painter.setPen(self._theme.pen(colors.best, 2))
        self._painter.drawLine(QLineF(x, plot.top() - 2, x, plot.bottom()))
        label = f"to beat: {time_words(self._bound)}"
        width = self._theme.measure(self._pixels - 1)(label) + 6
        above = QRectF(x - width, plot.top() - self._line, width, self._line)
        self._label(above, [label], colors.best)
        if self._listed:
            keys = (
                f"shaded: where it must lie to end by {time_words(self._limit)}",
                "shaded: its window",
                "",
            )
            box = QRectF(plot.left(), above.top(), above.left() - plot.left() - 6, self._line)
            write(
                self._painter, self._theme, box, *keys, pixels=self._pixels - 1, color=colors.muted
            )

    def _draw_window(self, band: QRectF, operation: int, head: Time, tail: Time) -> None:
        """The operation's bar stands as early as it can, or for a tail as late."""
        duration, latest = self._duration(operation), float(self._limit - tail)
        self._draw_lead(band, 0, float(head), "head", head)
        self._draw_lead(band, latest, float(self._limit), "tail", tail)
        if latest > head:
            self._painter.fillRect(self._box(band, float(head), latest), self._theme.colors.grid)
        start = latest - duration if self._step.rule == "tail" else float(head)
        self._draw_bar(band, operation, max(start, 0), named=False)

    def _draw_sum(self, band: QRectF, total: Sum) -> None:
        time = float(self._limit - total.total if total.head is None else total.head)
        if total.head is not None:
            self._draw_lead(band, 0, time, "head", total.head)
        for operation in total.operations:
            self._draw_bar(band, operation, time, named=True)
            time += self._duration(operation)
        if total.tail is not None:
            self._draw_lead(band, time, time + float(total.tail), "tail", total.tail)
            end = self._x(time + float(total.tail))
            self._painter.setPen(self._theme.pen(self._theme.colors.bound, 2))
            self._painter.drawLine(QLineF(end, band.top(), end, band.bottom()))

    def _draw_lead(self, band: QRectF, start: float, end: float, name: str, time: Time) -> None:
        box, words = self._box(band, start, end), time_words(time)
        self._painter.setPen(self._theme.pen(self._theme.colors.muted, 1, Qt.PenStyle.DotLine))
        self._painter.drawLine(QLineF(box.bottomLeft(), box.bottomRight()))
        self._label(box, [f"{name} {words}", words] if time else [], self._theme.colors.muted)

    def _draw_bar(self, band: QRectF, operation: int, start: float, named: bool) -> None:
        instance, box = self._instance, self._box(band, start, start + self._duration(operation))
        fill, length = job_color(instance.job[operation]), instance.duration[operation]
        self._painter.fillRect(box.adjusted(0, 0, -1 if box.width() > 3 else 1, 0), fill)
        label = instance.operation_name(operation) if named else instance.time_text(length)
        self._label(box, [label], text_on(fill))

    def _band(self, place: int, name: str) -> QRectF:
        top, gap = self._plot.top() + place * self._row, max(self._row / 8, 1)
        band = QRectF(self._left, top + gap, self._plot.left() - self._left, self._row - 2 * gap)
        write(self._painter, self._theme, band, name, pixels=self._pixels, elide=MIDDLE)
        return band

    def _label(self, box: QRectF, choices: list[str], ink: QColor) -> None:
        """Write the first choice that fits, if any does."""
        box, size = box.adjusted(2, 0, -2, 0), self._pixels - 1
        write(self._painter, self._theme, box, *choices, "", pixels=size, color=ink, align=CENTRE)

    def _box(self, band: QRectF, start: float, end: float) -> QRectF:
        return QRectF(self._x(start), band.top(), self._x(end) - self._x(start), band.height())

    def _x(self, time: Time | float) -> float:
        share = min(max(float(time) / self._horizon, 0), 1)
        return self._plot.left() + share * self._plot.width()

    def _duration(self, operation: int) -> float:
        return self._instance.units(self._instance.duration[operation])

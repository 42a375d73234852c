"""The figures of the search at its cursor, or of the schedule that is inspected."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QSizePolicy

from jsgui.app.shell.window import MainWindow
from jsgui.problem.analysis import gap
from jsgui.solver.recording.moment import Moment
from jsgui.state.schedules.published import published
from jsgui.state.schedules.series import Series
from jsgui.state.session.session import Session
from jsgui.state.words.glossary import meaning
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Colors

GAP = 16  # pixels between figures


class Figure(NamedTuple):
    caption: str
    value: str
    color: QColor
    meaning: str


def figures(session: Session, colors: Colors, of_schedule: bool) -> list[Figure]:
    if of_schedule:
        return _of_schedule(session.series.run, colors)
    return _of_search(session.moment, colors)


def _of_search(moment: Moment, colors: Colors) -> list[Figure]:
    text = moment.instance.time_text
    best = "–" if moment.best is None else text(moment.best)
    return [
        Figure("Best", best, colors.best, meaning("best so far")),
        Figure("Bound", text(moment.lower), colors.bound, meaning("lower bound")),
        _gap(0 if moment.optimal else moment.gap, colors),
        Figure("Expanded", f"{moment.expanded:,}", colors.text, meaning("expanded nodes")),
        Figure("Nodes", f"{moment.generated:,}", colors.text, meaning("generated nodes")),
    ]


def _of_schedule(series: Series, colors: Colors) -> list[Figure]:
    draft, lower, text = series.document.draft, series.bounds.lower, series.instance.time_text
    bound, found = Figure("Bound", text(lower), colors.bound, meaning("lower bound")), []
    if draft is not None and draft.violations:
        tip = "Only a feasible schedule has a makespan to compare."
        found = [Figure("Makespan", "not feasible", colors.overloaded, tip), bound]
    elif draft is not None:
        length = draft.schedule.makespan
        makespan = Figure("Makespan", text(length), colors.text, meaning("makespan"))
        found = [makespan, bound, _gap(gap(length, lower), colors)]
    if entry := published(series.instance):
        tip = f"The shortest published schedule of {entry.name}."
        if entry.lower == entry.upper:
            tip += " It is proven optimal."
        found.append(Figure("Best known", str(entry.upper), colors.best, tip))
    return found


def _gap(share: float | None, colors: Colors) -> Figure:
    value, color = "–", colors.text
    if share is not None and share <= 0:
        value, color = "optimal", colors.best
    elif share is not None:
        value = f"{share:.1%}" if share >= 0.001 else "<0.1%"
    return Figure("Gap", value, color, meaning("gap"))


class Scoreboard(Canvas):
    """It is painted, since labels would lay the toolbar out again in every frame."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window.theme, "Progress of the search")
        self._window = window
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(200, 40)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        window.session.moment_changed.connect(self.update)
        window.session.series.moment_changed.connect(self.update)
        window.workspace.switched.connect(self.update)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def figures(self) -> list[Figure]:
        window = self._window
        return figures(window.session, self.theme.colors, window.workspace.is_inspecting)

    def draw(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), self.theme.colors.panel)
        for figure, box in self._places():
            painter.setFont(self._font(11))
            painter.setPen(self.theme.colors.muted)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight, figure.caption)
            painter.setFont(self._font(17, bold=True))
            painter.setPen(figure.color)
            corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(box.adjusted(0, 14, 0, 0), corner, figure.value)

    def tooltip(self, at: QPointF) -> str:
        return next((figure.meaning for figure, box in self._places() if box.contains(at)), "")

    def _places(self) -> list[tuple[Figure, QRectF]]:
        """The figures stand flush right. In a narrow window the counts of nodes give way first."""
        small, large = QFontMetrics(self._font(11)), QFontMetrics(self._font(17, bold=True))
        figures = self.figures()
        widths = [
            GAP + max(small.horizontalAdvance(f.caption), large.horizontalAdvance(f.value), 44)
            for f in figures
        ]
        for index in (3, 3, 2):
            if sum(widths) > self.width() and index < len(widths):
                del figures[index], widths[index]
        left, places = self.width() - sum(widths) - 4, []
        for figure, width in zip(figures, widths, strict=True):
            places.append((figure, QRectF(left, 0, width, self.height())))
            left += width
        return places

    def _font(self, pixels: int, bold: bool = False) -> QFont:
        # The toolbar keeps its size at any scale of the views.
        return self.theme.font(pixels / self.theme.scale, bold)

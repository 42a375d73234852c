"""Best, bound, gap and node counts at the cursor, always in sight."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QSizePolicy

from jsgui.app.shell.window import MainWindow
from jsgui.solver.recording.moment import Moment
from jsgui.state.words.glossary import meaning
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Colors

GAP = 16  # pixels between figures


class Figure(NamedTuple):
    caption: str
    value: str
    color: QColor
    meaning: str


def figures(moment: Moment, colors: Colors) -> list[Figure]:
    text = moment.instance.time_text
    best = "–" if moment.best is None else text(moment.best)
    gap, gap_color = "–", colors.text
    if moment.optimal:
        gap, gap_color = "optimal", colors.best
    elif moment.gap is not None:
        gap = f"{moment.gap:.1%}" if moment.gap >= 0.001 else "<0.1%"
    return [
        Figure("Best", best, colors.best, meaning("best so far")),
        Figure("Bound", text(moment.lower), colors.bound, meaning("lower bound")),
        Figure("Gap", gap, gap_color, meaning("gap")),
        Figure("Expanded", f"{moment.expanded:,}", colors.text, meaning("expanded nodes")),
        Figure("Nodes", f"{moment.generated:,}", colors.text, meaning("generated nodes")),
    ]


class Scoreboard(Canvas):
    """It is painted, since labels would lay the toolbar out again in every frame."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window.theme, "Progress of the search")
        self._session = window.session
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(200, 40)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._session.moment_changed.connect(self.update)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def figures(self) -> list[Figure]:
        return figures(self._session.moment, self.theme.colors)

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
            if sum(widths) > self.width():
                del figures[index], widths[index]
        left, places = self.width() - sum(widths) - 4, []
        for figure, width in zip(figures, widths, strict=True):
            places.append((figure, QRectF(left, 0, width, self.height())))
            left += width
        return places

    def _font(self, pixels: int, bold: bool = False) -> QFont:
        # The toolbar keeps its size at any scale of the views.
        return self.theme.font(pixels / self.theme.scale, bold)

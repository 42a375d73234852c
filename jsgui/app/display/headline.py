"""A line that stands in for the toolbar and the status bar while presenting."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from jsgui.app.search.scoreboard import figures
from jsgui.state.session.session import Session
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme

HEIGHT, MARGIN = 30, 12  # pixels, at theme scale 1


class Headline(Canvas):
    """It has a title or a notice on the left, and a session's figures on the right."""

    clicked = Signal(QPointF)

    def __init__(
        self,
        theme: Theme,
        session: Session,
        titles: Callable[[], Sequence[str]],
        captions: Sequence[str],
        color: Callable[[], QColor] | None = None,
    ) -> None:
        """It shows the first of `titles` that fits, and the figures that have these `captions`."""
        super().__init__(theme, "The search, its best schedule and its bound")
        self._session, self._titles, self._captions, self._color = session, titles, captions, color
        self._notice = ""
        self.is_of_schedule = False  # and not of the search
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        session.moment_changed.connect(self.update)
        session.series.moment_changed.connect(self.update)
        theme.changed.connect(self._fix_height)
        self._fix_height()

    @property
    def wordings(self) -> Sequence[str]:
        return [self._notice] if self._notice else self._titles()

    def show_notice(self, text: str) -> None:
        self._notice = text
        self.update()

    def draw(self, painter: QPainter) -> None:
        theme, margin = self.theme, MARGIN * self.theme.scale
        painter.fillRect(self.rect(), theme.colors.panel)
        small, large = theme.font(13), theme.font(20, bold=True)
        baseline = (self.height() + QFontMetricsF(large).capHeight()) / 2
        right = self.width() - margin
        for figure in reversed(figures(self._session, theme.colors, self.is_of_schedule)):
            if figure.caption not in self._captions:
                continue
            for text, font, color, gap in (
                (figure.value, large, figure.color, 0.4),
                (figure.caption, small, theme.colors.muted, 1.3),
            ):
                right -= QFontMetricsF(font).horizontalAdvance(text)
                painter.setFont(font)
                painter.setPen(color)
                painter.drawText(QPointF(right, baseline), text)
                right -= gap * margin
        box = QRectF(margin, 0, right - margin, 2 * baseline - QFontMetricsF(small).capHeight())
        ink = self._color() if self._color else None
        write(painter, theme, box, *self.wordings, pixels=13, bold=ink is not None, color=ink)

    def click(self, at: QPointF) -> None:
        self.clicked.emit(at)

    def tooltip(self, at: QPointF) -> str:
        return self.toolTip()

    def _fix_height(self) -> None:
        self.setFixedHeight(round(HEIGHT * self.theme.scale))

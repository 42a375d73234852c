"""The algorithm's listing, drawn as large as it fits."""

from html import escape

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPolygonF

from jsgui.solver.codes import Rule
from jsgui.solver.recording.moment import Stage
from jsgui.state.pseudocode import Line, current_line, decisive_line, listing
from jsgui.state.session.session import Session
from jsgui.state.subject.subject import Selection
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme, blend

SMALLEST, LARGEST = 11, 18  # type sizes; below the smallest, the listing scrolls instead
LEADING = 1.25
GUTTER, INDENT = 1.8, 1.2  # in type sizes


class PseudocodePanel(SessionPanel):
    name = "pseudocode"
    title = "Pseudocode"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self._page = _Page(session, theme)
        self.set_body(self._page)

    @property
    def current(self) -> Line:
        key = self._page.current_key()
        return next(line for line in listing(self.session.settings) if line.key == key)


class _Page(Canvas):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "The algorithm's lines")
        self._session = session
        self._rows: list[tuple[QRectF, Line]] = []
        self._scrolled = 0.0  # by hand, away from the current line
        session.moment_changed.connect(self.fit)
        session.subject_changed.connect(self.update)

    def current_key(self) -> str:
        if self._session.full_speed and not self._session.moment.finished:
            return "visit"
        return current_line(self._session.moment, self._rule())

    def draw(self, painter: QPainter) -> None:
        session, colors = self._session, self.theme.colors
        lines, current = listing(session.settings), self.current_key()
        decisive = None if session.full_speed else decisive_line(session.moment)
        size = self._type_size(lines)
        em = size * self.theme.scale
        self._place(lines, current, em)
        for row, line in self._rows:
            is_current = line.key == current
            if is_current:
                painter.fillRect(row, blend(colors.background, colors.accent, 0.18))
            if is_current or line.key == decisive:
                self._draw_marker(painter, QPointF(0.9 * em, row.center().y()), em, is_current)
            color = colors.text if is_current or line.key == decisive else colors.muted
            box = row.adjusted((GUTTER + INDENT * line.depth) * em, 0, 0, 0)
            write(painter, self.theme, box, line.text, pixels=size, bold=is_current, color=color)

    def fit(self) -> None:
        self._scrolled = 0.0
        self.update()

    def pan(self, by: QPointF) -> None:
        self._scrolled -= by.y()
        self.update()

    def zoom(self, factor: float, around: QPointF) -> None:
        self.pan(QPointF(0, 40 if factor > 1 else -40))

    def tooltip(self, at: QPointF) -> str:
        return next((escape(line.text) for row, line in self._rows if row.contains(at)), "")

    def _rule(self) -> Rule | None:
        moment, subject = self._session.moment, self._session.own_subject
        if moment.stage != Stage.DEDUCING or subject is None or subject.deduction is None:
            return None
        is_current = subject.selection == Selection(moment.current)
        is_fresh = subject.cursor == moment.cursor
        return subject.deduction.rule if is_current and is_fresh else None

    def _type_size(self, lines: list[Line]) -> int:
        scale, metrics = self.theme.scale, QFontMetricsF(self.theme.font(LARGEST, bold=True))
        widest = max(
            metrics.horizontalAdvance(line.text) / LARGEST
            + (GUTTER + INDENT * line.depth + 1) * scale
            for line in lines
        )
        fitting = min(self.width() / widest, self.height() / (len(lines) * LEADING * scale))
        return int(min(max(fitting, SMALLEST), LARGEST))

    def _place(self, lines: list[Line], current: str, em: float) -> None:
        """Only whole lines are shown, with the current one as near the middle as can be."""
        count = min(len(lines), max(1, int(self.height() / (LEADING * em))))
        pitch = min(self.height() / count, 1.7 * em)
        centred = [line.key for line in lines].index(current) - count // 2
        home = min(max(centred, 0), len(lines) - count)
        self._scrolled = min(
            max(self._scrolled, -home * pitch), (len(lines) - count - home) * pitch
        )
        first = home + round(self._scrolled / pitch)
        top = min((self.height() - count * pitch) / 2, em / 2)
        self._rows = [
            (QRectF(0, top + number * pitch, self.width(), pitch), line)
            for number, line in enumerate(lines[first : first + count])
        ]

    def _draw_marker(self, painter: QPainter, at: QPointF, em: float, filled: bool) -> None:
        accent = self.theme.colors.accent
        painter.setPen(self.theme.pen(accent, 1.2))
        painter.setBrush(accent if filled else Qt.BrushStyle.NoBrush)
        corners = QPointF(-0.3, -0.33), QPointF(0.3, 0), QPointF(-0.3, 0.33)
        painter.drawPolygon(QPolygonF([at + corner * em for corner in corners]))

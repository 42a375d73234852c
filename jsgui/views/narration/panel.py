"""A strip that can be read from the back of a room."""

from collections.abc import Callable
from html import escape
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QResizeEvent

from jsgui.state.session import following_links
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.words.links import Link, Target, find_links
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme

# The type follows from the width alone, so that it never changes from one step to the next.
# Each style holds the longest sentences of a search from that width on, at scale 1.
STYLES = ((1180, 16, 2), (1040, 14, 2), (0, 13, 3))  # least width, type, lines
MARGIN = 16
PAUSES = {".": 0.35, ";": 0.3, ":": 0.25, ",": 0.15}  # how far off the middle a break may be there


class NarrationPanel(Panel):
    name = "narration"
    title = "Narration"

    solve_requested = Signal()

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self._strip = _Strip(viewer, theme)
        self._strip.solve_requested.connect(self.solve_requested)
        self.set_body(self._strip)
        theme.changed.connect(self._fix_height)
        self._fix_height()

    @property
    def text(self) -> str:
        return self._strip.text

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fix_height()

    def _fix_height(self) -> None:
        pixels, lines = _style(self.width() / self.theme.scale)
        height = round((1.17 * pixels * lines + 8) * self.theme.scale)
        self._strip.setFixedHeight(height)
        self.setFixedHeight(height)


def _style(width: float) -> tuple[int, int]:
    return next((pixels, lines) for least, pixels, lines in STYLES if width >= least)


def two_lines(text: str, measure: Callable[[str], float], width: float) -> tuple[str, str]:
    """Break after a sentence or a clause if one is near the middle, and never before a number."""
    if measure(text) <= width:
        return text, ""
    words = text.split()
    ends = list(accumulate(measure(f"{word} ") for word in words))
    fitting = [count for count in range(1, len(words)) if ends[count - 1] <= width]
    whole = [count for count in fitting if ends[-1] - ends[count - 1] <= width]

    def ugliness(count: int) -> float:
        pause = PAUSES.get(words[count - 1][-1], 0)
        orphan = not pause and not words[count][0].isalpha()
        return abs(ends[count - 1] / ends[-1] - 0.5) - pause + orphan

    count = min(whole, key=ugliness) if whole else max(fitting, default=0)
    return " ".join(words[:count]), " ".join(words[count:])


class _Strip(Canvas):
    solve_requested = Signal()

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(theme, "What has just happened")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._viewer = viewer
        self._subject: Subject | None = None
        self._text: str | None = None
        self._hovered: Link | None = None
        self.links: list[tuple[Link, QRectF]] = []  # as last drawn
        viewer.moment_changed.connect(self._follow)
        viewer.shown_changed.connect(self._follow)
        viewer.run_changed.connect(self._forget_subject)
        viewer.subject_changed.connect(self._take_subject)
        self._refresh()

    @property
    def text(self) -> str:
        if self._text is None:
            viewer = self._viewer.shown
            subject = viewer.subject if self._viewer.is_inspecting else self._subject
            text = viewer.run.narrate(subject, viewer.full_speed)
            self._text = " ".join(text.split())
            self.setAccessibleDescription(self._text)
        return self._text

    def draw(self, painter: QPainter) -> None:
        colors, margin = self.theme.colors, MARGIN * self.theme.scale
        painter.fillRect(self.rect(), colors.panel)
        painter.fillRect(QRectF(0, 0, 4 * self.theme.scale, self.height()), colors.accent)
        font, lines = self._lines(self.width() - 2 * margin)
        metrics = QFontMetricsF(font)
        painter.setFont(font)
        painter.setPen(colors.text)
        top = (self.height() - len(lines) * metrics.height()) / 2 + metrics.ascent()
        run, is_readable = self._viewer.run, not self._viewer.full_speed
        links = find_links(self.text, run.instance, run.subject_count) if is_readable else []
        self.links, begun = [], 0
        for number, line in enumerate(lines):
            at, written = QPointF(margin, top + number * metrics.height()), 0
            for link in links:
                start, end = max(link.start - begun, 0), min(link.end - begun, len(line))
                if start < end:
                    self._write(painter, at, line[written:start], None)
                    self._write(painter, at, line[start:end], link)
                    written = end
            self._write(painter, at, line[written:], None)
            begun += len(line) + 1

    def hover(self, at: QPointF | None) -> None:
        link = None if at is None else self._link_at(at)
        if link != self._hovered:
            self._hovered, shape = link, Qt.CursorShape
            following_links.point(self._viewer, *(link[2:] if link else (None, "")))
            self.setCursor(shape.PointingHandCursor if link else shape.ArrowCursor)
            self.update()

    def click(self, at: QPointF) -> None:
        link = self._link_at(at)
        if link is not None and link.target == Target.SOLVE:
            self.solve_requested.emit()
        elif link is not None:
            following_links.follow(self._viewer, link.target, link.value)

    def double_click(self, at: QPointF) -> None:
        """A strip has no use for more room."""

    def tooltip(self, at: QPointF) -> str:
        return escape(self.text) if self._link_at(at) is None else ""

    def _write(self, painter: QPainter, at: QPointF, text: str, link: Link | None) -> None:
        """Write the text, and move `at` to its end."""
        colors, metrics = self.theme.colors, QFontMetricsF(painter.font())
        width, is_link = metrics.horizontalAdvance(text), link is not None and not self.is_figure
        painter.setPen(colors.accent if is_link else colors.text)
        painter.drawText(at, text)
        if link is not None and is_link:
            self.links.append(
                (link, QRectF(at.x(), at.y() - metrics.ascent(), width, metrics.height()))
            )
            is_command = link.target in (Target.SOLVE, Target.INFERENCE)
            if is_command or link == self._hovered:
                painter.fillRect(QRectF(at.x(), round(at.y()) + 2, width, 1), colors.accent)
        at.setX(at.x() + width)

    def _link_at(self, at: QPointF) -> Link | None:
        return next((link for link, box in self.links if box.contains(at)), None)

    def _follow(self) -> None:
        self.links = []
        self.hover(None)
        self._refresh()

    def _lines(self, width: float) -> tuple[QFont, list[str]]:
        pixels, most = _style(self.width() / self.theme.scale)
        font, measure, lines = self.theme.font(pixels), self.theme.measure(pixels), [self.text]
        while len(lines) < most and measure(lines[-1]) > width:
            lines[-1:] = two_lines(lines[-1], measure, width)
        lines[-1] = QFontMetricsF(font).elidedText(
            lines[-1], Qt.TextElideMode.ElideRight, width + 1
        )
        return font, [line for line in lines if line]

    def _refresh(self) -> None:
        # Selecting another node must not take the reason out of the sentence.
        candidates = self._viewer.own_subject, self._subject
        self._subject = next(filter(self._is_current, candidates), None)
        self._text = None
        self.update()

    def _take_subject(self) -> None:
        subject = self._viewer.own_subject
        if subject is None or self._viewer.is_inspecting or self._is_current(subject):
            self._refresh()

    def _is_current(self, subject: Subject | None) -> bool:
        run = self._viewer.run
        here = run.cursor, Selection(run.current)
        return subject is not None and (subject.cursor, subject.selection) == here

    def _forget_subject(self) -> None:
        self._subject = None

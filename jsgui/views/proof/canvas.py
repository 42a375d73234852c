"""The lines of the proof, beside the working of the one that is picked."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar

from jsgui.state.proof.walk import ProofWalk
from jsgui.state.proof.wording import claim
from jsgui.state.session.session import Session
from jsgui.state.words.terms import counted
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme, blend
from jsgui.views.proof.working import draw_working

HEADING, MARGIN, INDENT = 24, 8, 12  # pixels
LIST_WIDTH, LIST_HEIGHT = 0.36, 0.4  # its share, beside the working or above it
_STEPS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class ProofCanvas(Canvas):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Proof")
        self._session, self._document = session, session.proof
        self._revealed: object = None
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)  # it counts rows
        self.scroll_bar.setAccessibleName("Scroll the proof")
        self.scroll_bar.hide()
        self.scroll_bar.valueChanged.connect(lambda _: self.update())
        self._document.changed.connect(self.update)
        session.subject_changed.connect(lambda: self.update())

    @property
    def walk(self) -> ProofWalk | None:
        return self._document.walk_at(self._session.moment)

    def move_by(self, rows: int) -> None:
        self._document.go_to(self._document.row + rows)

    def go_to_other_end(self) -> None:
        """From any other line, to the supposition that it stands under."""
        if walk := self.walk:
            row = self._document.row
            above = (at for at in range(row, -1, -1) if walk.depths[at] < walk.depths[row])
            self._document.go_to(walk.partner[row] if row in walk.partner else next(above, row))

    def row_band(self, row: int) -> QRectF:
        area, height = self._areas()[0], self._row_height
        top = area.top() + (row - self.scroll_bar.value()) * height
        return QRectF(area.left(), top, area.width(), height)

    def draw(self, painter: QPainter) -> None:
        walk, theme, scale = self.walk, self.theme, self.theme.scale
        if walk is None:
            self.scroll_bar.hide()
            self.draw_hint(painter, self._document.why_none(self._session.moment))
            return
        listing, working = self._areas()
        self._draw_rows(painter, walk, listing)
        draw_working(painter, theme, working, walk, self._document.row, self._type)
        painter.fillRect(QRectF(0, 0, self.width(), HEADING * scale), theme.colors.panel)
        line = QRectF(MARGIN * scale, 0, self.width() - 2 * MARGIN * scale, HEADING * scale)
        facts = f"{counted(len(walk), 'line')}, all checked. It is not the search's own tree."
        taken = self._write(painter, line, claim(walk), 12, bold=True) + 10 * scale
        fits = theme.measure(11)(facts) <= line.width() - taken
        facts = facts if fits else facts.partition(". ")[0]
        self._write(painter, line.adjusted(taken, 0, 0, 0), facts, 11, muted=True)

    def click(self, at: QPointF) -> None:
        if (row := self._row_at(at)) is not None:
            self._document.go_to(row)

    def double_click(self, at: QPointF) -> None:
        if self._row_at(at) is None:
            super().double_click(at)
        else:
            self.go_to_other_end()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_bar.event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self.move_by(_STEPS[Qt.Key(event.key())])
        elif event.key() in _ENTER:
            self.go_to_other_end()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        # While it has the focus, these keys walk the proof instead of the tree.
        is_ours = isinstance(event, QKeyEvent) and event.key() in (*_STEPS, *_ENTER)
        if is_ours and event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)

    def showEvent(self, event: QShowEvent) -> None:
        if self.parent() is self.window():  # it is about to be rendered by itself
            self._ask()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._ask()  # only a paint tells that it is in sight, and not behind a tab
        super().paintEvent(event)

    def _ask(self) -> None:
        if self._session.ready:
            self._document.ask(self._session.moment)

    @property
    def _type(self) -> float:
        """Its size in pixels, larger where there is room."""
        scale = self.theme.scale
        return min(max(min(self.width() / 70, self.height() / 30) / scale, 12), 17)

    @property
    def _row_height(self) -> float:
        return round(1.5 * self._type * self.theme.scale)

    def _areas(self) -> tuple[QRectF, QRectF]:
        """Of the lines, and of the working."""
        scale = self.theme.scale
        whole = QRectF(self.rect()).adjusted(0, HEADING * scale, 0, 0)
        listing, working, gap = QRectF(whole), QRectF(whole), MARGIN * scale
        if whole.width() > 1.5 * whole.height():
            listing.setWidth(round(LIST_WIDTH * whole.width()))
            working.setLeft(listing.right())
        else:
            listing.setHeight(round(LIST_HEIGHT * whole.height()))
            working.setTop(listing.bottom())
        return listing, working.adjusted(1.5 * gap, gap / 2, -gap, 0)

    def _row_at(self, at: QPointF) -> int | None:
        area = self._areas()[0]
        row = self.scroll_bar.value() + int((at.y() - area.top()) / self._row_height)
        return row if self.walk and area.contains(at) and row < len(self.walk) else None

    def _rows_in_view(self, walk: ProofWalk, area: QRectF) -> range:
        bar, row = self.scroll_bar, self._document.row
        count, width = max(int(area.height() / self._row_height), 1), bar.sizeHint().width()
        bar.setRange(0, max(len(walk) - count, 0))
        bar.setPageStep(count)
        bar.setGeometry(area.adjusted(area.width() - width, 0, 0, 0).toRect())
        bar.setVisible(bar.maximum() > 0)
        if self._revealed != (wanted := (walk, row, count)):
            self._revealed = wanted
            if not 0 < row - bar.value() < count - 1:
                bar.setValue(row - count // 2)
        return range(bar.value(), min(bar.value() + count, len(walk)))

    def _draw_rows(self, painter: QPainter, walk: ProofWalk, area: QRectF) -> None:
        theme, colors, scale, pixels = self.theme, self.theme.colors, self.theme.scale, self._type
        rows, gap = self._rows_in_view(walk, area), MARGIN * scale
        painter.fillRect(area, blend(colors.panel, colors.background, 0.5))
        left = 2 * gap + theme.measure(pixels - 1)(f"{walk.numbers[-1]:,}")
        right = -self.scroll_bar.width() if self.scroll_bar.maximum() else -gap
        deepest = max(walk.depths[row] for row in rows)
        indent = min(INDENT * scale * pixels / 12, 0.18 * area.width() / max(deepest, 1))
        for row in rows:
            band, (rule, *words) = self.row_band(row), walk.words(row)
            if row == self._document.row:
                painter.fillRect(band, blend(colors.accent, colors.background, 0.8))
            number = f"{walk.numbers[row]:,}"
            start = left - gap - theme.measure(pixels - 1)(number)
            self._write(painter, band.adjusted(start, 0, 0, 0), number, pixels - 1, muted=True)
            for level in range(walk.depths[row]):
                x = round(left + level * indent)
                painter.fillRect(QRectF(x, band.top(), 1, band.height()), colors.faint)
            text = band.adjusted(left + walk.depths[row] * indent, 0, right, 0)
            taken = self._write(painter, text, rule + " ", pixels, bold=True)
            self._write(painter, text.adjusted(taken, 0, 0, 0), " ".join(words), pixels)

    def _write(
        self,
        painter: QPainter,
        box: QRectF,
        text: str,
        pixels: float,
        bold: bool = False,
        muted: bool = False,
    ) -> float:
        painter.setFont(self.theme.font(pixels, bold))
        painter.setPen(self.theme.colors.muted if muted else self.theme.colors.text)
        cut = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, cut)
        return self.theme.measure(pixels, bold)(cut)

"""The body of a panel that has a table: the canvas draws what stands around the table."""

from collections.abc import Sequence
from typing import Generic

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QShowEvent, QWheelEvent

from jsgui.state.session.session import Session
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.table.model import Row
from jsgui.views.common.table.view import Table
from jsgui.views.common.text import write

TITLE, CAPTION = 19, 32  # heights in pixels, of the caption's first line and of both


class TableCanvas(Canvas, Generic[Row]):
    """The table is refreshed only while it is on show, and at full speed only in its turn."""

    def __init__(self, session: Session, table: Table[Row]) -> None:
        super().__init__(table.theme, table.accessibleName())
        self.session, self.table = session, table
        self._is_in_front = True
        table.setParent(self)
        table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusProxy(table)
        self.theme.changed.connect(self.refresh)
        session.run_changed.connect(self.refresh)

    def fill(self) -> None:
        """Give the table its place, its columns and its rows."""
        raise NotImplementedError

    def draw(self, painter: QPainter) -> None:
        """Draw what stands around the table."""

    def refresh(self) -> None:
        if self.isVisible() and self._is_in_front:
            self.fill()
            self.update()

    def set_in_front(self, is_in_front: bool) -> None:
        self._is_in_front = is_in_front
        self.refresh()

    def refresh_in_turn(self) -> None:
        self.session.repaints.ask(self, self.refresh)

    def place_table(self, area: QRect | None) -> None:
        """With no area the table has no size. Hiding it would take the keyboard from it."""
        self.table.setGeometry(area or QRect())

    def below_caption(self) -> QRect:
        return self.rect().adjusted(0, round(CAPTION * self.theme.scale), 0, 0)

    def draw_caption(self, painter: QPainter, titles: Sequence[str], notes: Sequence[str]) -> None:
        """Each of its two lines takes the first wording that fits."""
        theme, scale = self.theme, self.theme.scale
        painter.fillRect(0, 0, self.width(), self.below_caption().top(), theme.colors.panel)
        line = QRectF(7 * scale, 1, self.width() - 12 * scale, TITLE * scale)
        write(painter, theme, line, *titles, bold=True)
        line.translate(0, 15 * scale)
        write(painter, theme, line, *notes, pixels=11, color=theme.colors.muted)

    def paint(self, painter: QPainter) -> None:
        self.fill()
        super().paint(painter)
        if self.table.height():
            painter.save()
            painter.translate(self.table.pos())
            self.table.paint_figure(painter)
            painter.restore()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            super().paint(painter)  # on the screen, the table paints itself

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.table.verticalScrollBar().event(event)

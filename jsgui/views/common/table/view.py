"""A table whose rows can be walked by key, selected, sorted and copied."""

from collections.abc import Callable, Sequence
from typing import Generic

from PySide6.QtCore import (
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPoint,
    QPointF,
    QRectF,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QGuiApplication,
    QHelpEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QHeaderView, QTableView

from jsgui.formats.names import escaped
from jsgui.views.common.canvas import show_tooltip
from jsgui.views.common.table.header import MARGIN, Header, Span
from jsgui.views.common.table.model import ICON_ROOM, REST, Column, Row, TableModel
from jsgui.views.common.text import LEFT, RIGHT, write
from jsgui.views.common.theme import Theme, blend

WIDEST_FITTED = 200  # pixels, of a column that is fitted to its rows
_KEY, _SELECT = Qt.Key, QItemSelectionModel.SelectionFlag
_STEPS = (_KEY.Key_Up, _KEY.Key_Down)
_ENTER = (_KEY.Key_Return, _KEY.Key_Enter)
_PAGES = (_KEY.Key_PageUp, _KEY.Key_PageDown)
_ENDS = (_KEY.Key_Home, _KEY.Key_End)
_NEAREST = QTableView.ScrollHint.EnsureVisible


class Table(QTableView, Generic[Row]):
    """Qt keeps the geometry and the selection. One routine draws for the screen and for figures.

    It takes Up, Down and Enter from the window's shortcuts, and leaves it all the others.
    """

    # Each signal brings a row.
    picked = Signal(object)  # a key or a click has made it the current one
    row_clicked = Signal(object, QPointF)  # after `picked`, for a plain click
    row_activated = Signal(object)  # by a double click, or by Enter
    pointed = Signal(object, QPointF)  # None when the pointer is over no row

    # In pixels, before the theme's scale.
    pixels, row_height, title_height, gap = 12.0, 19.0, 17.0, 6.0
    ruled = True

    def __init__(self, theme: Theme, name: str) -> None:
        super().__init__(showGrid=False)
        self.theme = theme
        self.source: TableModel[Row] = TableModel(self)
        self.header = Header(self.source, theme)
        self.hovered: Row | None = None
        self.row_tip: Callable[[Row, QPointF], str] = lambda row, at: ""  # gives rich text
        self._kept: Row | None = None  # the current row, while the model is reset
        self._pressed: Row | None = None  # the row that the button last went down on
        self._is_down = False
        self.setHorizontalHeader(self.header)
        self.setModel(self.source)
        self.setAccessibleName(name)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerItem)  # no row is cut at the top
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setSortingEnabled(True)
        self.setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.source.modelAboutToBeReset.connect(self._keep_current)
        self.source.modelReset.connect(self._restore_current)
        # Qt would repaint only the cells that changed, but a row is wider than its cells.
        for change in (
            self.selectionModel().selectionChanged,
            self.verticalScrollBar().valueChanged,
        ):
            change.connect(self._repaint)
        theme.changed.connect(self._fit)

    @property
    def rows(self) -> Sequence[Row]:
        """The rows stand in the order shown."""
        return self.source.rows

    @property
    def current(self) -> Row | None:
        place = self.currentIndex().row()
        return self.rows[place] if place >= 0 and self.selectionModel().hasSelection() else None

    def room(self, columns: int) -> float:
        """Give the width that so many columns have for their text, beside a scroll bar."""
        scrolls = self.verticalScrollBarPolicy() != Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        bar = self.verticalScrollBar().sizeHint().width() if scrolls else 0
        return self.width() - bar - (MARGIN + columns * self.gap) * self.theme.scale

    def show_rows(self, columns: Sequence[Column[Row]], rows: Sequence[Row]) -> None:
        if self.hovered is not None and self.hovered not in rows:
            self.point_at(None)
        self.source.set_rows(columns, rows)
        self._fit()

    def mark(self, row: Row | None) -> None:
        """Select a row without picking it or scrolling. One that is not listed selects none."""
        if row is None or row not in self.rows:
            self.selectionModel().clear()
        elif row != self.current:
            self.setAutoScroll(False)
            self._select(self.rows.index(row))
            self.setAutoScroll(True)

    def reveal(self, row: Row, hint: QTableView.ScrollHint = _NEAREST) -> None:
        self.scrollTo(self.source.index(self.rows.index(row), 0), hint)

    def go_to(self, place: int) -> None:
        if self.rows:
            self._select(min(max(place, 0), len(self.rows) - 1))
            self._pick_current()

    def move_by(self, rows: int) -> None:
        """Pick the row so far from the current one, or the first if none is selected."""
        self.go_to(0 if self.current is None else self.currentIndex().row() + rows)

    def activate_current(self) -> None:
        if self.current is not None:
            self.row_activated.emit(self.current)

    def point_at(self, at: QPointF | None) -> None:
        row = None if at is None else self.row_at(at)
        if row != self.hovered:
            self.hovered = row
            self._repaint()
        self.pointed.emit(row, at or QPointF())

    def row_at(self, at: QPointF) -> Row | None:
        place = self.indexAt(at.toPoint()).row()
        return self.rows[place] if place >= 0 else None

    def band(self, place: int) -> QRectF:
        """Give the part of the viewport in which the row at that place is drawn."""
        return QRectF(0, self.rowViewportPosition(place), self.width(), self.rowHeight(place))

    def places_in_view(self) -> Sequence[int]:
        """The places come in the order in which their rows are drawn."""
        last = self.rowAt(self.viewport().height() - 1)
        return range(max(self.rowAt(0), 0), last + 1 if last >= 0 else len(self.rows))

    def draw_row(self, painter: QPainter, band: QRectF, row: Row, spans: list[Span]) -> None:
        for column, left, width in spans:
            self._draw_cell(painter, QRectF(left, band.top(), width, band.height()), column, row)

    def copy(self) -> None:
        """Put the selected rows on the clipboard, under their titles, with tabs between cells."""
        columns = self.source.columns
        rows = [self.rows[place] for place in sorted(self._selected())]
        lines = [] if self.header.isHidden() else [[each.title for each in columns]]
        lines += [[_copied(each, row) for each in columns] for row in rows]
        if rows:
            QGuiApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))

    def paint_figure(self, painter: QPainter) -> None:
        """Draw the titles and the whole rows in view, with no scroll bar and no pointer."""
        if not self.header.isHidden():
            self.header.paint(painter, self.width())
        painter.translate(self.viewport().pos())
        painter.setClipRect(0, 0, self.width(), self.viewport().height())
        bottom = self.viewport().height()
        places = [each for each in self.places_in_view() if self.band(each).bottom() <= bottom]
        self._draw_rows(painter, places, None)

    def paintEvent(self, event: QPaintEvent) -> None:
        is_figure = getattr(self.parent(), "is_figure", False)
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), self.theme.colors.background)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_rows(painter, self.places_in_view(), None if is_figure else self.hovered)

    def indexAt(self, at: QPoint) -> QModelIndex:
        """A row reaches beyond its last column."""
        return super().indexAt(QPoint(min(at.x(), self.header.length() - 1), at.y()))

    def event(self, event: QEvent) -> bool:
        is_ours = isinstance(event, QKeyEvent) and event.key() in _STEPS + _ENTER
        if is_ours and event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            row = self.row_at(at := QPointF(event.pos()))
            show_tooltip(self, event, "" if row is None else self.row_tip(row, at))
            return True
        if event.type() == QEvent.Type.Leave:
            self.point_at(None)
        return super().viewportEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self.selectAll()
        elif key in _ENTER:
            self.activate_current()
        elif key in _ENDS and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.go_to(0 if key == _KEY.Key_Home else len(self.rows))
        elif key in _STEPS + _PAGES and self.current is None:
            self.go_to(0)
        elif key in _STEPS + _PAGES:
            super().keyPressEvent(event)
            self._pick_current()
        else:
            event.ignore()  # it is the window's key, even while its action is disabled

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self.row_at(event.position())
        self._is_down = self._pressed is not None and event.button() == Qt.MouseButton.LeftButton
        if self._is_down:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._is_down:
            super().mouseMoveEvent(event)
        self.point_at(event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._is_down:
            return
        self._is_down = False
        super().mouseReleaseEvent(event)
        row, is_plain = self.current, len(self._selected()) == 1 and not event.modifiers()
        self._pick_current()
        if is_plain and row is not None:
            self.row_clicked.emit(row, event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        # The first click may have scrolled its row into view, and so from under the pointer.
        row = self._pressed if self._pressed in self.rows else self.row_at(event.position())
        if row is None:
            event.ignore()  # the canvas behind maximises its panel
        elif event.button() == Qt.MouseButton.LeftButton:
            self.row_activated.emit(row)

    def wheelEvent(self, event: QWheelEvent) -> None:
        super().wheelEvent(event)
        event.accept()
        self.point_at(event.position())

    def _select(self, place: int) -> None:
        index = self.source.index(place, 0)
        self.selectionModel().setCurrentIndex(index, _SELECT.ClearAndSelect | _SELECT.Rows)

    def _pick_current(self) -> None:
        if self.current is not None:
            self.picked.emit(self.current)

    def _selected(self) -> set[int]:
        selection = self.selectionModel().selection()
        spans = (selection.at(number) for number in range(selection.count()))
        return {place for span in spans for place in range(span.top(), span.bottom() + 1)}

    def _repaint(self) -> None:
        self.viewport().update()

    def _keep_current(self) -> None:
        self._kept = self.current

    def _restore_current(self) -> None:
        self.mark(self._kept)

    def _fit(self) -> None:
        scale, header = self.theme.scale, self.header
        header.pixels, header.gap = self.pixels - 1, self.gap * scale
        header.setFixedHeight(round(self.title_height * scale))
        self.verticalHeader().setDefaultSectionSize(round(self.row_height * scale))
        widths = [self._width(column) for column in self.source.columns]
        rest = self.room(len(widths) - widths.count(0)) - sum(w for w in widths if w != REST)
        for section, width in enumerate(widths):
            text = max(rest / widths.count(REST), 0) if width == REST else width
            edges = header.gap + (0 if section else MARGIN * scale)
            header.resizeSection(section, round(text + edges) if text else 0)
        self.updateGeometries()
        header.viewport().update()
        self._repaint()

    def _width(self, column: Column[Row]) -> float:
        if column.width is not None:
            return column.width
        measure, scale = self.theme.measure, self.theme.scale
        widths = [measure(self.pixels - 1, column.color is not None)(column.title)]
        for cell in map(column.cell, self.rows):
            icon = ICON_ROOM * scale if cell.icon else 0
            widths.append(icon + measure(self.pixels, cell.bold)(cell.text))
        return min(max(widths), WIDEST_FITTED * scale)

    def _draw_rows(self, painter: QPainter, places: Sequence[int], hovered: Row | None) -> None:
        colors, spans, selected = self.theme.colors, self.header.spans(), self._selected()
        for place in places:
            row, band = self.rows[place], self.band(place)
            fill = colors.panel if row == hovered else colors.background
            painter.fillRect(band, blend(colors.accent, fill, 0.82) if place in selected else fill)
            if self.ruled:
                painter.fillRect(QRectF(0, round(band.bottom()) - 1, band.width(), 1), colors.grid)
            if place in selected:
                painter.fillRect(QRectF(0, band.top(), 4, band.height()), colors.accent)
            self.draw_row(painter, band, row, spans)

    def _draw_cell(self, painter: QPainter, box: QRectF, column: Column[Row], row: Row) -> None:
        if column.draw:
            column.draw(painter, box, row)
            return
        cell, scale = column.cell(row), self.theme.scale
        if cell.icon:
            cell.icon(painter, QPointF(box.left() + 7 * scale, box.center().y()))
            box.setLeft(box.left() + ICON_ROOM * scale)
        write(
            painter,
            self.theme,
            box,
            *(cell.wordings or (cell.text,)),
            pixels=self.pixels,
            bold=cell.bold,
            color=cell.color,
            align=RIGHT if column.numeric else LEFT,
            elide=column.elide,
        )


def _copied(column: Column[Row], row: Row) -> str:
    text = column.cell(row).text
    return text if column.numeric else escaped(text)

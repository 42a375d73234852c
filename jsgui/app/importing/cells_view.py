"""Shows a sheet's cells, with a box over each column that gives it a role."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from jsgui.formats.cells.sheet import Sheet, letters
from jsgui.formats.errors import UNCALCULATED
from jsgui.state.importing.table_file import ImportPreview
from jsgui.views.common.theme import Theme, blend

MOST_COLUMNS = 200
NO_ROLE = "Not used"
# Over a grid or a matrix, whose columns are all read but have no role of their own.
AUTOMATIC = "Automatic"
_WIDEST = 220  # pixels
_LONGEST = 200  # characters
_MARGIN = 2

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


class _Cells(QAbstractTableModel):
    def __init__(self, theme: Theme, parent: QTableView) -> None:
        super().__init__(parent)
        self._theme = theme
        self.preview: ImportPreview | None = None
        self.sheet, self._width = Sheet([]), 0

    def show(self, preview: ImportPreview) -> None:
        if preview.sheet is self.sheet:
            self.preview = preview
            last = self.index(self.rowCount() - 1, self._width - 1)
            self.dataChanged.emit(self.index(0, 0), last)
            return
        self.beginResetModel()
        self.preview, self.sheet = preview, preview.sheet
        self._width = min(self.sheet.width, MOST_COLUMNS)
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        is_row = orientation == Qt.Orientation.Vertical
        return str(self.sheet.rows[section].at) if is_row else letters(section)

    def data(self, index: Index, role: int = 0) -> Any:
        assert self.preview is not None
        row, colors, roles = self.sheet.rows[index.row()], self._theme.colors, self.preview.roles
        is_read = int(row.at) >= self.preview.header_row and index.column() in roles
        if role == Qt.ItemDataRole.DisplayRole:
            text = row.text(index.column())
            return "(formula)" if text == UNCALCULATED else " ".join(text[:_LONGEST].split())
        if role == Qt.ItemDataRole.FontRole and row.at == self.preview.header_row:
            font = QFont()
            font.setBold(True)
            return font
        if role == Qt.ItemDataRole.ForegroundRole:
            return colors.text if is_read or not roles else colors.muted
        if role == Qt.ItemDataRole.BackgroundRole and is_read:
            share = 0.25 if row.at == self.preview.header_row else 0.08
            return blend(colors.background, colors.accent, share)
        return None


class CellsView(QTableView):
    role_chosen = Signal(int, object)  # a column from 0, and a role or None
    header_chosen = Signal(int)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._cells = _Cells(theme, self)
        self.boxes: list[QComboBox] = []
        self.setModel(self._cells)
        self.setAccessibleName("Cells")
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setWordWrap(False)
        top, side, line = (
            self.horizontalHeader(),
            self.verticalHeader(),
            self.fontMetrics().height(),
        )
        top.setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        top.setSectionsClickable(False)
        top.setResizeContentsPrecision(50)
        top.setFixedHeight(line + QComboBox().sizeHint().height() + 4 * _MARGIN)
        top.sectionResized.connect(self._place_boxes)
        top.geometriesChanged.connect(self._place_boxes)
        side.setDefaultSectionSize(line + 6)
        side.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        side.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        side.setMinimumWidth(2 * line)
        side.setToolTip("Click a row's number to make it the header")
        side.sectionClicked.connect(
            lambda row: self.header_chosen.emit(self._cells.sheet.rows[row].at)
        )

    def show_preview(self, preview: ImportPreview) -> None:
        is_new = preview.sheet is not self._cells.sheet
        self._cells.show(preview)
        if is_new:
            for box in self.boxes:
                box.hide()
                box.deleteLater()
            self.boxes = [
                self._box(column, preview.known_roles)
                for column in range(self._cells.columnCount())
            ]
            for column, box in enumerate(self.boxes):
                wanted = min(self.sizeHintForColumn(column) + 12, _WIDEST)
                self.setColumnWidth(column, max(wanted, box.sizeHint().width() + 2 * _MARGIN))
        for column, box in enumerate(self.boxes):
            box.setItemText(0, AUTOMATIC if preview.reading and not preview.roles else NO_ROLE)
            box.setCurrentIndex(max(box.findData(preview.roles.get(column)), 0))
        self._place_boxes()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._place_boxes()

    def _box(self, column: int, roles: Sequence[str]) -> QComboBox:
        box = QComboBox(self.horizontalHeader().viewport())
        box.setAccessibleName(f"Role of column {letters(column)}")
        box.addItem(NO_ROLE)
        for role in roles:
            box.addItem(role.replace("_", " ").capitalize(), role)
        box.setMaxVisibleItems(box.count())
        box.activated.connect(lambda: self.role_chosen.emit(column, box.currentData()))
        box.show()
        return box

    def _place_boxes(self) -> None:
        top = self.horizontalHeader()
        for column, box in enumerate(self.boxes):
            height = box.sizeHint().height()
            left, width = top.sectionViewportPosition(column), top.sectionSize(column)
            box.setGeometry(
                left + _MARGIN, top.height() - height - _MARGIN - 1, width - 2 * _MARGIN - 1, height
            )

"""Draws each entry of a drop-down list with its meaning under it."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

WIDTH, MARGIN = 400, 7
TITLE = Qt.ItemDataRole.AccessibleTextRole  # in the list; the closed box has the short name

Index = QModelIndex | QPersistentModelIndex


class ExplainedItems(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        metrics, room = option.fontMetrics, QRect(0, 0, WIDTH - 3 * MARGIN, 0)
        meaning = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, _meaning(index))
        return QSize(WIDTH, metrics.height() + meaning.height() + 2 * MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette, chosen = option.palette, option.state & QStyle.StateFlag.State_Selected
        painter.save()
        painter.fillRect(option.rect, palette.highlight() if chosen else palette.base())
        painter.setPen((palette.highlightedText() if chosen else palette.text()).color())
        box, bold = option.rect.adjusted(MARGIN, MARGIN, -MARGIN, 0), QFont(option.font)
        bold.setBold(True)
        painter.setFont(bold)
        painter.drawText(box, Qt.AlignmentFlag.AlignTop, index.data(TITLE))
        painter.setFont(option.font)
        box.setTop(box.top() + option.fontMetrics.height())
        painter.drawText(box, Qt.TextFlag.TextWordWrap, _meaning(index))
        painter.restore()


def _meaning(index: Index) -> str:
    return str(index.data(Qt.ItemDataRole.ToolTipRole))

"""Why as a figure: the whole page, then the deductions, with nothing scrolled away."""

from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QPainter,
    QPalette,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
)

from jsgui.state.words.text import Text, for_figure
from jsgui.views.common.theme import Theme
from jsgui.views.why.deduction_list import Rows
from jsgui.views.why.markup import style_sheet, themed_html

MOST_DEDUCTIONS = 40


def whole_page(page: Text, deductions: Rows, width: int, theme: Theme) -> QTextDocument:
    document = QTextDocument()
    document.setDefaultFont(theme.font(12))
    document.setDefaultStyleSheet(style_sheet(theme))
    document.setDocumentMargin(6 * theme.scale)
    document.setHtml(themed_html(for_figure(page), theme))
    if count := deductions.length:
        cursor, block, style = QTextCursor(document), QTextBlockFormat(), QTextCharFormat()
        cursor.movePosition(QTextCursor.MoveOperation.End)
        block.setTopMargin(10 * theme.scale)
        style.setFont(theme.font(bold=True))
        cursor.insertBlock(block, style)
        rest = f", of which the first {MOST_DEDUCTIONS}" if count > MOST_DEDUCTIONS else ""
        cursor.insertText(deductions.title + rest)
        for row in range(min(count, MOST_DEDUCTIONS)):
            cursor.insertBlock(QTextBlockFormat(), QTextCharFormat())
            cursor.insertText(f"{row + 1}.  {deductions.words(row)}")
    document.setTextWidth(width)
    return document


def paint_page(painter: QPainter, document: QTextDocument, theme: Theme) -> None:
    context, palette = QAbstractTextDocumentLayout.PaintContext(), QPalette()
    palette.setColor(QPalette.ColorRole.Text, theme.colors.text)
    context.palette = palette
    document.documentLayout().draw(painter, context)

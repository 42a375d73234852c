"""The table of what each of the hybrid's searches has done."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from jsgui.state.words.glossary import meaning
from jsgui.state.words.workers import SEARCH_NAMES, WorkSummary
from jsgui.views.common.table import ICON_ROOM, REST, Cell, Column, Table
from jsgui.views.workers.lanes import search_color

DEEDS_WIDTH = 200  # pixels


def show_summaries(table: Table[int], summaries: Sequence[WorkSummary]) -> None:
    theme, muted, measure = table.theme, table.theme.colors.muted, table.theme.measure(12)
    names = [SEARCH_NAMES[each.kind] for each in summaries]

    def search(row: int) -> Cell:
        def swatch(painter: QPainter, at: QPointF) -> None:
            corner, color = QPointF(5, 5) * theme.scale, search_color(theme, summaries[row].kind)
            painter.fillRect(QRectF(at - corner, at + corner), color)

        return Cell(names[row], icon=swatch)

    def share(row: int) -> Cell:
        return Cell(summaries[row].share_words if summaries[row].share else "", bold=True)

    def done(row: int) -> Cell:
        deeds = summaries[row].deeds
        return Cell(", ".join(deeds), (", ".join(deeds), deeds[0]), muted)

    def what_it_is(row: int) -> Cell:
        return Cell(meaning(names[row]), color=muted)

    share_width, deeds_width = theme.measure(12, bold=True)("100%"), DEEDS_WIDTH * theme.scale
    taken = ICON_ROOM * theme.scale + max(map(measure, names)) + share_width + deeds_width
    explains = table.room(4) - taken >= max(measure(meaning(name)) for name in names)
    columns = [
        Column("Search", search),
        Column("Work", share, "Its share of all the work.", numeric=True, width=share_width),
        Column("Done", done, width=deeds_width if explains else REST),
        Column("What it is", what_it_is, width=REST if explains else 0),
    ]
    table.show_rows(columns, range(len(summaries)))

"""The threads' lanes, over a table of the four searches."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from jsgui.solver.recording.moment import Cursor
from jsgui.solver.strategy import SearchKind
from jsgui.state.session.session import Session
from jsgui.state.words.glossary import meaning
from jsgui.state.words.workers import SEARCH_NAMES, why_no_periods, work_summaries
from jsgui.views.common.plot_key import draw_key
from jsgui.views.common.table import Table, TableCanvas
from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme
from jsgui.views.workers.columns import show_summaries
from jsgui.views.workers.lanes import NEWS_ROW, Lanes, key_entries

MARGIN, ROW, TALLEST_LANE = 8, 17, 150  # pixels
TITLED_HEIGHT = 165  # in a lower panel, the lanes get the room of the table's titles
NOT_RECORDED = (
    "Only the recorded tree keeps its nodes. The others keep their results and these counts.",
    "Only the recorded tree keeps its nodes.",
)


class WorkersCanvas(TableCanvas[int]):
    """The rows of its table are the kinds of search."""

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, Table(theme, "Workers"))
        self.lanes: Lanes | None = None
        self.table.row_height, self.table.gap = ROW, MARGIN
        self.table.row_tip = lambda kind, at: meaning(SEARCH_NAMES[SearchKind(kind)])
        self.table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        session.moment_changed.connect(self.refresh_in_turn)
        session.record_changed.connect(self.refresh_in_turn)

    def fill(self) -> None:
        record, moment, scale = self.session.record, self.session.moment, self.theme.scale
        if not record.work_periods:
            self.lanes = None
            self.place_table(None)
            self.table.show_rows((), ())
            return
        threads = max(len(each.work) for each in record.work_periods)
        has_titles = self.height() >= TITLED_HEIGHT * scale
        self.table.header.setVisible(has_titles)
        rows = len(SearchKind) + 1 if has_titles else len(SearchKind)
        room = self.height() / scale - (rows + 2) * ROW - MARGIN
        height = min(max(room, NEWS_ROW + 6), NEWS_ROW + threads * TALLEST_LANE) * scale
        box = QRectF(MARGIN * scale, 4 * scale, self.width() - 2 * MARGIN * scale, height)
        self.lanes = Lanes(self.theme, record, moment, box)
        top = box.bottom() + (ROW + 2) * scale
        self.place_table(QRectF(0, top, self.width(), rows * round(ROW * scale)).toRect())
        show_summaries(self.table, work_summaries(moment.work_periods, moment.expanded))

    def draw(self, painter: QPainter) -> None:
        theme, lanes, margin = self.theme, self.lanes, MARGIN * self.theme.scale
        if lanes is None:
            self.draw_hint(painter, why_no_periods(self.session.record))
            return
        lanes.draw(painter)
        line = QRectF(margin, lanes.area.bottom(), self.width() - 2 * margin, ROW * theme.scale)
        write(painter, theme, line, "work →", color=theme.colors.muted)
        key = line.adjusted(lanes.area.left() - margin, 0, 0, 0)
        draw_key(painter, theme, key, key_entries(theme))
        line.moveTop(self.table.y() + self.table.height())
        write(painter, theme, line, *NOT_RECORDED, color=theme.colors.muted)

    def click(self, at: QPointF) -> None:
        if self.lanes and (period := self.lanes.period_at(at)):
            self.session.seek(Cursor(min(period.step + 1, self.session.record.last_step)))

    def tooltip(self, at: QPointF) -> str:
        if not (self.lanes and (period := self.lanes.period_at(at))):
            return ""
        lines = []
        for each in work_summaries([period], 0):
            deeds = "" if each.kind == SearchKind.TREE else f": {', '.join(each.deeds)}"
            if each.share:
                lines.append(f"{SEARCH_NAMES[each.kind]} {each.share_words}{deeds}")
        return "<br>".join(["<b>In this stretch</b>", *lines, "Click to go to its end."])

"""The threads' lanes, over a table of the four searches."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter

from jsgui.solver.recording.moment import Cursor
from jsgui.solver.strategy import SearchKind
from jsgui.state.session.session import Session
from jsgui.state.words.glossary import meaning
from jsgui.state.words.workers import SEARCH_NAMES, WorkSummary, why_no_periods, work_summaries
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.plot_key import KeyEntry, draw_entry, draw_key
from jsgui.views.common.theme import Theme
from jsgui.views.workers.lanes import NEWS_ROW, Lanes, key_entries, search_color

# In pixels.
MARGIN, ROW, TALLEST_LANE = 8, 17, 150
SHARE_RIGHT, DEEDS_LEFT, MEANING_LEFT = 172, 182, 390
NOT_RECORDED = (
    "Only the recorded tree keeps its nodes. The others keep their results and these counts.",
    "Only the recorded tree keeps its nodes.",
)


class WorkersCanvas(Canvas):
    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Workers")
        self._session = session
        session.moment_changed.connect(self._refresh)
        session.record_changed.connect(self._refresh)

    def lanes(self) -> Lanes | None:
        record, scale = self._session.record, self.theme.scale
        if not record.work_periods:
            return None
        threads = max(len(each.work) for each in record.work_periods)
        room = self.height() / scale - (len(SearchKind) + 2) * ROW - MARGIN
        height = min(max(room, NEWS_ROW + 6), NEWS_ROW + threads * TALLEST_LANE) * scale
        box = QRectF(MARGIN * scale, 4 * scale, self.width() - 2 * MARGIN * scale, height)
        return Lanes(self.theme, record, box)

    def row(self, lanes: Lanes, number: int) -> QRectF:
        """Of text: the key, a row for each search, and a note."""
        margin, height = MARGIN * self.theme.scale, ROW * self.theme.scale
        top = lanes.area.bottom() + number * height
        return QRectF(margin, top, self.width() - 2 * margin, height)

    def draw(self, painter: QPainter) -> None:
        theme, moment = self.theme, self._session.moment
        if (lanes := self.lanes()) is None:
            self.draw_hint(painter, why_no_periods(self._session.record))
            return
        lanes.draw(painter, moment)
        key = self.row(lanes, 0)
        self._write(painter, key, "work →", "")
        key.setLeft(lanes.area.left())
        draw_key(painter, theme, key, key_entries(theme))
        for summary in work_summaries(moment.work_periods, moment.expanded):
            self._draw_summary(painter, summary, self.row(lanes, 1 + summary.kind))
        self._write(painter, self.row(lanes, 1 + len(SearchKind)), *NOT_RECORDED)

    def click(self, at: QPointF) -> None:
        if (lanes := self.lanes()) and (number := lanes.period_at(at)) is not None:
            record = self._session.record
            self._session.seek(Cursor(min(record.work_periods[number].step + 1, record.last_step)))

    def tooltip(self, at: QPointF) -> str:
        if (lanes := self.lanes()) is None:
            return ""
        if (number := lanes.period_at(at)) is not None:
            period = self._session.record.work_periods[number]
            lines = [
                f"{SEARCH_NAMES[each.kind]} {each.share_words}"
                + f": {', '.join(each.deeds)}" * (each.kind != SearchKind.TREE)
                for each in work_summaries([period], 0)
                if each.share
            ]
            return "<br>".join(["<b>In this stretch</b>", *lines, "Click to go to its end."])
        kinds = (kind for kind in SearchKind if self.row(lanes, 1 + kind).contains(at))
        return next((meaning(SEARCH_NAMES[kind]) for kind in kinds), "")

    def _draw_summary(self, painter: QPainter, summary: WorkSummary, row: QRectF) -> None:
        theme, scale = self.theme, self.theme.scale
        name = KeyEntry(QBrush(search_color(theme, summary.kind)), SEARCH_NAMES[summary.kind])
        draw_entry(painter, theme, name, QPointF(row.left(), row.center().y()), 12)
        if summary.share:
            painter.setFont(theme.font(12, bold=True))
            box = QRectF(row.left(), row.top(), SHARE_RIGHT * scale, row.height())
            flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(box, flags, summary.share_words)
        deeds = summary.deeds
        self._write(painter, row.adjusted(DEEDS_LEFT * scale, 0, 0, 0), ", ".join(deeds), deeds[0])
        rest = row.adjusted(MEANING_LEFT * scale, 0, 0, 0)
        if max(theme.measure(12)(meaning(each)) for each in SEARCH_NAMES.values()) <= rest.width():
            self._write(painter, rest, meaning(name.text), "")

    def _write(self, painter: QPainter, box: QRectF, full: str, short: str) -> None:
        painter.setFont(self.theme.font(12))
        painter.setPen(self.theme.colors.muted)
        text = full if self.theme.measure(12)(full) <= box.width() else short
        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)

    def _refresh(self) -> None:
        self._session.repaints.ask(self, self.update)

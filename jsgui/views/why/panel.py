"""The reasons of the subject, beside the list of its deductions."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QRect, QSize, QUrl
from PySide6.QtGui import QAction, QPainter, QResizeEvent, QShowEvent, QTextDocument
from PySide6.QtWidgets import QBoxLayout, QToolButton, QVBoxLayout, QWidget

from jsgui.state.session import following_links, schedule_links
from jsgui.state.session.browsing import Browsing
from jsgui.state.session.series_viewer import SeriesViewer
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.claims import Bound, Solved
from jsgui.state.subject.facts import Lower, Time
from jsgui.state.subject.subject import Selection
from jsgui.state.why.addresses import fact_at, link_names, name_at
from jsgui.state.why.page import page
from jsgui.state.why.questions import question
from jsgui.state.words.links import Target
from jsgui.state.words.text import NOTHING, details, folded, joined, paragraph
from jsgui.views.common.actions import add_action
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.why.browser import Browser
from jsgui.views.why.deduction_list import DeductionList, Rows, all_rows, kept_rows
from jsgui.views.why.markup import style_sheet, themed_html
from jsgui.views.why.number_line import NumberLine
from jsgui.views.why.picture import paint_page, whole_page

SIDE_BY_SIDE_WIDTH = 520  # with less room, details wait to be asked for
DEDUCTIONS = "deductions"
BUTTON_SIZE = QSize(19, 22)  # all four must fit beside the tabs in a window of 1024 pixels
PLAIN_LINKS = {
    "reduce": Browsing.toggle_reduced,
    "verdict": Browsing.show_verdict,
    "grounds": Browsing.show_grounds,
}


class WhyPanel(Panel):
    name = "why"
    title = "Why"

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self._is_stale, self._is_wide = True, False
        self._toggled: set[str] = set()  # the kinds of section that the user has opened or folded
        self._page, self._rows = NOTHING, Rows()
        self._shown: Selection | None = None
        self._scrolled: dict[Selection | None, int] = {}  # where each page was left
        self._returning_to: Selection | None = None
        self.text = Browser(self._tip_for)
        self.text.anchorClicked.connect(self._follow_link)
        self.text.highlighted.connect(self._point)
        self.text.travelled.connect(self._travel)
        self.number_line = NumberLine(viewer, theme)
        self.deductions = DeductionList(theme)
        self.deductions.chosen.connect(lambda row: self._browse(lambda it: it.show_row(row)))

        self._back = self._action("Back", lambda: self._travel(False), "←", "Alt+Left")
        self._forward = self._action("Forward", lambda: self._travel(True), "→", "Alt+Right")
        self._previous = self._browsing_action("Previous deduction", lambda it: it.step(-1), "‹")
        self._next = self._browsing_action("Next deduction", lambda it: it.step(1), "›")
        self._verdict = self._browsing_action("Go to the verdict", Browsing.show_verdict)
        self._reduce = self._browsing_action("Show only what matters", Browsing.toggle_reduced)
        self._reduce.setCheckable(True)
        self._probe = self._browsing_action("Open the next refuted probe", Browsing.show_next_probe)
        self._incumbent = self._browsing_action(
            "Go to the overtaking schedule", Browsing.show_overtaking
        )
        self.menu = [self._back, self._forward, *self._node_actions()]

        self._buttons = self.control_row.findChildren(QToolButton)
        for button in self._buttons:
            button.setStyleSheet("QToolButton { padding: 0; }")
            button.setFixedSize(BUTTON_SIZE)

        body = QWidget()
        self._halves = QBoxLayout(QBoxLayout.Direction.LeftToRight, body)
        self._halves.setContentsMargins(0, 0, 0, 0)
        self._halves.setSpacing(0)
        column = QVBoxLayout()
        column.addWidget(self.text, 1)
        column.addWidget(self.number_line)
        self._halves.addLayout(column, 2)
        self._halves.addWidget(self.deductions, 1)
        self.set_body(body)
        viewer.subject_changed.connect(self._invalidate)
        viewer.schedule_part_changed.connect(self._invalidate)
        viewer.reference.changed.connect(self._invalidate)
        viewer.selection_changed.connect(self._enable_travel)
        viewer.part_changed.connect(self._enable_travel)
        viewer.moment_changed.connect(self._forget_pages)
        theme.changed.connect(self._restyle)
        self._restyle()

    def picture_size(self) -> QSize:
        size = self._whole_page().size().toSize()
        if self.number_line.probes:
            size.setHeight(size.height() + self.number_line.height())
        return self.body.size().expandedTo(size)

    def paint_picture(self, painter: QPainter) -> None:
        painter.fillRect(QRect(QPoint(), self.picture_size()), self.theme.colors.background)
        paint_page(painter, document := self._whole_page(), self.theme)
        if self.number_line.probes:
            painter.save()
            painter.translate(0, document.size().height())
            self.number_line.paint(painter)
            painter.restore()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        scale = self.theme.scale
        is_wide = self.width() >= min(SIDE_BY_SIDE_WIDTH * scale, max(1.5 * self.height(), 480))
        if self._is_wide != is_wide:
            self._is_wide, self._toggled = is_wide, set()
            self._restyle()
        ways = QBoxLayout.Direction
        self._halves.setDirection(ways.LeftToRight if is_wide else ways.TopToBottom)

    def _node_actions(self) -> list[QAction]:
        ways = self._previous, self._next, self._verdict
        return [*ways, self._reduce, self._probe, self._incumbent]

    def _action(self, text: str, act: Callable[[], None], label: str, key: str = "") -> QAction:
        """An action with a `label` also gets a button."""
        action = add_action(self, text, act, [key] if key else [], text, anywhere=True)
        if label:
            action.setIconText(label)
            self.add_button(action)
        return action

    def _browsing_action(
        self, text: str, act: Callable[[Browsing], None], label: str = ""
    ) -> QAction:
        return self._action(text, lambda: self._browse(act), label)

    def _whole_page(self) -> QTextDocument:
        self._refresh()
        return whole_page(self._page, self._rows, self.body.width(), self.theme)

    def _restyle(self) -> None:
        colors, document = self.theme.colors, self.text.document()
        self.text.setStyleSheet(
            f"QTextBrowser {{ background: {colors.background.name()};"
            f" color: {colors.text.name()}; }}"
        )
        self.text.setFont(self.theme.font(12 if self._is_wide else 13))
        document.setDefaultStyleSheet(style_sheet(self.theme))
        document.setDocumentMargin(6 * self.theme.scale)
        self.deductions.restyle()
        self._invalidate()

    def _invalidate(self) -> None:
        self._is_stale = True
        self._enable_actions()
        if self.isVisible() and self.viewer.is_inspecting:
            self.viewer.repaints.ask(self, self._refresh)
        elif self.isVisible():
            self._refresh()

    def _refresh(self) -> None:
        if not self._is_stale:
            return
        self._is_stale, subject, browsing = False, self.viewer.subject, self._browsing()
        self._scrolled[self._shown] = self.text.verticalScrollBar().value()
        if (series := self._series()) is not None:
            self._show_schedule(series)
            return
        if subject is None or browsing is None:
            self._page = paragraph("Pause, and select a node to see why.", style="note")
            self.text.setHtml(themed_html(self._page, self.theme))
            self._rows = Rows()
            self.deductions.show_rows(self._rows, None)
            self.number_line.show_probes([])
            return
        self._shown, essentials = subject.selection, browsing.essentials
        is_on_page = (
            essentials is not None and browsing.is_at_verdict
        ) or subject.block is not None
        is_about_bound = isinstance(subject.claim, Bound | Solved) or self._shown.probe is not None
        is_asked = not (self._shown.fact is None or isinstance(self._shown.fact, Lower))
        shows_probes = is_about_bound and not (is_on_page or is_asked)
        rows = all_rows(subject)
        if essentials is not None:
            rows = kept_rows(subject.instance, essentials)
        is_stepping = browsing.row is not None and self._shown.fact is None
        self._rows = Rows() if is_on_page else rows
        is_listed = is_stepping or self._is_open(DEDUCTIONS)
        self.deductions.show_rows(self._rows if is_listed else Rows(), browsing.row)
        if self._rows.length and self._is_open(DEDUCTIONS) and not self._is_wide:
            shows_probes = False  # the list takes their room, so that its switch stays in sight
        self.number_line.show_probes(list(subject.probes) if shows_probes else [])
        self._page = page(subject, essentials)
        parts = self._page.parts
        if rows.length and not (is_on_page or is_asked or is_stepping):
            parts += (details(DEDUCTIONS, rows.title),)
        short = folded(joined(*parts), self._is_open)
        linked = link_names(short, subject.instance, self.viewer.run.subject_count)
        self.text.setHtml(themed_html(linked, self.theme))
        if self._returning_to == self._shown:
            self.text.scroll_to(self._scrolled.get(self._shown, 0))
            self._returning_to = None

    def _series(self) -> SeriesViewer | None:
        shown = self.viewer.shown
        return shown if isinstance(shown, SeriesViewer) else None

    def _show_schedule(self, series: SeriesViewer) -> None:
        """A page keeps its place for as long as it is about the same part."""
        part = Selection(-1, series.focus.picked, block=series.selection.block)
        self._page, was, self._shown = series.page(), self._shown, part
        self.deductions.show_rows(Rows(), None)
        self.number_line.show_probes([])
        linked = link_names(folded(self._page, self._is_open), series.instance, 0)
        self.text.setHtml(themed_html(linked, self.theme))
        if was == part and self._scrolled[was]:
            self.text.scroll_to(self._scrolled[was])

    def _is_open(self, section: str) -> bool:
        """A wide panel has room for the details, but the deductions always wait to be asked for."""
        return (self._is_wide and section != DEDUCTIONS) != (section in self._toggled)

    def _fold(self, section: str) -> None:
        self._toggled ^= {section}
        self._returning_to = self._shown
        self._invalidate()

    def _forget_pages(self) -> None:
        self._scrolled.clear()
        self._enable_travel()

    def _enable_travel(self) -> None:
        self._back.setEnabled(bool(self.viewer.shown.history.behind))
        self._forward.setEnabled(bool(self.viewer.shown.history.ahead))

    def _enable_actions(self) -> None:
        self._enable_travel()
        for button in self._buttons:
            button.setVisible(not self.viewer.is_inspecting)
        subject, browsing = self.viewer.subject, self._browsing()
        self._reduce.setChecked(browsing is not None and browsing.essentials is not None)
        if subject is None or browsing is None:
            for action in self._node_actions():
                action.setEnabled(False)
            return
        self._previous.setEnabled(browsing.neighbour(-1) is not None)
        self._next.setEnabled(browsing.neighbour(1) is not None)
        self._verdict.setEnabled(not browsing.is_at_verdict)
        self._reduce.setEnabled(browsing.can_reduce)
        self._probe.setEnabled(any(probe.refuted for probe in subject.probes))
        self._incumbent.setEnabled(browsing.overtaking_step is not None)

    # What the user asks for

    def _browsing(self) -> Browsing | None:
        viewer = self.viewer
        if viewer.subject is None or viewer.full_speed or viewer.is_inspecting:
            return None
        return Browsing(viewer, viewer.subject)

    def _browse(self, act: Callable[[Browsing], None]) -> None:
        if self.viewer.can_ask and (browsing := self._browsing()) is not None:
            act(browsing)

    def _travel(self, forward: bool) -> None:
        history = self.viewer.shown.history
        if way := history.ahead if forward else history.behind:
            self._returning_to = way[-1].pinned or Selection(self.viewer.run.followed)
            self.viewer.travel(forward)

    def _tip_for(self, address: str) -> str:
        fact = fact_at(address)
        return "" if fact is None else question(self.viewer.instance, fact)

    def _point(self, url: QUrl) -> None:
        if (series := self._series()) is not None:
            schedule_links.point(series, url.toString())
        if isinstance(fact := fact_at(url.toString()), Time):
            following_links.point(self.viewer, Target.OPERATION, str(fact.operation))
        else:
            following_links.point(self.viewer, *(name_at(url.toString()) or (None, "")))

    def _follow_link(self, url: QUrl) -> None:
        kind, _, rest = url.toString().partition(":")
        following_links.point(self.viewer, None)
        if (series := self._series()) is not None and schedule_links.follow(series, url.toString()):
            return
        if (fact := fact_at(url.toString())) is not None:
            self.viewer.ask(fact)
        elif (named := name_at(url.toString())) is not None:
            following_links.follow(self.viewer, *named)
        elif kind == "block":
            node, number = map(int, rest.split("/"))
            self.viewer.show(Selection(node, block=number))
        elif kind == "fold":
            self._fold(rest)
        elif kind == "step":
            self.viewer.visit_step(int(rest))
        elif kind == "kept":
            self._browse(lambda it: it.show_row(int(rest)))
        elif kind in PLAIN_LINKS:
            self._browse(PLAIN_LINKS[kind])
        else:
            self._browse(lambda it: it.show_node(int(rest) if kind == "probe" else None))

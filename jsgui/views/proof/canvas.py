"""The lines of the proof, beside the working of the one that is picked."""

from functools import partial

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QPainter, QPaintEvent, QShowEvent

from jsgui.state.proof.walk import ProofWalk
from jsgui.state.proof.wording import claim, summary
from jsgui.state.session.session import Session
from jsgui.state.words.terms import counted
from jsgui.views.common.table import REST, Cell, Column, Table, TableCanvas
from jsgui.views.common.text import write
from jsgui.views.common.theme import Theme
from jsgui.views.proof.working import draw_working

HEADING, MARGIN, INDENT = 24, 8, 12  # pixels
LIST_WIDTH, LIST_HEIGHT = 0.36, 0.45  # its share, beside the working or above it


class ProofCanvas(TableCanvas[int]):
    """The rows of its table are those of the walk."""

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, Table(theme, "Proof"))
        self._document, table = session.proof, self.table
        self._shown: ProofWalk | None = None
        self._revealed: object = None
        table.header.hide()
        table.ruled, table.gap = False, MARGIN
        table.picked.connect(self._document.go_to)
        table.row_activated.connect(lambda _: self._document.go_to_other_end())
        self._document.changed.connect(self.refresh)
        session.subject_changed.connect(self._follow_moment)

    @property
    def walk(self) -> ProofWalk | None:
        return self._document.walk_at(self.session.moment)

    def fill(self) -> None:
        self._shown, table, row = self.walk, self.table, self._document.row
        if (walk := self._shown) is None:
            self.place_table(None)
            table.show_rows((), ())
            return
        # The type is larger where there is room.
        fitting = min(self.width() / 70, self.height() / 30) / self.theme.scale
        table.pixels = min(max(fitting, 12), 17)
        table.row_height = 1.5 * table.pixels
        self.place_table(self._areas()[0])
        table.show_rows(self._columns(walk), range(len(walk)))
        table.mark(row)
        if self._revealed != (wanted := (walk, row, table.size())):
            self._revealed = wanted
            if row not in table.places_in_view()[1:-1]:
                table.reveal(row, Table.ScrollHint.PositionAtCenter)

    def draw(self, painter: QPainter) -> None:
        walk, theme, scale = self._shown, self.theme, self.theme.scale
        if walk is None:
            self.draw_hint(painter, self._document.why_none(self.session.moment))
            return
        draw_working(painter, theme, self._areas()[1], walk, self._document.row, self.table.pixels)
        painter.fillRect(QRectF(0, 0, self.width(), HEADING * scale), theme.colors.panel)
        line = QRectF(MARGIN * scale, 0, self.width() - 2 * MARGIN * scale, HEADING * scale)
        title = f"Proof that {claim(walk.bound, walk.makespan)}"
        line.setLeft(line.left() + write(painter, theme, line, title, bold=True) + 10 * scale)
        count = f"{counted(len(walk), 'line')}, all checked"
        facts = f"{count}. It is not the search's own tree.", count
        write(painter, theme, line, *facts, "", pixels=11, color=theme.colors.muted)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.parent() is self.window():  # it is about to be rendered by itself
            self._ask()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._ask()  # only a paint tells that it is in sight, and not behind a tab
        super().paintEvent(event)

    def _ask(self) -> None:
        if self.session.ready:
            self._document.ask(self.session.moment)

    def _follow_moment(self) -> None:
        if self.walk is not self._shown:
            self.refresh()
        self.update()

    def _areas(self) -> tuple[QRect, QRectF]:
        """Give the area of the lines, which holds only whole ones, and that of the working."""
        scale = self.theme.scale
        listing = self.rect().adjusted(0, round(HEADING * scale), 0, 0)
        working, gap = QRectF(listing), MARGIN * scale
        if listing.width() > 1.5 * listing.height():
            listing.setWidth(round(LIST_WIDTH * listing.width()))
            working.setLeft(listing.width())
        else:
            listing.setHeight(round(LIST_HEIGHT * listing.height()))
            working.setTop(listing.top() + listing.height())
        line = round(self.table.row_height * scale)
        listing.setHeight(max(listing.height() // line, 1) * line)
        return listing, working.adjusted(1.5 * gap, gap / 2, -gap, 0)

    def _columns(self, walk: ProofWalk) -> list[Column[int]]:
        muted, numbers = self.theme.colors.muted, walk.numbers
        widest = self.theme.measure(self.table.pixels)(f"{numbers[-1]:,}")
        draw = partial(self._draw_line, walk)
        return [
            Column("Line", lambda row: Cell(f"{numbers[row]:,}", color=muted), "", True, widest),
            Column("Depth", lambda row: str(walk.depths[row]), numeric=True, width=0),
            Column("Text", lambda row: " ".join(summary(walk, row)), width=REST, draw=draw),
        ]

    def _draw_line(self, walk: ProofWalk, painter: QPainter, box: QRectF, row: int) -> None:
        theme, pixels, (rule, words) = self.theme, self.table.pixels, summary(walk, row)
        in_view = self.table.places_in_view()
        deepest = max(1, *walk.depths[in_view[0] : in_view[-1] + 1])
        indent = min(INDENT * theme.scale * pixels / 12, 0.18 * self.table.width() / deepest)
        for _ in range(walk.depths[row]):
            guide = QRectF(round(box.left()), box.top(), 1, box.height())
            painter.fillRect(guide, theme.colors.faint)
            box.setLeft(box.left() + indent)
        box.setLeft(box.left() + write(painter, theme, box, rule + " ", pixels=pixels, bold=True))
        write(painter, theme, box, words, pixels=pixels)

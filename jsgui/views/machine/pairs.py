"""The canvas of one machine's precedence matrix, in which each pair is a link to its reason."""

from html import escape

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.precedence import Cause, Precedence
from jsgui.state.why.questions import origin_of_arc
from jsgui.views.common.asking import Pointer, Spot
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme
from jsgui.views.machine.pair_drawing import PairDrawing
from jsgui.views.machine.pair_grid import PairGrid
from jsgui.views.machine.scene import NO_SUBJECT, machine_to_show

MEANINGS = (
    "Each cell is a pair: the operation of its row, and that of its column.<br>"
    "<b>By a move</b>: a branching on the way here fixed it.<br>"
    "<b>Inherited</b>: it rules out the move of an earlier sibling.<br>"
    "<b>Deduced</b>: the other order would take too long.<br>"
    "<b>Implied</b>: a chain of the machine's other arcs orders it.<br>"
    "Click a cell to ask why."
)


class PairMatrix(Canvas):
    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(theme, "Which pairs of one machine are decided")
        self._viewer, self.grid = viewer, PairGrid()
        self._pairs: Precedence | None = None
        self._pointed: set[int] = set()  # the operations of the cell under the pointer
        self._pointer = Pointer(self, viewer, self._spot_at)
        viewer.run_changed.connect(self.fit)
        viewer.subject_changed.connect(self._follow_subject)
        viewer.focus.changed.connect(self.update)

    @property
    def pairs(self) -> Precedence | None:
        subject, old = self._viewer.subject, self._pairs
        if subject is None or self._viewer.full_speed:
            return None
        machine = machine_to_show(subject, self._viewer.focus)
        if old is None or old.subject is not subject or old.machine != machine:
            self._pairs = Precedence(subject, machine)
            if old is None or old.machine != machine:
                self.grid.fit()
        return self._pairs

    def draw(self, painter: QPainter) -> None:
        focus = self._viewer.focus
        if (drawing := self._drawing()) is not None:
            drawing.draw(painter, set() if self.is_figure else self._pointed or focus.lit)
            if not self.is_figure:
                self._pointer.draw(painter, self._viewer.subject)
        elif (pairs := self.pairs) is not None:
            name = self._viewer.instance.machine_names[pairs.machine]
            self.draw_hint(painter, f"{name} has no pair to decide.")
        else:
            self.draw_hint(painter, NO_SUBJECT)

    def fit(self) -> None:
        self.grid.fit()
        self.update()

    def pan(self, by: QPointF) -> None:
        self._pointer.let_go()
        self.grid.pan(by)
        self.update()

    def zoom(self, factor: float, around: QPointF) -> None:
        if self._drawing() is not None:
            self._pointer.let_go()
            self.grid.zoom(factor, around)
            self.update()

    def hover(self, at: QPointF | None) -> None:
        self._pointer.move_to(at)
        cell, pairs = None if at is None else self._cell_at(at), self.pairs
        self._pointed = {pairs.operations[place] for place in cell} if cell and pairs else set()
        self._viewer.focus.hover(min(self._pointed) if len(self._pointed) == 1 else None)
        self.update()

    def click(self, at: QPointF) -> None:
        if not self._pointer.ask(at):
            focus = self._viewer.focus
            focus.pick(None if focus.hovered == focus.picked else focus.hovered)

    def double_click(self, at: QPointF) -> None:
        if not self._pointer.has_just_asked:
            super().double_click(at)

    def tooltip(self, at: QPointF) -> str:
        cell, pairs = self._cell_at(at), self.pairs
        if cell is None or pairs is None or cell[0] == cell[1]:
            return MEANINGS
        arc, name = pairs.order(*cell), self._viewer.instance.operation_name
        joint, reason = "→", origin_of_arc(pairs.subject, arc)
        if pairs.cause[cell] == Cause.OPEN:
            joint, reason = "and", "open"
        elif pairs.cause[cell] == Cause.IMPLIED:
            reason = f"implied by {' → '.join(map(name, pairs.chain(*cell)))}"
        pair = escape(f"{name(arc.before)} {joint} {name(arc.after)}")
        return f"<nobr><b>{pair}</b>: {escape(reason)}</nobr><br>Click to see why."

    def _drawing(self) -> PairDrawing | None:
        pairs = self.pairs
        if pairs is None or len(pairs.operations) < 2:
            return None
        return PairDrawing(self.theme, pairs, self.grid, self.size())

    def _cell_at(self, at: QPointF) -> tuple[int, int] | None:
        return None if self._drawing() is None else self.grid.cell_at(at)

    def _spot_at(self, at: QPointF) -> Spot | None:
        cell, pairs = self._cell_at(at), self.pairs
        if cell is None or pairs is None or cell[0] == cell[1]:
            return None
        return Spot(pairs.question(*cell), self.grid.box(*cell))

    def _follow_subject(self) -> None:
        self._pointed = set()
        self.update()

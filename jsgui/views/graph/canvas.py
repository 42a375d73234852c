"""The picture of the graph, and what the pointer does on it."""

from enum import StrEnum
from html import escape

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QPainter

from jsgui.state.session.focus import Focus
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.facts import Order
from jsgui.state.subject.subject import Selection
from jsgui.views.common.asking import Pointer, Spot, arc_at, box_at
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme
from jsgui.views.graph.arc_filter import SMALL, Detail, DrawnArcs, Note, choose
from jsgui.views.graph.boxes import Boxes
from jsgui.views.graph.by_machine.choice import choose_by_machine
from jsgui.views.graph.by_machine.tallies import Tallies
from jsgui.views.graph.by_machine.wiring import RowWiring
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.legend import MEANINGS, TRAY_MEANING, Legend
from jsgui.views.graph.margins import (
    draw_positions,
    draw_row_names,
    draw_scroll_marks,
    row_names_width,
)
from jsgui.views.graph.picked import PickedTimes, draw_picked_times, picked_times
from jsgui.views.graph.scene import Kind, Scene
from jsgui.views.graph.wiring import Wiring
from jsgui.views.graph.wording import caption, machine_tooltip, node_name, operation_tooltip

CAPTION_HEIGHT, MARGIN = 20, 6  # pixels
COLUMN_NAMES_HEIGHT = 10
ROOMY_GAP = 3.4  # between rows, for each job: with less, all arcs at once are a hairball


class Rows(StrEnum):
    MACHINES = "machines"
    JOBS = "jobs"


class GraphCanvas(Canvas):
    rows_changed = Signal()

    rows: Rows
    _scene: Scene
    _grid: Grid
    _names_columns: bool
    _laid_out_for: tuple[QSize, float] | None
    _arranged_for: Scene | None
    _boxes: Boxes | None  # as they were last painted, like the arcs
    _wiring: Wiring | RowWiring | None

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(theme, "Disjunctive graph")
        self._viewer = viewer
        self.detail = Detail.AUTOMATIC
        self._pointer = Pointer(self, viewer, self.spot_at)
        self._start_run(first=True)
        viewer.run_changed.connect(self._start_run)
        viewer.subject_changed.connect(self._repaint_in_turn)
        viewer.focus.changed.connect(self._follow_focus)

    @property
    def scene(self) -> Scene:
        if self._scene.subject is not self._viewer.subject:
            self._scene = Scene(self._viewer.instance, self._viewer.subject)
        return self._scene

    @property
    def grid(self) -> Grid:
        """The grid is laid out again whenever the size or the subject has changed."""
        if self._laid_out_for != (self.size(), self.theme.scale):
            self._laid_out_for = self.size(), self.theme.scale
            self._lay_out()
        if self._grid.by_machine and self._arranged_for is not (scene := self.scene):
            self._arranged_for = scene
            machines = range(scene.instance.machine_count)
            self._grid.arrange([scene.order(machine).operations for machine in machines])
        return self._grid

    def set_rows(self, rows: Rows) -> None:
        self.rows = rows
        self._grid = Grid(self._viewer.instance, by_machine=rows == Rows.MACHINES)
        # Fewer columns are counted at a glance.
        self._names_columns = rows == Rows.JOBS and self._grid.counts[0] > 6
        self._laid_out_for = self._arranged_for = self._boxes = self._wiring = None
        self.rows_changed.emit()
        self.update()

    def draw(self, painter: QPainter) -> None:
        theme, grid, scene, focus = self.theme, self.grid, self.scene, self._focus()
        painter.save()
        painter.setClipRect(grid.area.adjusted(0, 0, 0, 1), Qt.ClipOperation.IntersectClip)
        choice = self._draw_arcs(painter, focus)
        boxes = Boxes(theme, grid, scene, focus, choice.machine)
        boxes.draw(painter)
        if not self.is_figure:
            self._boxes = boxes
        painter.restore()
        draw_row_names(painter, theme, grid, scene.instance, MARGIN * theme.scale)
        if grid.by_machine:
            self._tallies.draw(painter, grid, scene)
        elif self._names_columns and not boxes.labels.has_names:
            draw_positions(painter, theme, grid)
        draw_scroll_marks(painter, theme, grid)
        self._draw_caption(painter, choice.note)
        if not self.is_figure:
            self._pointer.draw(painter, scene.subject)
        drawn: set[Kind | None] = {*choice.arcs.values(), *([None] if scene.path else [])}
        if grid.by_machine and any(scene.order(row).open_count for row in grid.rows):
            drawn.add(Kind.OPEN)
        self._legend.draw(
            painter, grid.area.bottom(), scene, boxes.labels.key, drawn, boxes.shows_stale
        )

    def fit(self) -> None:
        self.grid.fit()
        self.update()

    def pan(self, by: QPointF) -> None:
        self._pointer.let_go()
        self.grid.pan(by)
        self.update()

    def zoom(self, factor: float, around: QPointF) -> None:
        self._pointer.let_go()
        self.grid.zoom(factor, around)
        self.update()

    def hover(self, at: QPointF | None) -> None:
        # Arcs that are drawn only for the operation just left must stay, to be clicked.
        spot = self._pointer.move_to(at)
        if spot is None or not isinstance(spot.fact, Order):
            self._viewer.focus.hover(None if at is None else self.grid.operation_at(at))

    def spot_at(self, at: QPointF) -> Spot | None:
        """Find the head, tail or arc that a click there asks about."""
        grid, operation = self.grid, self.grid.operation_at(at)
        if self._boxes is None or self._wiring is None or not grid.area.contains(at):
            return box_at(((time, box) for time, box, _ in self._picked_times().times), at)
        if operation is not None and grid.box(operation).contains(at):
            return box_at(self._boxes.numbers_of(operation), at)
        return arc_at(self._wiring.lines(), at, self.theme.scale)

    def click(self, at: QPointF) -> None:
        focus, operation = self._viewer.focus, self.grid.operation_at(at)
        if (machine := self._machine_at(at)) is not None:
            focus.choose_machine(None if machine == focus.machine else machine)
        elif (block := self._block_at(at)) is not None:
            shown = self._viewer.shown
            shown.show(Selection(block.node) if block == shown.pinned else block)
        elif not self._pointer.ask(at):
            focus.pick(None if operation == focus.picked else operation)

    def double_click(self, at: QPointF) -> None:
        is_bare = self.grid.operation_at(at) is None and self._machine_at(at) is None
        if is_bare and not self._pointer.has_just_asked and self._block_at(at) is None:
            super().double_click(at)

    def tooltip(self, at: QPointF) -> str:
        if self._block_at(at) is not None:
            return "A block of the critical path. Click to see its moves."
        if question := self._pointer.tooltip(at):
            return question
        if at.y() < CAPTION_HEIGHT * self.theme.scale:
            return escape(caption(self.scene))
        if at.y() > self.grid.area.bottom():
            return MEANINGS + TRAY_MEANING if self.grid.by_machine else MEANINGS
        if (machine := self._machine_at(at)) is not None:
            return machine_tooltip(self.scene, machine, self._tallies.pairs[machine])
        operation = self.grid.operation_at(at)
        return "" if operation is None else operation_tooltip(self.scene, operation)

    def reveal_subject(self) -> None:
        """Scroll to the lit operations, or else to the moved one."""
        spotlight, move = self._viewer.focus.spotlight, self.scene.move
        subjects = [*spotlight.operations, *(source for source, _ in spotlight.arcs)]
        if move:
            subjects.append(move.operation)
        if subjects:
            self.grid.reveal(subjects[0])
            self.update()

    def _start_run(self, first: bool = False) -> None:
        """A choice of rows lasts as long as the instance."""
        instance = self._viewer.instance
        if first or instance is not self._scene.instance:
            self.rows = Rows.JOBS if instance.operation_count <= SMALL else Rows.MACHINES
        self._scene = Scene(instance, None)
        self._picked: int | None = None
        self._drawn_focus: tuple[object, ...] = ()
        self.set_rows(self.rows)

    def _lay_out(self) -> None:
        theme, grid, instance = self.theme, self._grid, self._viewer.instance
        self._legend = Legend(theme, self.width(), grid.by_machine)
        left, right = MARGIN * theme.scale + row_names_width(theme, grid, instance), float(MARGIN)
        if grid.by_machine:
            self._tallies = Tallies(theme, instance, self.width())
            right += self._tallies.width - 2
        top = (CAPTION_HEIGHT + COLUMN_NAMES_HEIGHT * self._names_columns) * theme.scale
        width, height = self.width() - left - right, self.height() - top - self._legend.height
        grid.place(QRectF(left, top, max(1.0, width), max(1.0, height)), theme.scale)

    def _focus(self) -> Focus:
        """A figure does not show where the pointer is."""
        focus = self._viewer.focus
        if not self.is_figure or focus.hovered is None:
            return focus
        still = Focus()
        still.picked, still.machine, still.spotlight = focus.picked, focus.machine, focus.spotlight
        return still

    def _block_at(self, at: QPointF) -> Selection | None:
        block, subject = self._boxes and self._boxes.block_at(at), self.scene.subject
        if not block or subject is None:
            return None
        owner = subject.parent if self.scene.blocks_are_parents else subject.node
        return Selection(owner or 0, block=block.number)

    def _machine_at(self, at: QPointF) -> int | None:
        """Find the machine whose name, or count of open pairs, is at this point."""
        grid = self.grid
        is_beside = not grid.area.left() + grid.indent <= at.x() <= grid.area.right()
        return grid.row_at(at.y()) if grid.by_machine and is_beside else None

    def _draw_arcs(self, painter: QPainter, focus: Focus) -> DrawnArcs:
        theme, grid, scene = self.theme, self.grid, self.scene
        if grid.by_machine:
            row_arcs = choose_by_machine(scene, focus, self.detail, grid)
            self._wiring = RowWiring(theme, grid, scene, row_arcs, focus)
            self._wiring.draw(painter)
            return row_arcs.drawn
        is_roomy = grid.row_gap >= ROOMY_GAP * min(scene.instance.job_count, 6)
        choice = choose(scene, focus, self.detail, is_roomy)
        self._wiring = wiring = Wiring(theme, grid, scene, choice, focus)
        wiring.draw(painter)
        if wiring.left_out:
            choice.note = Note(f"{wiring.left_out:,} arcs left out", "zoom in")
        return choice

    def _follow_focus(self) -> None:
        """An operation picked in another view is brought into this one."""
        picked = self._viewer.focus.picked
        if picked is not None and picked != self._picked and self.isVisible():
            self.grid.reveal(picked)
        self._picked = picked
        focus = self._viewer.focus
        drawn = focus.hovered, picked, focus.machine, focus.spotlight
        if drawn != self._drawn_focus:
            self._drawn_focus = drawn
            self._repaint_in_turn()

    def _repaint_in_turn(self) -> None:
        self._viewer.repaints.ask(self, self.update)

    def _picked_times(self) -> PickedTimes:
        picked = None if self.is_figure else self._viewer.focus.picked
        strip = QRectF(0, 0, self.width(), CAPTION_HEIGHT * self.theme.scale)
        return picked_times(self.theme, self.scene, picked, strip.adjusted(0, 0, -MARGIN, 0))

    def _draw_caption(self, painter: QPainter, note: Note) -> None:
        """The subject stands on the left, and what is left out or open on the right."""
        theme, margin = self.theme, MARGIN * self.theme.scale
        room, baseline = self.width() - 2 * margin, (CAPTION_HEIGHT - 5) * theme.scale
        bold, plain = theme.font(12, bold=True), theme.font(11)
        metrics, measure = QFontMetricsF(bold), QFontMetricsF(plain).horizontalAdvance
        total = self._tallies.total(self.scene) if self._grid.by_machine else ""
        hint = f"{note.fact}; {note.hint}" if note.hint and not self.is_figure else note.fact
        asides = [" · ".join(filter(None, (each, total))) for each in (hint, note.fact, "")]
        captions = [caption(self.scene, brevity) for brevity in range(3)]
        if (picked := self._picked_times()).times:
            asides, room = [""] * 3, picked.name[0].left() - 2 * margin
            captions.append(node_name(self.scene))
            draw_picked_times(painter, theme, picked)
        text, aside = next(
            (
                (text, aside)
                for aside in asides
                for text in captions[: 1 if aside == asides[0] != asides[1] else 3]
                if metrics.horizontalAdvance(text) + measure(aside) + 2 * margin <= room
            ),
            (captions[-1], ""),
        )
        painter.setFont(bold)
        painter.setPen(theme.colors.text)
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        painter.drawText(QPointF(margin, baseline), text)
        painter.setFont(plain)
        painter.setPen(theme.colors.muted)
        painter.drawText(QPointF(self.width() - margin - measure(aside), baseline), aside)

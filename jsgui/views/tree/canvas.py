"""The tree on screen: it joins folding, layout, camera and drawing, and takes the mouse."""

from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QPointF, QRectF, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QHideEvent, QMouseEvent, QPainter

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.state.session.session import Session
from jsgui.state.tree.wording import node_tooltip, outcome_meaning
from jsgui.state.words.strategy import origin_words
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.glyph_legend import GlyphLegend, draw_facts
from jsgui.views.common.theme import Theme
from jsgui.views.tree.blur import Blur
from jsgui.views.tree.camera import MARGIN, Camera, row_size
from jsgui.views.tree.layout.layout import Layout
from jsgui.views.tree.layout.members import Role
from jsgui.views.tree.lens import Lens
from jsgui.views.tree.model import TreeModel
from jsgui.views.tree.painting import minimap
from jsgui.views.tree.painting.drawing import Marks, TreePainter
from jsgui.views.tree.painting.labels import Labeller
from jsgui.views.tree.painting.legend import TreeLegend, legend_height
from jsgui.views.tree.painting.lettering import Label
from jsgui.views.tree.painting.plates import draw_plates
from jsgui.views.tree.painting.scene import Scene
from jsgui.views.tree.painting.stamps import Stamps

GLIDE_MILLISECONDS = 280
MOST_GLIDING = 2000  # places


class TreeCanvas(Canvas):
    following_changed = Signal(bool)
    activated = Signal(int)  # a leaf was double-clicked, or entered by key
    outcome_clicked = Signal(int)  # in the legend

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(theme, "Search tree")
        self.session, self.lens = session, Lens()
        self._stamps, self._legend = Stamps(), TreeLegend(theme)
        self._painter = TreePainter(theme, self._stamps)
        self.glide = QVariantAnimation(self)
        self.glide.setStartValue(0.0)
        self.glide.setEndValue(1.0)
        self.glide.setDuration(GLIDE_MILLISECONDS)
        self.glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.glide.valueChanged.connect(lambda: self.update())
        self._blur = Blur(self, session.cursor.step)
        self._start_run()
        theme.changed.connect(self._stamps.clear)
        session.run_changed.connect(self._start_run)
        session.moment_changed.connect(self._follow_moment)
        session.selection_changed.connect(self._show_selection)
        session.part_changed.connect(self._follow_block)
        session.breakpoints_changed.connect(self.refold)

    def _start_run(self) -> None:
        self.model, self.camera = TreeModel(self.session), Camera()
        self._labeller = Labeller(self.theme)
        self.minimap: minimap.Minimap | None = None
        self.labels: list[Label] = []  # as last drawn
        self.legend = GlyphLegend(self.theme, [], QRectF())  # as last drawn
        self.notice = ""  # it stays until something changes
        self._layout: Layout | None = None
        self._laid_out_for: object = None
        self._shown: Scene | None = None
        self._shown_in_a_hurry = False  # then a pause is still at once, with no last glide
        self._glide_from: tuple[Ints, Ints] | None = None
        self._hovered: int | None = None  # a place of `_shown`
        self._clicked: tuple[int, Role] | None = None  # it may glide away before a second click
        self._unrevealed = True
        self._lit: list[int] = []  # the successors of the selected block, as last laid out
        self._steering = False
        self._held = 0  # the node that keeps its pixel when the layout changes
        self.following_changed.emit(True)

    # State

    def refold(self) -> None:
        self._laid_out_for, self.notice = None, ""
        self.update()

    def say(self, notice: str) -> None:
        self.notice = notice
        self.update()

    def follow(self, following: bool) -> None:
        self.camera.follow(following)
        self._unrevealed |= following
        self.following_changed.emit(following)
        self.refold()

    def toggle(self, node: int) -> None:
        if not len(self.session.moment.children(node)):
            self.activated.emit(node)
            return
        members = self.scene().members
        place = members.place(node)
        is_unfolded = place is not None and bool(members.is_unfolded[place])
        self.model.folding.choose(self.session.moment, node, not is_unfolded)
        self._held = node
        self.refold()

    def toggle_bars(self, parent: int) -> None:
        self.model.folding.toggle_bars(parent)
        self._held = parent
        self.refold()

    def scene(self) -> Scene:
        """Return where everything stands, or is gliding to."""
        session, camera, scale = self.session, self.camera, self.theme.scale
        revealing = self._unrevealed and (camera.following or session.pinned is not None)
        key = self.size(), scale, self.theme.dark, self.lens, self._blur.deepest
        changed, self._laid_out_for = key != self._laid_out_for or revealing, key
        if changed:
            self._lay_out(revealing)
        layout, self._unrevealed = self._layout, False
        assert layout is not None
        area, target = self._area, layout.members.nearest(session.moment, session.node)
        if not layout.is_tidy:  # its scroll bar has room even while it is not needed
            area.setRight(area.right() - minimap.BAR_WIDTH * scale)
        framing = scale, target, self.model.folding.shows_whole, self._row_size
        camera.frame(layout, area, *framing)
        self.minimap = None
        if not camera.shows_all and not self.is_figure:
            if layout.is_tidy:
                area.setRight(area.right() - minimap.WIDTH * scale)
                camera.frame(layout, area, *framing)
            strip = QRectF(area.topRight(), self._area.bottomRight())
            self.minimap = minimap.Minimap(strip, camera, is_bar=not layout.is_tidy)
        if revealing and not camera.following:
            camera.bring_into_view(layout.x[target], layout.y[target])
        across, down = camera.across, camera.down
        x, y = across.origin + across.pitch * layout.x, down.origin + down.pitch * layout.y
        scene = Scene(session.moment, layout, area, x, y, camera.size, across.pitch)
        if changed:
            self._start_glide(scene)
        return scene

    def shown_scene(self) -> Scene:
        """Return where everything is at this instant of a glide."""
        scene = self.scene()
        if self._glide_from is None or not self._gliding or self.is_figure:
            return scene
        (x, y), share = self._glide_from, self.glide.currentValue()
        return replace(scene, x=x + (scene.x - x) * share, y=y + (scene.y - y) * share)

    def status(self) -> str:
        """Return the line that stands over the foot of the tree, if any."""
        moment = self.session.moment
        if self.notice and not self.is_figure:
            return self.notice
        if not moment.recorded:
            return f"The memory cap is reached: the tree stays as it was at step {moment.step:,}."
        best = moment.incumbent
        if moment.finished and best is not None and not best.from_tree:
            return f"Optimum {moment.instance.time_text(best.makespan)}, {origin_words(best)}."
        return ""

    @property
    def _gliding(self) -> bool:
        return self.glide.state() == QVariantAnimation.State.Running

    @property
    def _area(self) -> QRectF:
        height = self.height() - legend_height(self.theme, self.width())
        return QRectF(0, 0, self.width(), max(height, 20))

    @property
    def _row_size(self) -> float:
        operations = self.session.instance.operation_count
        return row_size(self.width(), self.height(), self.theme.scale, operations)

    def _lay_out(self, revealing: bool) -> None:
        scale, old, area = self.theme.scale, self._layout, self._area
        texts = self._labeller.texts(self.session.moment)
        width, height = area.width() - 2 * MARGIN, area.height() - 2 * MARGIN
        self.model.fit_to(width / scale, texts)
        if revealing:
            self.model.reveal()
        row_room = (width - minimap.BAR_WIDTH * scale) / self._row_size, height / self._row_size
        leaping = self._blur.deepest is not None and self.camera.following
        room = width / scale, height / scale
        layout = self.model.lay_out(texts, self.lens.only, room, row_room, leaping)
        self._layout, self._hovered, self._lit = layout, None, self.model.block_successors()
        if old is not None and not self.camera.following:
            before, after = old.members.place(self._held), layout.members.place(self._held)
            if before is not None and after is not None:
                across, down = self.camera.across, self.camera.down
                down.origin += down.pitch * (old.y[before] - layout.y[after])
                if layout.is_tidy:
                    across.origin += across.pitch * (old.x[before] - layout.x[after])

    def _start_glide(self, scene: Scene) -> None:
        self.glide.stop()
        self._glide_from = None
        full_speed = self.session.full_speed or self._shown_in_a_hurry
        calm = self.theme.animated and not full_speed and self.isVisible()
        if calm and self._shown and max(len(scene.x), len(self._shown.x)) <= MOST_GLIDING:
            x, y = scene.pixels_in(self._shown)
            if max(abs(x - scene.x).max(), abs(y - scene.y).max()) >= 1:
                self._glide_from = x, y
                self.glide.start()

    def _follow_moment(self) -> None:
        self._unrevealed |= self.camera.following and self.session.pinned is None
        self._laid_out_for, self.notice = None, ""
        self._blur.follow(self.session)
        self.session.repaints.ask_often(self, self.update)

    def _show_selection(self) -> None:
        self._unrevealed, self._laid_out_for, self.notice = True, None, ""
        self.session.repaints.ask_often(self, self.update)

    def _follow_block(self) -> None:
        if self.model.block_successors() != self._lit:
            self._show_selection()

    def hideEvent(self, event: QHideEvent) -> None:
        self._shown = None  # it would keep an outgrown copy of the record alive

    # Drawing

    def draw(self, painter: QPainter) -> None:
        theme, scene = self.theme, self.shown_scene()
        self._shown, self._shown_in_a_hurry = scene, self.session.full_speed
        deepest = None if self.is_figure or scene.layout.is_tidy else self._blur.deepest
        marks = self._marks(scene)
        self.labels = self._labeller.labels(scene, marks.selected, deepest)
        painter.save()
        painter.setClipRect(scene.area.toRect())
        self._stamps.begin(painter)
        self._painter.draw_lines(painter, scene, marks)
        self._labeller.lettering(scene).draw(painter, self.labels)
        draw_plates(painter, self.theme, scene, self.labels)
        self._painter.draw_glyphs(painter, scene, self.lens, marks)
        painter.restore()
        if self.minimap:
            self.minimap.draw(painter, theme, scene.layout, marks.selected)
        self.legend = self._legend.of(
            scene, self.lens, QRectF(self.rect()), self.session.full_speed
        )
        if status := self.status():
            height = 19 * theme.scale
            draw_facts(
                painter, theme, QRectF(0, self.legend.top - height, self.width(), height), status
            )
        self.legend.draw(painter)

    def _marks(self, scene: Scene) -> Marks:
        session, moment, members = self.session, scene.moment, scene.members
        compared, stops = self.model.compared, map(members.place, session.search.breakpoints)
        return Marks(
            selected=members.nearest(moment, session.node),
            current=None if moment.finished else members.nearest(moment, moment.current),
            hovered=None if self.is_figure else self._hovered,
            compared=None if compared is None else members.place(compared),
            breakpoints=[place for place in stops if place is not None],
            lit=[place for place in map(members.place, self._lit) if place is not None],
        )

    # The mouse

    def thing_at(self, at: QPointF) -> tuple[int, Role] | None:
        """Return the node at a point, or for a bar the parent of its family, with its role."""
        scene = self.shown_scene()
        place = self._move_at(at) or scene.place_at(at)
        if place is None:
            return None
        return int(scene.members.nodes[place]), Role(scene.members.roles[place])

    def node_at(self, at: QPointF) -> int | None:
        thing = self.thing_at(at)
        return thing[0] if thing and thing[1] == Role.NODE else None

    def _move_at(self, at: QPointF) -> int | None:
        if self._shown is None or self._shown.layout is not self._layout:
            return None
        moves = (each for each in self.labels if each.words.is_move)
        return next(
            (each.place for each in moves if each.box.adjusted(-4, -2, 4, 2).contains(at)), None
        )

    def fit(self) -> None:
        self.camera.fit()
        self.refold()

    def pan(self, by: QPointF) -> None:
        self.camera.pan(by)
        self._moved_by_hand()

    def zoom(self, factor: float, around: QPointF) -> None:
        self.scene()
        self.camera.zoom(factor, around)
        # At full speed there is nothing under the pointer that would stay.
        self.camera.follow(self.camera.following and self.session.full_speed)
        self._moved_by_hand()

    def zoom_on_selection(self, factor: float) -> None:
        scene = self.scene()
        at = scene.point(scene.members.nearest(scene.moment, self.session.node))
        self.camera.zoom(factor, at if scene.area.contains(at) else scene.area.center())
        self.refold()

    def hover(self, at: QPointF | None) -> None:
        scene, move, place = self._shown, None, None
        if at is not None and scene is not None and scene.layout is self._layout:
            move = self._move_at(at)
            place = move or scene.place_at(at)
        self.session.focus.point_at(int(scene.members.nodes[move]) if scene and move else None)
        if place != self._hovered:
            self._hovered = place
            self.update()

    def click(self, at: QPointF) -> None:
        thing, outcome = self.thing_at(at), self.legend.outcome_at(at)
        self._clicked = thing
        if outcome is not None:
            self.outcome_clicked.emit(outcome)
        elif thing is None:
            if self.scene().area.contains(at):
                self.session.select(None)
        elif thing[1] != Role.NODE:
            self.toggle_bars(thing[0])
        else:
            if not self.camera.shows_all:  # following would scroll it from under the pointer
                self.follow(False)
            self._held = thing[0]
            self.session.select(thing[0])

    def double_click(self, at: QPointF) -> None:
        thing, self._clicked = self._clicked or self.thing_at(at), None
        if thing is None:
            super().double_click(at)
        elif thing[1] == Role.NODE:
            self.toggle(thing[0])

    def tooltip(self, at: QPointF) -> str:
        if (outcome := self.legend.outcome_at(at)) is not None:
            meaning = outcome_meaning(self.session.moment, Outcome(outcome))
            return f"{meaning}<br>Click to show only these."
        if self.minimap and self.minimap.box.contains(at):
            return "The whole unfolded tree. Click or drag to move the view."
        if (thing := self.thing_at(at)) is None:
            return ""
        if thing[1] == Role.NODE:
            return node_tooltip(self.session.moment, self.session.search.traversal, thing[0])
        return self.model.bar_tooltip(self.scene().members, *thing)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        on_map = self.minimap is not None and self.minimap.box.contains(event.position())
        self._steering = on_map and event.button() == Qt.MouseButton.LeftButton
        if self._steering:
            self.mouseMoveEvent(event)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._steering and self.minimap:
            self.camera.centre(*self.minimap.units(event.position()))
            self._moved_by_hand()
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._steering = False
        super().mouseReleaseEvent(event)

    def _moved_by_hand(self) -> None:
        self.glide.stop()
        self.following_changed.emit(self.camera.following)
        self.update()

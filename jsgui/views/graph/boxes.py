"""Draws the operations, with as much text as their boxes have room for."""

from collections import defaultdict

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from jsgui.problem.blocks import Block
from jsgui.state.session.focus import Focus
from jsgui.state.subject import HEAD
from jsgui.state.subject.facts import Time
from jsgui.views.common.theme import Theme, blend, job_color, text_on
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.labels import ENDS_KEY, SUM_KEY, choose_labels, text_width
from jsgui.views.graph.scene import Scene
from jsgui.views.graph.strokes import fresh_band

CENTERED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip | Qt.TextFlag.TextSingleLine


class Boxes:
    """It paints the operations in view, once."""

    def __init__(
        self, theme: Theme, grid: Grid, scene: Scene, focus: Focus, machine: int | None
    ) -> None:
        self._theme, self._grid, self._scene, self._focus = theme, grid, scene, focus
        self._boxes = {each: grid.box(each) for row in grid.rows for each in grid.shown_of(row)}
        spotlight, instance = focus.spotlight, scene.instance
        self._evidence = {*spotlight.operations, *(end for arc in spotlight.arcs for end in arc)}
        self._on_machine = set() if machine is None else set(instance.on_machine[machine].tolist())
        self._forward = self._evidence or self._on_machine
        if focus.hovered is not None:
            self._forward = self._forward | self._on_machine
        if grid.by_machine and self._forward:
            for job in instance.job[sorted(focus.lit)]:
                self._forward = self._forward | set(range(*instance.job_start[job : job + 2]))
        self._critical = set(scene.path or scene.block_names)
        self._size = min(1.0, grid.box_height / (20 * theme.scale))
        self._radius = min(5 * theme.scale, grid.box_height / (8 if grid.by_machine else 4))
        # A box that the view's edge cuts stays empty.
        view = grid.area.adjusted(-1, -1, 1, 1)
        self._whole = [each for each, box in self._boxes.items() if view.contains(box)]
        self.labels = choose_labels(theme, grid, scene, self._whole)
        self._pixels = min(self.labels.pixels, default=0)
        self.shows_stale = False  # known once it is drawn
        self._tags: list[tuple[Block, QRectF]] = []
        self._has_room_above = grid.row_gap >= 9 * theme.scale
        self._names_blocks_inside = bool(self._pixels) and not (
            self._has_room_above or grid.by_machine
        )

    def draw(self, painter: QPainter) -> None:
        colors = self._theme.colors
        self._fill(painter)
        self._outline_path(painter)
        if self._pixels:
            self._write(painter)
            self._mark_stale(painter)
        self._outline(painter, self._evidence, colors.spotlight, 2.6)
        self._outline(painter, self._focus.lit, colors.accent, 3.2)
        self._name_blocks(painter)

    def block_at(self, at: QPointF) -> Block | None:
        """Find the block whose name or outline is there."""
        reach = 4 * self._theme.scale
        frames = [
            (block, whole.adjusted(-reach, -reach, reach, reach))
            for block in self._scene.blocks
            if (whole := self._grid.around(block.operations)) is not None and not whole.contains(at)
        ]
        return next((block for block, box in (*self._tags, *frames) if box.contains(at)), None)

    def numbers_of(self, operation: int) -> list[tuple[Time, QRectF]]:
        """List the operation's head and tail, each with the box that it is written in."""
        graph, labels = self._scene.graph, self.labels
        if graph is None or labels.key not in (SUM_KEY, ENDS_KEY) or operation not in self._whole:
            return []
        box, text = self._boxes[operation], labels.lines[-1][operation]
        line = QRectF(box)
        if len(labels.lines) > 1:
            line.setTop(box.center().y() + 1)
            line.setHeight(min(line.height(), self._line_step))
        if rise := self._scene.rises.get(operation):
            return [(Time(rise.side, operation, rise.new), line)]
        head, tail = (Time(side, operation, int(graph.time[side, operation])) for side in (0, 1))
        time, family = self._scene.instance.time_text, self._theme.font().family()

        def span(start: int, fact: Time) -> tuple[Time, QRectF]:
            whole, before, own = (
                text_width(family, labels.pixels[-1], part)
                for part in (text, text[:start], time(fact.value))
            )
            left = box.center().x() - whole / 2 + before
            return fact, QRectF(left - 2, line.top(), own + 4, line.height())

        return [span(text.rfind(" ") + 1, head), span(len(text) - len(time(tail.value)), tail)]

    @property
    def _line_step(self) -> float:
        return min(self._grid.box_height / len(self.labels.lines) - 0.5, 1.25 * self._pixels)

    def _recedes(self, operation: int) -> bool:
        return bool(self._forward) and operation not in self._forward

    def _paleness(self, operation: int) -> float:
        if self._forward:
            return 0.87 if self._recedes(operation) else 0.6 if self._pixels else 0.1
        if self._grid.by_machine and self._scene.path:
            return 0.52 if operation in self._critical else 0.72
        return 0.6

    def _fill(self, painter: QPainter) -> None:
        paper, grid = self._theme.colors.background, self._grid
        rounded = grid.box_height >= 10 and len(self._boxes) <= 250
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, rounded)
        painter.setPen(Qt.PenStyle.NoPen)
        job_of, batches = self._scene.instance.job.tolist(), defaultdict(list)
        for operation, box in self._boxes.items():
            batches[job_of[operation], self._paleness(operation)].append(box)
        for (job, paleness), boxes in batches.items():
            painter.setBrush(blend(job_color(job), paper, paleness))
            if rounded:
                for box in boxes:
                    painter.drawRoundedRect(box, self._radius, self._radius)
            else:
                painter.drawRects(boxes)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(fresh_band(self._theme))
        for operation in self._scene.rises.keys() & self._boxes.keys():
            margin = 3 * self._size * self._theme.scale
            box = self._boxes[operation].adjusted(-margin, -margin, margin, margin)
            painter.drawRoundedRect(box, self._radius, self._radius)

    def _outline_path(self, painter: QPainter) -> None:
        """A block that stands together has one outline."""
        color, alone = self._theme.colors.critical, set(self._critical)
        for block in self._scene.blocks:
            if (whole := self._grid.around(block.operations)) is not None:
                alone -= set(block.operations)
                self._frame(painter, whole, color, 2.2, all(map(self._recedes, block.operations)))
        self._outline(painter, alone, color, 1.8)

    def _outline(
        self, painter: QPainter, operations: set[int], color: QColor, width: float
    ) -> None:
        for operation in sorted(operations & self._boxes.keys()):
            receded = self._recedes(operation) and operation not in self._focus.lit
            self._frame(painter, self._boxes[operation], color, width, receded)

    def _frame(
        self, painter: QPainter, box: QRectF, color: QColor, width: float, receded: bool
    ) -> None:
        """Draw a frame outside the box, since the text may fill the inside."""
        theme = self._theme
        width = max(1.0, width * max(self._size, 0.5) * min(1.0, self._grid.box_width / 50))
        out = width * theme.scale / 2 - 0.5
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(theme.pen(blend(color, theme.colors.background, 0.7 * receded), width))
        painter.drawRoundedRect(box.adjusted(-out, -out, out, out), self._radius, self._radius)

    def _write(self, painter: QPainter) -> None:
        theme, colors = self._theme, self._theme.colors
        rises, lines = self._scene.rises.keys() & self._whole, self.labels.lines
        grid = self._grid
        xs = {column: grid.x(column) for column in grid.columns}
        ys = {row: grid.y(row) for row in grid.rows}
        for number, (line, pixels) in enumerate(zip(lines, self.labels.pixels, strict=True)):
            font = theme.font(pixels / theme.scale)
            painter.setFont(font)
            shift = (number - (len(lines) - 1) / 2) * self._line_step
            metrics, family = QFontMetricsF(font), font.family()
            drop = shift + (metrics.ascent() - metrics.descent()) / 2
            # Muted text would vanish on the fill of a rise.
            muted = line.keys() - self._forward - rises if self._forward else set()
            plain = line.keys() - muted - (rises if line is lines[-1] else set())
            for color, operations in ((colors.muted, muted), (colors.text, plain)):
                painter.setPen(color)
                for operation in sorted(operations):
                    text = line[operation]
                    left = xs[grid.column[operation]] - text_width(family, pixels, text) / 2
                    painter.drawText(QPointF(left, ys[grid.row[operation]] + drop), text)
        font.setBold(True)
        painter.setFont(font)
        painter.setPen(colors.text)
        metrics = QFontMetricsF(font)
        for operation in rises:
            rise, time = self._scene.rises[operation], self._scene.instance.time_text
            change = f"{time(rise.old)}→{time(rise.new)}"
            word, letter = ("head", "r") if rise.side == HEAD else ("tail", "q")
            briefly = f"{letter}↑{time(rise.new)}", f"↑{time(rise.new)}", f"{letter}↑"
            for text in (f"{word} {change}", f"{letter} {change}", change, *briefly):
                if metrics.horizontalAdvance(text) <= self._grid.box_width:
                    painter.drawText(self._boxes[operation].translated(0, shift), CENTERED, text)
                    break

    def _mark_stale(self, painter: QPainter) -> None:
        """Put dots under each head or tail that a rise or an arc has yet to reach."""
        subject, theme = self._scene.subject, self._theme
        if subject is None or self.labels.key not in (SUM_KEY, ENDS_KEY):
            return
        painter.setPen(theme.pen(theme.colors.text, 1.5, Qt.PenStyle.DotLine))
        for operation in set(subject.stale.nonzero()[1].tolist()):
            for time, box in self.numbers_of(operation):
                if subject.stale[time.side, operation]:
                    y = min(box.center().y() + 0.55 * self._pixels, self._boxes[operation].bottom())
                    painter.drawLine(QLineF(box.left() + 1, y, box.right() - 1, y))
                    self.shows_stale = True

    def _name_blocks(self, painter: QPainter) -> None:
        """Name the block above each of its operations, or else inside each, or else once."""
        theme, grid = self._theme, self._grid
        height = 11 * theme.scale
        inside = self._names_blocks_inside
        painter.setFont(theme.font(min(10, self._pixels / theme.scale) if inside else 10, True))
        metrics = QFontMetricsF(painter.font())
        tags: list[QRectF] = []
        for block in self._scene.blocks:
            name = block.name
            if self._scene.blocks_are_parents and self._has_room_above:
                spelt = f"parent's {name}"
                if grid.by_machine or metrics.horizontalAdvance(spelt) < grid.box_width:
                    name = spelt
            for operation in (each for each in block.operations if each in self._boxes):
                width = metrics.horizontalAdvance(name) + 4 * theme.scale
                box = self._boxes[operation]
                tag = QRectF(box.left(), box.top() - height + 1, width, height)
                if inside:
                    tag = box
                elif grid.by_machine and self._pixels and not self._has_room_above:
                    break  # it would hide a name, and the outline shows the block
                elif not self._has_room_above:
                    tag.moveCenter(box.center())
                if operation in self._scene.rises and not self._has_room_above:
                    continue
                if not grid.area.contains(tag) or any(map(tag.intersects, tags)):
                    continue
                self._draw_tag(painter, tag, name, self._recedes(operation))
                self._tags.append((block, tag))
                name = block.name  # whose it is needs saying only once
                if grid.by_machine or not (inside or self._has_room_above):
                    tags.append(tag)
                    break

    def _draw_tag(self, painter: QPainter, tag: QRectF, name: str, receded: bool) -> None:
        colors = self._theme.colors
        fill = blend(colors.critical, colors.background, 0.65 * receded)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill)
        painter.drawRoundedRect(tag, 2, 2)
        painter.setPen(text_on(fill))
        painter.drawText(tag, CENTERED, name)

"""Paints an icicle."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import traversal_of
from jsgui.state.tree.nodes import incumbent_nodes
from jsgui.state.tree.wording import node_name, outcome_word, short_count
from jsgui.state.words.moves import move_wordings
from jsgui.state.words.terms import OUTCOME_WORDS, counted
from jsgui.views.common.glyphs import draw_glyph
from jsgui.views.common.theme import Theme, blend
from jsgui.views.effort.icicle import Icicle

TALLEST_LEVEL = 44  # pixels, at theme scale 1
DEPTH_SHADES = 12
NAMED_WIDTH = 70


@dataclass(frozen=True, eq=False)
class Picture:
    """A picture is an icicle in pixels."""

    moment: Moment
    icicle: Icicle
    area: QRectF
    scale: float

    @cached_property
    def levels(self) -> int:
        return int(self.icicle.depth.max()) + 1

    @property
    def level(self) -> float:
        return min(self.area.height() / self.levels, TALLEST_LEVEL * self.scale)

    @property
    def unit(self) -> float:
        return self.area.width() / int(self.icicle.width[0])

    @cached_property
    def boxes(self) -> Ints:
        """A row is a box's left, top, width and height in pixels, less a gap if there is room."""
        icicle, area = self.icicle, self.area
        left, right = area.left() + self.unit * np.array([icicle.left, icicle.left + icicle.width])
        top, bottom = area.top() + self.level * np.array([icicle.depth, icicle.depth + 1])
        left, right, top, bottom = np.rint([left, right, top, bottom]).astype(int)
        width, height = right - left, bottom - top
        return np.array([left, top, width - (width > 1), height - (self.level >= 4)]).T

    def node_at(self, at: QPointF) -> int | None:
        x, y = at.x() - self.area.left(), at.y() - self.area.top()
        box = self.icicle.box_at(x / self.unit, int(y // self.level))
        return None if box is None else int(self.icicle.nodes[box])

    @cached_property
    def _box_of(self) -> dict[int, int]:
        return {node: box for box, node in enumerate(self.icicle.nodes.tolist())}

    def line_to(self, node: int) -> list[int]:
        """Return the boxes of the node and its ancestors, from the top down."""
        line = self.moment.record.ancestry(node)
        return [self._box_of[each] for each in line if each in self._box_of]

    def rect(self, box: int) -> QRectF:
        return QRectF(*self.boxes[box].tolist())


def depth_color(theme: Theme, share: float) -> QColor:
    return blend(theme.colors.deduced, theme.colors.background, 0.85 - 0.5 * share)


def draw_boxes(painter: QPainter, theme: Theme, picture: Picture, by_depth: bool) -> None:
    icicle, paper = picture.icicle, theme.colors.background
    shades = icicle.depth * DEPTH_SHADES // picture.levels if by_depth else icicle.outcome
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(Qt.PenStyle.NoPen)
    seen = picture.boxes[:, 3] > 0
    for shade in np.unique(shades[seen]).tolist():
        if by_depth:
            painter.setBrush(depth_color(theme, shade / (DEPTH_SHADES - 1)))
        else:
            paleness = 0.88 if shade == Outcome.WAITING else 0.6
            painter.setBrush(blend(theme.outcome_color(shade), paper, paleness))
        painter.drawRects(list(map(QRect, *picture.boxes[seen & (shades == shade)].T.tolist())))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    radius = min(4.5 * theme.scale, max(3, 0.3 * picture.level))
    diamonds = _incumbent_points(picture, radius)
    _draw_labels(painter, theme, picture, diamonds)
    for at in diamonds:
        draw_glyph(painter, theme, at, radius + 1.2, Outcome.EXPANDED, True, paper)
        draw_glyph(painter, theme, at, radius, Outcome.EXPANDED, True)


def _draw_labels(
    painter: QPainter, theme: Theme, picture: Picture, diamonds: list[QPointF]
) -> None:
    """Draw each box's outcome, then the longest text that fits before any diamond."""
    icicle, scale = picture.icicle, theme.scale
    if picture.level < 10 * scale:
        return
    painter.setFont(theme.font(12 if picture.level >= 18 * scale else 10))
    metrics = painter.fontMetrics()
    for box in np.flatnonzero(picture.boxes[:, 2] >= 9 * scale).tolist():
        rect, outcome = picture.rect(box), Outcome(int(icicle.outcome[box]))
        for at in diamonds:
            if rect.contains(at):
                rect.setRight(at.x() - 6 * scale)
        if rect.width() < 9 * scale:
            continue
        radius = min(6 * scale, 0.4 * rect.height(), 0.45 * rect.width())
        inset = min(rect.width() / 2, radius + 3 * scale)
        draw_glyph(painter, theme, QPointF(rect.left() + inset, rect.center().y()), radius, outcome)
        rect.adjust(inset + radius + 3 * scale, 0, -3 * scale, 0)
        if rect.width() < 6 * scale or rect.height() < metrics.ascent() + 1:
            continue
        size, name = int(icicle.width[box]), node_name(int(icicle.nodes[box]))
        texts = [f"{name} · {counted(size, 'node')}", counted(size, "node"), short_count(size)]
        if size == 1:
            texts = [f"{name} · {outcome_word(picture.moment, outcome)}", name]
        elif outcome != Outcome.EXPANDED:
            texts.insert(0, f"{texts[0]} · commonest prune: {OUTCOME_WORDS[outcome]}")
        if size > 1 and rect.width() >= NAMED_WIDTH * scale:
            texts = _with_move(picture.moment, int(icicle.nodes[box]), size, texts)
        text = next((t for t in texts if metrics.horizontalAdvance(t) <= rect.width()), "")
        painter.setPen(theme.colors.text)
        painter.drawText(rect, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, text)


def _with_move(moment: Moment, node: int, size: int, plain: list[str]) -> list[str]:
    """The move tells more of a subtree than its node's number."""
    if (move := moment.record.move(node)) is None:
        return plain
    wordings, nodes = move_wordings(moment.instance, move), counted(size, "node")
    return [
        *(f"{node_name(node)}: {each} · {nodes}" for each in wordings[:2]),
        *(f"{each} · {count}" for each in wordings[1:] for count in (nodes, short_count(size))),
        *plain,
    ]


def _incumbent_points(picture: Picture, radius: float) -> list[QPointF]:
    """A diamond stands on its node's box, or where that box would be if it were wider."""
    moment, icicle, points = picture.moment, picture.icicle, []
    for node in incumbent_nodes(moment).tolist():
        if not (line := picture.line_to(node)):
            continue
        rect, holder = picture.rect(line[-1]), int(icicle.nodes[line[-1]])
        if holder == node:
            at = QPointF(max(rect.right() - 2 * radius, rect.center().x()), rect.center().y())
        else:
            older = traversal_of(moment.record).count_older(moment, holder, node)
            share = older / (icicle.width[line[-1]] - 1)
            below = moment.record.ancestry(node)[::-1].index(holder)
            y = min(rect.center().y() + below * picture.level, picture.area.bottom() - radius)
            at = QPointF(rect.left() + share * rect.width(), y)
        points.append(at)
    return points


def path_end(moment: Moment) -> int:
    """The path ends at the current node, or at the optimum's once the search has ended."""
    best = moment.incumbent
    ends_at_best = moment.finished and best is not None and 0 <= best.node < moment.node_count
    return best.node if best and ends_at_best else moment.current


def draw_marks(painter: QPainter, theme: Theme, picture: Picture, selected: int) -> None:
    """Underline each box on the path, and frame the selection."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colors.accent)
    path = picture.boxes[picture.line_to(path_end(picture.moment))].tolist()
    if picture.level >= 8:
        thickness = round(min(3 * theme.scale, picture.level / 6))
        painter.drawRects([QRect(x, y + h - thickness + 1, w, thickness) for x, y, w, h in path])
    else:  # underlines would hide such thin boxes, so only their right ends are marked
        painter.drawRects([QRect(x + w - 3, y, 4, h + 1) for x, y, w, h in path])
    for box in picture.line_to(selected)[-1:]:
        exact = picture.icicle.nodes[box] == selected
        style = Qt.PenStyle.SolidLine if exact else Qt.PenStyle.DotLine
        painter.setPen(QPen(theme.colors.text, 2 if exact else 1.5, style))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(picture.rect(box))

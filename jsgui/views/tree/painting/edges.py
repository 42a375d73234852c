"""The lines of the tree. A family hangs from one level line, however many members it has."""

import numpy as np
from PySide6.QtCore import QLine
from PySide6.QtGui import QPainter, QPen

from jsgui.problem.arrays import Ints
from jsgui.views.tree.painting.scene import Scene

LEAST_SIZE = 0.25  # any smaller, the lines down to the members would be a smear


def draw_families(painter: QPainter, scene: Scene, pen: QPen) -> None:
    members, x, y = scene.members, scene.x, scene.y
    if not len(members.starts):
        return
    top_x, top_y, bar = x[members.unfolded], y[members.unfolded], scene.line_y[members.starts]
    # In a row with one node, the bars stand beside it and need no line.
    hangs = members.is_node | ~scene.layout.across.slim[members.depth]
    hangs[members.starts] = True
    ends = np.where(hangs, x, x[members.parent])
    left = np.minimum(np.minimum.reduceat(ends, members.starts), top_x)
    right = np.maximum(np.maximum.reduceat(ends, members.starts), top_x)
    if count := members.continued:
        _, top_x[-count:], top_y[-count:] = scene.wrap
        left[-1 - count :], right[-count:] = (
            top_x[-1],
            np.maximum.reduceat(x, members.starts)[-count:],
        )
    lines: list[tuple[Ints, ...]] = [(top_x, top_y, top_x, bar), (left, bar, right, bar)]
    if scene.size >= LEAST_SIZE:
        places = scene.visible[(scene.visible > 0) & hangs[scene.visible]]
        lines.append((x[places], scene.line_y[places], x[places], y[places]))
    _draw(painter, scene, pen, lines)


def draw_line_to(painter: QPainter, scene: Scene, place: int, pen: QPen) -> None:
    places = np.array(scene.members.line_to(place), np.int64)
    above, bar = scene.members.parent[places], scene.line_y[places]
    x, y, top_x, top_y = scene.x[places], scene.y[places], scene.x[above], scene.y[above]
    if place >= scene.wrap[0]:  # first along the family's top row, then down at its left
        _, turn_x, turn_y = scene.wrap
        top_x, top_y = np.append(top_x, turn_x), np.append(top_y, turn_y)
        x, y, bar = np.append(x, x[0]), np.append(y, y[0]), np.append(bar, bar[0])
        x[0], y[0], bar[0] = turn_x, turn_y, turn_y
    _draw(painter, scene, pen, [(top_x, top_y, top_x, bar), (top_x, bar, x, bar), (x, bar, x, y)])


def _draw(painter: QPainter, scene: Scene, pen: QPen, lines: list[tuple[Ints, ...]]) -> None:
    """The lines are level or upright, so clipping their ends clips them."""
    ends, near = np.hstack([np.array(each) for each in lines]), scene.area.adjusted(-9, -9, 9, 9)
    ends[0::2] = np.clip(ends[0::2], near.left(), near.right())
    ends[1::2] = np.clip(ends[1::2], near.top(), near.bottom())
    ends = np.floor(ends).astype(int)
    seen = (ends[0] != ends[2]) & (ends[1] > near.top()) & (ends[1] < int(near.bottom()))
    seen |= (ends[1] != ends[3]) & (ends[0] > near.left()) & (ends[0] < int(near.right()))
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(pen)
    painter.drawLines(list(map(QLine, *ends[:, seen].tolist())))
    painter.restore()

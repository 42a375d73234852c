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
    top_x, top_y = x[members.unfolded], y[members.unfolded]
    bar = np.maximum.reduceat(scene.stem_end, members.starts)
    ends, extra = x.copy(), []
    for places, is_wrapped in scene.layout.extra_lines:
        first, last = places[0], places[-1]
        ends[places], level = x[members.parent[first]], scene.line_y[first]
        if is_wrapped:
            ends[first] = turn = x[0] + (scene.layout.width - scene.layout.x[0]) * scene.pitch - 1
            extra += [(x[first], level, turn, level), (turn, bar[-1], turn, level)]
        else:
            extra.append((ends[first], level, x[last], level))
    left = np.minimum(np.minimum.reduceat(ends, members.starts), top_x)
    right = np.maximum(np.maximum.reduceat(ends, members.starts), top_x)
    lines: list[tuple[Ints, ...]] = [(top_x, top_y, top_x, bar), (left, bar, right, bar)]
    if extra:
        lines.append(tuple(np.array(extra).T))
    if scene.size >= LEAST_SIZE:
        seen = scene.visible[scene.visible > 0]
        lines.append((x[seen], scene.line_y[seen], x[seen], y[seen]))
    _draw(painter, scene, pen, lines)


def draw_line_to(painter: QPainter, scene: Scene, place: int, pen: QPen) -> None:
    places = np.array(scene.members.line_to(place), np.int64)
    places = places[~scene.is_wrapped[places]]  # the way round to these would only distract
    above, bar = scene.members.parent[places], scene.line_y[places]
    x, y, top_x, top_y = scene.x[places], scene.y[places], scene.x[above], scene.y[above]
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

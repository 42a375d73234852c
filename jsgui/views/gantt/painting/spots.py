"""Where on a node's chart a click asks why."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from jsgui.state.session.focus import Focus, Spotlight
from jsgui.state.subject import HEAD
from jsgui.views.common.asking import Spot, arc_at, box_at
from jsgui.views.gantt.painting.arrows import Course, arc_course
from jsgui.views.gantt.painting.highlights import MOST_ARCS, picked_arcs
from jsgui.views.gantt.painting.layout import Layout
from jsgui.views.gantt.painting.marks import move_course, path_links
from jsgui.views.gantt.painting.sum_lane import terms


def spot_at(layout: Layout, focus: Focus, spotlight: Spotlight, at: QPointF) -> Spot | None:
    if layout.scene.subject is None:
        return None
    if layout.sum.contains(at):
        return box_at(((term.fact, term.box) for term in terms(layout, focus)[0]), at)
    if not layout.plot.adjusted(0, 0, 0, 4 * layout.scale).contains(at):
        return None
    arcs = (*picked_arcs(layout, focus), *spotlight.arcs[:MOST_ARCS])
    lines: list[tuple[tuple[int, int], QPainterPath]] = [
        (arc, arc_course(layout, *arc).curve()) for arc in arcs
    ]
    if move := layout.scene.move:  # its arrow stands for the arc to the end of the block
        lines.append((move.arcs[0 if move.side == HEAD else -1], move_course(layout, move).curve()))
    if layout.operation_at(at) is None:  # these pass behind the bars
        lines += [(arc, Course(line).curve()) for arc, line in path_links(layout).items()]
    return arc_at(lines, at, layout.scale)

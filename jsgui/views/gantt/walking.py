"""Picking operations with the keyboard."""

import numpy as np

from jsgui.views.gantt.scene import Scene


def neighbour(scene: Scene, operation: int | None, along: int, across: int) -> int:
    """Find the next operation along the row, or the nearest in the next row that has any."""
    schedule, rows = scene.schedule, scene.rows
    if operation is None:
        return int(np.lexsort((schedule.start, rows))[0])
    used = np.unique(rows).tolist()
    row = used[min(max(used.index(rows[operation]) + across, 0), len(used) - 1)]
    others = np.flatnonzero(rows == row)
    if row != rows[operation]:
        middles = schedule.start + schedule.end
        return int(others[np.abs(middles[others] - middles[operation]).argmin()])
    order = others[np.lexsort((schedule.end[others], schedule.start[others]))].tolist()
    return int(order[min(max(order.index(operation) + along, 0), len(order) - 1)])
